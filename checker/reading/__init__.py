"""Bytes to plain values that remember their line and column."""
