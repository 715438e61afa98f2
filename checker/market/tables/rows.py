"""A row of one of the exchanges' tables."""

from typing import TypedDict

from checker.core.exact import WIDE, Figure, to_decimal, to_figure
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
    short_name: str | None
    date: str
    description: str
    event: str
    is_rights_issue: bool | None
    is_reduction: bool | None
    cash_per_share: Number | None
    bonus_per_share: Number | None
    rounded_bonus_per_share: Number | None
    rights_per_share: Number | None
    subscription_price: Number | None
    shares_per_share: Number | None
    refund_per_share: Number | None
    halted_from: str | None
    last_close: Number | None
    reference_price: Number | None
    detail_day: str | None
    """The day by which TWSE is asked for the terms that the row leaves out."""
    shares: Number | None
    cash: Number | None
    rights_value: Number | None
    months: list[int] | None
    weeks: list[str] | None
    has_options: bool | None
    has_weeks: bool | None
    has_evening_session: bool | None
    as_of: str | None
    """Only in a row of an event: the date of the last snapshot that had it."""
    is_damaged: bool
    """Only in a row that has a cell which is hidden or cannot be read."""
    beside: list[str]
    """Only from `AdjustedContracts.showings`: the product's symbols in the same snapshot."""


def code_of(row: TableRow) -> str:
    """The product code or, in an issuer's table, the stock code."""
    return row["product_code"] or row.get("stock_code") or ""


def cash_of(row: TableRow) -> Figure | None:
    """For each share. A contract gets the refund of a reduction as it does a dividend."""
    if (refund := row.get("refund_per_share")) is None:
        return row.get("cash_per_share")
    return to_figure(WIDE.add(to_decimal(refund), to_decimal(row["cash_per_share"] or 0)))


def is_mini(row: TableRow) -> bool:
    """By its name in the adjustment table."""
    return (row["name"] or "").startswith("小型")


def date_of(row: TableRow) -> str:
    return row.get("date") or ""


class Snapshot(TypedDict):
    """One product in one day's table of adjusted contracts."""

    date: str | None
    rows: list[TableRow]
