"""Reads a web page, for documents and for tables alike."""
