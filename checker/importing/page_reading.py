"""Has a child read a PDF or an image: without OCR, and if it is a scan, with each engine until one succeeds."""

import logging
from functools import cache, partial
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.safe_text import for_log, visible
from checker.core.translating import tr
from checker.importing.cache import cached
from checker.importing.pages import engines
from checker.reading.isolation.parent import isolated


def read_pages(reader: str, name: str, content: bytes, *, use_cache: bool) -> Any:
    """The attempt without OCR decodes every page, so a later failure is the engine's and not the file's."""

    def attempt(engine: str | None) -> Any:
        read = partial(isolated, reader, name, content, engine, is_file_sound=engine is not None)
        return cached(name, content, read, engine) if use_cache else read()

    if pages := attempt(None):
        return pages
    failures = ""
    for engine in engines.installed_engines():
        title = engines.title_of(engine)
        try:
            pages = attempt(engine)
        except UnreadableError as error:
            failures = paragraph(failures, tr("{engine} failed. {cause}", engine=title, cause=error.cause))
            continue
        if failures:
            _warn_once(
                tr("{file} was read by {engine}, because {failures}", file=name, engine=title, failures=failures)
            )
        return pages
    if pages := attempt(engines.NO_ENGINE):
        if failures:
            _warn_once(
                tr("{file} was read from the scanner's own text, because {failures}", file=name, failures=failures)
            )
        return pages
    cause = failures or tr(
        'Install the extra `scans` (in a checkout: pip install ".[scans]"), or else Tesseract (Debian: apt install '
        "tesseract-ocr tesseract-ocr-chi-tra; macOS: brew install tesseract tesseract-lang), or give the original file."
    )
    raise UnreadableError(paragraph(tr("This is a scan, and reading it needs OCR."), cause), Location(name))


@cache
def _warn_once(message: str) -> None:
    """It is no finding, since it says nothing of the notice. By default it goes to standard error."""
    logging.getLogger("checker").warning(for_log(visible(message)))
