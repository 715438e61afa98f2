"""What the product list of the notice's time says of its products."""

from functools import lru_cache

from checker.core.notice import Number
from checker.core.symbols import CONTRACT_TYPES, parse_symbol, standard_symbol
from checker.facts.history import adjusted_that_day
from checker.facts.months import lacking_weeks
from checker.facts.sizes import has_mini_size
from checker.facts.stated import is_swapped, relaunches, root, standard_sizes
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, RelaunchFacts, fact, once
from checker.facts.tables import known_cells, stock_codes_of
from checker.market.tables.kinds import ADJUSTMENTS
from checker.market.tables.lookup import Tables
from checker.market.tables.products import ProductList
from checker.market.tables.reports import Report
from checker.market.tables.rows import TableRow, is_mini


class ProductRow(Placed):
    product_code: str
    stock_codes: list[str]
    sizes: list[Number]
    has_evening_session: bool


def product_list(notice: NoticeFacts) -> ProductList:
    return notice.group.tables.products.on(notice.day)


def _is_marked(notice: NoticeFacts, code: str, column: str) -> bool:
    return {*known_cells(product_list(notice).rows_of(code), column)} == {True}


def _had_by_then(notice: NoticeFacts, code: str, column: str) -> bool:
    """Weeks and the evening session came late to most products, so a later list says nothing of them."""
    as_of = product_list(notice).as_of
    return _is_marked(notice, code, column) and not (as_of and as_of.first > notice.day)


def _product_row(notice: NoticeFacts, code: str) -> ProductRow | None:
    if not (rows := product_list(notice).rows_of(code)):
        return None
    return {
        "place": rows[0]["place"],
        "product_code": code,
        "stock_codes": stock_codes_of(rows),
        "sizes": known_cells(rows, "shares"),
        "has_evening_session": _had_by_then(notice, code, "has_evening_session"),
    }


@once
def _product_rows(notice: NoticeFacts) -> dict[str, ProductRow | None]:
    return {code: _product_row(notice, code) for code in {it.symbol.root for it in notice.contracts}}


@fact
def product_row(contract: ContractFacts) -> ProductRow | None:
    """Its row in the product list: `product_code`, `stock_codes`, `sizes` and `has_evening_session`. A list is empty
    where it does not say. Of several dated lists this is the last up to the effective date, else the first after."""
    return _product_rows(contract.notice)[contract.symbol.root]


@fact
def has_listed_size(contract: ContractFacts) -> bool:
    """The product list gives the standard size of its product."""
    row = product_row(contract)
    return row is not None and bool(row["sizes"])


@fact
def lists_every_product(notice: NoticeFacts) -> bool:
    """There is a product list of the futures, and not only one of the stocks that have options."""
    return product_list(notice).has_futures


@fact
def successor_rows(notice: NoticeFacts) -> list[ProductRow]:
    """Like `product_row`, for the successor's product and mini, unless Section I has their contracts."""
    if "successor" not in notice.action:
        return []
    successor, in_section_one = notice.action["successor"], {*map(root, notice.contracts)}
    codes = (
        it for it in (successor.get("product_code"), successor.get("mini_code")) if it and it not in in_section_one
    )
    return [row for code in codes if (row := _product_row(notice, code))]


@lru_cache(maxsize=1)
def _adjusted_minis(tables: Tables) -> dict[str, TableRow]:
    return {code: row for row in tables.events(ADJUSTMENTS) if is_mini(row) for code in row["stock_codes"]}


@fact
@once
def mini_codes(notice: NoticeFacts) -> list[str]:
    """The product codes that the adjustment table and the product list give to a mini on the issuer's stock."""
    stock, size = notice.issuer.get("stock_code", ""), standard_sizes(notice)[1]
    listed = (row for row in product_list(notice).on_stock(stock) if row["shares"] == size)
    rows = filter(None, (_adjusted_minis(notice.group.tables).get(stock), *listed))
    return [*dict.fromkeys(row["product_code"] for row in rows)]


@fact
@once
def odd_symbol(notice: NoticeFacts) -> Placed | None:
    """The first symbol of Section I that may stand for one that is missed: its contract `is_swapped`, or it is
    outside the order of symbols, or it has a mini's size and none of the `mini_codes`."""
    codes = mini_codes(notice)
    for it in notice.contracts:
        if is_swapped(it) or it.symbol.generation is None or (codes and has_mini_size(it) and root(it) not in codes):
            return {"place": it.place("symbol")}
    return None


class Named(Placed):
    stock_codes: list[str]


@fact
def name_row(notice: NoticeFacts) -> Named | None:
    """The product list's rows whose full or short name is the issuer's: their `stock_codes`."""
    rows = product_list(notice).named(notice.issuer.get("name", ""))
    return {"place": rows[0]["place"], "stock_codes": stock_codes_of(rows)} if rows else None


def _overruling_report(notice: NoticeFacts, symbol: str) -> Report | None:
    """A daily report that is nearer to the effective date than the product list."""
    if not (notice.group.tables.reports and notice.day):
        return None
    parts, tables, day = parse_symbol(symbol), notice.group.tables, notice.actual_day
    report = tables.overruling(tables.reports.nearest(parts.type, day, parts.root), day)
    return report if report and report.bears_on(parts.root) else None


def _is_left_to_the_list(notice: NoticeFacts, symbol: str) -> bool:
    """A later report can clear a notice, but only one up to its day is held against it."""
    report = _overruling_report(notice, symbol)
    return report is None or (report.date > notice.actual_day and report.lists(symbol))


class Listed(Placed):
    symbol: str
    is_option: bool
    is_adjusted: bool


@fact
def listed_contracts(notice: NoticeFacts) -> list[Listed]:
    """The standard contracts that the product list shows on the issuer's stock, if its product is among them and no
    daily report overrules it: `symbol`, `is_option`, and whether any notice of the day adjusts it (`is_adjusted`)."""
    rows = product_list(notice).on_stock(notice.issuer.get("stock_code", ""))
    firsts = {row["product_code"]: row for row in reversed(rows)}
    if not rows or notice.issuer["product_code"] not in firsts:
        return []
    return [
        {
            "place": row["place"],
            "symbol": symbol,
            "is_option": kind == "options",
            "is_adjusted": symbol in adjusted_that_day(notice),
        }
        for code, row in reversed(firsts.items())
        for kind in CONTRACT_TYPES
        if kind == "futures" or _is_marked(notice, code, "has_options")
        if _is_left_to_the_list(notice, symbol := standard_symbol(code, kind))
    ]


class Weekly(Placed):
    symbol: str
    row: Placed
    lacking_weeks: list[str]


@fact
def weekly_options(notice: NoticeFacts) -> list[Weekly]:
    """Its standard options, in both sections, that have weeks by the product list, unless a daily report overrules
    it: the `symbol`, the list's `row`, and the `lacking_weeks`, which were listed and which it does not have."""
    contracts: list[ContractFacts | RelaunchFacts] = [*notice.contracts, *relaunches(notice)]
    options = (it for it in contracts if it.symbol.is_standard and it.symbol.type == "options")
    weekly: list[Weekly] = []
    for contract in (it for it in options if _had_by_then(notice, it.symbol.root, "has_weeks")):
        symbol, code = contract.symbol.text, contract.symbol.root
        report = _overruling_report(notice, symbol)
        is_denied = report is not None and not report.weeks_of(symbol)
        if _is_left_to_the_list(notice, symbol) and not is_denied:
            row: Placed = {"place": product_list(notice).rows_of(code)[0]["place"]}
            place = contract.place("delivery_weeks")
            weekly.append({"place": place, "symbol": symbol, "row": row, "lacking_weeks": lacking_weeks(contract)})
    return weekly
