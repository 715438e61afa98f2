"""Finds a table's header, which may stand under titles and take up to three rows."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.market.tables.cells import is_symbol
from checker.market.tables.kinds import KINDS, TableKind
from checker.reading.spellings import remembered, tidy
from checker.reading.tabular.rows import Row

ROWS_TO_SEARCH = 24
_MOST_ROWS = 3
_MOST_COLUMNS = 200


class Header(NamedTuple):
    kind: TableKind
    end: int
    """The index of the first row below it."""
    titles: list[str]
    positions: dict[str, int]
    unrecognised: list[str]
    recognised: int


def find_header(rows: Sequence[Row], *, is_first: bool) -> Header | None:
    """Of all the rows that could be the header, those that explain most columns."""
    stretches = [(0, 1)] if is_first else _stretches(rows)
    candidates = ((list(_readings(rows[start:end])), end) for start, end in stretches)
    headers = (_as_header(kind, readings, end) for readings, end in candidates for kind in KINDS)
    best = max(filter(None, headers), key=lambda it: (it.recognised, -len(it.unrecognised), -it.end), default=None)
    if best:
        plain = [_plain(title) for title in best.titles]
        for position in (position for position in best.positions.values() if plain.count(plain[position]) > 1):
            raise UnreadableError(f"The column {best.titles[position]} stands twice.", rows[best.end - 1].place)
    return best


def expected_headers() -> str:
    def required(kind: TableKind) -> str:
        names = (" or ".join(column.headers.split()[:2]) for column in kind.columns.values() if column.is_required)
        return ", ".join(dict.fromkeys(names))

    return " ".join(f"The {kind.title}: {required(kind)}." for kind in KINDS)


def _stretches(rows: Sequence[Row]) -> Iterator[tuple[int, int]]:
    for start in range(len(rows)):
        yield start, start + 1
        for end in range(start + 2, min(start + _MOST_ROWS, len(rows)) + 1):
            cells = rows[end - 1].cells[:_MOST_COLUMNS]
            if any(is_symbol(cell) or re.search(r"\d", cell) for cell in cells if cell != "ETF"):
                break
            yield start, end


def _as_header(kind: TableKind, readings: Sequence[list[str]], end: int) -> Header | None:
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
    return Header(kind, end, titles, positions, unrecognised, len(known.intersection(plain)))


@cache
def _known_titles() -> dict[str, set[str]]:
    """By the title of the kind."""
    return {
        kind.title: {*map(_plain, " ".join([kind.unused, *(it.headers for it in kind.columns.values())]).split())}
        for kind in KINDS
    }


def _readings(rows: Sequence[Row]) -> Iterator[list[str]]:
    """For each column, what its title may be: its cells together, with the merged cell above them, or the lowest."""
    above = ""
    for cells in zip_longest(*(row.cells[:_MOST_COLUMNS] for row in rows), fillvalue=""):
        parts = list(dict.fromkeys(filter(None, map(tidy, cells))))
        above = tidy(cells[0]) or above
        yield [" ".join(parts), f"{above} {parts[-1]}", parts[-1]] if parts else [""]


@remembered
def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", tidy(text)).lower()
