"""Tells the ledger which contracts of a notice its errors concern."""

from collections.abc import Collection, Iterator, Sequence

from checker.core.exact import Figure
from checker.core.figures import contract_at
from checker.core.findings import Finding
from checker.facts.sizes import shares_before
from checker.facts.subjects import ContractFacts, NoticeFacts
from checker.market.entering import HOLDING, JudgedNotice, Objection

_MONTHS_AND_PAYMENT = {"delivery_months", "delivery_weeks", "position_value"}
_CARRIED_ON = {*HOLDING, "fair_value"}


def judged(notice: NoticeFacts, findings: Sequence[Finding], rules_of_history: Collection[str]) -> JudgedNotice:
    objections: list[Objection] = []
    contradicted: set[int] = set()
    for finding in findings:
        of_finding = [*_objections(finding, notice, finding.rule in rules_of_history)]
        if finding.is_error_by_rule:
            objections += of_finding
        contradicted.update(it.position for it in of_finding if it.is_from_history and it.field in _CARRIED_ON)
    sizes = [*map(_size, notice.contracts)]
    return JudgedNotice(notice.file, notice.document, notice.data, objections, sizes, contradicted)


def _size(contract: ContractFacts) -> Figure | None:
    try:
        return shares_before(contract)
    except LookupError:
        return None


def _objections(finding: Finding, notice: NoticeFacts, is_from_history: bool) -> Iterator[Objection]:
    stands = finding.severity == "error" and finding.waiver is None
    owner, blamed = finding.grounds[0]
    if owner != notice.key:
        return
    if blamed == ("effective_date",):
        yield from (Objection(it.position, stands, "effective_date", True, False) for it in notice.contracts)
    elif (position := contract_at(blamed)) is not None:
        field = str(blamed[2]) if blamed[2:] else ""
        rests_on = {
            key for it in finding.grounds if (it.owner, it.path[:2]) == (owner, blamed[:2]) for key in it.path[2:3]
        }
        concerns_holding = field not in _MONTHS_AND_PAYMENT or not rests_on.isdisjoint(HOLDING)
        yield Objection(position, stands, field, concerns_holding, is_from_history)
