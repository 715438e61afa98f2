"""Has a child read a PDF or an image, with OCR if it turns out to be a scan."""

from functools import partial
from hashlib import sha256
from importlib.util import find_spec
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.translating import tr
from checker.reading.cache import Cache
from checker.reading.isolation.parent import isolated


def has_ocr() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime")))


def read_pages(reader: str, name: str, content: bytes, *, use_cache: bool) -> Any:
    about = "pages", sha256(content).hexdigest()
    return Cache(is_used=use_cache).read(name, about, partial(_read, reader, name, content))


def _read(reader: str, name: str, content: bytes) -> Any:
    """The attempt without OCR decodes every page, so a later failure is the engine's and not the file's."""
    if pages := isolated(reader, name, content, False):
        return pages
    needs_ocr = tr("This is a scan, and reading it needs OCR.")
    if not has_ocr():
        advice = tr('Install the extra `scans` (in a checkout: pip install ".[scans]"), or give the original file.')
        raise UnreadableError(paragraph(needs_ocr, advice), Location(name))
    try:
        return isolated(reader, name, content, True, is_file_sound=True)
    except UnreadableError as error:
        raise UnreadableError(paragraph(needs_ocr, tr("RapidOCR failed."), error.cause), Location(name)) from None
