"""Dates, the trading calendar and the exchange's dated terms."""

from collections.abc import Callable
from datetime import date, timedelta

from checker.market.calendar import Calendar, DayStatus, View
from checker.market.dated_terms import in_force
from checker.market.listing import cycle_months, trading_months, trading_weeks
from checker.rules.vocabulary import ANYTHING, NUMBER, TEXT, TRUTH, Function, list_shape

_day = date.fromisoformat
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def _add_days(day: str, days: int) -> str:
    return date.fromordinal(min(max(_day(day).toordinal() + days, 1), date.max.toordinal())).isoformat()


_DATES = (
    Function("add_days", {"day": "text", "days": "int"}, "The day that many days later.", _add_days, TEXT),
    Function(
        "days_between",
        {"first": "text", "second": "text"},
        "Calendar days from the first day to the second.",
        lambda first, second: (_day(second) - _day(first)) // timedelta(1),
        NUMBER,
    ),
    Function(
        "first_day",
        {"month": "int"},
        "The first day of a YYYYMM month.",
        lambda month: f"{month // 100:04}-{month % 100:02}-01",
        TEXT,
    ),
    Function("weekday", {"day": "text"}, "The day's English name.", lambda day: _WEEKDAYS[_day(day).weekday()], TEXT),
)


def calendar_functions(calendar: Calendar) -> tuple[Function, ...]:
    functions = (
        Function(
            "day_status",
            {"day": "text"},
            "`'open'`, `'closed'`, `'closed_at_short_notice'`, `'projected_holiday'` or `'unknown'`.",
            lambda day: calendar.status(_day(day)).value,
            TEXT,
        ),
        Function(
            "in_calendar",
            {"day": "text"},
            "Whether the day is within the calendar's years. The functions that take a `view` fail outside them.",
            lambda day: calendar.status(_day(day)) is not DayStatus.UNKNOWN,
            TRUTH,
        ),
        Function(
            "previous_trading_day",
            {"day": "text", "view": "text"},
            "The last trading day before this one. In the view `'actual'` every closure counts; `'planned'` "
            "leaves out those at short notice, and `'unprojected'` the projected holidays.",
            lambda day, view: calendar.previous_trading_day(_day(day), View(view)).isoformat(),
            TEXT,
        ),
        Function(
            "settlement_day",
            {"month": "int", "view": "text"},
            "The month's third Wednesday, or the next trading day if that is closed.",
            lambda month, view: calendar.settlement_day(month, View(view)).isoformat(),
            TEXT,
        ),
        Function(
            "listed_months",
            {"day": "text", "serial": "int", "quarterly": "int", "view": "text"},
            "`serial` months in a row from the spot month, then the next `quarterly` quarter-end months.",
            lambda day, serial, quarterly, view: calendar.listed_months(_day(day), serial, quarterly, View(view)),
            list_shape(NUMBER),
        ),
        Function(
            "moved_day",
            {"day": "text"},
            "The day itself, or the next trading day if it was closed at short notice.",
            lambda day: calendar.moved_day(_day(day)).isoformat(),
            TEXT,
        ),
        Function("calendar_years", {}, "The calendar's first and last year, as text.", lambda: calendar.years),
    )
    return tuple(function.remembered() for function in (*functions, *_DATES, *_listing_functions(calendar)))


def _listing_functions(calendar: Calendar) -> tuple[Function, ...]:
    def months(name: str, meaning: str, listing: Callable[[Calendar, str, date, View], list[int]]) -> Function:
        def call(kind: str, day: str, view: str) -> list[int]:
            return listing(calendar, kind, _day(day), View(view))

        return Function(name, {"kind": "text", "day": "text", "view": "text"}, meaning, call, list_shape(NUMBER))

    return (
        months("cycle_months", "The months that the cycle of `'futures'` or `'options'` lists that day.", cycle_months),
        months("trading_months", "Those, and the far months of an earlier cycle that still run.", trading_months),
        Function(
            "trading_weeks",
            {"day": "text", "view": "text"},
            "The weekly options that are listed that day.",
            lambda day, view: trading_weeks(calendar, _day(day), View(view)),
            list_shape(TEXT),
        ),
        Function(
            "in_force",
            {"name": "text", "day": "text or null"},
            "The value of a [dated term](../rules/dated-terms.yaml) on that day. For null, the latest.",
            in_force,
            ANYTHING,
        ),
    )
