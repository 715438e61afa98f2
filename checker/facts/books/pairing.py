"""Finds the adjusted contract that each row of the books is meant for.

A row stands under a day and a symbol, and either may be mistyped. Taken at its word, such a row would read as two
mistakes: a row with no notice, and a contract with no row.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.core.due import DayAndSymbol, Due
from checker.facts.books.gaps import Gaps, Loose, are_near
from checker.facts.books.pair import Pair
from checker.facts.books.unchecked import Unchecked
from checker.market.books.reader import BookRow, Books
from checker.market.calendar import Calendar


class Paired(NamedTuple):
    pairs: list[Pair]
    """In order of day and symbol. The rows of each are in the order of the books."""
    dates: tuple[str, str] | None
    """The first and the last day that the books cover."""


def paired(dues: Sequence[Due], books: Books, calendar: Calendar, unchecked: Unchecked, archive_from: str) -> Paired:
    def dates() -> tuple[str, str] | None:
        booked = [it for it in pairs if any(calendar.moved(row.day) == it.day for row in it.rows)]
        return _dates({it.day for it in booked if it.due or unchecked.bears_on(it)}, {it.day for it in booked})

    pairs, filed_under = _pairs(dues)
    by_key = defaultdict(list)
    for row in books.rows:
        by_key[calendar.moved(row.day), row.symbol].append(row)
    loose: list[Loose] = []
    for key, rows in by_key.items():
        if key not in filed_under:
            pairs.append(filed_under.setdefault(key, Pair(*key, None)))
        loose += _filed(rows, filed_under[key], unchecked)
    if loose:
        Gaps(pairs, dates(), books.source, archive_from).fill(loose)
    order = {id(row): number for number, row in enumerate(books.rows)}
    for pair in pairs:
        pair.rows.sort(key=lambda row: order[id(row)])
    return Paired(sorted((it for it in pairs if it.due or it.rows), key=lambda it: (it.day, it.symbol)), dates())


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


def _dates(with_notice: set[str], with_row: set[str]) -> tuple[str, str] | None:
    """A mistyped year must not stretch them, or each contract in between would be missing.

    So a day whose rows have no notice counts only where it follows on from the others.
    """
    if not with_row:
        return None
    first, last = min(with_notice or with_row), max(with_notice or with_row)
    for day in sorted(with_row):
        last = day if day > last and are_near(day, last) else last
    for day in sorted(with_row, reverse=True):
        first = day if day < first and are_near(day, first) else first
    return first, last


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
