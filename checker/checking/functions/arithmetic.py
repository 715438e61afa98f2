"""Exact arithmetic on money and shares."""

from collections.abc import Callable
from decimal import Decimal, localcontext

from checker.core.exact import WIDE, Figure, rounded, spell, to_decimal, to_figure
from checker.rules.vocabulary import FIGURE, SCALAR, TEXT, TRUTH, Function, Kind, list_shape

_TWO_FIGURES: dict[str, Kind] = {"a": "figure", "b": "figure"}
_FEWEST_ROUNDED_DECIMALS = 4
_TABLE_PRECISION = Decimal("0.000001")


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


def _decimals(a: Figure) -> int:
    return len(spell(to_decimal(a)).partition(".")[2])


def _last_place(a: Figure, fewest_decimals: int) -> Decimal:
    return Decimal(1).scaleb(-_decimals(a)) if _decimals(a) >= max(fewest_decimals, 1) else Decimal(0)


def _could_be(amount: Figure, per_share: Figure, shares: Figure, places: int) -> bool:
    slack = max(_last_place(per_share, _FEWEST_ROUNDED_DECIMALS), _TABLE_PRECISION if per_share else 0)
    stated, ratio, held = map(to_decimal, (amount, per_share, shares))
    with localcontext(WIDE):
        least, most = (
            rounded((ratio - slack) * held, places, "down"),
            rounded((ratio + slack) * held, places, "half_up"),
        )
    return least <= stated <= most and _decimals(amount) <= places


def _outvoted(claims: list[list[Figure | None]], likely: list[Figure]) -> list[int]:
    known = {index: [to_decimal(it or 0) for it in claim] for index, claim in enumerate(claims) if None not in claim}

    def agree(first: int, second: int) -> bool:
        (amount, base, step), (other_amount, other_base, other_step) = known[first], known[second]
        return abs(amount * other_base - other_amount * base) < max(step * other_base, other_step * base)

    with localcontext(WIDE):
        against = {index: [other for other in known if other != index and not agree(index, other)] for index in known}

    def weakness(index: int) -> tuple[bool, int, int]:
        amount, base, step = known[index]
        return all(abs(amount - to_decimal(rate) * base) >= step for rate in likely), len(against[index]), index

    strongest = (
        min([index, *against[index]], key=weakness) if index in known else index for index in range(len(claims))
    )
    return [-1 if rival == index else rival for index, rival in enumerate(strongest)]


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
        "lowest",
        {"a": "figure", "decimals": "int"},
        "The least figure that rounds to `a`. With fewer decimals than `decimals`, `a` is taken as exact.",
        lambda a, decimals: to_figure(to_decimal(a) - _last_place(a, decimals) / 2),
        FIGURE,
    ),
    Function(
        "highest",
        {"a": "figure", "decimals": "int"},
        "The same for the figure up to which cutting off digits gives `a`.",
        lambda a, decimals: to_figure(to_decimal(a) + _last_place(a, decimals)),
        FIGURE,
    ),
    Function(
        "could_be",
        {"amount": "figure", "per_share": "figure", "shares": "figure", "places": "int"},
        "Whether `amount` can be `per_share` times `shares`, rounded down or half up to that many decimals. "
        "`per_share` is held to its last decimal if it has four or more, and to six decimals otherwise.",
        _could_be,
        TRUTH,
    ),
    Function(
        "outvoted",
        {"claims": "list", "likely": "list"},
        "Each claim is `[amount, shares, step of its rounding]`, and one with a null takes no part. For each, the "
        "position of a claim that gives another amount for each share and outweighs it, else -1. A claim at one of "
        "the `likely` amounts for each share weighs most, then one that fewer contradict, then the earlier.",
        _outvoted,
        list_shape(SCALAR),
    ),
)
