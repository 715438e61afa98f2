"""What a contract held before the event by something other than the notice. A rate confirms a figure only with it."""

from checker.core.notice import Number
from checker.facts.history import sound_state_of
from checker.facts.opening import sure_opening
from checker.facts.products import product_row
from checker.facts.stated import is_option, option_size, standard_sizes
from checker.facts.subjects import ContractFacts, fact


@fact
def witnessed_sizes(contract: ContractFacts) -> list[Number]:
    """The shares that it can have held before the event, whatever the notice says. For a standard contract those of the
    product list, else those of the specification. For another those of an up-to-date `opening`, else those that a
    sound earlier notice left it. Empty where nothing says."""
    notice = contract.notice
    if contract.symbol.is_standard:
        if is_option(contract) and option_size(notice) != standard_sizes(notice)[0]:
            return [option_size(notice), standard_sizes(notice)[0]]
        row = product_row(contract)
        return row["sizes"] if row and row["sizes"] else [*standard_sizes(notice)]
    if (shown := sure_opening(contract)) and shown["shares"] is not None:
        return [shown["shares"]]
    state = sound_state_of(contract)
    return [state.shares] if state and not state.is_unsure else []


@fact
def witnessed_cash(contract: ContractFacts) -> Number | None:
    """The same for the dollars in its underlying. Null where nothing says."""
    if contract.symbol.is_standard:
        return 0
    if (shown := sure_opening(contract)) and shown["cash"] is not None:
        return shown["cash"]
    state = sound_state_of(contract)
    return state.cash if state and not state.is_unsure else None
