"""Gives the rows that no contract has taken to the contracts that they were probably meant for."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from operator import ne
from typing import NamedTuple

from checker.facts.books.pair import Pair
from checker.market.books.reader import BookRow
from checker.market.books.source import BooksSource
from checker.market.calendar import days_between
from checker.market.tolerances import tolerance

_TELLING = ("becomes", "stock_code", "long", "short", "cash", "rights_shares")
"""The fields in which two contracts of one day are seldom alike."""
_MOST_TRIED = 50
"""Contracts for one row, which keeps the work linear."""


class Loose(NamedTuple):
    row: BookRow
    home: Pair
    """The pair of the day and the symbol that it stands under."""


class Gaps:
    def __init__(self, pairs: Iterable[Pair], days: Collection[str], source: BooksSource) -> None:
        """`days` are those of all the rows."""
        self._first_day, self._last_day = min(days), max(days)
        self._by_symbol: dict[str, list[Pair]] = defaultdict(list)
        self._by_day: dict[str, list[Pair]] = defaultdict(list)
        for pair in (it for it in pairs if it.due):
            self._by_symbol[pair.symbol].append(pair)
            if pair.has_a_gap and source.has_product_of(pair.symbol):
                self._by_day[pair.day].append(pair)

    def fill(self, loose: Sequence[Loose]) -> None:
        """The surest fits come first. A row that fits nowhere stays where it stands."""
        ways = (self._alike_on_another_day, self._alike_under_another_symbol, self._on_a_near_day, self._keyed_again)
        went_to: dict[Pair, Pair] = {}
        for candidates in ways:
            unplaced = []
            for it in loose:
                if pair := next(candidates(*it), None):
                    pair.add(it.row)
                    went_to[it.home] = pair
                else:
                    unplaced.append(it)
            loose = unplaced
        for row, home in loose:
            # The other rows under a mistyped day or symbol go where the first went.
            (home if home.due else went_to.get(home, home)).add(row)

    def _alike_on_another_day(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        """An event from before the books began may well have the same figures, and the row then has no notice."""
        for pair in self._nearest(home):
            is_in_reach = self._first_day <= pair.day <= self._last_day or _is_near(pair, home)
            if is_in_reach and pair.lacks(row) and pair.is_like(row):
                yield pair

    def _alike_under_another_symbol(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        is_telling = any(map(row.figures.get, _TELLING))
        for pair in self._by_day.get(home.day, [])[:_MOST_TRIED]:
            is_a_slip = not home.due and sum(map(ne, pair.symbol, row.symbol)) <= 1
            if (is_telling or is_a_slip) and pair.lacks(row) and pair.is_like(row):
                yield pair

    def _on_a_near_day(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        return (pair for pair in self._nearest(home) if _is_near(pair, home) and pair.lacks(row))

    def _keyed_again(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        return (pair for pair in self._nearest(home) if _is_near(pair, home) and pair.is_like(row))

    def _nearest(self, home: Pair) -> list[Pair]:
        pairs = self._by_symbol.get(home.symbol, [])
        at = bisect_left(pairs, home.day, key=lambda it: it.day)
        around = pairs[max(at - _MOST_TRIED // 2, 0) : at + _MOST_TRIED // 2]
        return sorted((it for it in around if it is not home), key=lambda it: abs(days_between(home.day, it.day)))


def are_near(day: str, other: str) -> bool:
    return abs(days_between(day, other)) <= int(tolerance("same_event"))


def _is_near(pair: Pair, home: Pair) -> bool:
    """A second row of a contract is more likely doubled than meant for the event before or after."""
    return home.due is None and are_near(home.day, pair.day)
