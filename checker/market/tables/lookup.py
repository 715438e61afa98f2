"""All the tables of a run, each kind with its own place in time."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache

from checker.core.locations import Location
from checker.core.phrasing import in_list
from checker.core.symbols import ContractType
from checker.core.translating import tr
from checker.market.calendar import Calendar, add_days, built_in_calendar
from checker.market.tables.adjusted import AdjustedContracts
from checker.market.tables.events import TableEvent, follow_events, span_of
from checker.market.tables.kinds import (
    ADJUSTED_CONTRACTS,
    ADJUSTMENTS,
    CASH_DIVIDEND,
    EX_RIGHTS,
    FUTURES_REPORT,
    HOLIDAYS,
    LISTINGS,
    NAMES,
    OPTIONS_REPORT,
    PRODUCTS,
    REDUCTIONS,
    type_of,
)
from checker.market.tables.products import ProductLists
from checker.market.tables.reports import DailyReports, Report, UnreadReport
from checker.market.tables.rows import TableRow, code_of, date_of
from checker.market.tables.table import Table, in_order
from checker.market.tolerances import tolerance

_OF_EVENTS = (ADJUSTMENTS, EX_RIGHTS, REDUCTIONS)
_EARLIEST, _LATEST = "", "9999-12-31"


class Tables:
    def __init__(
        self,
        tables: Iterable[Table] = (),
        calendar: Calendar | None = None,
        unread: Iterable[UnreadReport] = (),
        archive_from: str | None = None,
    ) -> None:
        ordered = sorted(tables, key=in_order)
        self._named = {name: [table for table in ordered if table.kind.name == name] for name in NAMES}
        self._calendar = calendar or built_in_calendar()
        self.archive_from = archive_from
        """Events before that day are not asked for a notice."""
        self.products = ProductLists(self._named[PRODUCTS])
        self.adjusted = AdjustedContracts(self._named[ADJUSTED_CONTRACTS])
        self.reports = DailyReports(self._named[LISTINGS], unread)
        self._has = {name: any(it.values for it in self._named[name]) for name in NAMES} | {
            LISTINGS: bool(self.reports)
        }
        self.files_of_contracts = {table.file: table.as_of for table in self._named[ADJUSTED_CONTRACTS]}
        self.files_of_events = {table.file for name in _OF_EVENTS for table in self._named[name]}
        self._events = cache(lambda name: follow_events(self._of(name), self._calendar))
        self._event_rows = cache(self._rows_of_events)
        self._by_day = cache(self._events_by_day)
        self._spans = cache(self._joined_spans)

    def has(self, name: str) -> bool:
        return self._has[_known(name)]

    def has_lost_rows(self, name: str) -> bool:
        return not all(table.is_whole for table in self._of(name))

    def covers(self, name: str, day: str) -> bool:
        return self.covers_all(name, day, day)

    def covers_all(self, name: str, first: str, last: str) -> bool:
        """Each of those days lies within the dates of some snapshot."""
        spans = self._spans(name)
        count = bisect_right(spans, first, key=lambda span: span[0])
        return count > 0 and last <= spans[count - 1][1]

    def spans_by_title(self) -> dict[str, list[tuple[str, str]]]:
        """The days of which each kind of table speaks. TWSE's table does not stand in for TPEx's."""
        spans = defaultdict(list)
        for table in (it for name in (*_OF_EVENTS, ADJUSTED_CONTRACTS) for it in self._named[name] if it.values):
            spans[table.kind.title].append(span_of(table))
        by_title = {title: _joined(it) for title, it in spans.items()}
        for kind in (FUTURES_REPORT, OPTIONS_REPORT):
            if days := self.reports.days.get(type_of(kind)):
                by_title[kind.title] = [(day, day) for day in days]
        return by_title

    def events_of(self, name: str, code: str) -> list[TableEvent]:
        """In order of date, with those that were called off."""
        return self._events(name).get(code, [])

    def event_on(self, name: str, code: str, day: str) -> TableEvent | None:
        """The one that is on that day, else one that an earlier snapshot had on it. A closure moves both alike."""
        return self._by_day(name, code).get(self._calendar.moved(day))

    def rows_on(self, name: str, code: str, day: str) -> list[TableRow]:
        """Those of the event of that day. For a reduction also TWSE's detail, which has only the day of its halt."""
        moved, event = self._calendar.moved, self.event_on(name, code, day)
        rows = event.rows if event and any(moved(row["date"]) == moved(day) for row in event.rows) else []
        if name != REDUCTIONS:
            return rows
        earliest = add_days(day, -tolerance("longest_halt"))
        details = self.rows_between(name, code, _EARLIEST, _EARLIEST)
        resumed = (it["date"] for it in self.rows_between(name, code, earliest, add_days(day, -1)) if it not in rows)
        earliest = max(resumed, default=earliest)
        return [*rows, *(row for row in details if earliest <= (row["halted_from"] or "") < day)]

    def overruling(self, report: Report | None, day: str) -> Report | None:
        """The report, if it is nearer to that day than the product list is."""
        products = self.products.on(day)
        as_of = products.options_as_of if report and report.type == "options" else products.as_of
        return report if report and report.is_nearer_than(as_of, day) else None

    def called_off(self, name: str) -> list[TableRow]:
        """The last row of each event that a later snapshot no longer has."""
        return [it.last_row for events in self._events(name).values() for it in events if not it.rows]

    def symbol_changes(self, product_code: str, kind: ContractType, after: str, until: str) -> list[TableRow]:
        """The events of that time that change the symbols of such contracts. Cash alone changes no future's."""
        moved, rows = (
            self._calendar.moved,
            self.rows_between(ADJUSTMENTS, product_code, add_days(after, -tolerance("same_event")), until),
        )
        return [
            row
            for row in rows
            if (kind == "options" or row["event"] != CASH_DIVIDEND) and after < moved(row["date"]) <= until
        ]

    def events(self, name: str) -> list[TableRow]:
        """One row for each event, or in another table for each code and date. By date."""
        if name in _OF_EVENTS:
            rows = [it.last_row for events in self._events(name).values() for it in events if it.rows]
        else:
            rows = [*{(code_of(row), date_of(row)): row for row in reversed(self.rows(name))}.values()]
        return sorted(filter(date_of, rows), key=lambda row: (row["date"], code_of(row)))

    def rows(self, name: str) -> list[TableRow]:
        """Those that no later snapshot has replaced."""
        if name == PRODUCTS:
            return self.products.on(_LATEST).rows()
        if name == LISTINGS:
            reports = self.reports.between(_EARLIEST, _LATEST)
            return [row for report in reports for row in map(report.row, report.entries) if row]
        if name == HOLIDAYS:
            return [*{(it["date"], it["name"]): it for table in self._of(name) for it in table.records}.values()]
        codes = self.adjusted.products if name == ADJUSTED_CONTRACTS else self._events(name)
        return sorted((row for code in codes for row in self.rows_of(name, code)), key=date_of)

    def rows_of(self, name: str, code: str) -> list[TableRow]:
        return self.rows_between(name, code, _EARLIEST, _LATEST)

    def rows_between(self, name: str, code: str, first: str, last: str) -> list[TableRow]:
        if name == ADJUSTED_CONTRACTS:
            return self.adjusted.rows_between(code, first, last)
        if name == LISTINGS:
            return [row for it in self.reports.between(first, last) for row in map(it.row, it.symbols_of(code)) if row]
        rows = self.products.on(_LATEST).rows_of(code) if name == PRODUCTS else self._event_rows(name, code)
        return rows[bisect_left(rows, first, key=date_of) : bisect_right(rows, last, key=date_of)]

    def dated_places(self, files: Collection[str]) -> Iterator[tuple[Location, str]]:
        """Where each row of those files stands, and its date."""
        for table in (table for named in self._named.values() for table in named if table.file in files):
            yield from ((table.location(index), date_of(row)) for index, row in enumerate(table.values))

    def _of(self, name: str) -> Sequence[Table]:
        return self._named[_known(name)]

    def _rows_of_events(self, name: str, code: str) -> list[TableRow]:
        return sorted((row for event in self.events_of(name, code) for row in event.rows), key=date_of)

    def _events_by_day(self, name: str, code: str) -> dict[str, TableEvent]:
        events = self.events_of(name, code)
        shown = [*((row, it) for it in events for row in it.earlier), *((row, it) for it in events for row in it.rows)]
        return {self._calendar.moved(row["date"]): event for row, event in shown if row["date"]}

    def _joined_spans(self, name: str) -> list[tuple[str, str]]:
        days = [(day, day) for of_type in self.reports.days.values() for day in of_type] if name == LISTINGS else []
        return _joined([*days, *map(span_of, self._of(name))])


def _joined(spans: Iterable[tuple[str, str] | None]) -> list[tuple[str, str]]:
    joined: list[tuple[str, str]] = []
    for first, last in sorted(filter(None, spans)):
        if joined and first <= add_days(joined[-1][1], 1):
            first, last = joined[-1][0], max(last, joined.pop()[1])
        joined.append((first, last))
    return joined


def _known(name: str) -> str:
    if name not in NAMES:
        raise ValueError(tr("the tables are {names}, not {name}", names=in_list(NAMES), name=repr(name)))
    return name
