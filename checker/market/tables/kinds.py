"""Each kind of table: the headers of its columns, how their cells are read, and where the exchange serves it."""

from collections.abc import Callable
from functools import cache
from typing import Any, Literal, NamedTuple

from checker.core.symbols import ContractType
from checker.core.translating import translatable
from checker.market.tables import cells

PRODUCTS, ADJUSTMENTS, ADJUSTED_CONTRACTS = "products", "adjustments", "adjusted_contracts"
EX_RIGHTS, REDUCTIONS, LISTINGS, HOLIDAYS = "ex_rights", "reductions", "listings", "holidays"
OF_ONE_DAY = (ADJUSTED_CONTRACTS, LISTINGS)
"""Their rows show the market on a day, and state that day. So a later copy leaves nothing of an earlier one."""
CASH_DIVIDEND = "除息"
"""The kind of event, in the adjustment table, that pays cash and does nothing else."""


class Column(NamedTuple):
    headers: str
    """Separated by spaces. The English one of the exchange's OpenAPI comes first."""
    read: Callable[[str], Any]
    is_required: bool = True


class Address(NamedTuple):
    file: str
    """Begins the name under which a reply is saved."""
    url: str
    serves: Literal["now", "period", "year", "day", "row"] = "now"
    """What the URL and the form are filled with: nothing; the dates `first` and `last`, which for a day are one; a
    `year`; or the `stock_code` of another table's row and its `detail_day`, as the date `day`."""
    form: str = ""
    """The body of a POST."""


class TableKind(NamedTuple):
    name: str
    title: str
    """Also its id, so it stays in English and goes through `tr` where it is shown."""
    key: str
    """The column without which a row means nothing."""
    columns: dict[str, Column]
    unused: str
    """The headers of columns that are known and that no check needs."""
    addresses: tuple[Address, ...] = ()
    lists_what_is_coming: bool = False
    """It has every event that is announced, so one that a later snapshot lacks was called off."""
    lists_results: bool = False
    """It has only the ex-right days that have come, which a table of coming ones had before."""
    detail: "TableKind | None" = None
    """The reply that has the terms which a row leaves out."""


def _optional(headers: str, read: Callable[[str], Any]) -> Column:
    return Column(headers, read, is_required=False)


_TAIFEX, _TAIFEX_API = "https://www.taifex.com.tw/cht", "https://openapi.taifex.com.tw/v1"
_TWSE, _TWSE_API = "https://www.twse.com.tw/rwd/zh", "https://openapi.twse.com.tw/v1"
_TPEX, _TPEX_API = "https://www.tpex.org.tw/www/zh-tw", "https://www.tpex.org.tw/openapi/v1"
_TWSE_PERIOD = "startDate={first:%Y%m%d}&endDate={last:%Y%m%d}&response=json"
_TPEX_PERIOD = "startDate={first:%Y/%m/%d}&endDate={last:%Y/%m/%d}&response=json"
_REPORT_FORM = "down_type=1&commodity_id=all&queryStartDate={first:%Y/%m/%d}&queryEndDate={last:%Y/%m/%d}"

_EVENT = "CorporateAction 契約調整類別"
_MONTHS = "DeliveryMonths 存續到期月份"
_ADJUSTED_CONTRACTS = TableKind(
    ADJUSTED_CONTRACTS,
    translatable("table of adjusted contracts"),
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
    (Address("adjusted-contracts", f"{_TAIFEX_API}/SSFAdjustedInfo"),),
)
_ADJUSTMENTS = TableKind(
    ADJUSTMENTS,
    translatable("adjustment table"),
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
    (Address("adjustments", f"{_TAIFEX_API}/ContractAdj"),),
    lists_what_is_coming=True,
)
_PRODUCTS = TableKind(
    PRODUCTS,
    translatable("product list"),
    "symbol",
    {
        "symbol": Column("Contract 股票期貨商品代碼 股票期貨、選擇權商品代碼 股票選擇權商品契約代碼", cells.symbol),
        "name": Column("UnderlyingStock 標的證券 StockName 標的證券簡稱", str),
        "short_name": _optional("StockName 標的證券簡稱", str),
        "stock_code": Column("StockCode 證券代號", cells.stock_code),
        "shares": _optional("標準型證券股數/受益權單位 標準型證券股數", cells.size),
        "has_options": _optional("是否為股票選擇權標的 是否為標的股票選擇權 股票選擇權", cells.mark),
        "has_weeks": _optional("是否為股票選擇權週契約標的 是否為標的股票選擇權週契約 股票選擇權週契約", cells.mark),
        "has_evening_session": _optional("盤後交易時段(期貨契約) 盤後交易時段", cells.has_hours),
    },
    "Type 標的證券種類 是否為股票期貨標的 股票期貨 一般交易時段(期貨、選擇權契約) 一般交易時段 "
    "上市普通股標的證券 上櫃普通股標的證券 上市ETF標的證券 上櫃ETF標的證券 上市普通股 上櫃普通股 上市ETF 上櫃ETF",
    # The page has all that the API's SSFLists and SSOLists have, and the sizes.
    (Address("products", f"{_TAIFEX}/2/stockLists"),),
)
OPTION_LIST = _PRODUCTS._replace(title=translatable("list of stock options"), addresses=())
"""SSOLists has the headers of SSFLists, so only its symbols tell it apart."""
# SubscriptionRatio counts the whole issue. The shareholders' part of it is StockHoldingRatio.
_RIGHTS_OF_HOLDERS = _optional(
    "StockHoldingRatio 按持股比例仟股認購 SubscribedProRataInThousandShares SubscribedProRataThousandShares",
    cells.per_thousand,
)
_SUBSCRIPTION_PRICE = _optional("SubscriptionPricePerShare 現金增資認購價", cells.number)
_SHARES_OFFERED = (
    "AllocatedForPublicUnderwriting SubscribedByEmployees SubscribedByExistingShareholders "
    "公開承銷股數 員工認購股數 原股東認購股數 a.公開承銷 b.員工認購 c.原股東認購"
)
_TWSE_EX_RIGHTS = TableKind(
    EX_RIGHTS,
    translatable("ex-right table of TWSE"),
    "stock_code",
    {
        "date": Column("Date 除權除息日期 除權息日期", cells.day),
        "stock_code": Column("Code 股票代號", cells.stock_code),
        "name": _optional("Name 名稱", str),
        "event": Column("Exdividend 除權息", str),
        "cash_per_share": Column("CashDividend 現金股利", cells.number),
        "bonus_per_share": Column("StockDividendRatio 無償配股率", cells.number),
        "rights_per_share": _RIGHTS_OF_HOLDERS,
        "subscription_price": _SUBSCRIPTION_PRICE,
    },
    f"SubscriptionRatio 現金增資配股率 SharesOffered SharesEmpOwner SharesholderOwner {_SHARES_OFFERED}",
    (Address("twse-ex-rights", f"{_TWSE_API}/exchangeReport/TWT48U_ALL"),),
    lists_what_is_coming=True,
)
RESULT_DETAIL = TableKind(
    EX_RIGHTS,
    translatable("detail of an ex-right day from TWSE"),
    "stock_code",
    {
        "stock_code": Column("股票代號", cells.stock_code),
        "cash_per_share": Column("(每股配發現金股利)除息", cells.in_units(cells.number)),
        "rounded_bonus_per_share": Column("A.按普通股股東持股比例每千股無償配股", cells.in_units(cells.per_thousand)),
        "rights_per_share": _optional("按股東持股比例每千股認購", cells.in_units(cells.per_thousand)),
        "subscription_price": _optional("每股認購金額", cells.in_units(cells.number)),
    },
    f"股票名稱 (增資配股)除權 B.員工紅利轉增資 C.(有償)現金增資 {_SHARES_OFFERED}",
    (
        Address(
            "twse-ex-right-detail",
            f"{_TWSE}/exRight/TWT49UDetail?STK_NO={{stock_code}}&T1={{day:%Y%m%d}}&response=json",
            "row",
        ),
    ),
)
TWSE_RESULTS = TableKind(
    EX_RIGHTS,
    translatable("table of past ex-right days of TWSE"),
    "stock_code",
    {
        "date": Column("資料日期", cells.day),
        "stock_code": Column("股票代號", cells.stock_code),
        "name": _optional("股票名稱", str),
        "event": Column("權/息", str),
        # It is the fall of the price, and so the cash only where nothing else happens.
        "cash_per_share": Column("權值+息值", cells.number),
        "last_close": _optional("除權息前收盤價", cells.number),
        "reference_price": _optional("減除股利參考價", cells.number),
        "detail_day": _optional("資料日期", cells.day),
    },
    "除權息參考價 漲停價格 跌停價格 開盤競價基準 詳細資料 最近一次申報資料季別/日期 "
    "最近一次申報每股(單位)淨值 最近一次申報每股(單位)盈餘",
    (Address("twse-ex-right-results", f"{_TWSE}/exRight/TWT49U?{_TWSE_PERIOD}", "period"),),
    lists_results=True,
    detail=RESULT_DETAIL,
)
_TPEX_COMING_EX_RIGHTS = TableKind(
    EX_RIGHTS,
    translatable("table of coming ex-right days of TPEx"),
    "stock_code",
    _TWSE_EX_RIGHTS.columns
    | {
        # "ExRrights" is the exchange's own spelling.
        "date": Column("ExRrightsExDividendDate", cells.day),
        "stock_code": Column("SecuritiesCompanyCode", cells.stock_code),
        "name": _optional("CompanyName", str),
        "event": Column("ExRrightsExDividend", str),
    },
    f"SubscriptionRatioToNewSharesIssued {_SHARES_OFFERED}",
    (Address("tpex-ex-rights", f"{_TPEX_API}/tpex_exright_prepost"),),
    lists_what_is_coming=True,
)
_TPEX_EX_RIGHTS = TableKind(
    EX_RIGHTS,
    translatable("ex-right table of TPEx"),
    "stock_code",
    {
        # The spellings are the exchange's own. Its CashDividend is rounded, and its StockDividend is money.
        "date": Column("Date 除權息日期", cells.day),
        "stock_code": Column("SecuritiesCompanyCode 代號", cells.stock_code),
        "name": _optional("CompanyName 名稱", str),
        "event": Column("ExRightsDiviend 權/息", str),
        "cash_per_share": Column("CashDivdend 現金股利", cells.number),
        "bonus_per_share": Column("StockDivdendThousandShares 每仟股無償配股", cells.per_thousand),
        "rights_per_share": _RIGHTS_OF_HOLDERS,
        "subscription_price": _SUBSCRIPTION_PRICE,
    },
    "ClosePriceBeforeExRightsDiviend ExRightsDiviendQuote StockDividend CashDividend StockDividendPlusCashDividend "
    "LimitUp LimitDown OpeningReferencePrice DividendDeductedQuote CashCapitalIncreaseShares 除權息前收盤價 "
    f"除權息參考價 權值 息值 權值+息值 漲停價 跌停價 開始交易基準價 減除股利參考價 現金增資股數 {_SHARES_OFFERED}",
    (
        Address("tpex-ex-right-results", f"{_TPEX_API}/tpex_exright_daily"),
        Address("tpex-ex-right-results", f"{_TPEX}/bulletin/exDailyQ?{_TPEX_PERIOD}", "period"),
    ),
    lists_results=True,
)
_HOLIDAYS = TableKind(
    HOLIDAYS,
    translatable("holiday schedule"),
    "date",
    {
        "date": Column("Date 日期", cells.day),
        "name": Column("Name 名稱", str),
        "description": Column("Description 說明", str),
    },
    "Weekday 星期",
    (Address("twse-holidays", f"{_TWSE}/holidaySchedule/holidaySchedule?date={{year}}0101&response=json", "year"),),
)
_RESUMING = {
    "date": Column("恢復買賣日期", cells.day),
    "stock_code": Column("股票代號 證券代號", cells.stock_code),
    "name": _optional("名稱 證券名稱", str),
}
_PRICE_LIMITS = "漲停價格 跌停價格 開盤競價基準 開始交易基準價 除權參考價"
_TWSE_RESUMING = _RESUMING | {
    "last_close": Column("停止買賣前收盤價格", cells.number),
    "reference_price": _optional("恢復買賣參考價", cells.number),
}
_TPEX_RESUMING = _RESUMING | {
    "last_close": Column("最後交易日之收盤價格", cells.number),
    "reference_price": _optional("減資恢復買賣開始日參考價格 恢復買賣開始參考價", cells.number),
    "halted_from": _optional("詳細資料", cells.labelled("停止買賣日期", cells.day)),
}
_REASON = Column("減資原因", str)
_TWSE_REDUCTION = TableKind(
    REDUCTIONS,
    translatable("detail of a reduction from TWSE"),
    "stock_code",
    {
        "stock_code": Column("股票代號", cells.stock_code),
        "name": _optional("股票名稱", str),
        "halted_from": Column("停止買賣日期", cells.day),
        "shares_per_share": Column("每壹仟股換發新股票", cells.in_units(cells.per_thousand)),
        "refund_per_share": _optional("每股退還股款", cells.in_units(cells.number)),
        "cash_per_share": _optional("原股每股配發現金股利", cells.in_units(cells.number)),
    },
    f"減資並(有償)現金增資 每股認購金額 按股東持股比例每千股認購 {_SHARES_OFFERED}",
    (
        Address(
            "twse-reduction-detail",
            f"{_TWSE}/reducation/TWTAVUDetail?STK_NO={{stock_code}}&FILE_DATE={{day:%Y%m%d}}&response=json",
            "row",
        ),
    ),
)
_TWSE_REDUCTIONS = TableKind(
    REDUCTIONS,
    translatable("table of reductions of TWSE"),
    "stock_code",
    _TWSE_RESUMING | {"event": _REASON, "detail_day": _optional("詳細資料", cells.day_in_link(parts=2))},
    _PRICE_LIMITS,
    (Address("twse-reductions", f"{_TWSE}/reducation/TWTAUU?{_TWSE_PERIOD}", "period"),),
    detail=_TWSE_REDUCTION,
)
_TWSE_PAR_VALUES = TableKind(
    REDUCTIONS,
    translatable("table of changes of par value of TWSE"),
    "stock_code",
    _TWSE_RESUMING | {"halted_from": _optional("詳細資料", cells.day_in_link(parts=3))},
    _PRICE_LIMITS,
    (Address("twse-par-values", f"{_TWSE}/change/TWTB8U?{_TWSE_PERIOD}", "period"),),
)
_TWSE_ETF_SPLITS = TableKind(
    REDUCTIONS,
    translatable("table of splits of ETFs of TWSE"),
    "stock_code",
    _TWSE_RESUMING | {"stock_code": Column("ETF代號", cells.stock_code)},
    f"{_PRICE_LIMITS} 分割(反分割)",
    (Address("twse-etf-splits", f"{_TWSE}/split/TWTCAU?{_TWSE_PERIOD}", "period"),),
)
_TPEX_COMING_REDUCTIONS = TableKind(
    REDUCTIONS,
    translatable("table of coming reductions of TPEx"),
    "stock_code",
    _RESUMING
    | {
        "stock_code": Column("代號", cells.stock_code),
        "event": _REASON,
        "halted_from": Column("停止買賣日期", cells.day),
        "shares_per_share": Column("減資換股率", cells.number),
        "refund_per_share": _optional("每股退還股款(元)", cells.number),
    },
    "減資後現金增資配股率 現金增資認購價(元) 恢復買賣參考價",
    (Address("tpex-coming-reductions", f"{_TPEX}/bulletin/decap?response=json"),),
    lists_what_is_coming=True,
)
_TPEX_REDUCTIONS = TableKind(
    REDUCTIONS,
    translatable("table of reductions of TPEx"),
    "stock_code",
    _TPEX_RESUMING
    | {
        "event": _REASON,
        "shares_per_share": _optional("詳細資料", cells.labelled("每壹仟股換發新股票", cells.per_thousand)),
        "refund_per_share": _optional("詳細資料", cells.labelled("每股退還股款", cells.number)),
    },
    _PRICE_LIMITS,
    (Address("tpex-reductions", f"{_TPEX}/bulletin/revivt?{_TPEX_PERIOD}", "period"),),
)
_TPEX_PAR_VALUES = TableKind(
    REDUCTIONS,
    translatable("table of changes of par value of TPEx"),
    "stock_code",
    _TPEX_RESUMING | {"shares_per_share": _optional("詳細資料", cells.labelled("變更股票面額換股率", cells.number))},
    _PRICE_LIMITS,
    (Address("tpex-par-values", f"{_TPEX}/bulletin/pvChgRslt?{_TPEX_PERIOD}", "period"),),
)
_EXPIRY = "ContractMonth(Week) 到期月份(週別)"
_LISTED = {
    "date": Column("Date 交易日期 日期", cells.day),
    "symbol": Column("Contract 契約 契約代號", cells.symbol),
    "months": Column(_EXPIRY, cells.months),
    "weeks": Column(_EXPIRY, cells.weeks),
    "session": _optional("TradingSession 交易時段", str),
}
_QUOTES = (
    "Open High Low Last Close Change % Volume SettlementPrice OpenInterest BestBid BestAsk HistoricalHigh "
    "HistoricalLow TradingHalt Volume(ExecutionsAmongSpreadOrderAndSingleOrderOnly) 開盤價 最高價 最低價 收盤價 "
    "最後成交價 漲跌價 漲跌% 成交量 合計成交量 結算價 未沖銷契約數 未沖銷契約量 最後最佳買價 最後最佳賣價 "
    "歷史最高價 歷史最低價 是否因訊息面暫停交易 價差對單式委託成交量 契約到期日"
)
FUTURES_REPORT = TableKind(
    LISTINGS,
    translatable("daily market report on futures"),
    "symbol",
    _LISTED,
    _QUOTES,
    (
        Address("daily-futures", f"{_TAIFEX_API}/DailyMarketReportFut"),
        Address("daily-futures", f"{_TAIFEX}/3/futDataDown", "day", _REPORT_FORM),
    ),
)
OPTIONS_REPORT = TableKind(
    LISTINGS,
    translatable("daily market report on options"),
    "symbol",
    _LISTED | {"strike": Column("StrikePrice 履約價", str)},
    f"{_QUOTES} CallPut 買賣權",
    (
        Address("daily-options", f"{_TAIFEX_API}/DailyMarketReportOpt"),
        Address("daily-options", f"{_TAIFEX}/3/optDataDown", "day", _REPORT_FORM),
    ),
)
OF_NO_KIND = TableKind("", translatable("empty table"), "", {}, "")
KINDS = (
    _ADJUSTED_CONTRACTS,
    _ADJUSTMENTS,
    _PRODUCTS,
    _TWSE_EX_RIGHTS,
    TWSE_RESULTS,
    RESULT_DETAIL,
    _TPEX_EX_RIGHTS,
    _TPEX_COMING_EX_RIGHTS,
    _TWSE_REDUCTIONS,
    _TWSE_PAR_VALUES,
    _TWSE_ETF_SPLITS,
    _TWSE_REDUCTION,
    _TPEX_COMING_REDUCTIONS,
    _TPEX_REDUCTIONS,
    _TPEX_PAR_VALUES,
    FUTURES_REPORT,
    OPTIONS_REPORT,
    _HOLIDAYS,
)
NAMES = tuple(dict.fromkeys(kind.name for kind in KINDS))


def type_of(report: TableKind) -> ContractType:
    return "options" if report is OPTIONS_REPORT else "futures"


@cache
def columns_of(name: str) -> list[str]:
    """Those that any kind of that name has. A row has them all, so that a rule need not know which exchange's it is."""
    return list(dict.fromkeys(column for kind in KINDS if kind.name == name for column in kind.columns))
