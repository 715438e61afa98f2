"""What `value`, `contracts` and `draft` say of a figure that does not stand unquestioned."""

from collections import defaultdict
from collections.abc import Iterable

from checker.core.findings import TABLE_READABLE, Finding
from checker.core.ledger import ContractState
from checker.core.locations import parse_path
from checker.core.results import Result
from checker.core.translating import tr
from checker.running.session import Session

_OF_ITS_STANDING = ("draft", "supersedes")
_OF_EVERY_CONTRACT = ("effective_date", "action", "issuer", *_OF_ITS_STANDING)


class Remarks:
    def __init__(self, result: Result, session: Session) -> None:
        self._result = result
        self._session = session
        self._doubts: dict[tuple[str, int], list[Finding]] = defaultdict(list)
        for finding in (*result.findings, *result.waived):
            is_from_another_file = any(place.file != finding.file for place in finding.related)
            if finding.is_error_by_rule or finding.path in _OF_ITS_STANDING or is_from_another_file:
                self._doubts[finding.file, finding.document].append(finding)

    def doubts(self, file: str, document: int) -> list[Finding]:
        """The notice's errors, even if waived or lowered, and warnings on its standing or from another file."""
        return self._doubts.get((file, document), [])

    def on_contract(self, state: ContractState) -> list[str]:
        """From each notice of its life."""
        return [*dict.fromkeys(it for step in state.steps for it in self.on_position(*step.notice, step.position))]

    def on_position(self, file: str, document: int, position: int) -> list[str]:
        """On one contract of one notice."""
        return sentences(it for it in self.doubts(file, document) if _concerns(it, position))

    def on_tables(self) -> list[str]:
        """What could not be read, in the run or since. An older snapshot may have judged in its place."""
        faults = [it for it in self._result.findings if it.rule == TABLE_READABLE]
        faults += self._session.own_findings(self._session.tables.reports.take_readings())
        return list(dict.fromkeys(f"{it.location}: {it.message}" for it in faults if it.rule == TABLE_READABLE))


def sentences(findings: Iterable[Finding]) -> list[str]:
    """A finding's message has both figures."""
    return list(dict.fromkeys(map(_sentence, findings)))


def _sentence(finding: Finding) -> str:
    said = {"check": finding.check_id, "file": finding.file, "message": finding.message}
    if finding.waiver:
        return tr("Waived by {approver} ({check} in {file}): {message}", approver=finding.waiver.approved_by, **said)
    if finding.is_error_by_rule:
        return tr("Disputed ({check} in {file}): {message}", **said)
    return tr("In doubt ({check} in {file}): {message}", **said)


def _concerns(finding: Finding, position: int) -> bool:
    path = parse_path(finding.path)
    return path[:2] in (("adjustments",), ("adjustments", position)) or (bool(path) and path[0] in _OF_EVERY_CONTRACT)
