"""What the ledger knows of a notice's contracts."""

from collections import defaultdict

from checker.core.figures import CASH, MONTHS, RIGHTS_SHARES, RIGHTS_VALUE, SHARES
from checker.core.ledger import ContractState
from checker.core.notice import Number, symbol_after
from checker.core.symbols import Symbol, parse_symbol
from checker.facts.stated import new_symbol, root
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once, place_of

_HOLDING = (SHARES, CASH, RIGHTS_SHARES, RIGHTS_VALUE)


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
    disputed: list[str]
    is_disputed: bool
    is_unsure: bool


@once
def live_states(notice: NoticeFacts) -> dict[str, ContractState]:
    """By symbol, the adjusted contracts on the stock that earlier notices leave live."""
    if not notice.is_in_force or not notice.day:
        return {}
    live = notice.group.ledger.live_before(notice.day, map(root, notice.contracts), notice.issuer.get("stock_code", ""))
    return {it.symbol: it for it in live}


def _as_left(state: ContractState, notice: NoticeFacts) -> Left:
    disputed = notice.group.ledger.disputed(state)
    return {
        "place": place_of(state.stated_in, "underlying"),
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
        "disputed": sorted(disputed),
        "is_disputed": is_disputed(state, notice),
        "is_unsure": not disputed.isdisjoint(_HOLDING),
    }


def is_disputed(state: ContractState, notice: NoticeFacts) -> bool:
    return bool(notice.group.ledger.verdict_on(state.stated_in).on(state.stated_in.position))


@fact
def is_superseded(notice: NoticeFacts) -> bool:
    """A correction or a revision replaces the notice. Only rules whose witness is its source run on such a one."""
    return notice.replaced_by is not None


@once
def _symbols_by_stock(first: NoticeFacts) -> dict[str | None, list[str]]:
    """Of all the notices of its day."""
    by_stock = defaultdict(set)
    for notice in first.of_its_day:
        by_stock[notice.issuer.get("stock_code")].update(notice.symbols)
    return {stock_code: sorted(symbols) for stock_code, symbols in by_stock.items()}


@fact
def adjusted_that_day(notice: NoticeFacts) -> list[str]:
    """The symbols that this notice or any other of its stock and day adjusts."""
    if not notice.is_in_force or not notice.day:
        return notice.symbols
    return _symbols_by_stock(notice.of_its_day[0])[notice.issuer.get("stock_code")]


@fact
def has_earlier_notices(contract: ContractFacts) -> bool:
    """The run has an earlier notice of its product."""
    return contract.notice.is_in_force and contract.notice.group.ledger.knows(contract.symbol.root)


def state_of(contract: ContractFacts) -> ContractState | None:
    return None if contract.symbol.is_standard else live_states(contract.notice).get(contract.symbol.text)


@fact
@once
def left(contract: ContractFacts) -> Left | None:
    """The live contract of this symbol as its last notice left it, right or wrong. `disputed` names the figures of
    that holding which are. It `is_unsure` if an amount is among them, and `is_disputed` if any figure of it is."""
    state = state_of(contract)
    return state and _as_left(state, contract.notice)


def gained_months(contract: ContractFacts) -> list[int]:
    state = state_of(contract)
    return [month for month in contract.data["delivery_months"] if month not in state.months] if state else []


@fact
def is_unmade(contract: ContractFacts) -> bool:
    """Only an earlier notice that is superseded leaves a live contract of this symbol."""
    notice = contract.notice
    if not (notice.group.superseded and notice.is_in_force) or contract.symbol.is_standard or state_of(contract):
        return False
    return any(
        it.new_symbol == contract.symbol and max(it.data["delivery_months"]) >= min(contract.data["delivery_months"])
        for earlier in notice.group.superseded
        for it in earlier.contracts
        if earlier.day < notice.day and "becomes" in it.data
    )


@once
def _unknown(notice: NoticeFacts) -> list[Symbol]:
    return [it.symbol for it in notice.contracts if not (it.symbol.is_standard or state_of(it) or is_unmade(it))]


@once
def skips_a_notice(contract: ContractFacts) -> bool:
    """A new month, or an older contract that no notice left, shows that a notice since `left` is missing."""
    if (state := state_of(contract)) is None:
        return False
    has_a_new_month = bool(gained_months(contract)) and MONTHS not in contract.notice.group.ledger.disputed(state)
    return has_a_new_month or any(it.is_older_than(contract.symbol) for it in _unknown(contract.notice))


@once
def sound_state_of(contract: ContractFacts) -> ContractState | None:
    """Its last state, if its holding can be built on."""
    if (state := state_of(contract)) is None or skips_a_notice(contract):
        return None
    return state if contract.notice.group.ledger.disputed(state).isdisjoint(_HOLDING) else None


def _products(notice: NoticeFacts) -> set[str]:
    return {
        parse_symbol(it).root
        for contract in notice.contracts
        for it in (contract.symbol.text, contract.new_symbol.text)
    }


def day_of_takeover(contract: ContractFacts) -> str | None:
    """The day on which a later notice takes away the symbol that the contract has from now on."""
    notice, adjustment, group = contract.notice, contract.data, contract.notice.group
    if not notice.is_in_force or not notice.day:
        return None
    while not (symbol := parse_symbol(held := symbol_after(adjustment))).is_standard:
        last_day = group.calendar.last_day_of(max(adjustment.get("delivery_months") or [0]))
        later = group.later_than(notice, _products, symbol.root, last_day)
        mentions = (it for other in later for it in other.contracts if held in (it.symbol.text, it.new_symbol.text))
        if (first := next(mentions, None)) is None:
            break
        notice = first.notice
        same = next((it for it in notice.contracts if it.symbol.text == held), None)
        if same is None or new_symbol(same) != held:
            return notice.day
        adjustment = same.data
    return None
