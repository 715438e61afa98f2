"""How late a snapshot must be to confirm a figure, or to show that no notice is missing."""

from bisect import bisect_right
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

from checker.market.calendar import Calendar, add_days

NO_END = "9999-12-31"


class Freshness:
    def __init__(self, calendar: Calendar, today: str, failures: Iterable[str]) -> None:
        """`failures` are the days of the downloads that may be of this table, and cannot be read whole."""
        self._calendar = calendar
        self._today = today
        self._failures = sorted(failures)
        self.oldest_for = cache(self._oldest_for)

    def is_fresh(self, as_of: str | None, day: str) -> bool:
        return as_of is not None and as_of >= self.oldest_for(day)

    def _oldest_for(self, day: str) -> str:
        """The trading day before, unless a download has failed since. No table can be later than the run."""
        day = min(day, self._today)
        count = bisect_right(self._failures, day)
        return max([self._eve(day), *self._failures[max(count - 1, 0) : count]])

    def last_day_for(self, as_of: str) -> str:
        """The last one for which a snapshot of that date is fresh, or any closed day that follows it."""
        if self.is_fresh(as_of, NO_END):
            return NO_END
        count = bisect_right(self._failures, as_of)
        return add_days(min([self._next(self._next(as_of)), *self._failures[count : count + 1]]), -1)

    def _eve(self, day: str) -> str:
        if not self._calendar.covers(add_days(day, -1)):
            return add_days(day, -1)
        return self._calendar.previous_trading_day(date.fromisoformat(day)).isoformat()

    def _next(self, day: str) -> str:
        if not self._calendar.covers(add_days(day, 1)):
            return add_days(day, 1)
        return self._calendar.next_trading_day(date.fromisoformat(day) + timedelta(1)).isoformat()
