"""Reads the two forms of a table in JSON: a list of objects, and `fields` beside `data`."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import chain
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import quoted
from checker.core.translating import tr
from checker.reading.source import Source
from checker.reading.tabular.rows import Grid, Row

_UP_TO_A_BRACKET = re.compile(r'[^"{}\[\]]*(?:"[^"\\]*(?:\\.[^"\\]*)*"[^"{}\[\]]*){0,500}([{}\[\]])?')
_BRACKET = re.compile(r"([{}\[\]])")
_HALF_A_CHARACTER = re.compile(r"\\u[dD][89a-fA-F]")
_MOST_COLUMNS = 200
_HEADER = -1
_STATUSES, _ERRORS = ("stat", "status", "success"), ("error", "errors")
_ALL_IS_WELL = re.compile(
    r"ok|success|true|0+|200|(?:查詢)?成功|.*(?:沒有符合條件|查無|無相關)\w*資料.*|no data.*", re.IGNORECASE
)
_FAILURE = re.compile(r"false|[45]\d\d|error|fail\w*|partial", re.IGNORECASE)


def is_json(source: Source) -> bool:
    return source.text.lstrip().startswith(("[", "{"))


def json_grids(source: Source) -> list[Grid]:
    """A reply that plainly holds no row gives one grid with no row, not even of headers."""
    try:
        reply = json.loads(source.text, parse_float=str, parse_int=str, object_pairs_hook=_without_repeats)
        numbers = {id(container): number for number, container in enumerate(_containers(reply))}
        tables = list(_tables(reply))
    except json.JSONDecodeError as error:
        place = source.location(error.pos, error.pos + 1)
        if not source.text.rstrip().endswith(("]", "}")) and error.msg != "Extra data":
            raise UnreadableError(tr("The JSON breaks off. Get the file again."), place) from None
        raise UnreadableError(tr("This is not valid JSON: {problem}.", problem=error.msg), place) from None
    except RecursionError:
        raise UnreadableError(tr("The JSON is nested too deeply to be a table."), Location(source.name)) from None
    except KeyError as error:
        raise UnreadableError(
            tr("The key {key} stands twice in one row.", key=quoted(*error.args)), Location(source.name)
        ) from None

    _refuse_if_in_error(reply, source, has_rows=not _is_empty(reply) and any(rows for _, rows in tables))
    spans = cache(partial(_spans, source.text, len(numbers)))
    is_plain = not _HALF_A_CHARACTER.search(source.text)

    def locate(number: int) -> Location:
        return Location(source.name) if number == _HEADER else source.unquoted_if_long(*spans()[number])

    def grid(headers: list[Any], records: list[Any]) -> Grid:
        rows: list[Row] = [([*map(_cell, headers)], _HEADER)]
        for record in records:
            cells: list[Any] = [*map(record.get, headers)] if isinstance(record, dict) else record
            rows.append((cells if is_plain and _is_all_text(cells) else [*map(_cell, cells)], numbers[id(record)]))
        return Grid(rows, locate, is_header_first=True)

    return [Grid([], locate, is_header_first=True)] if _is_empty(reply) else [grid(*table) for table in tables]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(record := dict(pairs)) < len(pairs):
        raise KeyError(Counter(key for key, _ in pairs).most_common(1)[0][0])
    return record


def _refuse_if_in_error(reply: Any, source: Source, *, has_rows: bool) -> None:
    """A reply with no row must say that all is well or that nothing matches, or else say nothing at all."""
    parts = reply.items() if isinstance(reply, dict) else ()
    said = {key.lower(): _cell(value) for key, value in parts if _is_said(key.lower(), value)}
    has_status = not said.keys().isdisjoint(_STATUSES)
    for key, text in said.items():
        if key in _ERRORS:
            is_error = text not in ("False", "0")
        elif key in _STATUSES and key != "stat" and has_rows:
            is_error = bool(_FAILURE.fullmatch(text))
        else:
            is_error = (key in _STATUSES or not (has_rows or has_status)) and not _ALL_IS_WELL.fullmatch(text)
        if is_error:
            cause = tr("This reply reports an error, with {text} under {key}.", text=quoted(text), key=quoted(key))
            raise UnreadableError(cause, Location(source.name))


def _is_said(key: str, value: Any) -> bool:
    return value not in (None, "", [], {}) and (key in _ERRORS or not isinstance(value, list | dict))


def _is_empty(reply: Any) -> bool:
    """An empty list, bare or wrapped, or the status alone with which TWSE answers when it has no row."""
    if isinstance(reply, list):
        return not reply
    parts = [part for part in reply.values() if isinstance(part, list | dict)]
    return not any(parts) and ("stat" in reply or [] in parts)


def _tables(value: Any) -> Iterator[tuple[list[Any], list[Any]]]:
    """Headers and records, wherever in the reply they stand."""
    if isinstance(value, dict) and isinstance(value.get("fields"), list):
        records = value.get("data")
        yield value["fields"], [it for it in records if isinstance(it, list)] if isinstance(records, list) else []
    elif isinstance(value, dict):
        inner = [table for part in value.values() for table in _tables(part)]
        yield from inner or [(list(value), [value])]
    elif isinstance(value, list) and (records := [it for it in value if isinstance(it, dict)]):
        if "fields" in records[0]:
            yield from (table for record in records for table in _tables(record))
        else:
            yield list(dict.fromkeys(chain.from_iterable(records)))[:_MOST_COLUMNS], records


def _containers(value: Any) -> Iterator[Any]:
    """Lists and objects in the order in which they open, which is that of `_spans`."""
    yield value
    parts = value.values() if isinstance(value, dict) else value
    for part in () if _is_all_text(parts) else parts:
        if isinstance(part, list | dict):
            yield from _containers(part)


def _is_all_text(values: Iterable[Any]) -> bool:
    return {*map(type, values)} == {str}


def _spans(text: str, containers: int) -> list[list[int]]:
    """To step over each string takes long, and is needed only if one holds a bracket."""
    tokens = _BRACKET if sum(map(text.count, "{}[]")) == 2 * containers else _UP_TO_A_BRACKET
    spans: list[list[int]] = []
    unclosed = []
    for token in tokens.finditer(text):
        if token[1] in ("[", "{"):
            unclosed.append([token.start(1)])
            spans.append(unclosed[-1])
        elif token[1] in ("]", "}"):
            unclosed.pop().append(token.end())
    return spans


def _cell(value: Any) -> str:
    text = ",".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)
    return text if text.isascii() else text.encode(errors="replace").decode()
