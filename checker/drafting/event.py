"""A corporate action, and the contracts that it falls on."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from checker.core.errors import NoticecheckError
from checker.core.ledger import ContractState
from checker.core.phrasing import quoted
from checker.core.symbols import PRODUCT_CODE_PATTERN
from checker.core.translating import tr
from checker.market.tables.rows import TableRow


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
    no_options: bool = False
    weeks: bool = False
    no_weeks: bool = False
    language: str = "zh"

    @property
    def changes_shares_or_rights(self) -> bool:
        return bool(self.bonus or self.rights or self.ratio not in (None, 1))

    @property
    def day(self) -> str:
        return self.effective.isoformat()

    def vet(self) -> None:
        for code in (it for it in (self.product, self.mini) if it and not re.fullmatch(PRODUCT_CODE_PATTERN, it)):
            raise NoticecheckError(tr("A product code is two letters, such as FE, and not {text}.", text=quoted(code)))
        if self.mini == self.product:
            raise NoticecheckError(
                tr("A mini has a code of its own, so it cannot be {product} too.", product=self.product)
            )
        if self.no_options and (self.options or self.weeks):
            raise NoticecheckError(tr("--no-options cannot go with --options or --weeks."))
        if self.weeks and self.no_weeks:
            raise NoticecheckError(tr("--weeks cannot go with --no-weeks."))

    def __str__(self) -> str:
        return tr("{product} on {day}", product=self.product, day=self.day)


class Standard(NamedTuple):
    """A standard contract, xxF or xxO."""

    symbol: str
    size: Decimal
    has_weeks: bool = False
    has_evening_session: bool = False
    listing: TableRow | None = None
    """Its row in the last daily report."""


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
    state: ContractState | None = None
    """As that notice left it."""
    doubt: str | None = None
    """What the user must be told of it."""
