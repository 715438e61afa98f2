"""A row of one of the exchanges' tables."""

from typing import TypedDict

from checker.core.locations import Place
from checker.core.notice import Number


class TableRow(TypedDict, total=False):
    """It has the columns of its own kind of table, as kinds.py lists them. A cell that is not known is None."""

    place: Place
    symbol: str
    product_code: str
    stock_code: str | None
    stock_codes: list[str]
    """What the stock code may stand for: two, where a spreadsheet has dropped leading zeros."""
    name: str
    date: str
    description: str
    event: str
    is_rights_issue: bool | None
    is_reduction: bool | None
    cash_per_share: Number | None
    bonus_per_share: Number | None
    rights_per_share: Number | None
    subscription_price: Number | None
    shares: Number | None
    cash: Number | None
    rights_value: Number | None
    months: list[int] | None
    weeks: list[str] | None
    has_options: bool | None
    has_weeks: bool | None
    has_evening_session: bool | None
    beside: list[str]
    """Only from `Tables.showings`: the product's symbols in the same snapshot."""


class Snapshot(TypedDict):
    """One product in one day's table of adjusted contracts."""

    date: str | None
    rows: list[TableRow]
