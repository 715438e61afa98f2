"""Finds the adjusted contract that each row of the books is meant for.

A row stands under a day and a symbol, and either may be mistyped. Taken at its word, such a row would read as two
mistakes: a row with no notice, and a contract with no row.
"""

import posixpath
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from operator import ne

from checker.core.due import DayAndSymbol, Due, governing
from checker.facts.books.pair import Pair
from checker.market.books.reader import BookRow
from checker.market.calendar import Calendar, days_between
from checker.market.tolerances import tolerance

_TELLING = ("becomes", "stock_code", "long", "short", "cash", "rights_shares")
"""The fields in which two contracts of one day are seldom alike."""
_Loose = tuple[BookRow, Pair]
_MOST_TRIED = 50
"""Gaps for one row, which keeps the work linear."""


def paired(dues: Sequence[Due], rows: Sequence[BookRow], calendar: Calendar) -> list[Pair]:
    """In order of day and symbol. The rows of each are in the order of the books."""
    pairs, filed_under = _pairs(dues)
    by_key = defaultdict(list)
    for row in rows:
        by_key[calendar.moved(row.day), row.symbol].append(row)
    loose = []
    for key, of_the_key in by_key.items():
        if key not in filed_under:
            pairs.append(filed_under.setdefault(key, Pair(*key, None)))
        loose += [(row, filed_under[key]) for row in _not_taken(filed_under[key], of_the_key)]
    _Gaps(pairs, [day for day, _ in by_key]).fill(loose)
    order = {id(row): number for number, row in enumerate(rows)}
    for pair in pairs:
        pair.rows.sort(key=lambda row: order[id(row)])
    return sorted((it for it in pairs if it.due or it.rows), key=lambda it: (it.day, it.symbol))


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

    pairs = [Pair(*key, due, versions(due)) for key, (due, *_) in governing(dues).items()]
    withdrawn = {it.key: Pair(*it.key, None, [it]) for it in superseded}
    moved = {it.key: pair for pair in pairs for it in pair.superseded}
    return [*pairs, *withdrawn.values()], withdrawn | moved | {(it.day, it.symbol): it for it in pairs}


def _not_taken(pair: Pair, rows: list[BookRow]) -> Iterator[BookRow]:
    """Of two rows for one month, the contract takes the one that is more like it."""
    for row in sorted(rows, key=pair.is_like, reverse=True) if rows[1:] else rows:
        if pair.lacks(row) if pair.due else pair.superseded:
            pair.add(row)
        else:
            yield row


class _Gaps:
    """The contracts that still lack a row, and which of them a loose row may be meant for.

    Its `home` is the pair that it stands under.
    """

    def __init__(self, pairs: Iterable[Pair], days: Collection[str]) -> None:
        self._first_day, self._last_day = min(days, default=""), max(days, default="")
        self._by_symbol: dict[str, list[Pair]] = defaultdict(list)
        self._by_day: dict[str, list[Pair]] = defaultdict(list)
        for pair in (it for it in pairs if it.due and it.has_a_gap):
            self._by_symbol[pair.symbol].append(pair)
            self._by_day[pair.day].append(pair)

    def fill(self, loose: Sequence[_Loose]) -> None:
        """The surest fits come first. A row that fits no gap stays where it stands."""
        for candidates in (self._alike_on_another_day, self._alike_under_another_symbol, self._on_a_near_day):
            unplaced = []
            for row, home in loose:
                if pair := next((it for it in candidates(row, home) if it.lacks(row)), None):
                    pair.add(row)
                else:
                    unplaced.append((row, home))
            loose = unplaced
        for row, home in loose:
            home.add(row)

    def _alike_on_another_day(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        """An event from before the books began may well have the same figures, and the row then has no notice."""
        for pair in self._nearest(home):
            if (self._first_day <= pair.day <= self._last_day or _is_near(pair, home)) and pair.is_like(row):
                yield pair

    def _alike_under_another_symbol(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        is_telling = any(map(row.figures.get, _TELLING))
        for pair in self._by_day.get(home.day, [])[:_MOST_TRIED]:
            if (is_telling or sum(map(ne, pair.symbol, row.symbol)) <= 1) and pair.is_like(row):
                yield pair

    def _on_a_near_day(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        return (pair for pair in self._nearest(home) if _is_near(pair, home))

    def _nearest(self, home: Pair) -> list[Pair]:
        pairs = self._by_symbol.get(home.symbol, [])
        at = bisect_left(pairs, home.day, key=lambda it: it.day)
        around = pairs[max(at - _MOST_TRIED // 2, 0) : at + _MOST_TRIED // 2]
        return sorted(around, key=lambda it: abs(days_between(home.day, it.day)))


def _is_near(pair: Pair, home: Pair) -> bool:
    """A second row of a contract is more likely doubled than meant for the event before or after."""
    return home.due is None and abs(days_between(home.day, pair.day)) <= tolerance("same_event")
