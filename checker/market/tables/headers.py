"""Finds a table's header, which may stand under titles and take up to three rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import zip_longest

from checker.core.errors import UnreadableError
from checker.core.translating import tr
from checker.market.tables.cells import is_symbol
from checker.market.tables.kinds import KINDS, Column, TableKind
from checker.reading.spellings import remembered, tidy
from checker.reading.tabular.rows import Grid, Row

ROWS_TO_SEARCH = 24
_MOST_ROWS = 3
_MOST_COLUMNS = 200


@dataclass(frozen=True, eq=False)
class Header:
    """The snapshots of one table get the same object, so what is read under it can be remembered."""

    kind: TableKind
    titles: list[str]
    positions: dict[str, int]
    unrecognised: list[str]
    recognised: int


def find_header(rows: Sequence[Row], grid: Grid) -> tuple[Header, int] | None:
    """Of all the rows that could be the header, those that explain most columns, and the index of the row below."""
    candidates = [
        (header, end)
        for start, end in _stretches(rows, grid)
        for header in _headers_in(tuple(tuple(cells[:_MOST_COLUMNS]) for cells, _ in rows[start:end]))
    ]
    if not candidates:
        return None
    best, end = max(candidates, key=lambda it: (it[0].recognised, -len(it[0].unrecognised), -it[1]))
    plain = [_plain(title) for title in best.titles]
    for position in (position for position in best.positions.values() if plain.count(plain[position]) > 1):
        cause = tr("The column {column} stands twice.", column=best.titles[position])
        raise UnreadableError(cause, grid.locate(rows[end - 1][1]))
    return best, end


def possible_headers(rows: Sequence[Row], grid: Grid) -> Iterator[tuple[list[list[str]], int]]:
    """Each as what the title of each column may be, and the index of the row below."""
    for start, end in _stretches(rows, grid):
        yield [*_readings([cells[:_MOST_COLUMNS] for cells, _ in rows[start:end]])], end


def lacking_columns(rows: Sequence[Row], grid: Grid) -> Iterator[tuple[TableKind, list[Column], int, int]]:
    """For each kind and each possible header: the columns that it must have and lacks, how many it has, and its row."""
    for readings, end in possible_headers(rows, grid):
        titles = {_plain(title) for of_column in readings for title in of_column}
        for kind in KINDS:
            required = {it.headers: it for it in kind.columns.values() if it.is_required}
            lacking = [it for headers, it in required.items() if titles.isdisjoint(map(_plain, headers.split()))]
            yield kind, lacking, len(titles & _known_titles()[kind.title]), rows[end - 1][1]


def _stretches(rows: Sequence[Row], grid: Grid) -> Iterator[tuple[int, int]]:
    if grid.is_header_first:
        yield 0, 1
        return
    for start in range(len(rows)):
        yield start, start + 1
        for end in range(start + 2, min(start + _MOST_ROWS, len(rows)) + 1):
            cells = rows[end - 1][0][:_MOST_COLUMNS]
            if any(is_symbol(cell) or re.search(r"\d", cell) for cell in cells if cell != "ETF"):
                break
            yield start, end


@lru_cache(maxsize=256)
def _headers_in(rows: tuple[tuple[str, ...], ...]) -> list[Header]:
    if len(rows) == 1 and _every_title().isdisjoint(map(_plain, rows[0])):
        return []
    readings = list(_readings(rows))
    return [header for kind in KINDS if (header := _as_header(kind, readings))]


def _as_header(kind: TableKind, readings: Sequence[list[str]]) -> Header | None:
    known = _known_titles()[kind.title]
    titles = [next((it for it in of_column if _plain(it) in known), of_column[0]) for of_column in readings]
    plain = [_plain(title) for title in titles]
    positions = {}
    for name, column in kind.columns.items():
        if present := [header for header in map(_plain, column.headers.split()) if header in plain]:
            positions[name] = plain.index(present[0])
        elif column.is_required:
            return None
    unrecognised = [title for title in titles if title and _plain(title) not in known]
    return Header(kind, titles, positions, unrecognised, len(known.intersection(plain)))


@cache
def _known_titles() -> dict[str, set[str]]:
    """By the title of the kind."""
    return {
        kind.title: {*map(_plain, " ".join([kind.unused, *(it.headers for it in kind.columns.values())]).split())}
        for kind in KINDS
    }


@cache
def _every_title() -> set[str]:
    return {title for titles in _known_titles().values() for title in titles}


def _readings(rows: Sequence[Sequence[str]]) -> Iterator[list[str]]:
    """For each column, what its title may be: its cells together, with the merged cell above them, or the lowest."""
    above = ""
    for cells in zip_longest(*rows, fillvalue=""):
        parts = list(dict.fromkeys(filter(None, map(tidy, cells))))
        above = tidy(cells[0]) or above
        yield [" ".join(parts), f"{above} {parts[-1]}", parts[-1]] if parts else [""]


@remembered
def _plain(text: str) -> str:
    """A title that is only a sign, as % is, keeps it."""
    return re.sub(r"[\W_]", "", tidy(text)).lower() or tidy(text)
