"""Reads a file as grids of text whose rows remember their place. Knows no header."""
