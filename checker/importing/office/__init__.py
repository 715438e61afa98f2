"""Reads Word and OpenDocument texts. It runs in the child process."""
