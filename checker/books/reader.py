"""Reads the files of the books into rows. Nothing of a column that is not mapped leaves this package."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, NamedTuple

from checker.books.cells import READERS
from checker.books.lines import rows_of
from checker.books.sheets import sheets_of_books
from checker.books.source import BooksSource
from checker.core.books import BOOKS
from checker.core.due import COMPARED_FIELDS, KEY_FIELDS
from checker.core.errors import NoticecheckError, UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import in_list, paragraph
from checker.core.results import Reference
from checker.core.translating import tr
from checker.market.tables.cells import in_column
from checker.market.tables.reports import Reading
from checker.market.tables.sheets import Sheet, cell_at
from checker.market.tables.table import Fault, hidden_sheets, within_limit
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.spellings import SpellingError
from checker.reading.tabular.grids import grids_of
from checker.reading.tabular.padded import padded_or_csv_grids
from checker.reading.tabular.rows import Grid, is_empty_reply

PartialKey = tuple[str | None, str | None]
"""A row's day and symbol, as far as they are known."""
_ANY_ROW: PartialKey = (None, None)


class BookRow(NamedTuple):
    day: str
    symbol: str
    figures: dict[str, Any]
    """By field. None for an empty cell. One that cannot be read is absent, as is one that has no column."""
    unread: dict[str, str]
    """By field, why its cell cannot be read."""
    cells: Sequence[str]
    sheet: Sheet
    at: int

    @property
    def location(self) -> Location:
        return place_of(self.cells, self.sheet, self.at)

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
    unread: set[PartialKey] = field(default_factory=set)
    """Of each row that is hidden or cannot be used."""
    fields: set[str] = field(default_factory=set)
    _files: dict[str, tuple[Reference, list[tuple[Fault, PartialKey]]]] = field(default_factory=dict)

    @property
    def start(self) -> Location:
        return Location(next(iter(self._files)))

    def readings(self, is_wanted: Callable[[PartialKey], bool]) -> dict[str, Reading]:
        """By file, with the faults of the whole file and those of the rows that are wanted."""
        return {
            file: Reading([summary], within_limit([it for it, key in faults if key == _ANY_ROW or is_wanted(key)]))
            for file, (summary, faults) in self._files.items()
        }

    def fault_empty_files(self) -> None:
        """A quiet day's export may be empty, but only a first day that is given shows that it lacks nothing."""
        for file, (summary, faults) in self._files.items():
            if not summary.rows and not (self.rows and self.source.first):
                cause = paragraph(
                    tr("This export has no row, so it shows nothing as keyed."),
                    tr("If it is a quiet day's, set books.from.") if self.rows else "",
                )
                faults.append((Fault(cause, Location(file), "error"), _ANY_ROW))

    def add(self, grids: Sequence[Grid], file: str, digest: str) -> None:
        sheets, faults = ([], []) if is_empty_reply(grids) else sheets_of_books(grids, self.source.columns, file)
        faults += hidden_sheets(grids, file)
        before, of_rows = len(self.rows), list[tuple[Fault, PartialKey]]()
        for sheet in sheets:
            faults += _not_plainly_shown(sheet)
            self.fields.update(filter(COMPARED_FIELDS.__contains__, sheet.header.positions))
            self.unread.update([_ANY_ROW] if sheet.grid.has_lost_rows else [])
            of_rows += self._add_rows(sheet)
        days = sorted(row.day for row in self.rows[before:])
        if of_rows and not days:
            first = of_rows[0][0]
            raise UnreadableError(paragraph(tr("No row of these books can be read."), first.cause), first.place)
        unused = tuple(dict.fromkeys(title for sheet in sheets for title in sheet.header.unrecognised))
        summary = Reference(file, BOOKS, digest, len(days), (days[0], days[-1]) if days else None, unused, None)
        self._files[file] = summary, [*((it._replace(place=_bare(it.place)), _ANY_ROW) for it in faults), *of_rows]

    def _add_rows(self, sheet: Sheet) -> list[tuple[Fault, PartialKey]]:
        """Returns the faults of those that cannot be used."""
        positions = {name: position for name, position in sheet.header.positions.items() if name in READERS}
        if "months" in positions:
            positions.setdefault("weeks", positions["months"])
        faults, rows = [], [*rows_of(sheet)]
        # Some programs end each row with one more delimiter than the header, or leave out its empty last cells.
        widths = Counter(len(cells) for cells, _ in rows).most_common(1)
        usual = max([len(sheet.header.titles), *(width for width, count in widths if count > 1)])
        for cells, at in rows:
            values, causes = _read(cells, positions, sheet.header.titles)
            day, symbol = (values.pop(name, None) for name in KEY_FIELDS)
            if sheet.misalignment(cells) or (len(cells) > usual and rows[1:]) or (len(cells) != usual and causes):
                # Its mapped columns may hold the values of others, so nothing of it is quoted.
                cause = tr("The cells of this row do not fit the header. Is a comma unquoted, or the file cut short?")
                place = _bare(sheet.locate(at))
            elif day and symbol:
                self.rows.append(BookRow(day, symbol, values, causes, cells, sheet, at))
                continue
            else:
                lack = tr("This row has no symbol.") if day else tr("This row has no date.")
                cause, place = next(filter(None, map(causes.get, KEY_FIELDS)), lack), place_of(cells, sheet, at)
            faults.append((Fault(paragraph(cause, tr("The row is not used.")), place, "error"), (day, symbol)))
            self.unread.add((day, symbol))
        return faults


def place_of(cells: Sequence[str], sheet: Sheet, at: int) -> Location:
    """It quotes the mapped cells alone."""
    text = " | ".join(" ".join(cells[it].split()) for it in sorted({*sheet.header.positions.values()}))
    return sheet.locate(at)._replace(column=1, end_column=len(text) + 1, text=text)


def read_books(source: BooksSource) -> Books:
    books = Books(source)
    if not (files := source.paths()):
        paths = in_list(it.path for it in source.files)
        raise NoticecheckError(tr("There is no file of the books in {paths}.", paths=paths))
    for file in files:
        content = read_bytes(file, limits.BOOKS_BYTES)
        try:
            books.add(grids_of(file, content, padded_or_csv_grids), file, sha256(content).hexdigest())
        except UnreadableError as error:
            raise UnreadableError(error.cause, _bare(error.location)) from None
    books.fault_empty_files()
    return books


def example_books(records: Sequence[dict[str, str]], first: str | None, last: str | None, place: Location) -> Books:
    """From the rows of a rule's example, which name their fields."""
    books = Books(BooksSource(first=first, last=last))
    headers = [*dict.fromkeys((*KEY_FIELDS, *(name for it in records for name in it)))]
    rows = [(headers, 0), *(([it.get(name, "") for name in headers], n) for n, it in enumerate(records, 1))]
    books.add(
        [Grid(rows, lambda number: place._replace(line=place.line + number), is_header_first=True)], place.file, ""
    )
    return books


def _bare(place: Location) -> Location:
    return place._replace(text="")


def _not_plainly_shown(sheet: Sheet) -> Iterator[Fault]:
    """The grid's own remarks would quote cells of any column."""
    places = [sheet.locate(at) for at in sorted({at for _, at in sheet.grid.remarks})]
    if sheet.grid.has_lost_rows:
        cause = tr("Rows are hidden, filtered out or struck out, and are not read. Show or delete them.")
        yield Fault(cause, places[0], "error")
    else:
        cause = tr("Something here may be hidden, struck out, covered or commented on. Only what is shown is read.")
        yield from (Fault(cause, it) for it in places)


def _read(cells: Sequence[str], positions: dict[str, int], titles: list[str]) -> tuple[dict[str, Any], dict[str, str]]:
    """By field, the values, and why a cell cannot be read."""
    values, causes = {}, {}
    for name, position in positions.items():
        try:
            values[name] = READERS[name](cell_at(cells, position))
        except SpellingError as error:
            causes[name] = in_column(titles[position], error)
    return values, causes
