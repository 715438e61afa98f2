"""Reads CSV or JSON as rows of text that remember their line."""

import csv
import io
import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import quoted
from checker.reading.source import Source

DELIMITERS = ",\t;|"

_STRING_OR_BRACE = re.compile(r'"(?:[^"\\]|\\.)*"|[{}]')
_LONGEST_QUOTED_ROW = 400


class Row(NamedTuple):
    cells: list[str]
    place: Location


def is_json(source: Source) -> bool:
    return source.text.lstrip().startswith(("[", "{"))


def csv_rows(source: Source, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(source.text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield Row(cells, source.whole_line(line))
            line = reader.line_num + 1
    except csv.Error as error:
        raise UnreadableError(f"This is not valid CSV: {error}.", source.whole_line(line)) from None


def json_rows(source: Source) -> list[Row]:
    """A list of flat objects, bare or inside one object, as a row of headers and a row for each."""
    records = _records(source)
    spans = list(_innermost_objects(source.text))
    if len(spans) != len(records):
        raise UnreadableError("A table in JSON is a list of objects, with no object in a row.", Location(source.name))
    headers = list(dict.fromkeys(key for record in records for key in record))
    rows = [Row(headers, Location(source.name))]
    for record, (start, end) in zip(records, spans, strict=True):
        place = source.location(start, end)
        if len(place.text) > _LONGEST_QUOTED_ROW:
            place = place._replace(text="")
        rows.append(Row([_cell(record.get(header)) for header in headers], place))
    return rows


def _records(source: Source) -> list[dict[str, Any]]:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        record: dict[str, Any] = {}
        for key, value in pairs:
            if key in record:
                raise UnreadableError(f"The key {quoted(key)} stands twice in one row.", Location(source.name))
            record[key] = value
        return record

    try:
        value = json.loads(source.text, parse_float=str, parse_int=str, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        place = source.location(error.pos, error.pos + 1)
        raise UnreadableError(f"This is not valid JSON: {error.msg}.", place) from None
    except RecursionError:
        raise UnreadableError("The JSON is nested too deeply to be a table.", Location(source.name)) from None
    if isinstance(value, dict):
        value = next((part for part in value.values() if isinstance(part, list)), [value])
    return [record for record in value if isinstance(record, dict)]


def _innermost_objects(text: str) -> Iterator[tuple[int, int]]:
    start = None
    for token in _STRING_OR_BRACE.finditer(text):
        if token[0] == "{":
            start = token.start()
        elif token[0] == "}" and start is not None:
            yield start, token.end()
            start = None


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return ",".join(map(str, value))
    return "" if value is None else str(value)
