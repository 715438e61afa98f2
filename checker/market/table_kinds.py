"""The exchange's three tables: their headers, and how each kind of cell is read."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from checker.core.phrasing import quoted
from checker.reading.spellings import SpellingError, spell_code, spell_date, spell_months, spell_number


class Column(NamedTuple):
    headers: tuple[str, ...]
    """The English header of the exchange's OpenAPI first, then the Chinese ones."""
    read: Callable[[str], Any]
    is_required: bool = True


class TableKind(NamedTuple):
    name: str
    title: str
    columns: dict[str, Column]


def _symbol(text: str) -> str:
    if not re.fullmatch("[A-Z]{2}[A-Z0-9]?", code := spell_code(text)):
        raise SpellingError(f"{quoted(text)} is not a product code or a contract symbol.")
    return code


def _stock_code(text: str) -> str:
    code = spell_code(text)
    if re.fullmatch(r"\d{1,3}(\.0)?", code):
        raise SpellingError(f"The security code {code} has lost its leading zeros. Use the table as it was published.")
    if not re.fullmatch(r"\d{4}\w{0,2}", code):
        raise SpellingError(f"{quoted(text)} is not a security code.")
    return code


def _size(text: str) -> int | float:
    if re.fullmatch(r"\d\d?\.\d{3}", text):
        raise SpellingError(f"{quoted(text)} is ambiguous: does the point separate thousands? Use a comma, or nothing.")
    return spell_number(text)


def _unless_placeholder(read: Callable[[str], Any]) -> Callable[[str], Any]:
    """A cell with no digit, such as 尚未公告 or a dash, is unknown."""
    return lambda text: read(text) if any(character.isdigit() for character in text) else None


_date = _unless_placeholder(spell_date)
_number = _unless_placeholder(spell_number)
_shares = _unless_placeholder(_size)
_months = _unless_placeholder(spell_months)
_stock = _unless_placeholder(_stock_code)

KINDS = (
    TableKind(
        "adjusted_contracts",
        "table of adjusted contracts",
        {
            "date": Column(("Date", "日期"), _date),
            "symbol": Column(("Contract", "商品代碼"), _symbol),
            "stock_code": Column(("StockCode", "標的證券代號"), _stock),
            "shares": Column(("UnderlyingSecurityShares", "約定標的物證券股數"), _shares),
            "cash": Column(
                ("UnderlyingSecurityDistributionofCashDividends", "約定標的物配發之現金股利"), _number, False
            ),
            "months": Column(("DeliveryMonths", "存續到期月份"), _months),
        },
    ),
    TableKind(
        "adjustments",
        "adjustment table",
        {
            # "Contact" is the exchange's own spelling.
            "symbol": Column(("Contact", "商品代號", "Contract"), _symbol),
            "stock_code": Column(("StockId", "股票代號"), _stock),
            "cash_per_share": Column(
                ("CashDividend(CapitalRepayment)NTD/share", "現金股利(減資退還現金)元/股"), _number
            ),
            "bonus_per_share": Column(("StockDividend", "股票股利股/股"), _number),
            "event": Column(("CorporateAction", "契約調整類別"), str.strip),
            "date": Column(("AdjustmentDate", "契約調整日"), _date),
        },
    ),
    TableKind(
        "products",
        "product list",
        {
            "symbol": Column(("Contract", "股票期貨商品代碼", "股票期貨、選擇權商品代碼"), _symbol),
            "name": Column(("UnderlyingStock", "標的證券", "StockName", "標的證券簡稱"), str.strip),
            "stock_code": Column(("StockCode", "證券代號"), _stock),
            "shares": Column(("標準型證券股數",), _shares, False),
        },
    ),
)
