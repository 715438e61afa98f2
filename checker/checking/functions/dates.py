"""Dates, the trading calendar and the exchange's dated terms."""

from datetime import date

from checker.core.phrasing import WEEKDAYS
from checker.core.translating import translatable
from checker.market.calendar import Calendar, View, add_days, days_between
from checker.market.dated_terms import in_force
from checker.market.listing import trading_weeks
from checker.rules.vocabulary import ANYTHING, NUMBER, TEXT, TRUTH, Function, list_shape
from checker.rules.words import words

_day = date.fromisoformat


_DATES = (
    Function("add_days", {"day": "text", "days": "int"}, "The day that many days later.", add_days, TEXT),
    Function(
        "days_between",
        {"first": "text", "second": "text"},
        "Calendar days from the first day to the second.",
        days_between,
        NUMBER,
    ),
    Function("weekday", {"day": "text"}, "The day's English name.", lambda day: WEEKDAYS[_day(day).weekday()], TEXT),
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
            calendar.covers,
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
            "moved_day",
            {"day": "text"},
            "The day itself, or the next trading day if it was closed at short notice.",
            calendar.moved,
            TEXT,
        ),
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
    years = Function(
        "calendar_years",
        {},
        "The calendar's first and last year, as text.",
        lambda: words(translatable("{0} to {1}"), calendar.years),
    )
    return *(function.remembered() for function in (*functions, *_DATES)), years
