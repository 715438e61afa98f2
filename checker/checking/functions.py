"""The general functions that rules may call. Which fields they are given is for each rule to say."""

from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any

from checker.checking.differences import differences
from checker.core.exact import WIDE, Figure, rounded, spell, to_decimal, to_figure
from checker.market.calendar import Calendar, DayStatus, View
from checker.market.table_kinds import KINDS
from checker.market.tables import Tables
from checker.rules.vocabulary import ANYTHING, FIGURE, SCALAR, Function, Kind, Shape, list_shape

_day = date.fromisoformat
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_TWO_FIGURES: dict[str, Kind] = {"a": "figure", "b": "figure"}


def _exactly(operation: Callable[[Decimal, Decimal], Decimal]) -> Callable[[Figure, Figure], Figure]:
    return lambda a, b: to_figure(operation(to_decimal(a), to_decimal(b)))


def _round(a: Figure, places: int, rounding: str) -> Figure:
    return a if isinstance(a, int) and places >= 0 else to_figure(rounded(to_decimal(a), places, rounding))


def _within(a: Figure, b: Figure, distance: Figure) -> bool:
    return WIDE.abs(WIDE.subtract(to_decimal(a), to_decimal(b))) < to_decimal(distance)


def _add_days(day: str, days: int) -> str:
    return date.fromordinal(min(max(_day(day).toordinal() + days, 1), date.max.toordinal())).isoformat()


ARITHMETIC = (
    Function("add", _TWO_FIGURES, "The exact sum.", _exactly(WIDE.add), FIGURE),
    Function("sub", _TWO_FIGURES, "The exact difference.", _exactly(WIDE.subtract), FIGURE),
    Function("mul", _TWO_FIGURES, "The exact product.", _exactly(WIDE.multiply), FIGURE),
    Function(
        "round",
        {"a": "figure", "places": "int", "rounding": "text"},
        "`a` to that many decimals. The rounding is `'down'`, `'up'` or `'half_up'`.",
        _round,
        FIGURE,
    ),
    Function("within", _TWO_FIGURES | {"distance": "figure"}, "Whether they differ by less than `distance`.", _within),
    Function("text", {"a": "figure"}, "The figure in plain digits.", lambda a: spell(to_decimal(a))),
)

DATES = (
    Function("add_days", {"day": "text", "days": "int"}, "The day that many days later.", _add_days),
    Function(
        "days_between",
        {"first": "text", "second": "text"},
        "Calendar days from the first day to the second.",
        lambda first, second: (_day(second) - _day(first)) // timedelta(1),
    ),
    Function(
        "first_day",
        {"month": "int"},
        "The first day of a YYYYMM month.",
        lambda month: f"{month // 100:04}-{month % 100:02}-01",
    ),
    Function("weekday", {"day": "text"}, "The day's English name.", lambda day: _WEEKDAYS[_day(day).weekday()]),
)


def calendar_functions(calendar: Calendar) -> tuple[Function, ...]:
    functions = (
        Function(
            "day_status",
            {"day": "text"},
            "`'open'`, `'closed'`, `'closed_at_short_notice'`, `'projected_holiday'` or `'unknown'`.",
            lambda day: calendar.status(_day(day)).value,
        ),
        Function(
            "in_calendar",
            {"day": "text"},
            "Whether the day is within the calendar's years. The three functions below fail outside them.",
            lambda day: calendar.status(_day(day)) is not DayStatus.UNKNOWN,
        ),
        Function(
            "previous_trading_day",
            {"day": "text", "view": "text"},
            "The last trading day before this one. In the view `'actual'` every closure counts; `'planned'` "
            "leaves out those at short notice, and `'unprojected'` the projected holidays.",
            lambda day, view: calendar.previous_trading_day(_day(day), View(view)).isoformat(),
        ),
        Function(
            "settlement_day",
            {"month": "int", "view": "text"},
            "The month's third Wednesday, or the next trading day if that is closed.",
            lambda month, view: calendar.settlement_day(month, View(view)).isoformat(),
        ),
        Function(
            "listed_months",
            {"day": "text", "serial": "int", "quarterly": "int", "view": "text"},
            "`serial` months in a row from the spot month, then the next `quarterly` quarter-end months.",
            lambda day, serial, quarterly, view: calendar.listed_months(_day(day), serial, quarterly, View(view)),
            list_shape(SCALAR),
        ),
        Function("calendar_years", {}, "The calendar's first and last year, as text.", lambda: calendar.years),
    )
    return tuple(function._replace(call=_remembered(function.call)) for function in functions)


_COLUMNS = {name: SCALAR for kind in KINDS for name in kind.columns} | {"product_code": SCALAR}
_FIGURE_COLUMNS = dict.fromkeys(("shares", "cash", "cash_per_share", "bonus_per_share"), FIGURE)
ROW = Shape(_COLUMNS | _FIGURE_COLUMNS | {"months": list_shape(SCALAR)})


def table_functions(tables: Tables) -> tuple[Function, ...]:
    return (
        Function(
            "has_table",
            {"table": "text"},
            "Whether `'products'`, `'adjustments'` or `'adjusted_contracts'` was given.",
            _remembered(tables.has),
        ),
        Function(
            "table_covers",
            {"table": "text", "day": "text"},
            "Whether the day lies between the first and the last date of one such table.",
            tables.covers,
        ),
        Function(
            "rows", {"table": "text"}, "Every row. A row can stand in `at` or `related`.", tables.rows, list_shape(ROW)
        ),
        Function(
            "rows_of", {"table": "text", "product_code": "text"}, "One product's rows.", tables.rows_of, list_shape(ROW)
        ),
    )


_DIFFERENCE = Shape(
    dict.fromkeys(("path", "other_path", "field"), SCALAR) | dict.fromkeys(("value", "other_value"), ANYTHING)
)
COMPARING = (
    Function(
        "differences",
        {"ours": "group", "theirs": "group", "left_out": "list"},
        "Where two groups of fields differ, but for the fields in `left_out`: `path`, `other_path`, `field`, `value` "
        "and `other_value`, of which an absent one is null. Items of lists are paired by likeness.",
        differences,
        list_shape(_DIFFERENCE),
    ),
)


def _remembered(call: Callable[..., Any]) -> Callable[..., Any]:
    return lru_cache(maxsize=65_536)(call)
