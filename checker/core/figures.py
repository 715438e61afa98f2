"""The figures that an event sets, each with the witnesses that confirm or dispute it."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from checker.core.locations import DataPath
from checker.core.translating import translatable

DATE, CONTRACTS, STOCK_CODE = "effective_date", "contracts", "stock_code"
SYMBOL, BECOMES, MONTHS, SHARES_BEFORE, MULTIPLIER = "symbol", "becomes", "months", "shares_before", "multiplier"
CASH, SHARES, RIGHTS_SHARES, RIGHTS_VALUE = "cash", "shares", "rights_shares", "rights_value"
FAIR_VALUE = "fair_value"

OF_THE_NOTICE = (DATE, CONTRACTS, STOCK_CODE)
CONFIRMABLE = (DATE, MONTHS, CASH, SHARES, RIGHTS_SHARES, RIGHTS_VALUE)
_AMOUNTS = (SHARES_BEFORE, CASH, SHARES, MULTIPLIER, RIGHTS_SHARES, RIGHTS_VALUE, FAIR_VALUE)
FIGURES = (*OF_THE_NOTICE, SYMBOL, BECOMES, MONTHS, *_AMOUNTS)

LABELS = {
    DATE: translatable("effective date"),
    CONTRACTS: translatable("list of contracts"),
    STOCK_CODE: translatable("stock code"),
    SYMBOL: translatable("symbol"),
    BECOMES: translatable("new symbol"),
    MONTHS: translatable("months"),
    SHARES_BEFORE: translatable("shares before"),
    CASH: translatable("cash"),
    SHARES: translatable("shares"),
    MULTIPLIER: translatable("multiplier"),
    RIGHTS_SHARES: translatable("rights shares"),
    RIGHTS_VALUE: translatable("value of rights"),
    FAIR_VALUE: translatable("terms of the fair value"),
}

AUTHORITIES = ("exchange_tables", "issuer_terms")
"""The witnesses that can show a figure to be right. Its source only shows that it was copied rightly."""

Assurance = Literal["confirmed", "partly", "unconfirmed", "disputed"]
ASSURANCES: tuple[Assurance, ...] = ("confirmed", "partly", "unconfirmed", "disputed")

_BY_FIELD: dict[DataPath, str] = {
    ("effective_date",): DATE,
    ("issuer", "stock_code"): STOCK_CODE,
    ("action", "successor", "stock_code"): STOCK_CODE,
    ("action", "subscription_price"): FAIR_VALUE,
    ("footnotes", "subscription", "final_payment_day"): FAIR_VALUE,
    ("footnotes", "entitlements", "rights_shares"): RIGHTS_SHARES,
    ("adjustments", "symbol"): SYMBOL,
    ("adjustments", "becomes"): BECOMES,
    ("adjustments", "delivery_months"): MONTHS,
    ("adjustments", "delivery_weeks"): MONTHS,
    ("adjustments", "position_value"): CASH,
    ("adjustments", "multiplier", "value"): MULTIPLIER,
    ("adjustments", "fair_value", "clauses", "rights_shares"): RIGHTS_SHARES,
    ("adjustments", "fair_value", "clauses", "price_day"): FAIR_VALUE,
    ("adjustments", "fair_value", "clauses", "months"): FAIR_VALUE,
    ("adjustments", "before", "shares"): SHARES_BEFORE,
    ("adjustments", "underlying", "shares"): SHARES,
    **{("adjustments", holding, name): name for holding in ("before", "underlying") for name in (CASH, RIGHTS_VALUE)},
}


class FigureId(NamedTuple):
    name: str
    position: int | None = None
    """Of its contract in Section I. None for one of the notice, and where no one contract is meant."""


class KeyFigure(NamedTuple):
    name: str
    position: int | None
    symbol: str | None
    value: Any
    confirmed_by: tuple[str, ...] = ()
    disputed_by: tuple[str, ...] = ()
    would_confirm: tuple[tuple[str, ...], ...] = ()
    """For one that is unconfirmed, each set of tables that would confirm it."""
    is_governed: bool = False
    """A waiver says that the notice governs it, so no table confirms it."""

    @property
    def authorities(self) -> list[str]:
        return [it for it in self.confirmed_by if it in AUTHORITIES]

    @property
    def standing(self) -> Assurance:
        return "disputed" if self.disputed_by else "confirmed" if self.authorities else "unconfirmed"

    def is_among(self, meant: FigureId | None) -> bool:
        return meant is not None and meant.name == self.name and meant.position in (None, self.position)


def assurance_of(figures: Sequence[KeyFigure]) -> Assurance:
    """Months follow from the calendar, so a notice can be confirmed without them."""
    if any(it.disputed_by for it in figures):
        return "disputed"
    are_confirmed = [bool(it.authorities) for it in figures if it.name != MONTHS]
    return "unconfirmed" if not any(are_confirmed) else "confirmed" if all(are_confirmed) else "partly"


def figure_at(path: DataPath) -> FigureId | None:
    """The figure that a value of a notice states or repeats."""
    fields = tuple(step for step in path if isinstance(step, str))
    name = _BY_FIELD.get(fields) or _BY_FIELD.get(fields[:2])
    return figure_named(name, path) if name else None


def figure_named(name: str, path: DataPath) -> FigureId:
    """That of the contract which holds the value, else of every contract."""
    return FigureId(name, None if name in OF_THE_NOTICE else contract_at(path))


def resting_on(name: str, *, is_option: bool) -> tuple[str, ...]:
    """The figure, and those that cannot be used without it. A future's multiplier is its shares."""
    multiplier = () if is_option else (MULTIPLIER,)
    if name == DATE:
        return DATE, BECOMES, MONTHS, *_AMOUNTS
    if name == SHARES_BEFORE:
        return SHARES_BEFORE, CASH, SHARES, RIGHTS_SHARES, *multiplier
    return (SHARES, *multiplier) if name == SHARES else (name,)


def contract_at(path: DataPath) -> int | None:
    """The position in Section I of the contract that holds a value."""
    return path[1] if path[:1] == ("adjustments",) and path[1:] and isinstance(path[1], int) else None
