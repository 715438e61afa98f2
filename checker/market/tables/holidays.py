"""Applies TWSE's holiday schedule to the calendar."""

from collections.abc import Iterable
from datetime import date

from checker.market.calendar import Calendar
from checker.market.tables.kinds import HOLIDAYS
from checker.market.tables.table import Table, in_order

# The schedule also lists the first and the last trading day around a break.
_OPEN_DAY = ("開始交易", "最後交易", "補行交易")


def with_schedules(calendar: Calendar, tables: Iterable[Table]) -> Calendar:
    """A day that is already set stays, so the latest schedule goes first."""
    for table in sorted((table for table in tables if table.kind.name == HOLIDAYS), key=in_order, reverse=True):
        days = {date.fromisoformat(row["date"]): any(it in row["name"] for it in _OPEN_DAY) for row in table.values}
        calendar = calendar.scheduled(days, has_lost_rows=bool(table.faults))
    return calendar
