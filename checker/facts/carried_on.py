"""Which parts of its last holding a contract takes into a notice."""

from checker.core.figures import CASH, RIGHTS_SHARES, RIGHTS_VALUE, SHARES, SHARES_BEFORE
from checker.core.ledger import ContractState
from checker.facts.rights import rights_figures
from checker.facts.sizes import cash_before, shares_before
from checker.facts.subjects import ContractFacts
from checker.market.tolerances import is_same_size


def repeated_figures(contract: ContractFacts, state: ContractState) -> dict[str, str]:
    """By each figure of the state that it is not seen to begin without, its own figure that rests on that."""
    size, underlying = shares_before(contract), contract.data.get("underlying", {})
    is_repeated = {
        SHARES: size is None or is_same_size(state.shares, size),
        CASH: state.holds_cash and cash_before(contract) in (None, state.cash),
        RIGHTS_VALUE: underlying.get(RIGHTS_VALUE) == state.rights_value,
        RIGHTS_SHARES: state.rights_shares in rights_figures(contract),
    }
    return {name: SHARES_BEFORE if name == SHARES else name for name, it in is_repeated.items() if it}
