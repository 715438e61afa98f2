"""Exact decimal arithmetic, and the form in which a figure travels.

Neither CEL nor JSON Schema has a decimal type, so a figure travels as an `int`, or as the `float`
whose shortest spelling is that figure. Up to 15 digits this loses nothing and keeps equality and
order. A float is never computed with: `to_decimal` reads its spelling, and a rule that applies
`*` or `+` to a figure is refused. A result of more than 15 digits travels as `{"digits": text}`.
"""

from collections.abc import Iterable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from typing import Any

from checker.core.translating import tr

Figure = int | float | dict[str, str]

MOST_DIGITS = 15

# Wide enough that sums and products of figures are never rounded.
WIDE = Context(prec=200)

_ROUNDINGS = {"down": ROUND_DOWN, "up": ROUND_UP, "half_up": ROUND_HALF_UP}


def to_decimal(figure: Figure) -> Decimal:
    return Decimal(figure["digits"] if isinstance(figure, dict) else repr(figure))


def to_figure(number: Decimal) -> Figure:
    digits = spell(number)
    if len(digits.lstrip("-0").replace(".", "")) > MOST_DIGITS:
        return {"digits": digits}
    return float(digits) if "." in digits else int(digits)


def optional_decimal(figure: Figure | None) -> Decimal | None:
    return None if figure is None else to_decimal(figure)


def spell(number: Decimal) -> str:
    """Plain digits with no exponent and no trailing zeros."""
    return f"{number.normalize(WIDE):f}" if number else "0"


def decimals_of(number: Decimal) -> int:
    return len(spell(number).partition(".")[2])


def rounded(number: Decimal, places: int, rounding: str) -> Decimal:
    if rounding not in _ROUNDINGS:
        raise ValueError(tr("the rounding is one of down, up, half_up, not {name}", name=repr(rounding)))
    return number.quantize(Decimal(1).scaleb(-places), _ROUNDINGS[rounding], WIDE)


def once_each(figures: Iterable[Figure | None]) -> list[Figure | None]:
    """In their order. A set will not do, since a long figure is a dict."""
    found: list[Figure | None] = []
    for figure in figures:
        if figure not in found:
            found.append(figure)
    return found


def with_decimals(value: Any) -> Any:
    """The same plain value with every travelling figure turned into a `Decimal`."""
    if isinstance(value, float) or (isinstance(value, dict) and value.keys() == {"digits"}):
        return to_decimal(value)
    if isinstance(value, dict):
        return {key: with_decimals(value[key]) for key in sorted(value)}
    if isinstance(value, list):
        return [with_decimals(item) for item in value]
    return value


def with_figures(value: Any) -> Any:
    """The reverse of `with_decimals`."""
    if isinstance(value, dict):
        return {key: with_figures(item) for key, item in value.items()}
    return (
        [*map(with_figures, value)]
        if isinstance(value, list)
        else to_figure(value)
        if isinstance(value, Decimal)
        else value
    )
