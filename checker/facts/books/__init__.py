"""Joins the firm's books to the notices, for the rules that run on the books."""
