"""Applies TWSE's holiday schedule to the calendar."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from checker.market.calendar import Calendar
from checker.market.tables.kinds import HOLIDAYS
from checker.market.tables.table import Table, in_order

# The schedule also lists the first and the last trading day around a break.
_OPEN_DAY = ("開始交易", "最後交易", "補行交易")
_FIRST_MONTH, _LAST_MONTH = 1, 9
"""Every year has a holiday in January, and one in September or later. A schedule without them is only a part."""


def with_schedules(calendar: Calendar, tables: Iterable[Table]) -> Calendar:
    """A day that is already set stays, so the latest schedule goes first."""
    for table in sorted((table for table in tables if table.kind.name == HOLIDAYS), key=in_order, reverse=True):
        years: dict[int, dict[date, bool]] = defaultdict(dict)
        for row in table.values:
            day = date.fromisoformat(row["date"])
            years[day.year][day] = any(words in row["name"] for words in _OPEN_DAY)
        for year, days in years.items():
            is_whole = not table.faults and min(days).month == _FIRST_MONTH and max(days).month >= _LAST_MONTH
            calendar = calendar.scheduled(days, year if is_whole else None)
    return calendar
