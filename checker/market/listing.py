"""Which months and weeks a standard contract has on a day, by the terms of that day."""

from datetime import date

from checker.core.symbols import parse_symbol
from checker.market.calendar import Calendar, View
from checker.market.dated_terms import dated_value, in_force
from checker.market.tables.rows import TableRow


def cycle_months(calendar: Calendar, kind: str, day: date, view: View = View.ACTUAL) -> list[int]:
    """What the cycle of `futures` or `options` lists on that day."""
    serial, quarterly = (in_force(name, day.isoformat()) for name in ("serial_months", f"{kind}_quarterly_months"))
    return calendar.listed_months(day, serial, quarterly, view)


def trading_months(calendar: Calendar, kind: str, day: date, view: View = View.ACTUAL) -> list[int]:
    """Those, and the far months of an earlier cycle that still run."""
    months = cycle_months(calendar, kind, day, view)
    if since := dated_value(f"{kind}_quarterly_months", day.isoformat()).since:
        earlier = cycle_months(calendar, kind, calendar.previous_trading_day(date.fromisoformat(since)), view)
        return sorted({*months, *(month for month in earlier if month >= months[0])})
    return months


def has_stopped_months(calendar: Calendar, listing: TableRow) -> bool:
    """In a daily report, a standard contract lacks a month of the cycle."""
    kind, day = parse_symbol(listing["symbol"]).type, listing["date"]
    return calendar.covers(day) and not {*cycle_months(calendar, kind, date.fromisoformat(day))} <= {
        *(listing["months"] or ())
    }


def trading_weeks(calendar: Calendar, day: date, view: View = View.ACTUAL) -> list[str]:
    weeks_ahead = in_force("weeks_listed_ahead", day.isoformat())
    return calendar.listed_weeks(day, weeks_ahead, view) if weeks_ahead else []
