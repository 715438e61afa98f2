"""Where a later table of adjusted contracts overrules what the last notice left a contract."""

from checker.core.exact import rounded, to_decimal
from checker.core.ledger import ContractState
from checker.core.notice import Number
from checker.core.symbols import parse_symbol
from checker.market.tables.rows import TableRow


def overruled_figures(state: ContractState, row: TableRow) -> dict[str, Number]:
    """The table's `shares`, `cash` and `rights_value`, where they differ. To show whole shares is no difference."""
    if row["date"] < state.stated_in.date:
        return {}
    overruled = {}
    in_whole_shares = (rounded(to_decimal(state.shares), 0, way) for way in ("down", "half_up"))
    if row["shares"] and row["shares"] not in (state.shares, *in_whole_shares):
        overruled["shares"] = row["shares"]
    may_hold_cash = state.cash or parse_symbol(state.symbol).type == "options"
    if may_hold_cash and row["cash"] is not None and row["cash"] != state.cash:
        overruled["cash"] = row["cash"]
    if row["rights_value"] and not state.subscription_rights and row["rights_value"] != state.rights_value:
        overruled["rights_value"] = row["rights_value"]
    return overruled
