"""Completes an event's terms from the tables, and names those that are still not known."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any

from checker.core.exact import WIDE, to_decimal
from checker.core.symbols import parse_symbol
from checker.drafting.event import Event, Standard
from checker.market.tables.kinds import ADJUSTMENTS, CASH_DIVIDEND, EX_RIGHTS
from checker.market.tables.lookup import Tables
from checker.market.tables.rows import TableRow

_COLUMNS = {
    "cash": "cash_per_share",
    "bonus": "bonus_per_share",
    "rights": "rights_per_share",
    "subscription_price": "subscription_price",
}


def first_known(rows: Iterable[Mapping[str, object]], column: str) -> Any:
    return next((row[column] for row in rows if row.get(column) not in (None, "")), None)


def rows_on(tables: Tables, table: str, code: str, event: Event) -> list[TableRow]:
    """The latest snapshot's row comes first."""
    return tables.rows_between(table, code, event.day, event.day)[::-1]


def with_terms(event: Event, standard: Standard, tables: Tables) -> Event:
    """TAIFEX's table comes before the issuer's, because it gives cash to more decimals."""
    of_exchange = rows_on(tables, ADJUSTMENTS, event.product, event)
    rows = [*of_exchange, *rows_on(tables, EX_RIGHTS, event.stock_code or "", event)]
    figures = {term: first_known(rows, column) for term, column in _COLUMNS.items() if getattr(event, term) is None}
    found: dict[str, Any] = {term: to_decimal(figure) for term, figure in figures.items() if figure is not None}
    event = replace(event, **{term: it for term, it in found.items() if it or term != "subscription_price"})
    if event.ratio is None and first_known(of_exchange, "is_reduction"):
        return replace(event, ratio=_ratio_shown_later(event, standard, tables))
    return event


def _ratio_shown_later(event: Event, standard: Standard, tables: Tables) -> Decimal | None:
    """The adjustment table has no ratio, but xx1 shows it for as long as no other event has touched it."""
    symbol = parse_symbol(standard.symbol)
    product = symbol.root
    later = tables.next_snapshot(product, (event.effective - timedelta(1)).isoformat())
    shares = first_known((row for row in later["rows"] if row["symbol"] == symbol.following), "shares")
    if shares is None or later["date"] is None or not tables.covers(ADJUSTMENTS, later["date"]):
        return None
    since = tables.rows_between(ADJUSTMENTS, product, (event.effective + timedelta(1)).isoformat(), later["date"])
    if event.bonus or any(row["event"] != CASH_DIVIDEND for row in since):
        return None
    return WIDE.divide(to_decimal(shares), standard.size)


def missing_terms(event: Event, tables: Tables) -> list[str]:
    rows = rows_on(tables, ADJUSTMENTS, event.product, event)
    missing = [] if event.name else ["the issuer's name (--name)"]
    missing += [] if event.stock_code else ["the stock code (--stock-code)"]
    figures = list(_missing_figures(event, rows, rows_on(tables, EX_RIGHTS, event.stock_code or "", event)))
    if not figures and not (event.cash or event.bonus or event.rights or event.ratio not in (None, 1)):
        figures = ["what the event is (--cash, --bonus, --ratio or --rights)"]
    if event.rights or event.subscription_price or event.payment_day or first_known(rows, "is_rights_issue"):
        figures += [] if event.rights else ["the rights for each share (--rights)"]
        figures += [] if event.announced else ["the day of the issuer's announcement (--announced)"]
        figures += [] if event.payment_day else ["the final payment day (--payment-day)"]
    return missing + figures


def _missing_figures(event: Event, of_exchange: Sequence[TableRow], of_issuer: Sequence[TableRow]) -> Iterator[str]:
    """What the tables' kind of event calls for. 息 and 退還 mean cash, and 權 means shares or rights."""
    kind = first_known([*of_exchange, *of_issuer], "event") or ""
    if event.cash is None and ("息" in kind or "退還" in kind):
        yield "the cash for each share (--cash)"
    if event.bonus is None and "權" in kind and (of_exchange or not event.rights):
        yield "the stock dividend (--bonus)"
    if event.ratio is None and of_exchange and first_known(of_exchange, "is_reduction") is not False:
        yield f'the shares that replace one in the event "{kind}" (--ratio)'
