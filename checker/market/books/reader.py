"""Reads the files of the books into rows. A cell that cannot be read is reported, and is not compared."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, NamedTuple

from checker.core.books import BOOKS
from checker.core.due import COMPARED_FIELDS, KEY_FIELDS, expiries_in
from checker.core.errors import NoticecheckError
from checker.core.locations import Location
from checker.core.phrasing import in_list, paragraph
from checker.core.results import Reference
from checker.core.symbols import SYMBOL_PATTERN
from checker.core.translating import tr
from checker.market.books.cells import READERS
from checker.market.books.sheets import rows_of, sheets_of_books
from checker.market.books.source import BooksSource
from checker.market.tables.cells import in_column
from checker.market.tables.reports import Reading
from checker.market.tables.sheets import Sheet, cell_at
from checker.market.tables.table import Fault, hidden_sheets, within_limit
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.spellings import SpellingError
from checker.reading.tabular.grids import grids_of
from checker.reading.tabular.rows import Grid, is_empty_reply

_LIKE_A_SYMBOL, _LIKE_A_DATE = re.compile(SYMBOL_PATTERN), re.compile(r"\d{4}|\d\D\d\d?\D\d")


class BookRow(NamedTuple):
    day: str
    symbol: str
    figures: dict[str, Any]
    """By field. None for an empty cell. One that cannot be read is absent, as is one that has no column."""
    unread: tuple[str, ...]
    """The fields whose cells cannot be read."""
    cells: Sequence[str]
    sheet: Sheet
    at: int

    @property
    def location(self) -> Location:
        return self.sheet.locate(self.at)

    def figure_beside(self, name: str, due: Any) -> Any:
        """A spreadsheet drops the leading zeros of a stock code, which is then still the one that is due."""
        booked = self.figures[name]
        return due if name == "stock_code" and due and booked == due.lstrip("0") else booked

    def has_column(self, name: str) -> bool:
        return name in self.sheet.header.positions

    def header_of(self, name: str) -> str:
        """Weeks may stand in the column of the months."""
        header = self.sheet.header
        return header.titles[header.positions[name if self.has_column(name) else "months"]]


@dataclass
class Books:
    source: BooksSource
    rows: list[BookRow] = field(default_factory=list)
    unread: set[tuple[str | None, str | None]] = field(default_factory=set)
    """The day and the symbol of each row that is hidden or cannot be used, as far as they are known."""
    fields: set[str] = field(default_factory=set)
    readings: dict[str, Reading] = field(default_factory=dict)
    """By file."""

    @property
    def start(self) -> Location:
        return Location(next(iter(self.readings)))

    def add(self, grids: Sequence[Grid], file: str, digest: str) -> None:
        sheets, faults = ([], []) if is_empty_reply(grids) else sheets_of_books(grids, self.source.columns, file)
        faults += hidden_sheets(grids, file)
        before = len(self.rows)
        for sheet in sheets:
            faults += [Fault(cause, sheet.locate(at)) for cause, at in sheet.grid.remarks]
            self.fields.update(filter(COMPARED_FIELDS.__contains__, sheet.header.positions))
            self.unread.update([(None, None)] if sheet.grid.has_lost_rows else [])
            faults += self._add_rows(sheet)
        days = sorted(row.day for row in self.rows[before:])
        unused = tuple(dict.fromkeys(title for sheet in sheets for title in sheet.header.unrecognised))
        summary = Reference(file, BOOKS, digest, len(days), (days[0], days[-1]) if days else None, unused, None)
        self.readings[file] = Reading([summary], within_limit(faults))

    def _add_rows(self, sheet: Sheet) -> list[Fault]:
        positions = {name: position for name, position in sheet.header.positions.items() if name in READERS}
        if "months" in positions:
            positions.setdefault("weeks", positions["months"])
        faults, before = list[Fault](), len(self.rows)
        for cells, at in rows_of(sheet):
            values, causes = _read(cells, positions, sheet.header.titles)
            day, symbol = (values.pop(name, None) for name in KEY_FIELDS)
            misalignment = sheet.misalignment(cells)
            if day and symbol and not misalignment:
                self.rows.append(BookRow(day, symbol, values, (*causes,), cells, sheet, at))
                faults += (
                    Fault(paragraph(it, tr("The cell is not compared.")), sheet.locate(at))
                    for it in dict.fromkeys(causes.values())
                )
            elif _is_like_a_row(cells, positions, values):
                lack = tr("This row has no symbol.") if day else tr("This row has no date.")
                cause = next(filter(None, map(causes.get, KEY_FIELDS)), lack)
                faults.append(Fault(misalignment or paragraph(cause, tr("The row is not used.")), sheet.locate(at)))
                # A line of sums may have a date too, and must not stand in for a row that is missing.
                if symbol or (day and "symbol" in causes) or expiries_in(values):
                    self.unread.add((day, symbol))
        if faults and len(self.rows) == before:
            cause, place = faults[0]
            raise NoticecheckError(paragraph(tr("No row of these books can be read."), cause), place)
        return faults


def read_books(source: BooksSource) -> Books:
    books = Books(source)
    for file in source.paths():
        content = read_bytes(file, limits.BOOKS_BYTES)
        books.add(grids_of(file, content), file, sha256(content).hexdigest())
    if not books.readings:
        paths = in_list(it.path for it in source.files)
        raise NoticecheckError(tr("There is no file of the books in {paths}.", paths=paths))
    return books


def example_books(records: Sequence[dict[str, str]], place: Location) -> Books:
    """From the rows of a rule's example, which name their fields."""
    books, headers = Books(BooksSource()), [*dict.fromkeys((*KEY_FIELDS, *(name for it in records for name in it)))]
    rows = [(headers, 0), *(([it.get(name, "") for name in headers], n) for n, it in enumerate(records, 1))]
    books.add(
        [Grid(rows, lambda number: place._replace(line=place.line + number), is_header_first=True)], place.file, ""
    )
    return books


def _read(cells: Sequence[str], positions: dict[str, int], titles: list[str]) -> tuple[dict[str, Any], dict[str, str]]:
    """By field, the values, and why a cell cannot be read."""
    values, causes = {}, {}
    for name, position in positions.items():
        try:
            values[name] = READERS[name](cell_at(cells, position))
        except SpellingError as error:
            causes[name] = in_column(titles[position], error)
    return values, causes


def _is_like_a_row(cells: Sequence[str], positions: dict[str, int], values: dict[str, Any]) -> bool:
    """A line that says who printed the table has nothing like a date, a symbol or a month in their places."""
    day, symbol = (cell_at(cells, positions[name]) for name in KEY_FIELDS)
    return bool(any(map(_LIKE_A_SYMBOL.match, (day, symbol))) or _LIKE_A_DATE.search(day) or expiries_in(values))
