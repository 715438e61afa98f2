"""Loads, compiles and evaluates rule files. Knows nothing of the exchange."""
