"""Gets the text of a published document, whatever kind of file it is."""

from typing import NamedTuple

from checker.importing.pages.ocr import image_text
from checker.importing.pages.pdf import pdf_text
from checker.reading import limits
from checker.reading.decoding import decode, refuse_if_larger
from checker.reading.discovery import IMAGE_SUFFIXES
from checker.reading.isolation.parent import isolated
from checker.reading.source import Source

_IMAGE_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")
_PDF_HEADER_WITHIN = 1024


class Extracted(NamedTuple):
    source: Source
    is_html: bool = False
    is_scanned: bool = False


def extract(name: str, content: bytes) -> Extracted:
    lower = name.lower()
    if b"%PDF-" in content[:_PDF_HEADER_WITHIN] or lower.endswith(".pdf"):
        return _from_pages(name, content, "pdf")
    if content.startswith(_IMAGE_SIGNATURES) or lower.endswith(IMAGE_SUFFIXES):
        return _from_pages(name, content, "image")
    refuse_if_larger(name, len(content), limits.TEXT_BYTES)
    source = decode(name, content)
    is_html = lower.endswith((".html", ".htm")) or source.text.lstrip()[:9].lower().startswith(("<!doctype", "<html"))
    return Extracted(source, is_html=is_html)


def _from_pages(name: str, content: bytes, kind: str) -> Extracted:
    text, is_scanned = (
        isolated(pdf_text, name, content) if kind == "pdf" else (isolated(image_text, name, content), True)
    )
    return Extracted(Source(name, text.encode(errors="replace").decode()), is_scanned=is_scanned)
