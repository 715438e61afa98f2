"""The discrepancy report as one table for Excel: the discrepancies, the run, and then each notice's evidence.

The headers and the column Outcome, on which programs filter, are English in every locale.
"""

from collections.abc import Iterator

from checker.core.outcomes import Outcome
from checker.core.phrasing import in_sentences, labelled
from checker.core.results import Result
from checker.core.translating import tr
from checker.reporting.dossier import Dossier
from checker.reporting.entries import DISCREPANCY_HEADERS, Entry
from checker.reporting.excel_csv import csv_bytes
from checker.reporting.figures import line_headers
from checker.reporting.waivers import WaiverCells, waiver_headers

_OF_A_WAIVER = ("status", "approved_by", "approved_on", "expires", "governs", "file")


def render(result: Result) -> bytes:
    return csv_bytes(DISCREPANCY_HEADERS, _rows(Dossier(result)))


def _rows(dossier: Dossier) -> Iterator[dict[str, str]]:
    yield from (it.cells() | {"Outcome": it.standing} for it in dossier.discrepancies)
    facts = [*dossier.summary(), *((it.label, it.value) for it in dossier.facts())]
    facts += [(tr("Remark"), remark) for remark in dossier.remarks]
    yield from ({"Outcome": "run", "Finding": label, "Found": value} for label, value in facts)
    yield from map(_of_a_waiver, dossier.waiver_rows)
    for line in dossier.books.lines if dossier.books else ():
        day, symbol, outcome, numbers, rows, notice = line.cells()
        part = tr("{symbol} on {day}", symbol=symbol, day=day)
        yield {"Outcome": "books", "Notice": notice, "Part": part, "Finding": outcome, "Found": rows, "Note": numbers}
    headers = line_headers()[1:]
    for entry in dossier.entries:
        yield from _of_a_notice(entry, headers, dossier)
    for outcomes, number in dossier.patterns.items() if dossier.result.is_large else ():
        yield from _outcomes({"Notice": f"E{number}"}, outcomes, dossier)


def _of_a_waiver(it: WaiverCells) -> dict[str, str]:
    said = (labelled(getattr(waiver_headers(), field), text) for field in _OF_A_WAIVER if (text := getattr(it, field)))
    what = {"Notice": it.notice, "Rule": it.rule, "Found": it.value}
    return {"Outcome": "waiver", **what, "Finding": in_sentences(said), "Note": it.reason}


def _of_a_notice(entry: Entry, headers: tuple[str, ...], dossier: Dossier) -> Iterator[dict[str, str]]:
    notice = {"Notice": entry.name, "Issuer": entry.issuer}
    yield notice | {"Outcome": "run", "Finding": tr("Notice SHA-256"), "Found": entry.notice.digest}
    yield notice | {"Outcome": "run", "Finding": tr("Source SHA-256"), "Found": entry.source_digest}
    yield notice | {"Outcome": "run", "Finding": tr("Review"), "Found": entry.review}
    assurance, *line = dossier.line_of(entry)
    standings = in_sentences(labelled(header, text) for header, text in zip(headers, line, strict=True) if text)
    yield notice | {"Outcome": "assurance", "Finding": standings, "Found": assurance}
    for _, (label, value, standing, published, remedy) in (
        entry.figure_rows() if dossier.lists_figures_of(entry) else ()
    ):
        note = in_sentences(
            (labelled(tr("As published"), published), remedy and labelled(tr("Would confirm it"), remedy))
        )
        yield notice | {"Outcome": "figure", "Part": label, "Finding": standing, "Found": value, "Note": note}
    if dossier.result.is_large:
        yield notice | {"Outcome": "run", "Finding": tr("Outcomes"), "Found": f"E{dossier.pattern_of(entry)}"}
    else:
        yield from _outcomes(notice, entry.notice.outcomes, dossier)


def _outcomes(whose: dict[str, str], outcomes: tuple[Outcome, ...], dossier: Dossier) -> Iterator[dict[str, str]]:
    for rule, outcome in zip(dossier.result.rules, outcomes, strict=True):
        if outcome.status not in ("failed", "waived"):
            yield whose | {"Outcome": outcome.status, "Rule": rule.id, "Note": dossier.worded(outcome.reason)}
