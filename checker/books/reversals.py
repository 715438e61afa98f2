"""A system that never deletes undoes an entry with a second one. The two cancel."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any

from checker.books.pair import Pair, expiries_of
from checker.books.reader import BookRow
from checker.core.due import AMOUNTS

_SIDES = ("long", "short")


def without_reversals(rows: Sequence[BookRow], home: Pair) -> list[BookRow]:
    """Of the rows under the day and the symbol of `home`."""
    left = _but_cancelled(rows, rows)
    if len(left) == len(rows) or len({frozenset(expiries_of(it)) for it in left}) == len(left):
        return left
    # Several rows for one month are its parts, such as strikes. One with a wrong sign must not cancel a right one.
    return _but_cancelled(rows, [it for it in rows if not home.is_like(it)])


def _but_cancelled(rows: Sequence[BookRow], candidates: Sequence[BookRow]) -> list[BookRow]:
    """A reversal is its entry but for signs: those of both sides, or of a size."""
    standing: dict[Hashable, list[BookRow]] = defaultdict(list)
    cancelled: set[int] = set()
    for row in (it for it in candidates if not it.unread):
        opposite = standing[_key(row, -1)]
        if opposite and opposite[-1].figures != row.figures:
            cancelled |= {id(row), id(opposite.pop())}
        else:
            standing[_key(row, 1)].append(row)
    return [it for it in rows if id(it) not in cancelled]


def _key(row: BookRow, sign: int) -> Hashable:
    def part(name: str, value: Any) -> Any:
        if name in AMOUNTS and value:
            return sign * value if name in _SIDES else abs(value)
        return tuple(value) if isinstance(value, list) else value

    return row.day, *(part(*it) for it in row.figures.items())
