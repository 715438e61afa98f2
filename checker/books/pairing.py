"""Finds the adjusted contract that each row of the books is meant for.

A row stands under a day and a symbol, and either may be mistyped. Taken at its word, such a row would read as two
mistakes: a row with no notice, and a contract with no row.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.books.gaps import Gaps, Loose
from checker.books.pair import Pair, Unchecked
from checker.books.reader import BookRow, Books
from checker.books.reversals import without_reversals
from checker.core.due import DayAndSymbol, Due
from checker.market.calendar import Calendar
from checker.market.tables.freshness import NO_END


class Paired(NamedTuple):
    pairs: list[Pair]
    """In order of day and symbol. The rows of each are in the order of the books."""
    dates: tuple[str, str] | None
    """The first and the last day that has a row, apart from the rows that are on a wrong day."""
    required: tuple[str, str]
    """The first and the last day that the books must cover."""


def paired(dues: Sequence[Due], books: Books, calendar: Calendar, unchecked: Unchecked, archive_from: str) -> Paired:
    def so_far() -> Paired:
        booked = {it.symbol for it in pairs if it.rows}
        days = [it.day for it in pairs if it.day in map(day_of, it.rows)]
        # An entry that was undone counts too, unless it was on a wrong day and has been keyed again.
        days += [it.day for it in pairs if it.is_reversed and (it.due or it.symbol not in booked)]
        last = books.source.last or NO_END
        first = books.source.first or min(days, default=last)
        return Paired(pairs, (min(days), max(days)) if days else None, (first, last))

    def day_of(row: BookRow) -> str:
        return calendar.moved(row.day)

    pairs, filed_under = _pairs(dues)
    by_key = defaultdict(list)
    for row in books.rows:
        by_key[day_of(row), row.symbol].append(row)
    loose: list[Loose] = []
    for key, rows in by_key.items():
        if key not in filed_under:
            pairs.append(filed_under.setdefault(key, Pair(*key, None)))
        home = filed_under[key]
        standing = without_reversals(rows, home) if rows[1:] else rows
        home.is_reversed |= len(standing) < len(rows)
        loose += _filed(standing, home, unchecked)
    if loose:
        Gaps(pairs, so_far().required, books.source, archive_from).fill(loose)
    order = {id(row): number for number, row in enumerate(books.rows)}
    for pair in pairs:
        pair.rows.sort(key=lambda row: order[id(row)])
    kept = (it for it in pairs if it.due or (it.rows and (it.superseded or not unchecked.is_selection)))
    return so_far()._replace(pairs=sorted(kept, key=lambda it: (it.day, it.symbol)))


def _filed(rows: list[BookRow], home: Pair, unchecked: Unchecked) -> Iterator[Loose]:
    """Adds the rows that belong where they stand, and gives the others."""
    is_explained = not home.due and (home.superseded or unchecked.bears_on(home))
    may_be_parts = len(rows) > 2 and not rows[0].has_column("months")
    # Of two rows for one month, the contract takes the one that is more like it.
    for row in sorted(rows, key=home.is_like, reverse=True) if rows[1:] else rows:
        if is_explained or (home.due and home.lacks(row)) or (may_be_parts and home.is_like(row)):
            home.add(row)
        else:
            yield Loose(row, home)


def _pairs(dues: Sequence[Due]) -> tuple[list[Pair], dict[DayAndSymbol, Pair]]:
    """One for each contract, which is also filed under any day that a superseded notice gave it."""
    superseded = [it for it in dues if it.notice.is_superseded]
    by_file = defaultdict(list)
    for due in superseded:
        by_file[due.notice.name, due.symbol].append(due)

    def versions(due: Due) -> list[Due]:
        found = [due]
        for later in found:
            found += [it for it in by_file.get((later.notice.corrects or "", due.symbol), ()) if it not in found]
        return found[1:]

    pairs = [Pair(*due.key, due, versions(due)) for due in sorted(dues, key=lambda it: it.key) if due.counts]
    withdrawn = {it.key: Pair(*it.key, None, [it]) for it in superseded}
    moved = {it.key: pair for pair in pairs for it in pair.superseded}
    return [*pairs, *withdrawn.values()], withdrawn | moved | {(it.day, it.symbol): it for it in pairs}
