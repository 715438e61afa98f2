"""Each kind of table, with the headers of its columns."""

from collections.abc import Callable
from typing import Any, NamedTuple

from checker.market.tables import cells

PRODUCTS, ADJUSTMENTS, ADJUSTED_CONTRACTS = "products", "adjustments", "adjusted_contracts"
EX_RIGHTS, HOLIDAYS = "ex_rights", "holidays"
CASH_DIVIDEND = "除息"
"""The kind of event, in the adjustment table, that pays cash and does nothing else."""


class Column(NamedTuple):
    headers: str
    """Separated by spaces. The English one of the exchange's OpenAPI comes first."""
    read: Callable[[str], Any]
    is_required: bool = True


class TableKind(NamedTuple):
    name: str
    title: str
    key: str
    """The column without which a row means nothing."""
    columns: dict[str, Column]
    unused: str
    """The headers of columns that are known and that no check needs."""


def _optional(headers: str, read: Callable[[str], Any]) -> Column:
    return Column(headers, read, is_required=False)


_EVENT = "CorporateAction 契約調整類別"
_MONTHS = "DeliveryMonths 存續到期月份"
_ADJUSTED_CONTRACTS = TableKind(
    ADJUSTED_CONTRACTS,
    "table of adjusted contracts",
    "symbol",
    {
        "date": Column("Date 日期", cells.day),
        "symbol": Column("Contract 商品代碼", cells.symbol),
        "stock_code": Column("StockCode 標的證券代號", cells.stock_code),
        "shares": Column("UnderlyingSecurityShares 約定標的物證券股數", cells.size),
        "cash": _optional("UnderlyingSecurityDistributionofCashDividends 約定標的物配發之現金股利", cells.number),
        "rights_value": _optional(
            "UnderlyingSecurityFairValueOfPreemptiveRightsToParticipateInCashCapitalIncrease "
            "約定標的物優先參與現金增資之相當價值",
            cells.number,
        ),
        "months": Column(_MONTHS, cells.months),
        "weeks": Column(_MONTHS, cells.weeks),
    },
    "ContractName 標的簡稱 TWSEStock/TPExStock/TWSEETF 標的類別 Futures/Options 商品類別",
)
_ADJUSTMENTS = TableKind(
    ADJUSTMENTS,
    "adjustment table",
    "symbol",
    {
        # "Contact" is the exchange's own spelling.
        "symbol": Column("Contact 商品代號 Contract", cells.symbol),
        "name": _optional("StockName 股票名稱", str),
        "stock_code": Column("StockId 股票代號", cells.stock_code),
        "cash_per_share": Column("CashDividend(CapitalRepayment)NTD/share 現金股利(減資退還現金)元/股", cells.number),
        "bonus_per_share": Column("StockDividend 股票股利股/股", cells.number),
        "event": Column(_EVENT, str),
        "is_rights_issue": Column(_EVENT, cells.names_event("現增", "現金增資")),
        "is_reduction": Column(_EVENT, cells.names_event("減資")),
        "date": Column("AdjustmentDate 契約調整日", cells.day),
    },
    "",
)
_PRODUCTS = TableKind(
    PRODUCTS,
    "product list",
    "symbol",
    {
        "symbol": Column("Contract 股票期貨商品代碼 股票期貨、選擇權商品代碼", cells.symbol),
        "name": Column("UnderlyingStock 標的證券 StockName 標的證券簡稱", str),
        "stock_code": Column("StockCode 證券代號", cells.stock_code),
        "shares": _optional("標準型證券股數/受益權單位 標準型證券股數", cells.size),
        "has_options": _optional("是否為股票選擇權標的 是否為標的股票選擇權 股票選擇權", cells.mark),
        "has_weeks": _optional("是否為股票選擇權週契約標的 是否為標的股票選擇權週契約 股票選擇權週契約", cells.mark),
        "has_evening_session": _optional("盤後交易時段(期貨契約) 盤後交易時段", cells.has_hours),
    },
    "Type 標的證券種類 是否為股票期貨標的 股票期貨 一般交易時段(期貨、選擇權契約) 一般交易時段 "
    "上市普通股標的證券 上櫃普通股標的證券 上市ETF標的證券 上櫃ETF標的證券 上市普通股 上櫃普通股 上市ETF 上櫃ETF",
)
# SubscriptionRatio counts the whole issue. The shareholders' part of it is StockHoldingRatio.
_RIGHTS_OF_HOLDERS = _optional("StockHoldingRatio 按持股比例仟股認購", cells.per_thousand)
_SHARES_OFFERED = "公開承銷股數 員工認購股數 原股東認購股數"
_TWSE_EX_RIGHTS = TableKind(
    EX_RIGHTS,
    "ex-right table of TWSE",
    "stock_code",
    {
        "date": Column("Date 除權除息日期 除權息日期", cells.day),
        "stock_code": Column("Code 股票代號", cells.stock_code),
        "name": _optional("Name 名稱", str),
        "event": Column("Exdividend 除權息", str),
        "cash_per_share": Column("CashDividend 現金股利", cells.number),
        "bonus_per_share": Column("StockDividendRatio 無償配股率", cells.number),
        "rights_per_share": _RIGHTS_OF_HOLDERS,
        "subscription_price": _optional("SubscriptionPricePerShare 現金增資認購價", cells.number),
    },
    f"SubscriptionRatio 現金增資配股率 SharesOffered SharesEmpOwner SharesholderOwner {_SHARES_OFFERED}",
)
_TPEX_EX_RIGHTS = TableKind(
    EX_RIGHTS,
    "ex-right table of TPEx",
    "stock_code",
    {
        "date": Column("除權息日期", cells.day),
        "stock_code": Column("代號", cells.stock_code),
        "name": _optional("名稱", str),
        "event": Column("權/息", str),
        "cash_per_share": Column("現金股利", cells.number),
        "bonus_per_share": Column("每仟股無償配股", cells.per_thousand),
        "rights_per_share": _RIGHTS_OF_HOLDERS,
        "subscription_price": _optional("現金增資認購價", cells.number),
    },
    "除權息前收盤價 除權息參考價 權值 息值 權值+息值 漲停價 跌停價 開始交易基準價 減除股利參考價 現金增資股數 "
    + _SHARES_OFFERED,
)
_HOLIDAYS = TableKind(
    HOLIDAYS,
    "holiday schedule",
    "date",
    {
        "date": Column("Date 日期", cells.day),
        "name": Column("Name 名稱", str),
        "description": Column("Description 說明", str),
    },
    "Weekday 星期",
)
KINDS = (_ADJUSTED_CONTRACTS, _ADJUSTMENTS, _PRODUCTS, _TWSE_EX_RIGHTS, _TPEX_EX_RIGHTS, _HOLIDAYS)
