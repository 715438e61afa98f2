"""Commands for those who work on the project. None of this is installed."""
