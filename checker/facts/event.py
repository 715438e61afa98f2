"""What the event does to each contract, and so what kind of event it is."""

from itertools import compress

from checker.core.exact import WIDE, Figure, once_each, rounded, to_decimal, to_figure
from checker.core.notice import Number
from checker.core.translating import translatable
from checker.facts.rights import gainers, keeps_rights, rights_before, takes_new_rights
from checker.facts.sizes import cash_before, shares_before
from checker.facts.stated import cash_after, is_merged, is_option, relaunches, standard_sizes
from checker.facts.subjects import ContractFacts, NoticeFacts, PeriodFacts, fact, once

_CHANGES = (
    translatable("another security"),
    translatable("other shares"),
    translatable("other cash"),
    translatable("other rights"),
)


@fact
@once
def cash_paid(contract: ContractFacts) -> Figure | None:
    """Dollars that the event gives the long side: a future's position value, and any cash that joins the underlying.
    Null where the contract holds cash and what it held before is unknown."""
    is_credited = "position_value" in contract.data and (not is_option(contract) or is_merged(contract))
    credited = contract.data["position_value"].get("long", 0) if is_credited else 0
    if "cash" not in contract.data["underlying"]:
        return credited
    if (held := cash_before(contract)) is None:
        return None
    return to_figure(WIDE.add(to_decimal(credited), WIDE.subtract(to_decimal(cash_after(contract)), to_decimal(held))))


@once
def growth_of(contract: ContractFacts) -> int | None:
    """1, 0 or -1 as its shares rise, stay or fall."""
    if (before := shares_before(contract)) is None:
        return None
    after = contract.data["underlying"]["shares"]
    return 0 if before == after else 1 if to_decimal(after) > to_decimal(before) else -1


def _looks_split(contract: ContractFacts) -> bool:
    """The shares grow, and nothing says that a stock dividend is the cause."""
    notice, underlying, before = contract.notice, contract.data["underlying"], shares_before(contract)
    if notice.action.get("bonus_per_share") or "basis" in underlying or "position_value" in contract.data:
        return False
    return "dividends" not in notice.footnotes or to_decimal(underlying["shares"]) >= 2 * to_decimal(before or 0)


@fact
@once
def may_have_halted(contract: ContractFacts) -> bool:
    """The event is a reduction, split or merger, for which trading stops."""
    if contract.notice.action.get("shares_per_share", 1) != 1 or is_merged(contract):
        return True
    return growth_of(contract) == -1 or (growth_of(contract) == 1 and _looks_split(contract))


@fact
def changes(contract: ContractFacts) -> list[str]:
    """In words, what is known to be different in its underlying. Rights whose value is fixed are the same rights."""
    has_other_cash = cash_before(contract) not in (None, cash_after(contract))
    has_other_rights = takes_new_rights(contract) or (rights_before(contract) and not keeps_rights(contract))
    return list(compress(_CHANGES, (is_merged(contract), growth_of(contract), has_other_cash, has_other_rights)))


@fact
def pays_cash(notice: NoticeFacts) -> bool:
    """Some contract gets cash, or may."""
    return any(cash_paid(it) != 0 for it in notice.contracts)


@fact
def adds_shares(notice: NoticeFacts) -> bool:
    """Some contract gets more shares, or may."""
    return any(growth_of(it) in (None, 1) for it in notice.contracts)


@fact
def adds_rights(notice: NoticeFacts) -> bool:
    """Some contract gains rights."""
    return bool(gainers(notice))


@fact
def changes_a_contract(notice: NoticeFacts) -> bool:
    """Some contract gets another symbol or other shares."""
    return any("becomes" in it.data or growth_of(it) for it in notice.contracts)


@fact
def is_merger(notice: NoticeFacts) -> bool:
    """Some contract `is_merged`."""
    return any(map(is_merged, notice.contracts))


def _shows_a_dividend(contract: ContractFacts) -> bool:
    held = cash_before(contract)
    gains_cash = "position_value" in contract.data or (held is not None and cash_after(contract) > held)
    return gains_cash or ("basis" in contract.data["underlying"] and growth_of(contract) == 1)


@fact
def is_dividend(notice: NoticeFacts) -> bool:
    """The event pays a cash or stock dividend. The cash of a reduction or merger is none."""
    is_recorded = notice.action.get("cash_per_share") or notice.action.get("bonus_per_share")
    return bool(is_recorded or any(map(_shows_a_dividend, notice.contracts))) and not any(
        map(may_have_halted, notice.contracts)
    )


@fact
def limit_periods(notice: NoticeFacts) -> list[PeriodFacts]:
    """`position_limits.in_shares`, each period with its facts."""
    periods = notice.data["position_limits"].get("in_shares", ()) if "position_limits" in notice.data else ()
    return [PeriodFacts(it, notice, position) for position, it in enumerate(periods)]


@fact
def contract_sizes(period: PeriodFacts) -> list[Figure]:
    """Each size that a contract of the notice has or had, and the standard one."""
    notice = period.notice
    sizes: list[Figure | None] = [it.data["underlying"]["shares"] for it in notice.contracts]
    sizes += [*map(shares_before, notice.contracts), *(it.data["underlying"]["shares"] for it in relaunches(notice))]
    sizes.append(standard_sizes(notice)[0])
    return [size for size in once_each(sizes) if size is not None]


@fact
def odd_limits(period: PeriodFacts) -> list[str]:
    """The names of its limits that are no whole number of contracts, rounded up to a share, at the best size."""
    data = period.data
    limits = {"individual": data["individual"], "institution": data["institution"]}
    limits |= {"market_maker": data["market_maker"]} if "market_maker" in data else {}
    by_size = ([name for name, it in limits.items() if not _is_whole(it, size)] for size in contract_sizes(period))
    return min(by_size, key=len)


def _is_whole(limit: Number, size: Figure) -> bool:
    shares = WIDE.multiply(WIDE.divide_int(to_decimal(limit), to_decimal(size)), to_decimal(size))
    return to_decimal(limit) in (shares, rounded(shares, 0, "up"))
