"""The tables that the exchanges would publish, day by day, for drafted notices. For the tests and the benchmark."""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from checker.core.notice import symbol_after
from checker.core.symbols import parse_symbol
from checker.drafting.event import Event
from checker.market.calendar import built_in_calendar
from checker.market.listing import trading_months

ADJUSTMENT_HEADERS = "商品代號,股票名稱,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日"
_ADJUSTED_HEADERS = "日期,商品代碼,標的證券代號,約定標的物證券股數,約定標的物配發之現金股利,存續到期月份"
_REDUCTION_HEADERS = "股票代號,停止買賣日期,每壹仟股換發新股票"
_QUOTES = (
    "開盤價,最高價,最低價,收盤價,成交量,結算價,未沖銷契約數,最後最佳買價,最後最佳賣價,歷史最高價,歷史最低價,交易時段"
)
_NO_TRADE = "-,-,-,-,0,57.5,0,57.1,57.9,61.25,50.75,一般,"
_DAYS_AHEAD, _REVISED_DAYS_AHEAD = 30, 5
_STRIKES = 25
"""With these, and with a spread beside most months, a report has as many rows as a real one."""


def lines(*rows: Iterable[str]) -> str:
    return "".join(f"{row}\n" for part in rows for row in ([part] if isinstance(part, str) else part))


def adjustment_rows(event: Event) -> Iterator[str]:
    kind = "除" + "權" * bool(event.bonus) + "息" * bool(event.cash) if event.cash or event.bonus else ""
    kind = "及".join(filter(None, (kind, "現增" * bool(event.rights))))
    kind = kind if event.ratio is None else "減資" if event.ratio < 1 else "變更面額"
    terms = f"{event.stock_code},{event.cash or 0},{event.bonus or 0},{kind},{event.effective:%Y/%m/%d}"
    for code, name in ((event.product, event.name), (event.mini, f"小型{event.name}")):
        if code:
            yield f"{code},{name},{terms}"


def product_list(stocks: Sequence[Event]) -> str:
    rows = (
        f"{code},{stock.name},{stock.stock_code},{shares},{'●' * (stock.options and code == stock.product)}"
        for stock in stocks
        for code, shares in ((stock.product, 2000), (stock.mini, 100))
        if code
    )
    return lines("股票期貨商品代碼,標的證券,證券代號,標準型證券股數,是否為股票選擇權標的", rows)


def daily_report(day: str, kind: str, listed: dict[str, Iterable[object]], strikes: int = 1) -> str:
    """`listed` has the months and weeks of each symbol."""
    start, options = day.replace("-", "/"), kind == "options"
    series = (
        [f"{50 + strike}.0000,{side}," for strike in range(strikes) for side in ("買權", "賣權")] if options else [""]
    )
    rows = (f"{start},{symbol},{it}  ,{one}{_NO_TRADE}" for symbol in listed for it in listed[symbol] for one in series)
    return lines(f"交易日期,契約,到期月份(週別),{'履約價,買賣權,' * options}{_QUOTES}", rows)


class Market:
    def __init__(self, stocks: Sequence[Event], history: Iterable[tuple[Event, dict[str, Any]]]) -> None:
        self._stocks = stocks
        self._history = sorted(history, key=lambda it: it[0].effective)
        self._days = [event.effective for event, _ in self._history]
        self._calendar = built_in_calendar()

    def files(self, first: date, last: date) -> Iterator[tuple[str, bytes]]:
        """The name and the content of each day's download of each table."""
        latest: dict[str, dict[str, Any]] = {}
        products = product_list(self._stocks).encode()
        for day in (first + timedelta(days) for days in range((last - first).days + 1)):
            start, end = bisect_left(self._days, day), bisect_right(self._days, day + timedelta(_DAYS_AHEAD))
            latest |= {it.product: notice for it, notice in self._history[start:end] if it.effective == day}
            if not self._calendar.is_trading_day(day):
                continue
            coming = [_as_announced(event, day) for event, _ in self._history[start:end]]
            live = list(self._live(latest.values(), day.isoformat()))
            yield f"products-{day}.csv", products
            yield f"adjustments-{day}.csv", lines(ADJUSTMENT_HEADERS, *map(adjustment_rows, coming)).encode()
            yield f"ex-rights-{day}.json", json.dumps([*map(_ex_right_row, coming)], ensure_ascii=False).encode()
            yield f"reductions-{day}.csv", lines(_REDUCTION_HEADERS, *map(_reduction_rows, coming)).encode()
            yield f"adjusted-{day}.csv", lines(_ADJUSTED_HEADERS, (_adjusted_row(day, *it) for it in live)).encode()
            for kind in ("futures", "options"):
                report = daily_report(day.isoformat(), kind, self._listed(kind, day, live), _STRIKES)
                yield f"reports/{kind}-{day}.csv", report.replace("\n", "\r\n").encode("cp950")

    def _live(self, notices: Iterable[dict[str, Any]], day: str) -> Iterator[tuple[str, dict[str, Any], list[int]]]:
        for notice in notices:
            for contract in (it for it in notice["adjustments"] if not parse_symbol(symbol_after(it)).is_standard):
                if months := self._calendar.live_months(contract["delivery_months"], day):
                    yield notice["issuer"]["stock_code"], contract, months

    def _listed(self, kind: str, day: date, live: list[tuple[str, dict[str, Any], list[int]]]) -> dict[str, Any]:
        months: list[object] = [*trading_months(self._calendar, kind, day)]
        if kind == "futures":
            months += [f"{months[0]}/{month}" for month in months[1:3]]
            symbols = [f"{code}F" for stock in self._stocks for code in (stock.product, stock.mini) if code]
        else:
            symbols = [f"{stock.product}O" for stock in self._stocks if stock.options]
        adjusted = {symbol_after(it): left for _, it, left in live if parse_symbol(it["symbol"]).type == kind}
        return dict.fromkeys(symbols, months) | adjusted


def _as_announced(event: Event, day: date) -> Event:
    """One issuer in five changes its dividend a few days before the event."""
    is_unrevised = (
        event.cash and int(event.stock_code or 0) % 5 == 0 and (event.effective - day).days > _REVISED_DAYS_AHEAD
    )
    return replace(event, cash=event.cash + Decimal("0.01")) if is_unrevised else event


def _ex_right_row(event: Event) -> dict[str, str]:
    terms = {
        "Date": f"{event.effective.year - 1911}{event.effective:%m%d}",
        "Code": event.stock_code,
        "Name": event.name,
        "Exdividend": "權" * bool(event.bonus or event.rights) + "息" * bool(event.cash),
        "CashDividend": event.cash or 0,
        "StockDividendRatio": event.bonus or 0,
        "StockHoldingRatio": (event.rights or 0) * 1000,
        "SubscriptionPricePerShare": event.subscription_price or "",
    }
    return {header: str(value) for header, value in terms.items()}


def _reduction_rows(event: Event) -> list[str]:
    return [f"{event.stock_code},{event.halted_from},{event.ratio * 1000}"] if event.ratio else []


def _adjusted_row(day: date, stock_code: str, contract: dict[str, Any], months: list[int]) -> str:
    held = contract["underlying"]
    cells = (f"{day:%Y%m%d}", symbol_after(contract), stock_code, held["shares"], held.get("cash", 0))
    return ",".join(map(str, (*cells, "、".join(map(str, months)))))
