"""Reads the published document that a notice names as its `source`."""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from checker.checking.inputs import Input, open_published
from checker.core.errors import UnreadableError
from checker.core.repository import boundary_of, is_within
from checker.importing.house import ImportOptions
from checker.importing.remarks import IDENTIFIERS_AGREE, WORDING_UNKNOWN
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.notices import Document, Locate


class SourceDocument(NamedTuple):
    variables: dict[str, Any]
    locate: Locate | None = None


def source_path(notice_file: str, source: str) -> str:
    """The document's name as a user would write it, from the working directory."""
    return os.path.join(os.path.dirname(notice_file), source.replace("\\", "/"))


def read_source(notice_file: str, source: str, options: ImportOptions) -> SourceDocument:
    """The variables `document`, `document_problems`, `source_problem` and `published`."""
    path = source_path(notice_file, source)
    # The boundary comes first, so that a stranger's notice cannot even learn whether a file outside exists.
    if "\0" in path or not is_within(Path(path), boundary_of(Path(notice_file))):
        return _unusable("It leads outside the repository, or outside the working directory where there is none.")
    if not os.path.exists(path):
        return _unusable("There is no such file.")
    tidy = os.path.normpath(path)
    name = tidy if os.path.exists(tidy) and os.path.samefile(tidy, path) else path
    given = Input(name.replace(os.sep, "/"))
    document = cache(lambda: open_published(given, options).documents[0])
    variables = _remembered(given.name, options, document) or _variables(document())
    if variables is None:
        return _unusable(document().findings[0].message)
    return SourceDocument(variables, lambda place: document().locate(place))


def _remembered(name: str, options: ImportOptions, document: Callable[[], Document]) -> Any:
    """The variables of a PDF, which is then imported again only to find the line of a value that differs.

    None for a scan, whose text is kept under the engine that read it.
    """
    if options.use_cache and name.lower().endswith(".pdf"):
        from checker.importing.cache import cached

        def read() -> dict[str, Any] | None:
            return None if document().is_scanned else _variables(document())

        with suppress(UnreadableError):
            return cached(name, read_bytes(name, limits.DOCUMENT_BYTES), read, (name, options.wordings))
    return None


def _variables(document: Document) -> dict[str, Any] | None:
    if document.data is None:
        return None
    problems = [
        {"cause": finding.message, "is_fatal": finding.severity == "error", "place": list(finding.location)}
        for finding in document.findings
    ]
    return {"document": document.data, "document_problems": problems} | remarks_on(document)


def remarks_on(document: Document) -> dict[str, Any]:
    """The variable `published`, for a notice that is a published text or has one as its source."""
    if document.remarks is None:
        return {}
    lists = {"unknown_wordings": WORDING_UNKNOWN, "disagreements": IDENTIFIERS_AGREE}
    return {
        "published": {
            name: [
                {"message": it.message, "found": it.found, "expected": it.expected, "place": list(it.location)}
                for it in document.remarks
                if it.rule == rule
            ]
            for name, rule in lists.items()
        }
    }


def _unusable(cause: str) -> SourceDocument:
    return SourceDocument({"source_problem": cause})
