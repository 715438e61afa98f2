"""Finds the adjusted contract that each row of the books is meant for.

A row stands under a day and a symbol, and either may be mistyped. Taken at its word, such a row would read as two
mistakes: a row with no notice, and a contract with no row.
"""

import posixpath
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.core.due import DayAndSymbol, Due, governing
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
    def may_have_a_notice(pair: Pair) -> bool:
        return not pair.due and (pair.day < archive_from or unchecked.bears_on(pair))

    pairs, filed_under = _pairs(dues)
    by_key = defaultdict(list)
    for row in books.rows:
        by_key[calendar.moved(row.day), row.symbol].append(row)
    loose: list[Loose] = []
    for key, rows in by_key.items():
        if key not in filed_under:
            pairs.append(filed_under.setdefault(key, Pair(*key, None)))
        home = filed_under[key]
        if not home.due and (home.superseded or may_have_a_notice(home)):
            home.rows += rows
        else:
            loose += [Loose(row, home) for row in _not_taken(home, rows)]
    if loose:
        Gaps(pairs, [day for day, _ in by_key], books.source).fill(loose)
    order = {id(row): number for number, row in enumerate(books.rows)}
    for pair in pairs:
        pair.rows.sort(key=lambda row: order[id(row)])
    pairs = sorted((it for it in pairs if it.due or it.rows), key=lambda it: (it.day, it.symbol))
    on_their_day = [it for it in pairs if any(calendar.moved(row.day) == it.day for row in it.rows)]
    sure = [it.day if it.due else max(it.day, archive_from) for it in on_their_day if it.due or may_have_a_notice(it)]
    return Paired(pairs, _dates(sure, [it.day for it in on_their_day if it.due or it.day >= archive_from]))


def _dates(sure: Sequence[str], days: Sequence[str]) -> tuple[str, str] | None:
    """A row on a wrong day must not stretch them, or each contract in between would be missing.

    So a row that has no notice counts only near the others.
    """
    ends = (min(sure), max(sure)) if sure else ()
    counted = [*ends, *(day for day in days if not ends or any(are_near(day, it) for it in ends))]
    return (min(counted), max(counted)) if counted else None


def _pairs(dues: Sequence[Due]) -> tuple[list[Pair], dict[DayAndSymbol, Pair]]:
    """One for each contract, which is also filed under any day that a superseded notice gave it."""
    superseded = [it for it in dues if it.notice.is_superseded]
    by_file = defaultdict(list)
    for due in superseded:
        by_file[posixpath.basename(due.notice.file), due.symbol].append(due)

    def versions(due: Due) -> list[Due]:
        found = [due]
        for later in found:
            found += [it for it in by_file.get((later.notice.corrects or "", due.symbol), ()) if it not in found]
        return found[1:]

    pairs = [
        Pair(*key, due, versions(due), is_contested=any(it.figures != due.figures for it in duplicates))
        for key, (due, *duplicates) in governing(dues).items()
    ]
    withdrawn = {it.key: Pair(*it.key, None, [it]) for it in superseded}
    moved = {it.key: pair for pair in pairs for it in pair.superseded}
    return [*pairs, *withdrawn.values()], withdrawn | moved | {(it.day, it.symbol): it for it in pairs}


def _not_taken(pair: Pair, rows: list[BookRow]) -> Iterator[BookRow]:
    """Of two rows for one month, the contract takes the one that is more like it."""
    for row in sorted(rows, key=pair.is_like, reverse=True) if rows[1:] else rows:
        if pair.due and pair.lacks(row):
            pair.add(row)
        else:
            yield row
