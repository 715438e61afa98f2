"""Compares two documents value by value."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping
from typing import Any, NamedTuple

from checker.core.locations import DataPath
from checker.reading.spellings import folded

_MOST_ALIGNED = 12


class Difference(NamedTuple):
    path: DataPath
    other_path: DataPath
    value: Any
    other_value: Any
    is_on_both_sides: bool = False
    """It is of a position value whose long and short side differ alike."""

    @property
    def field(self) -> str:
        return next(step for step in reversed(self.path) if isinstance(step, str))

    @property
    def both_state_it(self) -> bool:
        return self.value is not None and self.other_value is not None


def compare(ours: Mapping[str, Any], theirs: Mapping[str, Any], left_out: Collection[str]) -> Iterator[Difference]:
    """Each place where the two differ, but for fields named in `left_out`. A value that one lacks is None."""
    found = [*_compare(ours, theirs, (), (), left_out)]
    sides = Counter(map(_as_long, found))
    return (it._replace(is_on_both_sides=sides[_as_long(it)] == 2) for it in found)


def _as_long(difference: Difference) -> Hashable:
    if difference.field not in ("long", "short") or not difference.both_state_it:
        return difference.path
    sign = 1 if difference.field == "long" else -1
    return difference.path[:-1], sign * difference.value, sign * difference.other_value


def counterpart(path: DataPath, theirs: Any, ours: Any) -> DataPath:
    """Where ours has, or would have, the value at that path of theirs. An index may be past the end."""
    if not path:
        return ()
    step, *rest = path
    if isinstance(step, str):
        return (step, *counterpart((*rest,), theirs[step], (ours or {}).get(step)))
    ours = ours or []
    pairs = _aligned(ours, theirs, ()) if _holds(dict, theirs) else ()
    index = next((mine for mine, other in pairs if other == step), step)
    return (index, *counterpart((*rest,), theirs[step], _item(ours, index)))


def _compare(
    ours: Any, theirs: Any, here: DataPath, there: DataPath, left_out: Collection[str]
) -> Iterator[Difference]:
    if ours == theirs or (isinstance(ours, str) and isinstance(theirs, str) and folded(ours) == folded(theirs)):
        return
    if isinstance(ours, dict) and isinstance(theirs, dict):
        for key in sorted((ours.keys() | theirs.keys()).difference(left_out)):
            yield from _compare(ours.get(key), theirs.get(key), (*here, key), (*there, key), left_out)
    elif _holds(dict, ours) and _holds(dict, theirs):
        for mine, other in _aligned(ours, theirs, left_out):
            yield from _compare(_item(ours, mine), _item(theirs, other), (*here, mine), (*there, other), left_out)
    elif not (_holds(str, ours) and _holds(str, theirs) and sorted(ours) == sorted(theirs)):
        yield Difference(here, there, ours, theirs)


def _holds(kind: type, value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)


def _item(items: list[Any], index: int) -> Any:
    return items[index] if index < len(items) else None


def _aligned(ours: list[Any], theirs: list[Any], left_out: Collection[str]) -> list[tuple[int, int]]:
    """Pairs the most alike first, since order says nothing. An index past the end stands for no partner."""
    size = max(len(ours), len(theirs))
    if size > _MOST_ALIGNED:
        return [(index, index) for index in range(size)]

    def distance(pair: tuple[int, int]) -> tuple[bool, int, int]:
        mine, other = _item(ours, pair[0]), _item(theirs, pair[1])
        unlike = sum(1 for _ in _compare(mine, other, (), (), left_out))
        return mine is None or other is None, unlike, abs(pair[0] - pair[1])

    partners: dict[int, int] = {}
    for mine, other in sorted(((mine, other) for mine in range(size) for other in range(size)), key=distance):
        if mine not in partners and other not in partners.values():
            partners[mine] = other
    return sorted(partners.items())
