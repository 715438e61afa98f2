"""Exact arithmetic on money and shares, and comparisons of figures and documents."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from checker.core.exact import WIDE, Figure, rounded, spell, to_decimal, to_figure
from checker.core.locations import format_path
from checker.facts.differences import compare
from checker.market.tolerances import agrees, due, in_proportion, is_near, tolerance
from checker.rules.vocabulary import ANYTHING, FIGURE, SCALAR, TEXT, TRUTH, Function, Kind, Shape, list_shape

_TWO_FIGURES: dict[str, Kind] = {"a": "figure", "b": "figure"}


def _exactly(operation: Callable[[Decimal, Decimal], Decimal]) -> Callable[[Figure, Figure], Figure]:
    return lambda a, b: to_figure(operation(to_decimal(a), to_decimal(b)))


def _round(a: Figure, places: int, rounding: str) -> Figure:
    return a if isinstance(a, int) and places >= 0 else to_figure(rounded(to_decimal(a), places, rounding))


def _within(a: Figure, b: Figure, distance: Figure) -> bool:
    return WIDE.abs(WIDE.subtract(to_decimal(a), to_decimal(b))) < to_decimal(distance)


def _divide(a: Figure, b: Figure, places: int, rounding: str) -> Figure:
    if not b:
        raise ValueError("division by zero")
    return to_figure(rounded(WIDE.divide(to_decimal(a), to_decimal(b)), places, rounding))


def _differences(ours: dict[str, Any], theirs: dict[str, Any], left_out: list[str]) -> list[dict[str, Any]]:
    return [
        {"path": format_path(it.path), "other_path": format_path(it.other_path), "field": it.field}
        | {"value": it.value, "other_value": it.other_value, "both_state_it": it.both_state_it}
        | {"is_on_both_sides": it.is_on_both_sides}
        for it in compare(ours, theirs, left_out)
    ]


_DIFFERENCE = Shape(
    dict.fromkeys(("path", "other_path", "field", "both_state_it", "is_on_both_sides"), SCALAR)
    | dict.fromkeys(("value", "other_value"), ANYTHING)
)
_DUE: dict[str, Kind] = {"rate": "figure or list", "shares": "figure", "figure": "text"}

ARITHMETIC = (
    Function("add", _TWO_FIGURES, "The exact sum.", _exactly(WIDE.add), FIGURE),
    Function("sub", _TWO_FIGURES, "The exact difference.", _exactly(WIDE.subtract), FIGURE),
    Function("mul", _TWO_FIGURES, "The exact product.", _exactly(WIDE.multiply), FIGURE),
    Function(
        "round",
        {"a": "figure", "places": "int", "rounding": "text"},
        "`a` to that many decimals. The rounding is `'down'`, `'up'` or `'half_up'`.",
        _round,
        FIGURE,
    ),
    Function(
        "within", _TWO_FIGURES | {"distance": "figure"}, "Whether they differ by less than `distance`.", _within, TRUTH
    ),
    Function("text", {"a": "figure"}, "The figure in plain digits.", lambda a: spell(to_decimal(a)), TEXT),
    Function(
        "div",
        _TWO_FIGURES | {"places": "int", "rounding": "text"},
        "`a` divided by `b`, rounded as by `round`.",
        _divide,
        FIGURE,
    ),
    Function(
        "due",
        _DUE,
        "`rate` times `shares`, rounded as the exchange rounds `'cash'`, `'shares'` or `'rights_shares'`. "
        "A list of rates stands for their product.",
        due,
        FIGURE,
    ),
    Function(
        "agrees",
        {"amount": "figure", **_DUE},
        "Whether `amount` is what is due, by the [tolerances](../rules/tolerances.yaml).",
        agrees,
        TRUTH,
    ),
    Function(
        "is_near",
        {"amount": "figure", **_DUE, "allowance": "text"},
        "Whether it agrees, or differs by no more than rounding and that allowance can explain.",
        is_near,
        TRUTH,
    ),
    Function(
        "in_proportion",
        {**dict.fromkeys(("amount", "shares", "other_amount", "other_shares"), "figure"), "figure": "text"},
        "Whether the two amounts are the same for each share, within their rounding.",
        in_proportion,
        TRUTH,
    ),
    Function("tolerance", {"name": "text"}, "One of the `limits` among the tolerances.", tolerance, ANYTHING),
    Function(
        "differences",
        {"ours": "group", "theirs": "group", "left_out": "list"},
        "Where two groups of fields differ, but for the fields in `left_out`: `path`, `other_path`, `field`, `value` "
        "and `other_value`, of which an absent one is null, and `both_state_it`. A position value "
        "`is_on_both_sides` if `long` and `short` differ alike. List items are paired by likeness.",
        _differences,
        list_shape(_DIFFERENCE),
    ),
)
