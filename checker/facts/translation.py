"""Where an English notice differs from its Chinese original."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from checker.core.locations import DataPath, format_path
from checker.core.translating import tr, translatable
from checker.facts.differences import compare
from checker.facts.neighbours import editions_of
from checker.facts.subjects import NoticeFacts, Placed, fact, once

_NOT_TRANSLATED = ("draft", "source", "supersedes", "revision", "language", "name")
_FILED_UNDER = ("issuer", "product_code")
"""One of the two may be filed under the mini's code."""
_PAIRED_LISTS = ("adjustments", "standard_contracts", "entitlements", "in_shares", "clauses")
_LABELS = {
    "notice": "{field}",
    **dict.fromkeys(("contract", "clause"), translatable("{symbol}'s {field}")),
    "relaunch": translatable("The relaunched {symbol}'s {field}"),
    "entitlement": translatable("The entitlement's {field}"),
    "limits": translatable("In the limits, {field}"),
}


class TranslatedValue(Placed):
    part: str
    label: str
    label_to_show: str
    field: str
    value: Any
    other_value: Any
    both_state_it: bool
    is_on_both_sides: bool
    in_chinese: Placed


class Original(Placed):
    symbols: list[str]
    differences: list[TranslatedValue]


@once
def original_of(notice: NoticeFacts) -> NoticeFacts | None:
    if notice.data.get("language") == "en":
        for subject in editions_of(notice).values():
            if originals := notice.group.having(editions_of, (notice.day, "zh", subject)):
                return originals[-1]
    return None


@fact
def original(notice: NoticeFacts) -> Original | None:
    """For an English notice, the Chinese one: its `symbols`, and the `differences` in all but names. Each is a
    value of this notice, with the `part` (`contract`, `before`, `clause`, `relaunch`, `entitlement`, `limits` or
    `notice`), a `label`, which `label_to_show` has in the run's locale, the `field`, `value`, `other_value`,
    `both_state_it` and `is_on_both_sides`, and its place `in_chinese`."""
    if (chinese := original_of(notice)) is None:
        return None
    differences: list[TranslatedValue] = [
        {
            "place": notice.place(format_path(here + it.path)),
            "in_chinese": {"place": chinese.place(format_path(there + it.other_path))},
            "part": "before" if it.path[0] == "before" else part,
            "label": _LABELS[part].format(symbol=symbol, field=format_path(it.path)),
            "label_to_show": tr(_LABELS[part], symbol=symbol, field=format_path(it.path)),
            "field": it.field,
            "value": it.value,
            "other_value": it.other_value,
            "both_state_it": it.both_state_it,
            "is_on_both_sides": it.is_on_both_sides,
        }
        for part, symbol, (here, ours), (there, theirs) in _counterparts(notice.data, chinese.data)
        for it in compare(ours, theirs, (*_NOT_TRANSLATED, *_PAIRED_LISTS, "months"))
        if it.path != _FILED_UNDER
    ]
    return {
        "place": chinese.place(),
        "symbols": chinese.symbols,
        "differences": differences,
    }


_Side = tuple[DataPath, Mapping[str, Any]]
_Marks = Callable[[int, Any], Sequence[object]]


def _counterparts(ours: Mapping[str, Any], theirs: Mapping[str, Any]) -> Iterator[tuple[str, str, _Side, _Side]]:
    """The parts of the two that speak of the same thing, since either may order or group them in its own way."""
    both: tuple[_Side, _Side] = (((), ours), ((), theirs))
    yield "notice", "", *both
    for contracts in _pairs(both, ("adjustments",), lambda _, it: [it["symbol"]]):
        symbol = contracts[0][1]["symbol"]
        yield "contract", symbol, *contracts
        for clauses in _pairs(contracts, ("fair_value", "clauses"), lambda _, it: it["months"]):
            yield "clause", symbol, *clauses
    for contracts in _pairs(both, ("standard_contracts",), lambda _, it: [it["symbol"]]):
        yield "relaunch", contracts[0][1]["symbol"], *contracts
    for footnotes in _pairs(both, ("footnotes", "entitlements"), lambda _, it: [it["per_shares"]]):
        yield "entitlement", "", *footnotes
    for periods in _pairs(both, ("position_limits", "in_shares"), lambda position, _: [position]):
        yield "limits", "", *periods


def _pairs(owners: tuple[_Side, _Side], path: tuple[str, ...], marks: _Marks) -> list[tuple[_Side, _Side]]:
    """The items of a list in the one with those of that list in the other that share a mark, if the lists differ."""
    if owners[0][1].get(path[0]) == owners[1][1].get(path[0]):
        return []
    ours, theirs = (_marked_items(owner, path, marks) for owner in owners)
    return [(here, there) for here, own in ours for there, other in theirs if not own.isdisjoint(other)]


def _marked_items(owner: _Side, path: tuple[str, ...], marks: _Marks) -> list[tuple[_Side, set[object]]]:
    start, value = owner
    for key in path:
        value = value.get(key, {})
    items: Any = value
    return [(((*start, *path, position), item), {*marks(position, item)}) for position, item in enumerate(items)]
