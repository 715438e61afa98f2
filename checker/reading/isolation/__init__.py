"""Opens a PDF, an image or a workbook in a process of its own.

These files come from strangers and are parsed partly in C. In a child, a crash, an endless loop or a
small stream that unpacks to gigabytes costs one finding and not the run.
"""
