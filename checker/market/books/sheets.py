"""Finds the firm's headers in a file, under any titles."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from checker.core.books import BOOKS
from checker.core.due import KEY_FIELDS, LIST_FIELDS
from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import in_series, quoted
from checker.market.tables.headers import ROWS_TO_SEARCH, Header, possible_headers
from checker.market.tables.kinds import TableKind
from checker.market.tables.sheets import Sheet
from checker.market.tables.table import Fault
from checker.reading.spellings import folded, remembered, tidy
from checker.reading.tabular.rows import Grid, Row

_KIND = TableKind(BOOKS, BOOKS, "symbol", {}, "")
_MOST_LISTED = 40


class _Candidate(NamedTuple):
    titles: list[str]
    positions: dict[str, int]
    end: int
    """The index of the row below it."""

    @property
    def merit(self) -> tuple[int, int, int]:
        """With no header of ours it is the widest row, which no title is."""
        return len(self.positions), 0 if self.positions else sum(map(bool, self.titles)), -self.end


def sheets_of_books(grids: Sequence[Grid], columns: Mapping[str, str], file: str) -> tuple[list[Sheet], list[Fault]]:
    """Those that have the date and the symbol, and a fault for any other that looks like books."""
    required = {field: field for field in KEY_FIELDS} | dict(columns)
    wanted = required if columns else {field: field for field in LIST_FIELDS}
    sheets, others = [], []
    for grid in grids:
        rows = iter(grid.rows)
        top = list(islice(rows, ROWS_TO_SEARCH))
        # Of two that end on one row and fit alike, the later begins below the title.
        if best := max(reversed([*_candidates(top, grid, wanted)]), key=lambda it: it.merit, default=None):
            place = grid.locate(top[best.end - 1][1])
            if best.positions.keys() >= {*KEY_FIELDS}:
                header = _header(best, required, place)
                sheets.append(Sheet(header, top[: best.end], chain(top[best.end :], rows), grid))
            else:
                others.append((best, _lacking(best, required, place)))
    if sheets:
        return sheets, [
            Fault(f"A sheet is left out. {it.cause}", it.location) for best, it in others if len(best.positions) > 1
        ]
    if others:
        raise max(others, key=lambda it: it[0].merit)[1]
    raise UnreadableError("These books show no rows and columns.", Location(file))


def _candidates(rows: Sequence[Row], grid: Grid, wanted: Mapping[str, str]) -> Iterator[_Candidate]:
    known = {*map(_plain, wanted.values())}
    for readings, end in possible_headers(rows, grid):
        titles = [next((it for it in of_column if _plain(it) in known), of_column[0]) for of_column in readings]
        plain = [*map(_plain, titles)]
        yield _Candidate(
            titles, {name: plain.index(_plain(it)) for name, it in wanted.items() if _plain(it) in plain}, end
        )


def _header(found: _Candidate, required: Mapping[str, str], place: Location) -> Header:
    if not found.positions.keys() >= required.keys():
        raise _lacking(found, required, place)
    plain, used = [*map(_plain, found.titles)], sorted(found.positions.values())
    for position in (it for it in used if plain.count(plain[it]) > 1):
        raise UnreadableError(f"The column {quoted(found.titles[position])} stands twice.", place)
    unused = [title for position, title in enumerate(found.titles) if title and position not in used]
    return Header(_KIND, found.titles, found.positions, unused, len(used))


def _lacking(found: _Candidate, required: Mapping[str, str], place: Location) -> UnreadableError:
    lacking = [f"{quoted(header)} for {field}" for field, header in required.items() if field not in found.positions]
    titles = ", ".join([*map(quoted, filter(None, found.titles))][:_MOST_LISTED]) or "none"
    cause = f"The books lack the header{'s' * (len(lacking) > 1)} {in_series(lacking, 'and')}."
    return UnreadableError(f"{cause} The headers found are {titles}. Map them in books.columns.", place)


@remembered
def _plain(title: str) -> str:
    """Signs stay, since two columns may differ only in + and -."""
    return folded(tidy(title)).casefold().replace("_", "").replace(" ", "")
