"""Whether what a contract held before the event is known from outside the notice. A rate confirms nothing without."""

from checker.core.figures import CASH, SHARES, FigureId
from checker.core.notice import Number
from checker.facts.history import sound_state_of
from checker.facts.opening import sure_opening
from checker.facts.products import product_row
from checker.facts.sizes import cash_before, shares_before
from checker.facts.stated import is_merged, is_option, option_size, standard_sizes
from checker.facts.subjects import ContractFacts, fact, notice_key, once
from checker.market.calendar import add_days
from checker.market.tables.kinds import ADJUSTMENTS

_MINI = "小型"
"""How the adjustment table begins the name of one."""


@fact
@once
def is_size_confirmed(contract: ContractFacts) -> bool:
    """For `confirms`: it is not merged, and `shares_before` is known from outside the notice, as
    [the report](report.md#figures) describes. An earlier notice counts only within a report."""
    sizes = _standard_sizes(contract) if contract.symbol.is_standard else _confirmed_holding(contract, SHARES)
    return shares_before(contract) in sizes and not is_merged(contract)


@fact
def is_start_confirmed(contract: ContractFacts) -> bool:
    """The same for its size and for any cash that its underlying held."""
    if "cash" not in contract.data["underlying"]:
        return is_size_confirmed(contract)
    held = [0] if contract.symbol.is_standard else _confirmed_holding(contract, CASH)
    return is_size_confirmed(contract) and cash_before(contract) in held


def _standard_sizes(contract: ContractFacts) -> list[Number]:
    notice, code = contract.notice, contract.symbol.root
    standard, mini = standard_sizes(notice)
    if is_option(contract) and option_size(notice) != standard:
        return [option_size(notice), standard]
    if (row := product_row(contract)) and row["sizes"]:
        return row["sizes"]
    names = (it["name"] or "" for it in notice.group.tables.rows_on(ADJUSTMENTS, code, notice.day))
    others = (it for it in notice.contracts if it.symbol.is_standard and it.symbol.root != code)
    is_mini = any(it.startswith(_MINI) for it in names) or standard in map(shares_before, others)
    return [mini if is_mini else standard]


def _confirmed_holding(contract: ContractFacts, name: str) -> list[Number]:
    """By an up-to-date table, else by the last notice if a table confirmed that and shows no event since."""
    if (shown := sure_opening(contract)) and (held := shown["shares"] if name == SHARES else shown["cash"]) is not None:
        return [held]
    notice, group = contract.notice, contract.notice.group
    if (state := sound_state_of(contract)) is None:
        return []
    step = state.stated_in
    since = (group.calendar.moved(step.date), add_days(notice.actual_day, -1))
    is_confirmed = FigureId(name, step.position) in group.confirmed.get(notice_key(*step.notice), ())
    if not is_confirmed or group.tables.symbol_changes(contract.symbol.root, contract.symbol.type, *since):
        return []
    return [state.shares if name == SHARES else state.cash]
