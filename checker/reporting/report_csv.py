"""The discrepancy report as one table for Excel: the discrepancies, the run, and then each notice's evidence."""

from collections.abc import Iterator

from checker.core.outcomes import Outcome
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
    for line in dossier.books.lines if dossier.books else ():
        day, symbol, outcome, numbers, rows, notice = line.cells()
        cells = {"Notice": notice, "Part": f"{symbol} on {day}", "Finding": outcome, "Found": rows, "Note": numbers}
        yield {"Outcome": "books", **cells}
    for entry in dossier.entries:
        yield from _of_a_notice(entry, dossier)
    for outcomes, number in dossier.patterns.items() if result.is_large else ():
        yield from _outcomes({"Notice": f"E{number}"}, outcomes, result)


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
    if dossier.result.is_large:
        yield notice | {"Outcome": "run", "Finding": "Outcomes", "Found": f"E{dossier.pattern_of(entry)}"}
    else:
        yield from _outcomes(notice, entry.notice.outcomes, dossier.result)


def _outcomes(whose: dict[str, str], outcomes: tuple[Outcome, ...], result: Result) -> Iterator[dict[str, str]]:
    for rule, outcome in zip(result.rules, outcomes, strict=True):
        if outcome.status not in ("failed", "waived"):
            yield whose | {"Outcome": outcome.status, "Rule": rule.id, "Note": outcome.reason}
