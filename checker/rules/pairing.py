"""Pairs each notice with the nearest one before it that shares a key, so that cost grows with their number."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple


class Entry(NamedTuple):
    """What a rule across notices needs to know of one notice in order to pair it."""

    keys: list[str]
    order: str
    can_be_other: bool


class Pair(NamedTuple):
    notice: int
    other: int
    key: str


def pairs(entries: Iterable[tuple[int, Entry]]) -> Iterator[Pair]:
    groups: dict[str, list[tuple[str, int, bool]]] = defaultdict(list)
    for number, (keys, order, can_be_other) in entries:
        for key in set(keys):
            groups[key].append((order, number, can_be_other))
    for key in sorted(groups):
        other = None
        for _, number, can_be_other in sorted(groups[key]):
            if other is not None:
                yield Pair(number, other, key)
            if can_be_other:
                other = number
