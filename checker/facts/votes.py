"""Which contract the others contradict, where they do not all get the same for each share."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal, localcontext
from itertools import combinations

from checker.core.exact import WIDE, Figure, decimals_of, to_decimal
from checker.facts.event import cash_paid, growth_of
from checker.facts.rights import new_rights, rights_field
from checker.facts.sizes import is_size_inferred, shares_before, size_source
from checker.facts.stated import cash_field, is_option, is_successors, ratio_factors
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once
from checker.market.tolerances import Claim, step_of, tolerance


class Rival(Placed):
    symbol: str
    amount: Figure
    shares_before: Figure
    size_source: Placed | None


def rivals(claims: Sequence[Claim | None], likely_rates: Sequence[Figure]) -> list[int | None]:
    """For each claim, the position of one that contradicts and outweighs it.

    A claim at one of the likely rates weighs most, then one that fewer contradict, then the earlier.
    """
    known = {position: claim for position, claim in enumerate(claims) if claim}
    against: dict[int, list[int]] = defaultdict(list)
    for first, second in combinations(known, 2):
        if known[first] != known[second] and not known[first].is_in_proportion_to(known[second]):
            against[first].append(second)
            against[second].append(first)

    def weakness(position: int) -> tuple[bool, int, int]:
        amount, shares, step = known[position]
        with localcontext(WIDE):
            is_unlikely = all(abs(amount - to_decimal(rate) * shares) >= step for rate in likely_rates)
        return is_unlikely, len(against[position]), position

    strongest = (min([it, *against[it]], key=weakness) if against.get(it) else it for it in range(len(claims)))
    return [None if rival == position else rival for position, rival in enumerate(strongest)]


def _vote(
    notice: NoticeFacts,
    amount_of: Callable[[ContractFacts], Figure | None],
    step: Callable[[ContractFacts, Figure], Decimal],
    field_of: Callable[[ContractFacts], str],
    likely_rates: Sequence[Figure | None],
) -> list[Rival | None]:
    voters = {
        it.position: (it, amount, held)
        for it in notice.contracts
        if len(notice.contracts) > 1 and not is_successors(it)
        if (amount := amount_of(it)) is not None and (held := shares_before(it)) is not None
    }
    found: list[Rival | None] = [None] * len(notice.contracts)
    if len(voters) > 1 and any(amount for _, amount, _ in voters.values()):
        claims = [Claim(to_decimal(amount), to_decimal(held), step(it, amount)) for it, amount, held in voters.values()]
        for position, rival in zip(voters, rivals(claims, [it for it in likely_rates if it is not None]), strict=True):
            if rival is not None:
                other, amount, held = [*voters.values()][rival]
                place = other.place(field_of(other))
                found[position] = {
                    "place": place,
                    "symbol": other.symbol.text,
                    "amount": amount,
                    "shares_before": held,
                    "size_source": size_source(other),
                }
    return found


@once
def _cash_vote(notice: NoticeFacts) -> list[Rival | None]:
    def step(contract: ContractFacts, amount: Figure) -> Decimal:
        return step_of(amount, "cash", "inferred_size" if is_size_inferred(contract) else "full_rate")

    return _vote(notice, cash_paid, step, cash_field, [notice.action.get("cash_per_share")])


@once
def _share_vote(notice: NoticeFacts) -> list[Rival | None]:
    def shares(contract: ContractFacts) -> Figure | None:
        return None if is_size_inferred(contract) else contract.data["underlying"]["shares"]

    def step(contract: ContractFacts, amount: Figure) -> Decimal:
        may_be_rounded = is_option(contract) and not decimals_of(to_decimal(amount))
        return to_decimal(tolerance("whole_share")) if may_be_rounded else step_of(amount, "shares")

    if all(growth_of(it) == 0 for it in notice.contracts):
        return [None] * len(notice.contracts)
    return _vote(notice, shares, step, lambda _: "underlying.shares", ratio_factors(notice))


@once
def _rights_vote(notice: NoticeFacts) -> list[Rival | None]:
    likely = [notice.action.get("rights_per_share")]
    return _vote(notice, new_rights, lambda _, amount: step_of(amount, "rights_shares"), rights_field, likely)


@fact
def cash_rival(contract: ContractFacts) -> Rival | None:
    """A contract that gets other cash for each share, and outweighs this one: its `symbol`, `amount` and
    `shares_before`. One that fits `action` weighs most, then one that fewer contradict, then the earlier."""
    return _cash_vote(contract.notice)[contract.position] if len(contract.notice.contracts) > 1 else None


@fact
def share_rival(contract: ContractFacts) -> Rival | None:
    """The same for the shares after the event."""
    return _share_vote(contract.notice)[contract.position] if len(contract.notice.contracts) > 1 else None


@fact
def rights_rival(contract: ContractFacts) -> Rival | None:
    """The same for new rights shares."""
    return _rights_vote(contract.notice)[contract.position] if len(contract.notice.contracts) > 1 else None
