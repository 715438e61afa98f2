"""Writes an imported notice as YAML."""

from collections.abc import Iterator, Mapping
from typing import Any

from checker.core.resources import notice_schema, resolved
from checker.core.translating import tr
from checker.importing.reader import Imported
from checker.importing.stated import Stated
from checker.reading.notice_text import HOLE, Verbatim, notice_text
from checker.reading.validation import UNREAD


def as_written(imported: Imported) -> dict[str, Any]:
    """With a hole for each required field that was not read, and any other trouble listed under `unread`."""
    holes: set[str] = set()
    fields: dict[str, Any] = _with_holes(_written(imported.stated), notice_schema(), holes)
    unexplained = {it.cause for it in imported.problems if it.field.partition(" ")[0].rpartition(".")[2] not in holes}
    unread = [
        tr("Line {line}: {message}", line=it.line, message=it.message)
        for it in imported.document.findings
        if it.message in unexplained
    ]
    return fields | ({UNREAD: unread} if unread else {})


def comments(imported: Imported) -> Iterator[str]:
    yield from (
        [tr("Read from a scan by OCR. Compare every value with the page.")] if imported.document.is_scanned else []
    )
    for finding in (*imported.document.findings, *(imported.document.remarks or ())):
        yield tr("Line {line} of the document: {message}", line=finding.line, message=finding.message)


def as_yaml(fields: Mapping[str, Any], notes: list[str], **of_the_file: str | None) -> str:
    """`of_the_file` is `source` and `supersedes`."""
    head = {key: fields[key] for key in ("format", "language")} | {key: it for key, it in of_the_file.items() if it}
    return notice_text(head | dict(fields), notes)


def _written(value: Any) -> Any:
    if isinstance(value, Stated):
        return Verbatim(value.digits) if value.digits else value.value
    if isinstance(value, dict):
        return {key: _written(item) for key, item in value.items()}
    return [*map(_written, value)] if isinstance(value, list) else value


def _with_holes(value: Any, part: dict[str, Any], holes: set[str]) -> Any:
    _, schema = resolved(part)
    if "properties" in resolved(schema.get("items", {}))[1]:
        return [_with_holes(item, schema["items"], holes) for item in value or [None]]
    if "properties" not in schema:
        return HOLE if value is None else value
    stated = value or {}
    lacking = [key for key in schema.get("required", ()) if key not in stated]
    holes.update(lacking)
    keys = [key for key in schema["properties"] if key in (*stated, *lacking)] if lacking else stated
    return {key: _with_holes(stated.get(key), schema["properties"][key], holes) for key in keys}
