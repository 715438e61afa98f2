"""The rows of the exchanges' tables that speak of a notice or a contract.

Several snapshots may each have a row for one event, so a figure is given as the list of those that any states.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from checker.core.notice import Number
from checker.core.symbols import parse_symbol, standard_symbol
from checker.facts.event import cash_paid
from checker.facts.history import adjusted_that_day, takeovers_of
from checker.facts.rights import new_rights
from checker.facts.sizes import has_sure_size, shares_before
from checker.facts.stated import is_option, new_symbol, root
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once
from checker.market.calendar import add_days
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, CASH_DIVIDEND, EX_RIGHTS, PRODUCTS
from checker.market.tables.rows import TableRow
from checker.market.tolerances import is_near, tolerance, with_bonus


class EventRow(Placed):
    date: str
    is_on_effective_date: bool
    event: str
    stock_codes: list[str]
    cash_rates: list[Number]
    bonuses: list[Number]
    rights_rates: list[Number]
    prices: list[Number]
    is_rights_issue: bool | None
    is_reduction: bool | None


def _known(rows: Iterable[TableRow], column: str) -> list[Any]:
    return [value for row in rows if (value := row.get(column)) is not None]


def _stock_codes(rows: Sequence[TableRow]) -> list[str]:
    """Empty where a row's code is not known, since that row may be the right one."""
    return [code for row in rows for code in row["stock_codes"]] if all(row["stock_codes"] for row in rows) else []


def _any_of(rows: Sequence[TableRow], column: str) -> bool | None:
    marks = [row.get(column) for row in rows]
    return True if True in marks else None if None in marks else False


def _as_one(rows: Sequence[TableRow], shown: TableRow, *, is_on_effective_date: bool) -> EventRow:
    return {
        "place": shown["place"],
        "date": shown["date"],
        "is_on_effective_date": is_on_effective_date,
        "event": shown["event"],
        "stock_codes": _stock_codes(rows),
        "cash_rates": _known(rows, "cash_per_share"),
        "bonuses": _known(rows, "bonus_per_share"),
        "rights_rates": _known(rows, "rights_per_share"),
        "prices": [price for price in _known(rows, "subscription_price") if price],
        "is_rights_issue": _any_of(rows, "is_rights_issue"),
        "is_reduction": _any_of(rows, "is_reduction"),
    }


def _rows_around(notice: NoticeFacts, table: str, code: str) -> tuple[list[TableRow], list[TableRow]]:
    """Those of the effective date, and all that are near enough to be this event."""
    days, moved = tolerance("same_event"), notice.group.calendar.moved
    nearby = notice.group.tables.rows_between(table, code, add_days(notice.day, -days), add_days(notice.day, days))
    return [row for row in nearby if row["date"] == notice.day or moved(row["date"]) == moved(notice.day)], nearby


@fact
def is_in_adjustment_table(notice: NoticeFacts) -> bool:
    """The effective date lies within the dates of an adjustment table."""
    tables = notice.group.tables
    return tables.has(ADJUSTMENTS) and any(
        tables.covers(ADJUSTMENTS, day)
        for day in (notice.data["effective_date"], notice.group.calendar.moved(notice.day))
    )


@once
def _adjustment_rows(notice: NoticeFacts) -> dict[str, tuple[EventRow | None, list[TableRow]]]:
    """By product, the row of the effective date and those nearby."""
    around = {code: _rows_around(notice, ADJUSTMENTS, code) for code in {it.symbol.root for it in notice.contracts}}
    return {
        code: (_as_one(same_day, same_day[0], is_on_effective_date=True) if same_day else None, nearby)
        for code, (same_day, nearby) in around.items()
    }


@fact
def adjustment_row(contract: ContractFacts) -> EventRow | None:
    """Its product's row in the adjustment table: that of the effective date, else a nearby one with the same cash. It
    has the `date`, `is_on_effective_date`, `event`, `stock_codes`, `cash_rates`, `bonuses`, `is_rights_issue` and
    `is_reduction`. A list is empty where the table does not say."""
    if not contract.notice.group.tables.has(ADJUSTMENTS):
        return None
    same_day, nearby = _adjustment_rows(contract.notice)[contract.symbol.root]
    if same_day:
        return same_day
    paid, held = cash_paid(contract), shares_before(contract)
    for row in nearby:
        rate = row["cash_per_share"]
        if rate is None or paid is None or held is None or is_near(paid, rate, held, "cash", "full_rate"):
            return _as_one([row], row, is_on_effective_date=False)
    return None


def _has_the_terms_of(contract: ContractFacts, row: TableRow) -> bool:
    held, bonus = shares_before(contract) or 0, row["bonus_per_share"]
    terms = (
        (cash_paid(contract), row["cash_per_share"], "cash"),
        (contract.data["underlying"]["shares"], bonus and with_bonus(bonus), "shares"),
        (new_rights(contract), row["rights_per_share"], "rights_shares"),
    )
    return any(rate and it is not None and is_near(it, rate, held, figure, "issuer_rate") for it, rate, figure in terms)


@fact
def ex_right_row(notice: NoticeFacts) -> EventRow | None:
    """The stock's row in the ex-right table: that of the effective date, else a nearby one with one of its terms. It
    is like `adjustment_row`, with `rights_rates` and `prices` too."""
    if not notice.group.tables.has(EX_RIGHTS):
        return None
    same_day, nearby = _rows_around(notice, EX_RIGHTS, notice.issuer["stock_code"])
    if same_day:
        return _as_one(same_day, same_day[-1], is_on_effective_date=True)
    first = next(filter(has_sure_size, notice.contracts), None)
    alike = next((row for row in nearby if first and _has_the_terms_of(first, row)), None)
    return _as_one([alike], alike, is_on_effective_date=False) if alike else None


def _last_day_of_its_symbol(contract: ContractFacts, first_day: str) -> str:
    """Until a later notice or event may give the symbol to another contract. Cash alone changes no future's."""
    notice = contract.notice
    latest = add_days(notice.day, tolerance("longest_life"))
    events = notice.group.tables.rows_between(ADJUSTMENTS, contract.new_symbol.root, add_days(first_day, 1), latest)
    days = [row["date"] for row in events if is_option(contract) or row["event"] != CASH_DIVIDEND][:1]
    days += [it["date"]] if (it := next(takeovers_of(contract), None)) else []
    return add_days(min(days), -1) if days else latest


@fact
def later_rows(contract: ContractFacts) -> list[TableRow]:
    """Its rows in the tables of adjusted contracts from the effective date on. A symbol is used again, so a later
    row counts only if it has no new month, and no older contract that the notice does not know stands beside it."""
    notice, symbol = contract.notice, contract.new_symbol.text
    if not notice.group.tables.has(ADJUSTED_CONTRACTS) or (
        contract.symbol.is_standard and "becomes" not in contract.data
    ):
        return []
    first_day, made = notice.group.calendar.moved(notice.day), {*map(new_symbol, notice.contracts)}

    def is_still_this_contract(row: TableRow) -> bool:
        strangers = (parse_symbol(it) for it in row["beside"] if it not in made)
        has_its_months = row["months"] is not None and {*row["months"]} <= {*contract.data["delivery_months"]}
        return has_its_months and not any(it.is_older_than(parse_symbol(symbol)) for it in strangers)

    rows = notice.group.tables.showings(symbol, first_day, _last_day_of_its_symbol(contract, first_day))
    return [row for row in rows if row["date"] == first_day or is_still_this_contract(row)]


class ProductRow(Placed):
    product_code: str
    stock_codes: list[str]
    sizes: list[Number]


def _product_row(notice: NoticeFacts, code: str) -> ProductRow | None:
    if not (rows := notice.group.tables.rows_of(PRODUCTS, code)):
        return None
    return {
        "place": rows[0]["place"],
        "product_code": code,
        "stock_codes": _stock_codes(rows),
        "sizes": _known(rows, "shares"),
    }


@once
def _product_rows(notice: NoticeFacts) -> dict[str, ProductRow | None]:
    return {code: _product_row(notice, code) for code in {it.symbol.root for it in notice.contracts}}


@fact
def product_row(contract: ContractFacts) -> ProductRow | None:
    """Its row in the product list: `product_code`, `stock_codes` and `sizes`. A list is empty where it does not say."""
    return _product_rows(contract.notice)[contract.symbol.root]


@fact
def successor_rows(notice: NoticeFacts) -> list[ProductRow]:
    """The same for the successor's product and mini, unless Section I has their contracts."""
    if "successor" not in notice.action:
        return []
    successor, in_section_one = notice.action["successor"], {*map(root, notice.contracts)}
    codes = (
        it for it in (successor.get("product_code"), successor.get("mini_code")) if it and it not in in_section_one
    )
    return [row for code in codes if (row := _product_row(notice, code))]


class Listed(Placed):
    symbol: str
    is_option: bool
    is_adjusted: bool


@fact
def listed_contracts(notice: NoticeFacts) -> list[Listed]:
    """The standard contracts that the product list shows on the issuer's stock, if its product is among them: `symbol`,
    `is_option`, and whether any notice of the day adjusts it (`is_adjusted`)."""
    rows = notice.group.tables.products_on(notice.issuer.get("stock_code", ""))
    firsts = {row["product_code"]: row for row in reversed(rows)}
    if not rows or notice.issuer["product_code"] not in firsts:
        return []
    listed: list[Listed] = []
    for code, row in reversed(firsts.items()):
        has_options = {*_known(notice.group.tables.rows_of(PRODUCTS, code), "has_options")} == {True}
        for symbol in [standard_symbol(code, "futures"), *[standard_symbol(code, "options")] * has_options]:
            is_adjusted, kind = symbol in adjusted_that_day(notice), parse_symbol(symbol).type
            listed.append(
                {"place": row["place"], "symbol": symbol, "is_option": kind == "options", "is_adjusted": is_adjusted}
            )
    return listed
