"""Accounts for every word of a document: it is a value, known wording, page furniture, or reported."""
