"""Gets the text of a PDF or a scan, in a process of its own."""
