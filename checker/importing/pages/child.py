"""The process that reads pages."""

import json
import sys

from checker.importing.pages.bounds import PagesError, limit_memory
from checker.reading import limits


def serve(kind: str) -> None:
    from checker.importing.pages.ocr import image_text
    from checker.importing.pages.pdf import pdf_text

    limit_memory(limits.DOCUMENT_MEMORY)
    content = sys.stdin.buffer.read()
    try:
        text, is_scanned = pdf_text(content) if kind == "pdf" else (image_text(content), True)
        # A font may map a glyph to half of a surrogate pair, which could not be written out.
        json.dump({"text": text.encode(errors="replace").decode(), "is_scanned": is_scanned}, sys.stdout)
    except PagesError as error:
        json.dump({"error": str(error)}, sys.stdout)
