"""Trading days, settlement days and the months that are listed on a day."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta, timezone
from enum import Enum
from functools import cache, cached_property, lru_cache
from itertools import count, groupby, islice
from typing import Any

from checker.core.phrasing import stretch
from checker.core.resources import CALENDAR_FILE
from checker.core.translating import tr
from checker.reading.configuration import list_of, read_configuration, spelt
from checker.reading.spellings import spell_date

TAIPEI = timezone(timedelta(hours=8))
LAST_DAY = date(2100, 12, 31)
"""The end of the last year for which `holidays` projects the lunar calendar."""

CORRECTIONS_SCHEMA = {
    "confirmed_to": spelt(spell_date),
    "closed": list_of(spelt(spell_date)),
    "open": list_of(spelt(spell_date)),
    "holidays": list_of(spelt(spell_date)),
}

_WEDNESDAY, _SATURDAY = 2, 5
_SETTLEMENT_WEEK = 3

_day = date.fromisoformat


class DayStatus(Enum):
    OPEN = "open"
    CLOSED = "closed"
    CLOSED_AT_SHORT_NOTICE = "closed_at_short_notice"
    PROJECTED_HOLIDAY = "projected_holiday"
    UNKNOWN = "unknown"


class View(str, Enum):
    """A notice is written before a typhoon is known, and a projected holiday may not come."""

    ACTUAL = "actual"
    PLANNED = "planned"
    UNPROJECTED = "unprojected"


_ALSO_OPEN = {View.PLANNED: DayStatus.CLOSED_AT_SHORT_NOTICE, View.UNPROJECTED: DayStatus.PROJECTED_HOLIDAY}


class OutsideCalendarError(ValueError):
    pass


@dataclass(frozen=True, eq=False)
class Calendar:
    first_day: date
    confirmed_to: date
    holidays: dict[int, frozenset[date]]
    """The planned closures of each year for which we have them. Those of other years are projected."""
    corrections: dict[date, DayStatus]
    _last_days: dict[int, str] = field(default_factory=dict, init=False, repr=False)

    def corrected(self, values: dict[str, Any]) -> "Calendar":
        statuses = {"closed": DayStatus.CLOSED_AT_SHORT_NOTICE, "holidays": DayStatus.CLOSED, "open": DayStatus.OPEN}
        added = {_day(day): status for key, status in statuses.items() for day in values.get(key, ())}
        confirmed = _day(values["confirmed_to"]) if "confirmed_to" in values else self.confirmed_to
        return replace(self, confirmed_to=confirmed, corrections=self.corrections | added)

    def scheduled(self, is_open_on: dict[date, bool], whole_year: int | None) -> "Calendar":
        """With days from the exchange's schedule. In a year that it covers whole, no other day is a holiday."""
        days = dict.fromkeys(_weekdays(whole_year) if whole_year else (), True) | is_open_on
        statuses = {day: DayStatus.OPEN if is_open else DayStatus.CLOSED for day, is_open in days.items()}
        return replace(self, corrections=statuses | self.corrections)

    def status(self, day: date) -> DayStatus:
        if not self.first_day <= day <= LAST_DAY:
            return DayStatus.UNKNOWN
        if day in self.corrections:
            return self.corrections[day]
        if day.weekday() >= _SATURDAY:
            return DayStatus.CLOSED
        if day in (self.holidays.get(day.year) or _projected_holidays(day.year)):
            return DayStatus.CLOSED if day <= self.confirmed_to else DayStatus.PROJECTED_HOLIDAY
        return DayStatus.OPEN

    def is_trading_day(self, day: date, view: View = View.ACTUAL) -> bool:
        status = self.status(day)
        if status is DayStatus.UNKNOWN:
            years = stretch(*map(str, self.years))
            raise OutsideCalendarError(tr("{day} is outside the calendar's years, {years}", day=day, years=years))
        return status in (DayStatus.OPEN, _ALSO_OPEN.get(view))

    def covers(self, day: str) -> bool:
        return self.first_day <= date.fromisoformat(day) <= LAST_DAY

    @property
    def years(self) -> tuple[int, int]:
        return self.first_day.year, LAST_DAY.year

    def previous_trading_day(self, day: date, view: View = View.ACTUAL) -> date:
        """The last trading day before `day`, or the calendar's first day if there is none."""
        earlier = (day - timedelta(days) for days in range(1, (day - self.first_day).days))
        return next((day for day in earlier if self.is_trading_day(day, view)), self.first_day)

    def next_trading_day(self, day: date, view: View = View.ACTUAL) -> date:
        """`day` itself, or the first trading day after it."""
        later = (day + timedelta(days) for days in count())
        return next(day for day in later if self.is_trading_day(day, view))

    def moved(self, day: str) -> str:
        """What falls on a day that is closed at short notice moves to the next trading day."""
        return self._closures.get(day, day)

    @cached_property
    def _closures(self) -> dict[str, str]:
        closed = (day for day, status in self.corrections.items() if status is DayStatus.CLOSED_AT_SHORT_NOTICE)
        return {str(day): str(self.next_trading_day(day)) for day in closed if self.first_day <= day < LAST_DAY}

    def settlement_day(self, month: int, view: View = View.ACTUAL) -> date:
        """The third Wednesday of a YYYYMM month, or the next trading day if that is closed."""
        return self.next_trading_day(_wednesday(month, _SETTLEMENT_WEEK), view)

    def week_settlement_day(self, week: str, view: View = View.ACTUAL) -> date:
        """202607W2 expires on July's second Wednesday, or on the next trading day."""
        return self.next_trading_day(_wednesday(int(week[:6]), int(week[-1])), view)

    def listed_weeks(self, day: date, weeks_ahead: int, view: View = View.ACTUAL) -> list[str]:
        """Each Wednesday lists the week that expires `weeks_ahead` later. The third is the month's own."""
        last_wednesday = day - timedelta((day.weekday() - _WEDNESDAY) % 7)
        wednesdays = (last_wednesday + timedelta(weeks=weeks) for weeks in range(-2, weeks_ahead + 1))
        return [
            f"{wednesday:%Y%m}W{number}"
            for wednesday in wednesdays
            if (number := (wednesday.day + 6) // 7) != _SETTLEMENT_WEEK
            and (wednesday >= day or self.previous_trading_day(day, view) < wednesday)
        ]

    def known_settlement_day(self, month: int) -> date | None:
        is_known = 1 <= month % 100 <= 12 and self.first_day.year <= month // 100 <= LAST_DAY.year
        return self.settlement_day(month) if is_known else None

    def last_day_of(self, month: int) -> str:
        """The last day on which a month is live. Outside the calendar's years that is the end of the month."""
        if month not in self._last_days:
            day = self.known_settlement_day(month)
            self._last_days[month] = day.isoformat() if day else f"{month // 100:04}-{month % 100:02}-31"
        return self._last_days[month]

    def live_months(self, months: Iterable[int], day: str) -> list[int]:
        this_month = int(day[:4] + day[5:7])
        return [it for it in months if it > this_month or (it == this_month and self.last_day_of(it) >= day)]

    def live_weeks(self, weeks: Iterable[str], day: str) -> list[str]:
        known = (week for week in weeks if self.known_settlement_day(int(week[:6])))
        return [week for week in known if self.week_settlement_day(week).isoformat() >= day]

    def listed_months(self, day: date, serial: int, quarterly: int, view: View = View.ACTUAL) -> list[int]:
        """The spot month and those after it, `serial` in all, then the next `quarterly` quarter-end months."""
        this_month = day.year * 100 + day.month
        months = islice(_months_from(this_month), int(self.settlement_day(this_month, view) < day), None)
        return [*islice(months, serial), *islice((month for month in months if month % 100 % 3 == 0), quarterly)]


@lru_cache(maxsize=16_384)
def add_days(day: str, days: int) -> str:
    return date.fromordinal(min(max(date.fromisoformat(day).toordinal() + days, 1), date.max.toordinal())).isoformat()


def is_between(first: str | None, day: str, last: str | None) -> bool:
    """Either end may be open."""
    return (first or day) <= day <= (last or day)


def days_between(first: str, second: str) -> int:
    return (date.fromisoformat(second) - date.fromisoformat(first)).days


@cache
def built_in_calendar() -> Calendar:
    values = read_configuration(CALENDAR_FILE).values
    by_year = groupby(sorted(map(_day, values.pop("holidays"))), lambda day: day.year)
    first_day = _day(values["first_day"])
    return Calendar(first_day, first_day, {year: frozenset(days) for year, days in by_year}, {}).corrected(values)


def _weekdays(year: int) -> Iterator[date]:
    days = map(date.fromordinal, range(date(year, 1, 1).toordinal(), date(year, 12, 31).toordinal() + 1))
    return (day for day in days if day.weekday() < _SATURDAY)


def _wednesday(month: int, number: int) -> date:
    first = date(month // 100, month % 100, 1)
    return first + timedelta((_WEDNESDAY - first.weekday()) % 7, weeks=number - 1)


def _months_from(month: int) -> Iterator[int]:
    while True:
        yield month
        month += 89 if month % 100 == 12 else 1


@cache
def _projected_holidays(year: int) -> frozenset[date]:
    from holidays.financial.taiwan_stock_exchange import XTAI

    return frozenset(XTAI(years=year))
