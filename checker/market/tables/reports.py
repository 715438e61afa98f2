"""The daily market reports, each read when its day is first asked for."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.core.locations import Location, Place, place_at
from checker.core.phrasing import paragraph
from checker.core.results import Reference
from checker.core.symbols import CONTRACT_TYPES, ContractType, symbols_in_order
from checker.core.translating import tr
from checker.market.calendar import add_days, days_between
from checker.market.tables.conflicts import Conflict, conflicts_among
from checker.market.tables.dating import AsOf
from checker.market.tables.kinds import type_of
from checker.market.tables.rows import TableRow
from checker.market.tables.table import Fault, Table
from checker.market.tolerances import tolerance

_FEWEST_CONTRACTS_OF_A_MARKET = 20
"""The exchange also offers a report on one product. The one on all options has about fifty."""
_WIDTH_OF_A_SYMBOL = len(" CAF")
ReadTables = Callable[[Path], list[Table]]
_Day = tuple[ContractType, str]


class UnreadReport(NamedTuple):
    path: Path
    type: ContractType
    first: str
    last: str


class Reading(NamedTuple):
    """What came of reading one file."""

    tables: list[Reference]
    faults: list[Fault]


class _Listed(NamedTuple):
    """The rows of one day in one file."""

    table: Table
    indexes: range
    symbols: str
    """Each follows a space. Years of reports would not fit in memory as dicts."""

    def index_of(self, symbol: str) -> int | None:
        found = self.symbols.find(f" {symbol} ")
        return None if found < 0 else self.indexes[found // _WIDTH_OF_A_SYMBOL]


class Report:
    """What one day's report lists, of futures or of options."""

    def __init__(self, day: str, kind: ContractType) -> None:
        self.date = day
        self.type = kind
        self.is_whole = True
        """Every row could be read."""
        self.is_of_all_products = False
        self._files: list[_Listed] = []
        self._symbols = ""

    def take_in(self, table: Table, indexes: range, symbols: Iterable[str]) -> None:
        self._files.append(listed := _Listed(table, indexes, f" {' '.join(symbols)} "))
        self._symbols += listed.symbols
        self.is_whole &= not table.faults
        self.is_of_all_products = len(self.symbols) >= _FEWEST_CONTRACTS_OF_A_MARKET

    @property
    def symbols(self) -> list[str]:
        return [*dict.fromkeys(self._symbols.split())]

    @property
    def place(self) -> Place:
        return place_at(Location(min(it.table.file for it in self._files)))

    def lists(self, symbol: str) -> bool:
        return f" {symbol} " in self._symbols

    def months_of(self, symbol: str) -> list[int]:
        return next((table.values[index]["months"] for table, index in self._showings(symbol)), None) or []

    def weeks_of(self, symbol: str) -> list[str]:
        return next((table.values[index]["weeks"] for table, index in self._showings(symbol)), None) or []

    def row(self, symbol: str) -> TableRow | None:
        return next((table.record(index) for table, index in self._showings(symbol)), None)

    def conflicts(self, symbol: str) -> list[Conflict]:
        """Where another file of the day says less of the contract."""
        showings = self._showings(symbol)
        return list(conflicts_among([table.record(index) for table, index in showings])) if len(showings) > 1 else []

    def _showings(self, symbol: str) -> list[tuple[Table, int]]:
        """The one with most months first."""

        def extent(showing: tuple[Table, int]) -> tuple[object, ...]:
            row = showing[0].values[showing[1]]
            return len(row["months"] or ()), row["months"], row["weeks"], showing[0].file, showing[1]

        found = [(it.table, index) for it in self._files if (index := it.index_of(symbol)) is not None]
        return sorted(found, key=extent, reverse=True) if len(found) > 1 else found

    def symbols_of(self, product_code: str) -> list[str]:
        return [symbol for symbol in symbols_in_order(product_code, self.type) if self.lists(symbol)]

    def is_nearer_than(self, product_list: AsOf | None, day: str) -> bool:
        """To that day. A list that has no date may be of any age."""
        if product_list is None:
            return True
        nearest = min(max(day, product_list.first), product_list.last)
        return abs(days_between(day, self.date)) <= abs(days_between(day, nearest))

    def bears_on(self, product_code: str) -> bool:
        """Enough for a warning, or to end one. Few stocks have options, so a short report may have them all."""
        return self.is_of_all_products or self.type == "options" or bool(self.symbols_of(product_code))

    def is_sure_of(self, product_code: str) -> bool:
        """A contract of the product that it lacks is surely not listed.

        It is not known whether a stock that is halted has rows, so it is not sure of a product with no future at all.
        """
        return self.is_whole and (
            bool(self.symbols_of(product_code)) or (self.is_of_all_products and self.type == "options")
        )


class DailyReports:
    def __init__(self, tables: Iterable[Table], unread: Iterable[UnreadReport], read: ReadTables) -> None:
        self._read_tables = read
        self._reports: dict[_Day, Report] = {}
        self._files_of: dict[_Day, list[UnreadReport]] = defaultdict(list)
        self._readings: dict[UnreadReport, Reading] = {}
        self._asked: set[UnreadReport] = set()
        for table in tables:
            self._take_in(table)
        for file in unread:
            day = file.first
            while day <= file.last and day != (following := add_days(day, 1)):
                self._files_of[file.type, day].append(file)
                day = following
        self.days = {
            kind: sorted({day for it, day in (*self._reports, *self._files_of) if it == kind})
            for kind in CONTRACT_TYPES
        }
        """Those on which there may be a report."""

    def __bool__(self) -> bool:
        return bool(self._reports or self._files_of)

    def on(self, kind: ContractType, day: str) -> Report | None:
        for file in self._files_of.get((kind, day), ()):
            self._asked.add(file)
            if file not in self._readings:
                self._readings[file] = self._read(file)
        return self._reports.get((kind, day))

    def up_to(self, kind: ContractType, day: str, product_code: str = "") -> Report | None:
        """The last one, unless it is too old to say anything."""
        days = self._days_between(kind, add_days(day, -tolerance("report_age")), day)
        return self._first(kind, reversed(days), product_code)

    def after(self, kind: ContractType, day: str, product_code: str) -> Report | None:
        days = self._days_between(kind, add_days(day, 1), add_days(day, tolerance("report_age")))
        return self._first(kind, days, product_code)

    def nearest(self, kind: ContractType, day: str, product_code: str) -> Report | None:
        """A later one only where there is no other."""
        return self.up_to(kind, day, product_code) or self.after(kind, day, product_code)

    def between(self, first: str, last: str) -> Iterator[Report]:
        days = sorted((day, kind) for kind in CONTRACT_TYPES for day in self._days_between(kind, first, last))
        return filter(None, (self.on(kind, day) for day, kind in days))

    def take_readings(self) -> dict[str, Reading]:
        """By name, those of the files that were asked for since the last call, in this process."""
        asked, self._asked = self._asked, set()
        return {file.path.as_posix(): self._readings[file] for file in asked}

    def _days_between(self, kind: ContractType, first: str, last: str) -> list[str]:
        days = self.days[kind]
        return days[bisect_left(days, first) : bisect_right(days, last)]

    def _first(self, kind: ContractType, days: Iterable[str], product_code: str) -> Report | None:
        """One on a few other products counts only where there is no better."""
        first = None
        for report in filter(None, (self.on(kind, day) for day in days)):
            if report.is_of_all_products or (product_code and report.symbols_of(product_code)):
                return report
            first = first or report
        return first

    def _read(self, file: UnreadReport) -> Reading:
        try:
            tables = self._read_tables(file.path)
        except UnreadableError as error:
            return Reading([], [Fault(paragraph(error.cause, tr("The report is not used.")), error.location)])
        faults = [fault for table in tables for fault in table.faults]
        for table in tables:
            self._take_in(table, file)
            if table.dates and not file.first <= table.dates[0] <= table.dates[1] <= file.last:
                cause = tr(
                    "Its rows are not in order of date, so only those from {first} to {last} are used.",
                    first=file.first,
                    last=file.last,
                )
                faults.append(Fault(cause, Location(table.file)))
        return Reading([table.summary for table in tables], faults)

    def _take_in(self, table: Table, file: UnreadReport | None = None) -> None:
        """Of a file that is read late, only the days that it was known by. No answer then depends on when that was."""
        kind, symbols, days = type_of(table.kind), table.values.column("symbol"), table.values.days
        for sheet in table.places.sheets:
            for day in {*days[sheet.start : sheet.stop]}:
                if not file or file.first <= day <= file.last:
                    start, stop = (find(days, day, sheet.start, sheet.stop) for find in (bisect_left, bisect_right))
                    report = self._reports.setdefault((kind, day), Report(day, kind))
                    report.take_in(table, range(start, stop), symbols[start:stop])
