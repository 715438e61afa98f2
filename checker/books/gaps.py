"""Gives the rows that no contract has taken to the contracts that they were probably meant for."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import ne
from typing import NamedTuple

from checker.books.pair import Pair
from checker.books.reader import BookRow
from checker.books.source import BooksSource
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
    def __init__(self, pairs: Iterable[Pair], dates: tuple[str, str], source: BooksSource, archive_from: str) -> None:
        """`dates` are those that the books must cover, as far as is known without the loose rows."""
        self._dates, self._source, self._archive_from = dates, source, archive_from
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
        """An event outside the books' dates may well have the same figures, so that takes a likely slip."""
        for pair in self._nearest(home):
            differs_in_year_alone = pair.day.partition("-")[2] == home.day.partition("-")[2]
            is_wrong_year = differs_in_year_alone and not home.due and _is_telling(row)
            is_likely = self._is_expected(pair) or self._may_be_off_by_days(home, pair) or is_wrong_year
            if is_likely and pair.lacks(row) and pair.is_like(row):
                yield pair

    def _alike_under_another_symbol(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        for pair in self._by_day.get(home.day, [])[:_MOST_TRIED] if home.day >= self._archive_from else ():
            is_one_letter_off = not home.due and sum(map(ne, pair.symbol, row.symbol)) <= 1
            if (_is_telling(row) or is_one_letter_off) and pair.lacks(row) and pair.is_like(row):
                yield pair

    def _on_a_near_day(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        return (it for it in self._nearest(home) if self._may_be_off_by_days(home, it) and it.lacks(row))

    def _keyed_again(self, row: BookRow, home: Pair) -> Iterator[Pair]:
        return (it for it in self._nearest(home) if self._may_be_off_by_days(home, it) and it.is_like(row))

    def _is_expected(self, pair: Pair) -> bool:
        """Without a row it would be missing."""
        return self._dates[0] <= pair.day <= self._dates[1] and self._source.has_product_of(pair.symbol)

    def _may_be_off_by_days(self, home: Pair, pair: Pair) -> bool:
        """Not a contract's second row, which is more likely doubled, nor one that is older than the archive."""
        is_near = abs(days_between(home.day, pair.day)) <= int(tolerance("same_event"))
        return not home.due and home.day >= self._archive_from and is_near

    def _nearest(self, home: Pair) -> list[Pair]:
        """The other events of its symbol, those that the books should have first."""
        pairs = self._by_symbol.get(home.symbol, [])
        at = bisect_left(pairs, home.day, key=lambda it: it.day)
        around = pairs[max(at - _MOST_TRIED // 2, 0) : at + _MOST_TRIED // 2]
        others = (it for it in around if it is not home)
        return sorted(others, key=lambda it: (not self._is_expected(it), abs(days_between(home.day, it.day))))


def _is_telling(row: BookRow) -> bool:
    return any(map(row.figures.get, _TELLING))
