"""Pairs each notice with the nearest one before it that shares a key, so that cost grows with their number."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

Entry = tuple[tuple[str, ...], str, bool]
"""A notice's keys, the text that orders it, and whether it can be the other of a pair."""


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
