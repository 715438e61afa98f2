"""Joins the reader, the rules and the market into one run."""
