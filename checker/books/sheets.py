"""Finds the firm's headers in a file, under any titles."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from operator import itemgetter
from typing import NamedTuple

from checker.books.lines import is_like_a_row, is_like_a_value, plain_title
from checker.core.books import BOOKS
from checker.core.due import COMPARED_FIELDS, KEY_FIELDS, LIST_FIELDS
from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import all_of, in_list, nearest, paragraph, quoted
from checker.core.translating import tr
from checker.market.tables.headers import ROWS_TO_SEARCH, Header, possible_headers
from checker.market.tables.kinds import TableKind
from checker.market.tables.sheets import Sheet
from checker.market.tables.table import Fault
from checker.reading.tabular.rows import Grid, Row

_KIND = TableKind(BOOKS, BOOKS, "symbol", {}, "")
_MOST_LISTED = 40
_ONE_LETTER_OF_FOUR = 0.75


class _Candidate(NamedTuple):
    titles: list[str]
    positions: dict[str, int]
    end: int
    """The index of the row below it."""

    @property
    def words(self) -> list[str]:
        """The titles that may be shown. A row with a date or a figure may be a client's, and no header."""
        return [] if any(map(is_like_a_value, self.titles)) else [*filter(None, self.titles)]

    @property
    def merit(self) -> tuple[int, int, int]:
        """Most of the wanted headers, and the highest. Where no row has any, the widest is the header and no title."""
        return len(self.positions), 0 if self.positions else len(self.words), -self.end


def sheets_of_books(grids: Sequence[Grid], columns: Mapping[str, str], file: str) -> tuple[list[Sheet], list[Fault]]:
    """Those with the headers of the date and the symbol, and a fault for any other that has rows like theirs."""
    required = {field: field for field in KEY_FIELDS} | dict(columns)
    wanted = required if columns else {field: field for field in LIST_FIELDS}
    sheets, faults, refusals, left_out = [], list[Fault](), [], []
    for grid in grids:
        rows = iter(grid.rows)
        if not (top := list(islice(rows, ROWS_TO_SEARCH))):
            continue
        # Of two that end on one row and fit alike, the later begins below the title.
        best = max(reversed([*_candidates(top, grid, wanted)]), key=lambda it: it.merit)
        place = grid.locate(top[best.end - 1][1])
        refusal = _refusal(best, required, grid, place)
        if best.positions.keys() >= {*KEY_FIELDS}:
            grid.refuse_if_damaged()
            if refusal:
                raise refusal
            sheets.append(Sheet(_header(best), top[: best.end], chain(top[best.end :], rows), grid))
            faults += (Fault(it, place, "error") for it in _unread_figures(best, is_mapped=bool(columns)))
        elif refusal:
            refusals.append((best.merit, refusal))
            if any(is_like_a_row(cells) for cells, _ in top):
                left_out.append(Fault(paragraph(tr("A sheet is left out."), refusal.cause), place, "error"))
    if sheets:
        # Another way to split the same text is no other sheet.
        is_one_text = not sheets[0].grid.is_header_first and len({it.locate for it in grids}) == 1
        return sheets, faults + ([] if is_one_text else left_out)
    if refusals:
        raise max(refusals, key=itemgetter(0))[1]
    raise UnreadableError(tr("These books show no rows and columns."), Location(file))


def _unread_figures(found: _Candidate, *, is_mapped: bool) -> Iterator[str]:
    """Unmapped books may have any other columns, but one that is nearly a field's name was meant to be compared."""
    lacking = {plain_title(it): it for it in COMPARED_FIELDS if it not in found.positions}
    if len(lacking) == len(COMPARED_FIELDS):
        yield tr("The books have no column of figures, so none is compared. Map one in books.columns.")
    for title in () if is_mapped else _header(found).unrecognised:
        if near := nearest(plain_title(title), lacking, _ONE_LETTER_OF_FOUR):
            yield tr(
                "The column {header} is not compared. Rename it to {field}, or name your columns in books.columns.",
                header=quoted(title),
                field=lacking[near],
            )


def _candidates(rows: Sequence[Row], grid: Grid, wanted: Mapping[str, str]) -> Iterator[_Candidate]:
    known = {*map(plain_title, wanted.values())}
    for readings, end in possible_headers(rows, grid):
        titles = [next((it for it in of_column if plain_title(it) in known), of_column[0]) for of_column in readings]
        plain = [*map(plain_title, titles)]
        yield _Candidate(
            titles, {name: plain.index(plain_title(it)) for name, it in wanted.items() if plain_title(it) in plain}, end
        )


def _header(found: _Candidate) -> Header:
    unused = [
        title for position, title in enumerate(found.titles) if title and position not in found.positions.values()
    ]
    return Header(_KIND, found.titles, found.positions, unused, len(found.positions))


def _refusal(found: _Candidate, required: Mapping[str, str], grid: Grid, place: Location) -> UnreadableError | None:
    if lacking := [field for field in required if field not in found.positions]:
        headers = all_of(tr("{header} for {field}", header=quoted(required[it]), field=it) for it in lacking)
        titles = in_list([*map(quoted, found.words)][:_MOST_LISTED])
        listed = tr("The headers found are {headers}. Map them in books.columns.", headers=titles)
        message = paragraph(
            tr("The books lack the headers {headers}.", headers=headers)
            if lacking[1:]
            else tr("The books lack the header {header}.", header=headers),
            listed if titles else tr("No line of headers is found."),
            tr("What is hidden or struck out is not read.") if grid.remarks else "",
        )
        return UnreadableError(message, place)
    plain = [*map(plain_title, found.titles)]
    twice = [found.titles[it] for it in found.positions.values() if plain.count(plain[it]) > 1]
    return UnreadableError(tr("The column {header} stands twice.", header=quoted(twice[0])), place) if twice else None
