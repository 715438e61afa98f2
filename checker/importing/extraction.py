"""Gets the text of a published document, whatever kind of file it is."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.translating import tr
from checker.importing.plain_text import passages_in_text
from checker.reading import binary, limits
from checker.reading.decoding import decode, refuse_if_larger
from checker.reading.discovery import IMAGE_SUFFIXES
from checker.reading.isolation.parent import isolated
from checker.reading.looks import Passage
from checker.reading.source import Source
from checker.reading.web.parser import looks_like_html
from checker.reading.web.styled import styled_passages

_KIND_BY_SUFFIX = dict.fromkeys(IMAGE_SUFFIXES, "image") | {".pdf": "pdf"}
_READERS = {"pdf": "checker.importing.pages.pdf:read_pdf", "image": "checker.importing.pages.ocr:read_image"}
_OFFICE_READERS = {
    "word": "checker.importing.office.word:read_word",
    "open text": "checker.importing.office.open_text:read_open_text",
}


class Extracted(NamedTuple):
    source: Source
    passages: Sequence[Passage] = ()
    """What in the text is not plainly shown, in its order."""
    is_html: bool = False
    is_scanned: bool = False
    boxes: Sequence[Sequence[int]] = ()
    """For pages, where each word stands: see `pages.typeset`."""
    turns: Sequence[float] = ()
    doubts: Sequence[str] = ()


def has_pages(name: str, content: bytes) -> bool:
    return _kind_of(name, content) in _READERS


def _kind_of(name: str, content: bytes) -> str:
    """A damaged PDF or image may pass for text, and its own reader can say what is wrong."""
    kind = binary.kind_of(content)
    return _KIND_BY_SUFFIX.get("." + name.lower().rpartition(".")[2], kind) if kind == "text" else kind


def extract(name: str, content: bytes, *, use_cache: bool = True) -> Extracted:
    kind = _kind_of(name, content)
    if kind in _READERS:
        from checker.importing.page_reading import read_pages

        pages = read_pages(_READERS[kind], name, content, use_cache=use_cache)
        return Extracted(Source(name, pages.pop("text")), [Passage(*it) for it in pages.pop("passages")], **pages)
    if kind in _OFFICE_READERS:
        text, passages = isolated(_OFFICE_READERS[kind], name, content)
        return Extracted(Source(name, text), [Passage(*it) for it in passages])
    if kind != "text":
        cause = tr(
            "This file is of another kind, is damaged, or has a password. "
            "Give the notice as text, HTML, PDF, Word (.docx), OpenDocument, PNG, JPEG or TIFF."
        )
        raise UnreadableError(cause, Location(name))
    refuse_if_larger(name, len(content), limits.TEXT_BYTES)
    source = decode(name, content)
    if not source.text.strip():
        raise UnreadableError(tr("The file is empty."), Location(name))
    if looks_like_html(source):
        return Extracted(source, styled_passages(source), is_html=True)
    return Extracted(source, passages_in_text(source))
