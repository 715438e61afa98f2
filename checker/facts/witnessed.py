"""Whether what a contract held before the event is known from outside the notice. A rate confirms nothing without."""

from checker.core.figures import CASH, SHARES, FigureId
from checker.core.notice import Number
from checker.facts.history import sound_state_of
from checker.facts.opening import sure_opening
from checker.facts.products import product_row
from checker.facts.sizes import cash_before, shares_before
from checker.facts.stated import is_merged, is_option, option_size, standard_sizes
from checker.facts.subjects import ContractFacts, fact, once
from checker.market.calendar import add_days
from checker.market.tables.kinds import ADJUSTMENTS, EX_RIGHTS, REDUCTIONS
from checker.market.tables.rows import is_mini


@fact
@once
def is_size_confirmed(contract: ContractFacts) -> bool:
    """For `confirms`: it is not merged, and `shares_before` is known from outside the notice, as
    [the report](report.md#figures) describes. An earlier notice counts only within a report."""
    sizes = _standard_sizes(contract) if contract.symbol.is_standard else _confirmed_holding(contract, SHARES)
    return shares_before(contract) in sizes and not is_merged(contract)


@fact
@once
def is_start_confirmed(contract: ContractFacts) -> bool:
    """The same for its size and for any cash that its underlying held."""
    if "cash" not in contract.data["underlying"]:
        return is_size_confirmed(contract)
    held = [0] if contract.symbol.is_standard else _confirmed_holding(contract, CASH)
    return is_size_confirmed(contract) and cash_before(contract) in held


def has_unknown_option_size(contract: ContractFacts) -> bool:
    """A standard option of the years in which it is not known which size options had."""
    notice = contract.notice
    return contract.symbol.is_standard and is_option(contract) and option_size(notice) != standard_sizes(notice)[0]


def _standard_sizes(contract: ContractFacts) -> list[Number]:
    notice, code = contract.notice, contract.symbol.root
    if has_unknown_option_size(contract):
        return []
    if (row := product_row(contract)) and row["sizes"]:
        return row["sizes"]
    standard, mini = standard_sizes(notice)
    rows = (row for row in notice.group.tables.rows_on(ADJUSTMENTS, code, notice.day) if row["name"])
    return [mini if is_mini(row) else standard for row in rows]


def _confirmed_holding(contract: ContractFacts, name: str) -> list[Number]:
    """By the table of adjusted contracts, else by a last notice that a table confirmed, with no event since."""
    shown = sure_opening(contract)
    held = (shown["shares"] if name == SHARES else shown["cash"]) if shown else None
    if shown and held is not None and (shown["is_fresh"] or _has_no_event_since(contract, shown["date"])):
        return [held]
    if (state := sound_state_of(contract)) is None:
        return []
    step = state.stated_in
    confirmed = contract.notice.group.ledger.verdict_on(step).confirmed
    is_known = FigureId(name, step.position) in confirmed and _has_no_event_since(contract, step.date)
    return [state.shares if name == SHARES else state.cash] if is_known else []


def _has_no_event_since(contract: ContractFacts, day: str) -> bool:
    notice, tables = contract.notice, contract.notice.group.tables
    after, stock_code = add_days(notice.group.calendar.moved(day), 1), notice.issuer["stock_code"]
    codes = {ADJUSTMENTS: contract.symbol.root, EX_RIGHTS: stock_code, REDUCTIONS: stock_code}
    rows = (
        row for name, code in codes.items() for row in tables.rows_between(name, code, after, add_days(notice.day, -1))
    )
    is_shown = any(tables.vouches(name, after, notice.actual_day, codes[name]) for name in (ADJUSTMENTS, EX_RIGHTS))
    return is_shown and all(notice.group.calendar.moved(it["date"]) == notice.actual_day for it in rows)
