"""Turns a published document into a notice, repairing nothing and guessing nothing."""
