"""The discrepancy report as a workbook."""

import io
from collections.abc import Iterator
from datetime import datetime

from xlsxwriter import Workbook

from checker.core.results import Result
from checker.reporting.books import BOOKS_HEADERS
from checker.reporting.common import remarks
from checker.reporting.dossier import WAIVER_HEADERS, Dossier, outcome_text
from checker.reporting.entries import DISCREPANCY_HEADERS, Entry
from checker.reporting.figures import FIGURE_HEADERS, LINE_HEADERS
from checker.reporting.workbook import Sheets

_TO_SIGN = (("Prepared by (name, signature, date)", ""), ("Reviewed by (name, signature, date)", ""))
_EVIDENCE_HEADERS = ("Notice", "Issuer", "Product code", "Stock code", "Result", "SHA-256")
_RULE_HEADERS = ("Rule", "Severity", "Passed", "Failed", "Waived", "Skipped", "Requirement", "Basis")


def render(result: Result) -> bytes:
    dossier = Dossier(result)
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties(
            {"title": "Discrepancy report", "created": datetime.fromisoformat(result.provenance.date)}
        )
        sheets = Sheets(workbook)
        summary = [*dossier.summary(), *_TO_SIGN, *dossier.facts(), *(("Remark", it) for it in remarks(result))]
        sheets.add("Summary", ("Discrepancy report", f"{dossier.first_page.headline}."), summary, is_list=False)
        discrepancies = (list(it.cells().values()) for it in dossier.discrepancies)
        sheets.add(
            "Discrepancies", DISCREPANCY_HEADERS, discrepancies, printed_columns=DISCREPANCY_HEADERS.index("Note") + 1
        )
        if dossier.books:
            sheets.add("Books", BOOKS_HEADERS, (it.cells() for it in dossier.books.lines))
        lines = ((it.name, it.issuer, it.notice.effective_date, *it.line()) for it in dossier.least_confirmed_first)
        sheets.add("Witnesses", ("Notice", "Issuer", "Effective date", *LINE_HEADERS), lines)
        _add_figures(sheets, dossier)
        _add_evidence(sheets, dossier)
        rules = ([row.rule.id, *row[1:], row.rule.requirement, row.rule.basis] for row in dossier.rule_rows())
        sheets.add("Rules", _RULE_HEADERS, rules, printed_columns=_RULE_HEADERS.index("Requirement"))
        sheets.add("Waivers", WAIVER_HEADERS, dossier.waiver_rows())
    return content.getvalue()


def _add_figures(sheets: Sheets, dossier: Dossier) -> None:
    """Only those of the notices that need attention are printed, so they come first."""
    entries = sorted(filter(dossier.lists_figures_of, dossier.entries), key=dossier.needs_attention, reverse=True)
    rows = ((it.name, *cells) for it in entries for _, cells in it.figure_rows())
    printed = sum(len(it.notice.figures) for it in entries if dossier.needs_attention(it))
    sheets.add("Figures", ("Notice", *FIGURE_HEADERS), rows, printed_rows=printed)


def _add_evidence(sheets: Sheets, dossier: Dossier) -> None:
    """In a large report, notices with the same outcomes share a row of a further sheet."""
    rules, is_large = [rule.id for rule in dossier.result.rules], dossier.result.is_large

    def row(entry: Entry) -> list[str]:
        issuer = map(entry.issuer_field, ("name", "product_code", "stock_code"))
        outcomes = [f"E{dossier.pattern_of(entry)}"] if is_large else map(outcome_text, entry.notice.outcomes)
        return [entry.name, *issuer, dossier.standing_of(entry), entry.notice.digest, *outcomes]

    headers = (*_EVIDENCE_HEADERS, *(["Outcomes"] if is_large else rules))
    sheets.add("Evidence", headers, map(row, dossier.entries), printed_columns=len(_EVIDENCE_HEADERS) + is_large)
    if is_large:
        sheets.add("Outcomes", ("Outcomes", "Failed or waived", *rules), _shared_outcomes(dossier), printed_columns=2)


def _shared_outcomes(dossier: Dossier) -> Iterator[list[str]]:
    for outcomes, number in dossier.patterns.items():
        by_rule = zip(dossier.result.rules, outcomes, strict=True)
        failed = ", ".join(rule.id for rule, it in by_rule if it.status in ("failed", "waived"))
        yield [f"E{number}", failed or "none", *map(outcome_text, outcomes)]
