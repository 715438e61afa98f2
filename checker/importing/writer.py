"""Writes an imported notice as YAML, laid out as the files in notices/ are."""

from typing import Any

from checker.importing.reader import Imported
from checker.importing.stated import Stated
from checker.reading.notice_text import Verbatim, notice_text

_SCANNED = "Read from a scan by OCR. Compare every value with the page."


def as_yaml(imported: Imported, source: str | None) -> str:
    fields = dict(imported.stated)
    head = {key: fields.pop(key) for key in ("format", "language")} | ({"source": source} if source else {})
    notes = [_SCANNED] if imported.is_scanned else []
    notes += [f"Line {finding.line} of the document: {finding.message}" for finding in imported.document.findings]
    return notice_text(_written(head | fields), notes)


def _written(value: Any) -> Any:
    if isinstance(value, Stated):
        return Verbatim(value.digits) if value.digits else value.value
    if isinstance(value, dict):
        return {key: _written(item) for key, item in value.items()}
    return [*map(_written, value)] if isinstance(value, list) else value
