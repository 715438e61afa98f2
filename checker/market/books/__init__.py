"""Reads the books: the firm's own records of what it keyed."""
