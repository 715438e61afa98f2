"""Follows each corporate action through the snapshots of a table. The latest snapshot that speaks of it judges."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, takewhile
from typing import NamedTuple

from checker.market.calendar import Calendar, add_days, days_between
from checker.market.tables.conflicts import Conflict, all_terms, conflicts_among
from checker.market.tables.dating import is_before
from checker.market.tables.likeness import are_related, have_same_terms
from checker.market.tables.results import only_repeats
from checker.market.tables.rows import TableRow, code_of, date_of
from checker.market.tables.table import Table, in_order
from checker.market.tolerances import tolerance
from checker.reading import limits

_Key = tuple[str, str]
"""A code, and the day on which its event takes effect."""
_Sheet = tuple[Table, int]


class TableEvent(NamedTuple):
    rows: list[TableRow]
    """What the latest snapshot says, by date. Several where the order is unknown, and none if it was called off."""
    earlier: list[TableRow]
    """What earlier snapshots said instead, the latest first."""
    conflicts: list[Conflict]
    since: str | None = None
    """The date of the first snapshot that had it on its present day."""
    last_seen: str = ""
    """That of the last one that had it on any day. Empty if only undated tables have it."""
    is_overruled: bool = False
    """Its row has the day and the rates of the other exchange's later table, and so is no evidence."""
    stated_since: str = ""
    """The date from which every snapshot has given its present day and terms."""
    is_final: bool = False
    """A table of past days has it."""

    @property
    def as_of(self) -> str | None:
        """Of the snapshot that judges. None unless each of its rows has a date."""
        return min((row["as_of"] or "" for row in self.rows), default="") or None

    @property
    def last_row(self) -> TableRow:
        return self.rows[-1] if self.rows else self.earlier[0]


@dataclass(slots=True)
class _Showing:
    """One row, as snapshots that follow each other show it."""

    values: TableRow
    key: _Key
    first: Table
    table: Table
    """The last of them."""
    index_in_table: int

    @property
    def record(self) -> TableRow:
        as_of = self.table.as_of
        return {**self.table.record(self.index_in_table), "as_of": str(as_of) if as_of else None}

    @property
    def sheet(self) -> _Sheet:
        return self.table, self.table.places.sheet(self.index_in_table)


def span_of(table: Table) -> tuple[str, str] | None:
    """The days for which it has every event: those of its rows, and any from its own date up to them."""
    if table.dates and table.as_of and table.kind.lists_what_is_coming:
        return min(table.dates[0], add_days(table.as_of.last, 1)), table.dates[1]
    return table.dates


def follow_events(tables: Sequence[Table], calendar: Calendar) -> dict[str, list[TableEvent]]:
    """By code and in order of date. `tables` have one name, and are in order."""
    return _Follower(tables, calendar).events()


class _Follower:
    def __init__(self, tables: Sequence[Table], calendar: Calendar) -> None:
        self._tables = tables
        self._moved = calendar.moved
        self._sheets_with: dict[_Key, list[_Sheet]] = defaultdict(list)
        self._since: dict[_Key, str] = {}
        dated = [table for table in tables if table.as_of]
        self._series = {
            title: _Series([it for it in dated if it.kind.title == title]) for title in {it.kind.title for it in tables}
        }

    def _key(self, row: TableRow) -> _Key:
        """TWSE's detail of a reduction has no day but that of its halt."""
        return code_of(row), self._moved(day) if (day := row.get("date")) else row.get("halted_from") or ""

    def events(self) -> dict[str, list[TableEvent]]:
        by_code: dict[str, list[list[_Showing]]] = defaultdict(list)
        for (code, _), showings in sorted(self._showings().items()):
            by_code[code].append(showings)
        return {
            code: sorted(map(self._event, self._joined(days)), key=lambda event: date_of(event.last_row))
            for code, days in by_code.items()
        }

    def _showings(self) -> dict[_Key, list[_Showing]]:
        found: dict[_Key, list[_Showing]] = defaultdict(list)
        last_of_row: dict[object, _Showing] = {}
        for table in self._tables:
            rows = table.values.identities()
            for number, indexes in enumerate(table.places.sheets):
                sheet = table, number
                for index in indexes:
                    last = last_of_row.get(rows[index])
                    if last and found[last.key][-1] is last and is_before(last.table.as_of, table.as_of):
                        last.table, last.index_in_table = table, index
                    else:
                        key = self._key(row := table.values[index])
                        last = last_of_row[rows[index]] = _Showing(row, key, table, table, index)
                        found[key].append(last)
                        if table.as_of:
                            self._since.setdefault(key, table.as_of.last)
                    self._sheets_with[last.key].append(sheet)
        return found

    def _joined(self, days: list[list[_Showing]]) -> list[list[_Showing]]:
        """`days` has the showings of each day of one code, in order. Those of an event that was moved become one."""
        last = {number: it[-1] for number, it in enumerate(days) if date_of(it[-1].values)}
        links = list(range(len(days)))
        for number in last:
            if (new := self._moved_to(number, last)) is not None:
                links[_last_link(links, number)] = _last_link(links, new)
        joined: dict[int, list[_Showing]] = defaultdict(list)
        for number, showings in enumerate(days):
            joined[_last_link(links, number)] += showings
        return list(joined.values())

    def _moved_to(self, number: int, last: dict[int, _Showing]) -> int | None:
        """`last` has the last showing of each day, in order. The exchange replaces a row at once, in one snapshot."""
        old = last[number]
        key, series = old.key, self._series[old.table.kind.title]
        following = next((it for it in series.later_than(old.table) if it.is_whole), None)
        first = next(series.later_than(old.table), None)
        left_early = old.table.kind.lists_what_is_coming and first and str(first.as_of) <= key[1]

        def distance(other: int) -> int:
            return abs(days_between(key[1], last[other].key[1]))

        def is_its_new_day(other: int) -> bool:
            new, new_key = last[other], last[other].key
            if is_before(new.table.as_of, old.table.as_of):
                return False
            if new.table.kind is not old.table.kind and new_key[1] < str(old.table.as_of or ""):
                # A table of past days has it, and it was past when the old row was still to come.
                return False
            if self._stands_beside(old, new_key) or self._stands_beside(new, key):
                return False
            if following and new.table.as_of and self._since[new_key] > str(following.as_of):
                return False
            if left_early and new.table.as_of:
                return are_related(old.values, new.values)
            return distance(other) <= tolerance("same_event") and have_same_terms(old.values, new.values)

        others = last.keys() - {number} if left_early else last.keys() & {number - 1, number + 1}
        return min(filter(is_its_new_day, sorted(others)), key=distance, default=None)

    def _stands_beside(self, showing: _Showing, key: _Key) -> bool:
        """Its sheet has a row with that key too."""
        return showing.sheet in self._sheets_with[key]

    def _event(self, showings: list[_Showing]) -> TableEvent:
        showings = sorted(showings, key=lambda it: in_order(it.table))
        dated = [it for it in showings if it.table.as_of]
        latest = max((it.table.as_of for it in dated if it.table.as_of), default=None)
        announced = next((it for it in reversed(dated) if not it.table.kind.lists_results), None)
        has_more = announced and only_repeats(dated[-1].values, announced.values)
        judging = announced.table.as_of if announced and has_more else latest
        standing: list[_Showing] = []
        earlier: list[TableRow] = []
        for showing in reversed(showings):
            if is_before(showing.table.as_of, judging) or self._is_called_off(showing):
                earlier.append(showing.record)
            elif len(standing) < limits.VERSIONS_OF_A_ROW and all(showing.values != it.values for it in standing):
                standing.append(showing)
        rows = sorted((it.record for it in reversed(standing)), key=date_of)
        # A closure moves an event to a day that is known, so its two dates do not conflict.
        is_one_day = len({*map(self._key, rows)}) == 1
        conflicts = [it for it in conflicts_among(rows) if not (it.term == "date" and is_one_day)]
        since = self._since.get(self._key(rows[-1])) if rows else None
        unchanged = takewhile(lambda it: all_terms(it.values) == all_terms(dated[-1].values), reversed(dated))
        return TableEvent(
            rows,
            earlier[: limits.VERSIONS_OF_A_ROW],
            conflicts,
            since,
            last_seen=str(latest or ""),
            stated_since=min((str(it.first.as_of) for it in unchanged), default=""),
            is_final=any(it.table.kind.lists_results for it in standing),
        )

    def _is_called_off(self, showing: _Showing) -> bool:
        """A later snapshot that has lost no row would have the event, or has taken its date away before its day."""
        kind, (code, day) = showing.table.kind, showing.key
        if not (kind.lists_what_is_coming and day):
            return False
        series = self._series[kind.title]
        in_time = takewhile(lambda it: str(it.as_of) <= day, series.later_than(showing.table))
        without_its_date = {table for table, _ in self._sheets_with[code, ""]}
        undating = filter(without_its_date.__contains__, in_time)
        return any(it.is_whole for it in chain(series.speaking_later_of(day, showing.table), undating))


def _last_link(links: list[int], number: int) -> int:
    """Where the chain from that number ends. It shortens the chain on the way."""
    while links[number] != number:
        links[number] = links[links[number]]
        number = links[number]
    return number


class _Series:
    """The dated snapshots of one exchange's table."""

    def __init__(self, tables: list[Table]) -> None:
        self._tables = tables
        self._days = [table.as_of.last for table in tables if table.as_of]
        starts = [min([add_days(day, 1), *(it.dates or ())]) for it, day in zip(tables, self._days, strict=True)]
        self._earliest_from = [*accumulate(reversed(starts), min)][::-1]
        """For each snapshot, the first day of which it or a later one speaks."""

    def _indexes_after(self, table: Table) -> Iterator[int]:
        indexes = range(bisect_left(self._days, table.as_of.last), len(self._days)) if table.as_of else ()
        return (index for index in indexes if is_before(table.as_of, self._tables[index].as_of))

    def later_than(self, table: Table) -> Iterator[Table]:
        return (self._tables[index] for index in self._indexes_after(table))

    def speaking_later_of(self, day: str, table: Table) -> Iterator[Table]:
        """The later snapshots that would have an event of that day. One that is past may simply have left the table."""
        for index in takewhile(lambda it: self._earliest_from[it] <= day, self._indexes_after(table)):
            dates = self._tables[index].dates
            if day > self._days[index] or (dates and dates[0] <= day):
                yield self._tables[index]
