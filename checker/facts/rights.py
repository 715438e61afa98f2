"""Subscription rights: which are old and which are new, and the clauses and footnotes on them."""

from checker.core.exact import Figure, once_each
from checker.core.notice import Number
from checker.facts.history import sound_state_of
from checker.facts.sizes import shares_before, size_source
from checker.facts.stated import gives_rights, has_rights, is_standard
from checker.facts.subjects import ClauseFacts, ContractFacts, EntitlementFacts, NoticeFacts, Placed, fact, once


def _gains_no_rights(contract: ContractFacts) -> bool:
    """An adjusted contract keeps its symbol, or the standard contracts show that the event gives no rights."""
    if contract.symbol.is_standard:
        return False
    notice = contract.notice
    return "becomes" not in contract.data or (not gives_rights(notice) and any(map(is_standard, notice.contracts)))


def _before_has_rights(contract: ContractFacts) -> bool:
    return "before" in contract.data and contract.data["before"].get("subscription_rights", False)


@fact
def omits_old_rights(contract: ContractFacts) -> bool:
    """The contract holds rights that this event does not give, and its `before` lacks them."""
    return (
        "before" in contract.data
        and has_rights(contract)
        and _gains_no_rights(contract)
        and not _before_has_rights(contract)
    )


@fact
@once
def rights_before(contract: ContractFacts) -> bool | None:
    """Whether the contract held subscription rights before the event."""
    if "before" in contract.data or contract.symbol.is_standard:
        return _before_has_rights(contract) or omits_old_rights(contract)
    if _gains_no_rights(contract):
        return has_rights(contract)
    state = sound_state_of(contract)
    return state.subscription_rights if state else None


@fact
@once
def takes_new_rights(contract: ContractFacts) -> bool:
    """The contract gains rights from this event, whether or not it held earlier ones."""
    if not has_rights(contract):
        return False
    held = rights_before(contract)
    return held is False or (not _gains_no_rights(contract) and (gives_rights(contract.notice) or held is None))


@once
def gainers(notice: NoticeFacts) -> list[ContractFacts]:
    return [*filter(takes_new_rights, notice.contracts)]


def keeps_rights(contract: ContractFacts) -> bool:
    """It ends with subscription rights, open or at a fixed value."""
    return has_rights(contract) or "rights_value" in contract.data.get("underlying", ())


@fact
def clauses(contract: ContractFacts) -> list[ClauseFacts]:
    """Its fair value clauses, each with its facts."""
    return [ClauseFacts(clause, contract, position) for position, clause in enumerate(contract.stated_clauses)]


@fact
@once
def rights_figures(contract: ContractFacts) -> list[Number]:
    """The rights shares in its clauses, once each."""
    return [*{clause["rights_shares"]: None for clause in contract.stated_clauses}]


@fact
def new_rights(contract: ContractFacts) -> Number | None:
    """The rights shares that this event gives the contract. Null where its clauses do not give one figure."""
    figures = rights_figures(contract) if takes_new_rights(contract) else [0]
    return figures[0] if len(figures) == 1 else None


@fact
def rights_field(contract: ContractFacts) -> str:
    """The path, within the contract, of the field that holds or should hold them."""
    return "underlying" if new_rights(contract) == 0 else "fair_value.clauses[0].rights_shares"


class Footnote(Placed):
    rights_shares: Number


@fact
def entitlement(contract: ContractFacts) -> Footnote | None:
    """For new rights, the footnote for a contract of its size, if there is just one: its `rights_shares`."""
    if not takes_new_rights(contract):
        return None
    sizes, size = _footnoted_sizes(contract.notice), shares_before(contract)
    if sizes.count(size) != 1:
        return None
    own = entitlements(contract.notice)[sizes.index(size)]
    return {"place": own.place(), "rights_shares": own.data["rights_shares"]}


@fact
def has_untraced_rights(contract: ContractFacts) -> bool:
    """Its clauses restate old rights, and the footnotes are on new ones or are too few to cover it."""
    if "fair_value" not in contract.data or takes_new_rights(contract):
        return False
    notice = contract.notice
    return gives_rights(notice) or sum("fair_value" in it.data for it in notice.contracts) > len(entitlements(notice))


@fact
def valued_months(contract: ContractFacts) -> list[int]:
    """The months of all its clauses, in their order."""
    return [month for clause in contract.stated_clauses for month in clause["months"]]


@fact
def repeats_a_figure(clause: ClauseFacts) -> bool:
    """The clause above it has the same rights shares."""
    above = clause.contract.stated_clauses[clause.position - 1]
    return clause.position > 0 and above["rights_shares"] == clause.data["rights_shares"]


@fact
def earlier_months(clause: ClauseFacts) -> list[int]:
    """The months of the clauses above it."""
    return [month for it in clause.contract.stated_clauses[: clause.position] for month in it["months"]]


@fact
@once
def entitlements(notice: NoticeFacts) -> list[EntitlementFacts]:
    """`footnotes.entitlements`, each with its facts."""
    return [EntitlementFacts(it, notice, n) for n, it in enumerate(notice.footnotes.get("entitlements", ()))]


@once
def _footnoted_sizes(notice: NoticeFacts) -> list[Figure | None]:
    return [it["per_shares"] for it in notice.footnotes.get("entitlements", ())]


@fact
def repeats_a_size(footnote: EntitlementFacts) -> bool:
    """An earlier footnote is for the same holding."""
    return footnote.data["per_shares"] in _footnoted_sizes(footnote.notice)[: footnote.position]


@fact
@once
def entitled_sizes(notice: NoticeFacts) -> list[Figure | None]:
    """The `shares_before` of the contracts that gain rights, once each."""
    return once_each(map(shares_before, gainers(notice)))


@fact
def unclaimed_sizes(notice: NoticeFacts) -> list[Figure | None]:
    """Those of them that no footnote is for."""
    return [size for size in entitled_sizes(notice) if size not in _footnoted_sizes(notice)]


@fact
def unclaimed_source(notice: NoticeFacts) -> Placed | None:
    """The `size_source` of the first contract that has such a size."""
    unclaimed = (it for it in gainers(notice) if shares_before(it) in unclaimed_sizes(notice))
    return next(map(size_source, unclaimed), None)


@fact
def adds_to_old_rights(notice: NoticeFacts) -> bool:
    """A contract gains rights beside some that it held."""
    return any(map(rights_before, gainers(notice)))


@fact
def is_rights_issue(notice: NoticeFacts) -> bool:
    """A contract gains rights, and they cannot be old ones."""
    return bool(gainers(notice)) and (gives_rights(notice) or False in map(rights_before, gainers(notice)))


@fact
def holds_rights(notice: NoticeFacts) -> bool:
    """A contract ends with subscription rights, open or at a fixed value."""
    return any(map(keeps_rights, notice.contracts))


@fact
def restates_old_rights(notice: NoticeFacts) -> bool:
    """It `holds_rights` and no contract gains any, so the dates in its footnote are those of an earlier issue."""
    return not gainers(notice) and holds_rights(notice)


class Announcement(Placed):
    day: str


@fact
def announcements(notice: NoticeFacts) -> list[Announcement]:
    """Each `day` on which the issuer is said to have announced this event."""
    found: list[Announcement] = []
    if "announced" in notice.action:
        found.append({"place": notice.place("action.announced"), "day": notice.action["announced"]})
    if "subscription" in notice.footnotes and not restates_old_rights(notice):
        day = notice.footnotes["subscription"]["issuer_notice_date"]
        found.append({"place": notice.place("footnotes.subscription.issuer_notice_date"), "day": day})
    return found
