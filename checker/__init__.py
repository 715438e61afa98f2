"""Checks the Contract Adjustment Notices of the Taiwan Futures Exchange."""
