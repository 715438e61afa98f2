"""Which figures a notice's event sets, what the notice states for each, and which tables state them too."""

from collections.abc import Iterator
from typing import Any

from checker.core.figures import (
    BECOMES,
    CASH,
    CONTRACTS,
    DATE,
    FAIR_VALUE,
    MONTHS,
    MULTIPLIER,
    RIGHTS_SHARES,
    RIGHTS_VALUE,
    SHARES,
    SHARES_BEFORE,
    STOCK_CODE,
    SYMBOL,
    FigureId,
    KeyFigure,
)
from checker.facts.event import cash_paid, growth_of, is_merger, may_have_halted
from checker.facts.reductions import replaces_shares
from checker.facts.rights import takes_new_rights
from checker.facts.sizes import shares_before
from checker.facts.stated import is_merged, is_successors
from checker.facts.subjects import ContractFacts, NoticeFacts
from checker.facts.tables import adjustment_row, ex_right_row
from checker.facts.witnessed import has_unknown_option_size, is_size_confirmed, is_start_confirmed
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, EX_RIGHTS, LISTINGS, PRODUCTS, REDUCTIONS

_OF_CASH, _EX_RIGHT = ("息", "退還"), "權"
"""In a table's kind of event: a dividend or a refund; and a stock dividend or rights."""


def set_figures(notice: NoticeFacts) -> Iterator[KeyFigure]:
    """With no witness yet. An amount that may have changed counts as set, and so does one that a table announces."""
    tables = () if is_merger(notice) else (ADJUSTMENTS, REDUCTIONS if replaces_shares(notice) else EX_RIGHTS)
    yield stated_figure(notice, FigureId(DATE), tuple((it,) for it in tables))
    for contract in notice.contracts:
        is_set = {
            MONTHS: True,
            CASH: cash_paid(contract) != 0,
            SHARES: growth_of(contract) != 0 or is_merged(contract),
            RIGHTS_SHARES: takes_new_rights(contract),
            RIGHTS_VALUE: contract.data["underlying"].get(RIGHTS_VALUE),
        }
        is_set.update(dict.fromkeys(_announced(contract), True))
        for name in filter(is_set.get, is_set):
            yield stated_figure(notice, FigureId(name, contract.position), _tables_with(name, contract))


def _announced(contract: ContractFacts) -> Iterator[str]:
    """The amounts that a row's kind of event calls for, and that the row leaves empty."""
    for row in filter(None, (adjustment_row(contract), ex_right_row(contract.notice))):
        if not row["is_on_effective_date"] or is_successors(contract):
            continue
        if not row["cash_rates"] and any(it in row["event"] for it in _OF_CASH):
            yield CASH
        if _EX_RIGHT in row["event"] and not (takes_new_rights(contract) or growth_of(contract) or row["is_reduction"]):
            yield RIGHTS_SHARES if row["bonuses"] == [0] else SHARES


def stated_figure(notice: NoticeFacts, which: FigureId, tables: tuple[tuple[str, ...], ...] = ()) -> KeyFigure:
    if which.position is None:
        values = {DATE: notice.day, CONTRACTS: notice.symbols, STOCK_CODE: notice.issuer.get("stock_code")}
        return KeyFigure(*which, None, values[which.name], would_confirm=tables)
    contract = notice.contracts[which.position]
    return KeyFigure(*which, contract.symbol.text, _value(which.name, contract), would_confirm=tables)


def _value(name: str, contract: ContractFacts) -> Any:
    data = contract.data
    if name == CASH and "position_value" in data:
        return data["position_value"]["long"]
    values = {
        SYMBOL: contract.symbol.text,
        BECOMES: contract.new_symbol.text,
        MONTHS: [*data["delivery_months"], *data.get("delivery_weeks", ())],
        SHARES_BEFORE: shares_before(contract),
        MULTIPLIER: data["multiplier"]["value"],
        RIGHTS_SHARES: contract.stated_clauses[0]["rights_shares"] if contract.stated_clauses else 0,
        FAIR_VALUE: [clause["price_day"] for clause in contract.stated_clauses],
    }
    return values[name] if name in values else data["underlying"].get(name, 0)


def _tables_with(name: str, contract: ContractFacts) -> tuple[tuple[str, ...], ...]:
    if name == MONTHS:
        return ((LISTINGS,),)
    is_in_underlying = name in (SHARES, RIGHTS_VALUE) or (name == CASH and "position_value" not in contract.data)
    is_adjusted = not contract.new_symbol.is_standard
    holdings = [(ADJUSTED_CONTRACTS,)] if is_in_underlying and is_adjusted else []
    start = _tables_with_start(name, contract)
    # The adjustment table's own name for a product tells a mini from a standard contract.
    with_rates = [
        (it,) if (it, *start) == (ADJUSTMENTS, PRODUCTS) and not adjustment_row(contract) else (it, *start)
        for it in _tables_with_rate(name, contract)
        if start not in holdings
    ]
    return (*with_rates, *holdings)


def _tables_with_start(name: str, contract: ContractFacts) -> tuple[str, ...]:
    if is_start_confirmed(contract) if name == CASH else is_size_confirmed(contract):
        return ()
    return (PRODUCTS,) if contract.symbol.is_standard else (ADJUSTED_CONTRACTS,)


def _tables_with_rate(name: str, contract: ContractFacts) -> tuple[str, ...]:
    if name == RIGHTS_VALUE or is_merged(contract) or is_successors(contract) or has_unknown_option_size(contract):
        return ()
    if name == RIGHTS_SHARES:
        return (EX_RIGHTS,)
    if not may_have_halted(contract):
        return ADJUSTMENTS, EX_RIGHTS
    return (ADJUSTMENTS, REDUCTIONS) if name == CASH else (REDUCTIONS,)
