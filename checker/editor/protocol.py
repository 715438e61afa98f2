"""Places and findings in the protocol's terms."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from lsprotocol import types

from checker.core.locales import speaking
from checker.core.locations import Location
from checker.core.safe_text import visible
from checker.core.translating import tr
from checker.editor.marks import Mark
from checker.reading.source import Source

_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_SEVERITIES = {"error": types.DiagnosticSeverity.Error, "warning": types.DiagnosticSeverity.Warning}


class Protocol:
    def __init__(self, encoding: str, open_uris: Mapping[str, str]) -> None:
        self._codec, self._unit = _UNITS[encoding]
        self._open_uris = open_uris

    def uri(self, file: str) -> str:
        """An open file is known by the URI that the client gave."""
        return self._open_uris.get(file) or Path(file).as_uri()

    def range(self, place: Location) -> types.Range:
        return types.Range(
            *(self._position(place.line, place.text, column) for column in (place.column, place.end_column))
        )

    def position_at(self, source: Source, offset: int) -> types.Position:
        before = source.text[:offset].split("\n")
        return self._position(len(before), before[-1], len(before[-1]) + 1)

    def column(self, source: Source, position: types.Position) -> int:
        """In characters, from 1."""
        line = source.whole_line(position.line + 1).text.encode(self._codec, "replace")
        return len(line[: position.character * self._unit].decode(self._codec, "ignore")) + 1

    def _position(self, line: int, text: str, column: int) -> types.Position:
        before = text[: column - 1] if text else " " * (column - 1)
        return types.Position(line - 1, len(before.encode(self._codec, "replace")) // self._unit)

    def diagnostic(self, mark: Mark) -> types.Diagnostic:
        finding = mark.finding
        with speaking(mark.locale):
            notes = [*_notes(mark)]
        related = [
            types.DiagnosticRelatedInformation(types.Location(self.uri(place.file), self.range(place)), visible(note))
            for place, note in notes
        ]
        return types.Diagnostic(
            self.range(finding.location),
            visible(finding.message),
            _SEVERITIES[finding.severity],
            code=finding.rule,
            source="noticecheck",
            related_information=related,
        )


def _notes(mark: Mark) -> Iterator[tuple[Location, str]]:
    for place in mark.finding.related:
        yield place, tr("Compared with {path}", path=place.path) if place.path else tr("Compared with this")
    for it in mark.followers:
        yield it.location, tr("Follows from this: [{check}] {message}", check=it.check_id, message=it.message)
    if mark.cause:
        yield mark.cause.location, tr("The cause: {message}", message=mark.cause.message)
