"""A corporate action, and the contracts that it falls on."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple


@dataclass(frozen=True)
class Event:
    """What is known of it. None is unknown, and figures are for one share."""

    product: str
    effective: date
    name: str | None = None
    stock_code: str | None = None
    cash: Decimal | None = None
    bonus: Decimal | None = None
    ratio: Decimal | None = None
    rights: Decimal | None = None
    subscription_price: Decimal | None = None
    announced: date | None = None
    payment_day: date | None = None
    halted_from: date | None = None
    mini: str | None = None
    options: bool = False
    language: str = "zh"

    @property
    def day(self) -> str:
        return self.effective.isoformat()

    def __str__(self) -> str:
        return f"{self.product} on {self.effective}"


class Standard(NamedTuple):
    """A standard contract, xxF or xxO."""

    symbol: str
    size: Decimal
    has_weeks: bool = False
    has_evening_session: bool = False


class Holding(NamedTuple):
    """A contract just before the event."""

    symbol: str
    shares: Decimal
    multiplier: Decimal
    months: list[int]
    weeks: list[str]
    cash: Decimal = Decimal(0)
    had_open_rights: bool = False
    rights_value: Decimal | None = None
    newly_fixed_value: Decimal | None = None
    """What all its rights are worth, where the open ones have been fixed since its last notice."""
