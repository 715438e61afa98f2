"""What a contract held before the event, and how that is known."""

from collections import defaultdict
from typing import NamedTuple, TypedDict

from checker.core.exact import WIDE, Figure, rounded, to_decimal, to_figure
from checker.core.notice import Number
from checker.facts.history import gained_months, left, skips_a_notice, sound_state_of
from checker.facts.opening import sure_opening
from checker.facts.stated import (
    includes_rights,
    is_absorbed,
    is_fund,
    is_option,
    is_successors,
    option_size,
    recorded_ratio,
    relaunch_of,
    standard_sizes,
    successor_code,
)
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, RelaunchFacts, fact, once
from checker.market.tolerances import is_same_size

_MINIS_TO_BE_SURE = 4
"""A contract that ends with more shares than this many minis would is no mini. The smaller standard size is ten."""


class _ShownRatio(TypedDict):
    before: Figure
    after: Figure


class _Size(NamedTuple):
    shares: Figure | None
    source: tuple[ContractFacts | RelaunchFacts, str] | None = None
    """The item and the path in it."""
    is_inferred: bool = False


@once
def _shown_ratios(notice: NoticeFacts) -> list[_ShownRatio]:
    """Shares `before` and `after` the event, as each of the issuer's standard contracts shows them, then as `action`
    does. Empty where no contract was adjusted before, since none then needs them."""
    if all(it.symbol.is_standard for it in notice.contracts):
        return []
    ratios: list[_ShownRatio] = [
        {"before": before, "after": it.data["underlying"]["shares"]}
        for it in notice.contracts
        if it.symbol.is_standard and "shares" in it.data.get("underlying", ())
        if "successor" not in notice.action or it.symbol.root == notice.issuer["product_code"]
        if (before := _shown_size(it)) is not None
    ]
    recorded = recorded_ratio(notice)
    return ratios if recorded is None else [*ratios, {"before": 1, "after": recorded}]


def _shown_size(contract: ContractFacts) -> Number | None:
    data, relaunch = contract.data, relaunch_of(contract)
    if "before" in data or "becomes" not in data:
        return (data.get("before") or data["underlying"])["shares"]
    return relaunch.data.get("underlying", {}).get("shares") if relaunch else None


def _stated_size(contract: ContractFacts) -> _Size | None:
    data = contract.data
    if relaunch := relaunch_of(contract):
        return _Size(relaunch.data["underlying"]["shares"], (relaunch, "underlying.shares"))
    if "becomes" not in data or (not is_option(contract) and data["multiplier"]["unchanged"]):
        return _Size(data["underlying"]["shares"], (contract, "underlying.shares"))
    return None


def _standard_size(contract: ContractFacts) -> _Size:
    notice = contract.notice
    standard, mini = sizes = standard_sizes(notice)
    if stated := _stated_size(contract):
        is_possible = (
            stated.shares in sizes or is_fund(notice) or (is_option(contract) and stated.shares == option_size(notice))
        )
        return stated if is_possible else _Size(None)
    ratio = recorded_ratio(notice)
    if ratio is None or is_successors(contract) or (is_option(contract) and option_size(notice) != standard):
        return _Size(None)
    largest_mini = rounded(to_decimal(ratio) * mini * _MINIS_TO_BE_SURE, 0, "up")
    return _Size(standard if to_decimal(contract.data["underlying"]["shares"]) > largest_mini else mini)


def _inferred_size(contract: ContractFacts, ratio: _ShownRatio) -> _Size:
    """The shares divided by the ratio, or the holding in a footnote that comes to the same."""
    scaled = WIDE.multiply(to_decimal(contract.data["underlying"]["shares"]), to_decimal(ratio["before"]))
    worked_back = to_figure(rounded(WIDE.divide(scaled, to_decimal(ratio["after"])), 4, "half_up"))
    holdings = (it["per_shares"] for it in contract.notice.footnotes.get("entitlements", ()))
    shares = next((it for it in holdings if is_same_size(it, worked_back)), worked_back)
    return _Size(shares, (contract, "underlying.shares"), is_inferred=True)


@once
def _size_before(contract: ContractFacts) -> _Size:
    if "before" in contract.data:
        return _Size(contract.data["before"]["shares"], (contract, "before.shares"))
    if contract.symbol.is_standard:
        return _standard_size(contract)
    if stated := _stated_size(contract):
        return stated
    if state := sound_state_of(contract):
        return _Size(state.shares)
    if (row := sure_opening(contract)) and row["shares"] is not None:
        return _Size(row["shares"])
    ratios = [] if is_successors(contract) else _shown_ratios(contract.notice)
    return _inferred_size(contract, ratios[0]) if ratios else _Size(None)


@fact
def shares_before(contract: ContractFacts) -> Figure | None:
    """Shares in one contract before the event: `before.shares`, else those of the relaunched contract, else its own
    where the symbol stays or a future's multiplier is unchanged, else those of `last` or an up-to-date `opening`,
    else what the event's ratio implies. Null where none of these is given, or where it is a size that no standard stock
    contract has."""
    return _size_before(contract).shares


@fact
def size_source(contract: ContractFacts) -> Placed | None:
    """The value of this notice that `shares_before` is taken or worked out from."""
    source = _size_before(contract).source
    return {"place": source[0].place(source[1])} if source else None


@fact
def is_size_inferred(contract: ContractFacts) -> bool:
    """`shares_before` is worked back from a ratio, so its last decimals are not sure."""
    return not contract.symbol.is_standard and "before" not in contract.data and _size_before(contract).is_inferred


@fact
def has_sure_size(contract: ContractFacts) -> bool:
    """The event is its own, and `shares_before` is known to the last decimal."""
    size = _size_before(contract)
    return size.shares is not None and not size.is_inferred and not is_successors(contract)


@fact
def cash_before(contract: ContractFacts) -> Number | None:
    """Dollars in one contract before the event, by `before`, `last` or an up-to-date `opening`."""
    if "before" in contract.data:
        return contract.data["before"].get("cash", 0)
    if contract.symbol.is_standard:
        return 0
    if state := sound_state_of(contract):
        return state.cash
    row = sure_opening(contract)
    return row["cash"] if row else None


@fact
def rights_value_before(contract: ContractFacts) -> Number:
    """Dollars that its `before` has for rights whose value is fixed, or 0."""
    return contract.data["before"].get("rights_value", 0) if "before" in contract.data else 0


class Start(Placed):
    field: str
    cash: Number
    rights_value: Number
    subscription_rights: bool
    gained_months: list[int]
    skips_a_notice: bool


@fact
def start(contract: ContractFacts) -> Start | None:
    """For a contract that has a `left`, the `cash`, `rights_value` and `subscription_rights` that it begins with. They
    are those of the `field` `before`, else those that its `underlying` carries on. `gained_months` are those that
    `left` lacks. It `skips_a_notice` if it has any, or if an older contract stands beside it that no notice left."""
    if left(contract) is None:
        return None
    before = contract.data.get("before")
    field, held = ("before", before) if before else ("underlying", contract.data["underlying"])
    return {
        "place": contract.place(field),
        "field": field,
        "cash": held.get("cash", 0),
        "rights_value": held.get("rights_value", 0),
        "subscription_rights": before.get("subscription_rights", False) if before else includes_rights(contract),
        "gained_months": gained_months(contract),
        "skips_a_notice": skips_a_notice(contract),
    }


@fact
def has_mini_size(contract: ContractFacts) -> bool:
    """`shares_before` is the standard size of a mini."""
    return shares_before(contract) == standard_sizes(contract.notice)[1]


def _own_contracts(notice: NoticeFacts) -> list[ContractFacts]:
    return [it for it in notice.contracts if it.symbol.root == notice.issuer["product_code"]]


@once
def _partner_code(notice: NoticeFacts) -> str | None:
    """Of several that may be it, one whose size shows it counts first, then the one with most contracts."""
    own, others = _own_contracts(notice), defaultdict(list)
    for contract in (it for it in notice.contracts if own and it not in own and not is_successors(it)):
        others[contract.symbol.root].append(contract)
    weights = {}
    for code, contracts in others.items():
        is_a_size_unknown = any(all(shares_before(it) is None for it in side) for side in (own, contracts))
        if is_a_size_unknown or any(map(has_mini_size, own)) != any(map(has_mini_size, contracts)):
            weights[code] = (not is_a_size_unknown, len(contracts))
    return max(weights, key=weights.__getitem__, default=None)


@fact
def is_partner(contract: ContractFacts) -> bool:
    """It is of the one other product that stands beside the issuer's, and one of the two is the mini, or may be."""
    return contract.symbol.root != contract.notice.issuer["product_code"] and contract.symbol.root == _partner_code(
        contract.notice
    )


class Move(TypedDict):
    root: str
    inherited_root: str | None
    is_mini: bool


@fact
def move(contract: ContractFacts) -> Move | None:
    """For a contract that takes another product's code: that `root`, whether it `is_mini`, and the `inherited_root`
    that is due to it. That is its own, or in a merger the successor's or its mini's, or null if not recorded."""
    notice, own_root = contract.notice, contract.symbol.root
    if contract.new_symbol.root == own_root:
        return None
    stands_beside_larger = own_root != notice.issuer["product_code"] and not any(
        map(has_mini_size, _own_contracts(notice))
    )
    is_mini, mini_code = (
        has_mini_size(contract) or stands_beside_larger,
        notice.action.get("successor", {}).get("mini_code"),
    )
    inherited = mini_code if mini_code and is_mini else successor_code(notice)
    is_inherited = is_absorbed(contract) and not is_successors(contract)
    return {
        "root": contract.new_symbol.root,
        "inherited_root": inherited if is_inherited else own_root,
        "is_mini": is_mini,
    }


class Future(Placed):
    new_symbol: str
    shares: Number


@fact
def like_future(contract: ContractFacts) -> Future | None:
    """For an option, the standard future of its product if that had the same size: its `new_symbol` and `shares`."""
    for other in contract.notice.contracts if is_option(contract) else ():
        is_its_future = other.symbol.is_standard and not is_option(other) and other.symbol.root == contract.symbol.root
        if is_its_future and shares_before(other) is not None and shares_before(other) == shares_before(contract):
            symbol, shares = other.data.get("becomes", other.symbol.text), other.data["underlying"]["shares"]
            return {"place": other.place("underlying"), "new_symbol": symbol, "shares": shares}
    return None
