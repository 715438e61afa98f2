"""Notices and rules in, findings out."""
