"""Tells the ledger which contracts of a notice its errors concern."""

from collections.abc import Collection, Iterator, Sequence

from checker.core.exact import Figure
from checker.core.findings import Finding
from checker.facts.sizes import shares_before
from checker.facts.subjects import ContractFacts, NoticeFacts
from checker.market.entering import JudgedNotice, Objection

_MONTHS_AND_PAYMENT = {("delivery_months",), ("delivery_weeks",), ("position_value",)}
_HOLDING = {("before",), ("underlying",)}


def judged(notice: NoticeFacts, findings: Sequence[Finding], rules_of_history: Collection[str]) -> JudgedNotice:
    errors = (it for it in findings if (it.original_severity or it.severity) == "error")
    objections = [it for error in errors for it in _objections(error, notice, error.rule in rules_of_history)]
    return JudgedNotice(notice.file, notice.document, notice.data, objections, [*map(_size, notice.contracts)])


def _size(contract: ContractFacts) -> Figure | None:
    try:
        return shares_before(contract)
    except LookupError:
        return None


def _objections(error: Finding, notice: NoticeFacts, is_from_history: bool) -> Iterator[Objection]:
    stands = error.severity == "error" and error.waiver is None
    owner, blamed = error.grounds[0]
    if owner != notice.key:
        return
    if blamed == ("effective_date",):
        yield from (Objection(it.position, stands, True, False, False) for it in notice.contracts)
    elif len(blamed) > 1 and blamed[0] == "adjustments" and isinstance(position := blamed[1], int):
        rests_on = {it.path[2:3] for it in error.grounds if it.owner == owner and it.path[:2] == blamed[:2]}
        concerns_holding = blamed[2:3] not in _MONTHS_AND_PAYMENT or not rests_on.isdisjoint(_HOLDING)
        yield Objection(position, stands, concerns_holding, blamed[2:3] == ("delivery_months",), is_from_history)
