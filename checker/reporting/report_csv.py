"""The discrepancy report as one table for Excel: the discrepancies, the run, and then each notice's evidence."""

from collections.abc import Iterator

from checker.core.results import Result
from checker.reporting.common import remarks
from checker.reporting.dossier import Dossier
from checker.reporting.entries import DISCREPANCY_HEADERS, Entry
from checker.reporting.excel_csv import csv_bytes
from checker.reporting.figures import LINE_HEADERS


def render(result: Result) -> bytes:
    return csv_bytes(DISCREPANCY_HEADERS, _rows(Dossier(result)))


def _rows(dossier: Dossier) -> Iterator[dict[str, str]]:
    result = dossier.result
    yield from (discrepancy.cells() for discrepancy in dossier.discrepancies)
    facts = [*dossier.summary(), *dossier.facts()]
    facts += [("Remark", remark) for remark in remarks(result)]
    yield from ({"Outcome": "run", "Finding": label, "Found": value} for label, value in facts)
    for entry in dossier.entries:
        yield from _of_a_notice(entry, dossier)


def _of_a_notice(entry: Entry, dossier: Dossier) -> Iterator[dict[str, str]]:
    notice = {"Notice": entry.name, "Issuer": entry.issuer}
    yield notice | {"Outcome": "run", "Finding": "Notice SHA-256", "Found": entry.notice.digest}
    assurance, *line = entry.line()
    standings = " ".join(f"{header}: {text}." for header, text in zip(LINE_HEADERS[1:], line, strict=True) if text)
    yield notice | {"Outcome": "assurance", "Finding": standings, "Found": assurance}
    for _, (label, value, standing, published, remedy) in (
        entry.figure_rows() if dossier.lists_figures_of(entry) else ()
    ):
        note = f"As published: {published}." + (remedy and f" Would confirm it: {remedy}.")
        yield notice | {"Outcome": "figure", "Part": label, "Finding": standing, "Found": value, "Note": note}
    notice = {"Notice": entry.name} if dossier.result.is_large else notice
    for rule, outcome in dossier.result.outcomes_of(entry.notice).items():
        if outcome.status not in ("failed", "waived"):
            yield notice | {"Outcome": outcome.status, "Rule": rule, "Note": outcome.reason}
