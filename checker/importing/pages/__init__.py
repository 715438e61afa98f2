"""The text of a PDF or a scan, and where each word stands. All but the cache runs in a child process."""
