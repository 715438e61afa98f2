"""What the ledger knows of a notice's contracts."""

from collections.abc import Iterator
from typing import TypedDict

from checker.core.ledger import ContractState
from checker.core.notice import Number, symbol_after
from checker.core.symbols import parse_symbol
from checker.facts.stated import is_standard, new_symbol, root, symbol_of
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once, origin_of
from checker.market.tables.kinds import ADJUSTED_CONTRACTS


class Left(Placed):
    """An adjusted contract as its last notice left it."""

    symbol: str
    type: str
    stock_code: str | None
    shares: Number
    cash: Number
    subscription_rights: bool
    rights_value: Number | None
    rights_shares: Number | None
    payment_day: str | None
    months: list[int]
    live_months: list[int]
    date: str
    is_disputed: bool
    is_unsure: bool


class Takeover(TypedDict):
    symbol: str
    date: str


class History(TypedDict):
    contracts: list[Left]
    known_products: list[str]
    adjusted_that_day: list[str]
    taken_over: list[Takeover]
    is_superseded: bool


@once
def live_states(notice: NoticeFacts) -> dict[str, ContractState]:
    """By symbol, the adjusted contracts on the stock that earlier notices leave live."""
    if notice.is_superseded or not notice.day:
        return {}
    roots = (root(it) for it in notice.contracts if "symbol" in it.data)
    live = notice.group.ledger.live_before(notice.day, roots, notice.issuer.get("stock_code", ""))
    return {it.symbol: it for it in (state.before_waiver or state for state in live) if it.last_day >= notice.day}


def _as_left(state: ContractState, notice: NoticeFacts) -> Left:
    return {
        "origin": origin_of(state.stated_in, "underlying"),
        "symbol": state.symbol,
        "type": parse_symbol(state.symbol).type,
        "stock_code": state.stock_code,
        "shares": state.shares,
        "cash": state.cash,
        "subscription_rights": state.subscription_rights,
        "rights_value": state.rights_value,
        "rights_shares": state.rights_shares,
        "payment_day": state.payment_day,
        "months": list(state.months),
        "live_months": notice.group.calendar.live_months(state.months, notice.day),
        "date": state.stated_in.date,
        "is_disputed": state.standing == "disputed",
        "is_unsure": state.is_unsure,
    }


@fact
def history(notice: NoticeFacts) -> History:
    """What other notices say of its contracts. [Writing a rule](writing-rules.md#other-notices) lists the fields."""
    contracts = [it for it in notice.contracts if "symbol" in it.data]
    has_snapshots = notice.group.tables.has(ADJUSTED_CONTRACTS)
    later = (takeover for it in contracts if has_snapshots for takeover in takeovers_of(it))
    return {
        "contracts": [_as_left(state, notice) for state in live_states(notice).values()],
        "known_products": sorted({root(it) for it in contracts if not is_standard(it) and has_earlier_notices(it)}),
        "adjusted_that_day": sorted(adjusted_that_day(notice).difference(it.data["symbol"] for it in contracts)),
        "taken_over": sorted(later, key=lambda it: it["date"]),
        "is_superseded": notice.is_superseded,
    }


@fact
def is_superseded(notice: NoticeFacts) -> bool:
    """A correction replaces the notice, which then has no history and is compared with no other."""
    return notice.is_superseded


def _stock_and_day(notice: NoticeFacts) -> list[tuple[str, str]]:
    return [(notice.issuer.get("stock_code", ""), notice.day)] if notice.day else []


@once
def _adjusted_on_its_day(first: NoticeFacts) -> set[str]:
    of_the_day = first.group.having(_stock_and_day, *_stock_and_day(first))
    return {it.data["symbol"] for notice in of_the_day for it in notice.contracts if "symbol" in it.data}


def adjusted_that_day(notice: NoticeFacts) -> set[str]:
    """The symbols that this notice or any other of its stock and day adjusts."""
    if notice.is_superseded or not notice.day:
        return {it.data["symbol"] for it in notice.contracts if "symbol" in it.data}
    # The day's first notice keeps the answer for all of them.
    return _adjusted_on_its_day(notice.group.having(_stock_and_day, *_stock_and_day(notice))[0])


@fact
def has_earlier_notices(contract: ContractFacts) -> bool:
    """The run has an earlier notice of its product."""
    return not contract.notice.is_superseded and contract.notice.group.ledger.knows(root(contract))


def state_of(contract: ContractFacts) -> ContractState | None:
    return None if is_standard(contract) else live_states(contract.notice).get(contract.data["symbol"])


@fact
@once
def left(contract: ContractFacts) -> Left | None:
    """The live contract of this symbol as its last notice left it, right or wrong: an item of `history.contracts`."""
    state = state_of(contract)
    return state and _as_left(state, contract.notice)


@fact
def gained_months(contract: ContractFacts) -> list[int]:
    """Its months that `left` did not have."""
    state = state_of(contract)
    return [month for month in contract.data["delivery_months"] if month not in state.months] if state else []


@fact
@once
def skips_a_notice(contract: ContractFacts) -> bool:
    """A new month, or an older contract that no notice left, shows that a notice since `left` is missing."""
    if state_of(contract) is None:
        return False
    unknown = (it for it in contract.notice.contracts if it.data["symbol"] not in live_states(contract.notice))
    return bool(gained_months(contract)) or any(symbol_of(it).is_older_than(symbol_of(contract)) for it in unknown)


@once
def sound_state_of(contract: ContractFacts) -> ContractState | None:
    state = state_of(contract)
    return state if state and state.standing == "sound" and not skips_a_notice(contract) else None


@fact
def last(contract: ContractFacts) -> Left | None:
    """`left`, but null where it has an error, waived or not, or where the contract `skips_a_notice`."""
    return left(contract) if sound_state_of(contract) else None


def _products(notice: NoticeFacts) -> set[str]:
    return {
        parse_symbol(it).root for contract in notice.contracts for it in (contract.data["symbol"], new_symbol(contract))
    }


def takeovers_of(contract: ContractFacts) -> Iterator[Takeover]:
    """Each symbol that the contract has from now on, with the day on which a later notice takes it away."""
    notice, adjustment, group = contract.notice, contract.data, contract.notice.group
    if notice.is_superseded or not notice.day:
        return
    while not (symbol := parse_symbol(held := symbol_after(adjustment))).is_standard:
        last_day = group.calendar.last_day_of(max(adjustment.get("delivery_months") or [0]))
        later = group.later_than(notice, _products, symbol.root, last_day)
        mentions = (it for other in later for it in other.contracts if held in (it.data["symbol"], new_symbol(it)))
        if (first := next(mentions, None)) is None:
            return
        notice = first.notice
        same = next((it for it in notice.contracts if it.data["symbol"] == held), None)
        if same is None or new_symbol(same) != held:
            yield {"symbol": held, "date": notice.day}
        if same is None:
            return
        adjustment = same.data
