"""Checked notices as the ledger takes them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from checker.checking.history import disputed_contracts
from checker.core.errors import NoticecheckError
from checker.core.findings import Finding
from checker.core.results import Result
from checker.market.life import Recorded
from checker.market.tables.kinds import ADJUSTED_CONTRACTS
from checker.running.session import Session


class Archive:
    """A notice's number is its place in the result."""

    def __init__(self, result: Result, session: Session) -> None:
        self.result = result
        # To differ from this table is shown beside a contract, and does not hide the contract.
        snapshots = {table.file for table in session.tables.tables if table.kind.name == ADJUSTED_CONTRACTS}
        by_document = defaultdict(list)
        for finding in result.findings:
            if finding.severity == "error" and snapshots.isdisjoint(place.file for place in finding.related):
                by_document[finding.file, finding.document].append(finding)
        self.errors: dict[int, list[Finding]] = {
            number: by_document[notice.file, notice.number]
            for number, notice in enumerate(result.notices)
            if (notice.file, notice.number) in by_document and not notice.is_superseded
        }

    def require_complete(self) -> None:
        for item in self.result.not_evaluated:
            raise NoticecheckError(f"The rule {item.rule} could not be evaluated on {item.file}: {item.cause}")

    def recorded(self) -> list[Recorded]:
        """Those that can be read and are not superseded, by date."""
        notices = sorted(enumerate(self.result.notices), key=lambda it: it[1].effective_date)
        return [
            Recorded(number, notice.unpack(), disputed_contracts(self.errors.get(number, ())))
            for number, notice in notices
            if notice.packed and not notice.is_superseded
        ]


def by_day(notices: list[Recorded]) -> Iterator[list[Recorded]]:
    return (list(group) for _, group in groupby(notices, lambda it: it.data["effective_date"]))
