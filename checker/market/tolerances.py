"""Holds a figure to a rate, by rules/tolerances.yaml. That file explains each key."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache, lru_cache, reduce
from typing import Any, NamedTuple, TypeVar

from checker.core.exact import WIDE, Figure, decimals_of, rounded, to_decimal, to_figure
from checker.core.phrasing import in_list
from checker.core.resources import TOLERANCES_FILE
from checker.core.translating import tr
from checker.reading.configuration import read_configuration

Rate = Figure | list[Figure]
"""A list stands for its product, of which each factor has its own precision."""
_Entry = TypeVar("_Entry")

_NEVER = 999
_ALMOST_ONE = Decimal("0.999999")


class _Rounding(NamedTuple):
    decimals: int
    rounding: str
    in_proportion: Decimal
    cut_from: int = _NEVER
    near: Decimal = Decimal(0)
    short_decimals: int | None = None


class _Allowance(NamedTuple):
    cut_from: int = _NEVER
    fraction_cut_from: int = _NEVER
    rate_within: Decimal = Decimal(0)
    further: Decimal = Decimal(0)


class Tolerances(NamedTuple):
    figures: dict[str, _Rounding]
    allowances: dict[str, _Allowance]
    limits: dict[str, Figure]


@cache
def tolerances() -> Tolerances:
    file = read_configuration(TOLERANCES_FILE)

    def typed(entry: dict[str, str]) -> dict[str, Any]:
        kinds = {"rounding": str} | dict.fromkeys(("decimals", "short_decimals", "cut_from", "fraction_cut_from"), int)
        return {key: kinds.get(key, Decimal)(text) for key, text in entry.items() if key != "reason"}

    return Tolerances(
        {name: _Rounding(**typed(it)) for name, it in file.values["figures"].items()},
        {name: _Allowance(**typed(it)) for name, it in file.values["allowances"].items()},
        {name: to_figure(Decimal(it["is"])) for name, it in file.values["limits"].items()},
    )


def _named(entries: dict[str, _Entry], name: str) -> _Entry:
    if name not in entries:
        raise ValueError(tr("the tolerance is one of {names}, not {name}", names=in_list(entries), name=repr(name)))
    return entries[name]


def tolerance(name: str) -> Any:
    return _named(tolerances().limits, name)


def is_same_size(shares: Figure, inferred: Figure) -> bool:
    return abs(to_decimal(shares) - to_decimal(inferred)) < to_decimal(tolerance("inferred_shares"))


def with_bonus(bonus_per_share: Figure) -> Figure:
    """What a stock dividend turns one share into."""
    return to_figure(WIDE.add(1, to_decimal(bonus_per_share)))


def due(rate: Rate, shares: Figure, figure: str) -> Figure:
    how = _named(tolerances().figures, figure)
    return to_figure(rounded(_product(_factors(rate), shares), how.decimals, how.rounding))


def agrees(amount: Figure, rate: Rate, shares: Figure, figure: str) -> bool:
    """A figure is held to one rate by several checks, so the answer is remembered where it can be."""
    try:
        return _remembered(amount, rate, shares, figure)
    except TypeError:
        return _agrees(amount, rate, shares, figure)


def _agrees(amount: Figure, rate: Rate, shares: Figure, figure: str) -> bool:
    how, stated, factors = _named(tolerances().figures, figure), to_decimal(amount), _factors(rate)
    exact = _product(factors, shares)
    if stated == rounded(exact, how.decimals, how.rounding) or (how.decimals and stated == exact):
        return True
    return _some_rate_gives(stated, factors, shares, how, how.cut_from, Decimal(0))


_remembered: Callable[..., bool] = lru_cache(maxsize=256)(_agrees)


def is_near(amount: Figure, rate: Rate, shares: Figure, figure: str, allowance: str) -> bool:
    how, allowed = _named(tolerances().figures, figure), _named(tolerances().allowances, allowance)
    if agrees(amount, rate, shares, figure):
        return True
    stated, factors = to_decimal(amount), _factors(rate)
    exact = _product(factors, shares)
    cut_from = min(how.cut_from, allowed.cut_from, allowed.fraction_cut_from if decimals_of(stated) else _NEVER)
    shortened = (
        [] if how.short_decimals is None else [rounded(exact, how.short_decimals, it) for it in ("down", "half_up")]
    )
    return (
        abs(stated - exact) < how.near + allowed.further
        or stated in shortened
        or _some_rate_gives(stated, factors, shares, how, cut_from, allowed.rate_within)
    )


def step_of(amount: Figure, figure: str, allowance: str = "full_rate") -> Decimal:
    """How far rounding can have moved a figure that is held in proportion to another."""
    how = _named(tolerances().figures, figure)
    if how.short_decimals is not None and decimals_of(to_decimal(amount)) <= how.short_decimals:
        return Decimal(1).scaleb(-how.short_decimals)
    return how.in_proportion + _named(tolerances().allowances, allowance).further


class Claim(NamedTuple):
    """That this amount goes with that many shares."""

    amount: Decimal
    shares: Decimal
    step: Decimal

    def is_in_proportion_to(self, other: "Claim") -> bool:
        gap = WIDE.subtract(WIDE.multiply(self.amount, other.shares), WIDE.multiply(other.amount, self.shares))
        return abs(gap) < max(self.step * other.shares, other.step * self.shares)


def in_proportion(amount: Figure, shares: Figure, other_amount: Figure, other_shares: Figure, figure: str) -> bool:
    step = _named(tolerances().figures, figure).in_proportion
    ours = Claim(to_decimal(amount), to_decimal(shares), step)
    return ours.is_in_proportion_to(Claim(to_decimal(other_amount), to_decimal(other_shares), step))


def _factors(rate: Rate) -> list[Decimal]:
    return [*map(to_decimal, rate)] if isinstance(rate, list) else [to_decimal(rate)]


def _product(factors: Sequence[Decimal], shares: Figure) -> Decimal:
    return reduce(WIDE.multiply, factors, to_decimal(shares))


def _some_rate_gives(
    stated: Decimal, factors: Sequence[Decimal], shares: Figure, how: _Rounding, cut_from: int, within: Decimal
) -> bool:
    """A rate that was rounded may have been half a digit less, and one that was cut off nearly a whole digit more."""
    digits = [Decimal(1).scaleb(-decimals_of(it)) if decimals_of(it) >= cut_from else Decimal(0) for it in factors]
    lowest = [it - max(digit / 2, within) for it, digit in zip(factors, digits, strict=True)]
    highest = [it + max(digit * _ALMOST_ONE, within) for it, digit in zip(factors, digits, strict=True)]
    least, most = (rounded(_product(it, shares), how.decimals, how.rounding) for it in (lowest, highest))
    return least <= stated <= most and decimals_of(stated) <= how.decimals
