"""Which tables a run asks for, and how the name of each one's file begins. The addresses are those of the kinds."""

import re
from collections.abc import Collection, Iterable, Iterator
from datetime import date, timedelta
from typing import Any, NamedTuple

from checker.core.symbols import ContractType
from checker.fetching.client import Request
from checker.fetching.notice_list import STOCK_CODE
from checker.market.calendar import add_days
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, KINDS, PRODUCTS, Address, TableKind, type_of
from checker.market.tables.rows import TableRow
from checker.market.tables.table import Table
from checker.reading import limits

_WINDOW = timedelta(days=14)
"""On each side of the day of the run."""
_PIECE = timedelta(days=31)
_AGELESS = str(date.min)
_NEVER_EMPTY = (ADJUSTMENTS, ADJUSTED_CONTRACTS, PRODUCTS)


class WantedTable(NamedTuple):
    kind: TableKind
    request: Request
    series: str
    """Its files are named SERIES-DAY. No date in it is later than the day of the run."""
    needs_rows: bool = False
    settled_after: str | None = None
    """A copy from after this day stays fresh. None where only a copy of each day does."""
    holding: tuple[str, str] | None = None
    """A column, and a pattern for its value in the rows that were asked for."""

    def can_do_with(self, copy_of: str, day: str) -> bool:
        """Whether a copy of that date serves for `day`, if it has the same rows."""
        return copy_of == day or (self.settled_after is not None and copy_of > self.settled_after)

    def is_asked_for(self, row: TableRow) -> bool:
        return self.holding is None or bool(re.fullmatch(self.holding[1], str(row.get(self.holding[0]))))


def present_tables(today: date) -> Iterator[WantedTable]:
    for kind, address in _serving("now"):
        needs_rows, settled_after = kind.name in _NEVER_EMPTY, _AGELESS if kind.name == PRODUCTS else None
        yield WantedTable(kind, _request(address), address.file, needs_rows, settled_after)
    for kind, address in _serving("year"):
        for year in (today.year, today.year + 1):
            request, series = _request(address, year=year), f"{address.file}-{year}-on"
            needs_rows = year == today.year
            yield WantedTable(kind, request, series, needs_rows, _AGELESS, holding=("date", f"{year}-.*"))


def periods(today: date, since: date | None) -> Iterator[WantedTable]:
    for kind, address in _serving("period"):
        if kind.lists_results:
            pieces = _pieces(since, today, today) if since else []
        else:
            pieces = _pieces(min(since or today, today - _WINDOW), today, today + _WINDOW)
        for first, last in pieces:
            request = _request(address, first=first, last=last)
            yield WantedTable(kind, request, f"{address.file}-from-{first}-on", settled_after=str(last))


def details(tables: Iterable[Table], stock_codes: Collection[str], today: date) -> Iterator[WantedTable]:
    for kind, address in _serving("row"):
        rows = (row for table in tables if table.kind.detail is kind for row in table.values if row["date"])
        events = {(row["stock_code"] or "", row["detail_day"] or ""): row["date"] for row in rows}
        for (code, day), effective in sorted(events.items()):
            if code in stock_codes and re.fullmatch(STOCK_CODE, code) and day and day <= str(today):
                request = _request(address, stock_code=code, day=date.fromisoformat(day))
                series, eve = f"{address.file}-{code}-of-{day}-on", add_days(effective, -1)
                yield WantedTable(kind, request, series, settled_after=eve, holding=("stock_code", code))


def daily_reports(days: Collection[tuple[str, ContractType]]) -> Iterator[WantedTable]:
    for kind, address in _serving("day"):
        for day in sorted(date.fromisoformat(day) for day, of_type in days if of_type == type_of(kind)):
            yield WantedTable(kind, _request(address, first=day, last=day), address.file, holding=("date", str(day)))


def _serving(what: str) -> list[tuple[TableKind, Address]]:
    return [(kind, address) for kind in KINDS for address in kind.addresses if address.serves == what]


def _request(address: Address, **values: Any) -> Request:
    return Request(address.url.format_map(values), limits.TABLE_BYTES, address.form.format_map(values))


def _pieces(first: date, today: date, last: date) -> list[tuple[date, date]]:
    """None begins after `today`, so the last one may be longer than the others."""
    starts = [first + _PIECE * number for number in range((today - first) // _PIECE + 1)]
    return list(zip(starts, [*(it - timedelta(days=1) for it in starts[1:]), last], strict=True))
