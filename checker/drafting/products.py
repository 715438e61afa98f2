"""Who the issuer is, and which standard contracts are on its stock."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from checker.core.errors import MissingTermsError
from checker.core.exact import to_decimal
from checker.core.notice import Contract, NoticeData
from checker.core.symbols import Symbol, parse_symbol, standard_symbol
from checker.drafting.completion import first_known, rows_on
from checker.drafting.event import Event, Standard
from checker.market.dated_terms import standard_sizes_of
from checker.market.tables.kinds import ADJUSTMENTS, EX_RIGHTS, PRODUCTS
from checker.market.tables.lookup import Tables
from checker.market.tables.rows import TableRow

_MINI = "小型"


def with_issuer(event: Event, tables: Tables, last_notice: NoticeData | None) -> Event:
    earlier = [last_notice["issuer"]] if last_notice and "successor" not in last_notice.get("action", {}) else []
    listed, adjusted = tables.rows_of(PRODUCTS, event.product)[::-1], rows_on(tables, ADJUSTMENTS, event.product, event)
    stock_code = event.stock_code or first_known([*adjusted, *listed, *earlier], "stock_code")
    in_own_language = earlier if last_notice and last_notice["language"] == event.language else []
    named = [*in_own_language, *listed, *earlier, *adjusted, *rows_on(tables, EX_RIGHTS, stock_code or "", event)]
    return replace(event, stock_code=stock_code, name=event.name or first_known(named, "name"))


def standards_of(
    event: Event, tables: Tables, of_that_day: list[TableRow], last_notice: NoticeData | None
) -> list[Standard]:
    """The largest future, any other, then the options. `of_that_day` is the stock's rows in the adjustment table."""
    stock_code = event.stock_code or ""
    standard, mini = map(Decimal, standard_sizes_of(stock_code, event.day))
    earlier = _sizes_in(last_notice) if last_notice and last_notice["issuer"]["stock_code"] == stock_code else {}
    listed = tables.products_on(stock_code)[::-1]
    # Each source overrides those before it.
    sizes = {event.product: standard}
    sizes |= {} if listed else {it.root: size for it, size in earlier.items() if it.type == "futures"}
    for row in of_that_day:
        is_mini = (row["name"] or "").startswith(_MINI)
        sizes[row["product_code"]] = mini if is_mini else sizes.get(row["product_code"], standard)
    for row in listed[::-1]:
        sizes |= {row["product_code"]: to_decimal(row["shares"])} if row["shares"] else {}
    sizes |= {event.mini: mini} if event.mini else {}
    unsized = {row["product_code"] for row in listed} - sizes.keys()
    if unsized or len(set(sizes.values())) < len(sizes):
        codes = " and ".join(sorted(unsized.union(sizes)))
        raise MissingTermsError(str(event), (f"which of {codes} is the mini (--mini)",))

    def marked(code: str, column: str) -> Any:
        return first_known((row for row in listed if row["product_code"] == code), column)

    by_size = sorted(sizes, key=lambda code: -sizes[code])
    futures = [
        Standard(standard_symbol(it, "futures"), sizes[it], has_evening_session=bool(marked(it, "has_evening_session")))
        for it in by_size
    ]
    main = by_size[0]
    option = standard_symbol(main, "options")
    has_options = (
        parse_symbol(option) in earlier if marked(main, "has_options") is None else marked(main, "has_options")
    )
    options = Standard(option, sizes[main], has_weeks=bool(marked(main, "has_weeks")))
    return [*futures, options] if event.options or has_options else futures


def _sizes_in(notice: NoticeData) -> dict[Symbol, Decimal]:
    """Of the standard contracts that the notice leaves."""
    kept = [it for it in notice["adjustments"] if "becomes" not in it]
    contracts: list[Contract] = [*kept, *notice.get("standard_contracts", ())]
    sizes = {parse_symbol(it["symbol"]): to_decimal(it["underlying"]["shares"]) for it in contracts}
    return {symbol: size for symbol, size in sizes.items() if symbol.is_standard}
