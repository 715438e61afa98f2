"""The figures that an event sets, each with the witnesses that confirm or dispute it."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from checker.core.locations import DataPath

DATE, MONTHS = "effective_date", "months"
CASH, SHARES, RIGHTS_SHARES, RIGHTS_VALUE = "cash", "shares", "rights_shares", "rights_value"
FIGURES = (DATE, MONTHS, CASH, SHARES, RIGHTS_SHARES, RIGHTS_VALUE)

AUTHORITIES = ("exchange_tables", "issuer_terms")
"""The witnesses that can show a figure to be right. Its source only shows that it was copied rightly."""

Assurance = Literal["confirmed", "partly", "unconfirmed", "disputed"]
ASSURANCES: tuple[Assurance, ...] = ("confirmed", "partly", "unconfirmed", "disputed")

_BY_FIELD: dict[DataPath, str] = {
    ("delivery_months",): MONTHS,
    ("delivery_weeks",): MONTHS,
    ("position_value",): CASH,
    ("multiplier", "value"): SHARES,
    ("fair_value", "clauses", "rights_shares"): RIGHTS_SHARES,
    **{(holding, name): name for holding in ("before", "underlying") for name in (CASH, SHARES, RIGHTS_VALUE)},
}


class FigureId(NamedTuple):
    name: str
    position: int | None = None
    """Of its contract in Section I. None for the date, and where no one contract is meant."""


class KeyFigure(NamedTuple):
    name: str
    position: int | None
    symbol: str | None
    value: Any
    confirmed_by: tuple[str, ...] = ()
    disputed_by: tuple[str, ...] = ()
    would_confirm: tuple[tuple[str, ...], ...] = ()
    """For one that is unconfirmed, each set of tables that would confirm it."""

    @property
    def authorities(self) -> list[str]:
        return [it for it in self.confirmed_by if it in AUTHORITIES]

    @property
    def standing(self) -> Assurance:
        return "disputed" if self.disputed_by else "confirmed" if self.authorities else "unconfirmed"

    def is_among(self, meant: FigureId | None) -> bool:
        return meant is not None and meant.name == self.name and meant.position in (None, self.position)


def decisive(figures: Sequence[KeyFigure]) -> list[KeyFigure]:
    """The date and the amounts. Months follow from the calendar, so a notice can be confirmed without them."""
    return [it for it in figures if it.name != MONTHS]


def assurance_of(figures: Sequence[KeyFigure]) -> Assurance:
    if any(it.disputed_by for it in figures):
        return "disputed"
    are_confirmed = [bool(it.authorities) for it in decisive(figures)]
    return "unconfirmed" if not any(are_confirmed) else "confirmed" if all(are_confirmed) else "partly"


def figure_at(path: DataPath) -> FigureId | None:
    """The figure that a value of a notice states or repeats."""
    fields = tuple(step for step in path if isinstance(step, str))
    if fields == (DATE,):
        return FigureId(DATE)
    if fields == ("footnotes", "entitlements", RIGHTS_SHARES):
        return FigureId(RIGHTS_SHARES)
    name = _BY_FIELD.get(fields[1:]) or _BY_FIELD.get(fields[1:2])
    return FigureId(name, contract_at(path)) if name and fields[0] == "adjustments" else None


def contract_at(path: DataPath) -> int | None:
    """The position in Section I of the contract that holds a value."""
    return path[1] if path[:1] == ("adjustments",) and path[1:] and isinstance(path[1], int) else None
