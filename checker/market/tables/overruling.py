"""Where TAIFEX's table and the issuer's differ on an event, one that has changed since the other's last overrules it.

To be downloaded again is no change. Otherwise a table that lags would win as soon as the other drops the row.
"""

from collections.abc import Iterable, Sequence

from checker.market.calendar import Calendar
from checker.market.tables.events import TableEvent
from checker.market.tables.likeness import are_related, changed_rates
from checker.market.tables.rows import date_of


def in_view_of(ours: Sequence[TableEvent], theirs: Iterable[TableEvent], calendar: Calendar) -> list[TableEvent]:
    """One stock's events in one exchange's table, with the day and the rates that the other's has given them since."""
    our_days = {calendar.moved(date_of(row)) for it in ours for row in it.rows}
    their_days = {calendar.moved(date_of(it.last_row)): it for it in theirs if it.rows and date_of(it.last_row)}
    only_theirs = [it for day, it in their_days.items() if day not in our_days]

    def followed(event: TableEvent) -> TableEvent:
        row = event.last_row
        if not (event.rows and event.as_of and row["date"]) or event.is_final:
            return event
        same_day = their_days.get(calendar.moved(row["date"]))
        candidates = [same_day] if same_day else [it for it in only_theirs if _has_taken_the_place(it, event)]
        if (later := next((it for it in candidates if it.as_of and it.stated_since > event.as_of), None)) is None:
            return event
        news = changed_rates(row, later.last_row)
        if later is not same_day:
            news |= {"date": later.last_row["date"], "place": later.last_row["place"]}
        earlier = [*event.rows, *event.earlier]
        return TableEvent([row | news], earlier, [], later.since, later.last_seen, True) if news else event

    return sorted(map(followed, ours), key=lambda event: date_of(event.last_row))


def _has_taken_the_place(new: TableEvent, old: TableEvent) -> bool:
    """A snapshot that would have both days, were they two events, has only the new one."""
    is_ahead = new.since is not None and new.since < min(old.last_row["date"], new.last_row["date"])
    return is_ahead and are_related(old.last_row, new.last_row)
