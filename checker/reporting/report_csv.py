"""The discrepancy report as one table for Excel: the discrepancies, then the run, then every other outcome."""

from collections.abc import Iterator

from checker.core.results import Result
from checker.reporting.common import counts, remarks, verdict
from checker.reporting.dossier import Dossier
from checker.reporting.entries import DISCREPANCY_HEADERS
from checker.reporting.excel_csv import csv_bytes


def render(result: Result) -> bytes:
    return csv_bytes(DISCREPANCY_HEADERS, _rows(Dossier(result)))


def _rows(dossier: Dossier) -> Iterator[dict[str, str]]:
    result = dossier.result
    yield from (discrepancy.cells() for discrepancy in dossier.discrepancies)
    facts = [("Verdict", f"{verdict(result)}. {counts(result)}"), *dossier.facts()]
    facts += [("Remark", remark) for remark in remarks(result)]
    yield from ({"Outcome": "run", "Finding": label, "Found": value} for label, value in facts)
    for entry in dossier.entries:
        notice = {"Notice": entry.name, "Issuer": entry.issuer}
        yield notice | {"Outcome": "run", "Finding": "Notice SHA-256", "Found": entry.notice.digest}
        for rule, outcome in result.outcomes_of(entry.notice).items():
            if outcome.status not in ("failed", "waived"):
                yield notice | {"Outcome": outcome.status, "Rule": rule, "Note": outcome.reason}
