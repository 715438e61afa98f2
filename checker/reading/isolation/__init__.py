"""Opens a PDF, an image, an office file or a style sheet in a process of its own.

These files come from strangers and are parsed partly in C. In a child, a crash, an endless loop or a
small stream that unpacks to gigabytes costs one finding and not the run.
"""
