"""The discrepancy report as a workbook. Text is always written as text, so 0050 stays and =1+1 does nothing."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime

from xlsxwriter import Workbook

from checker.core.results import Result
from checker.core.safe_text import visible
from checker.reporting.common import counts, remarks, verdict
from checker.reporting.dossier import WAIVER_HEADERS, WITNESS_HEADERS, Dossier, outcome_text
from checker.reporting.entries import DISCREPANCY_HEADERS

_LONGEST_CELL = 32_000
_NARROWEST, _WIDEST = 10, 66
_TINTS = dict.fromkeys(("error", "failed", "disputed"), "#FDEAEA") | {
    "confirmed": "#E9F5ED",
    "warning": "#FFF3D6",
    "waived": "#EDEEFA",
}


def render(result: Result) -> bytes:
    dossier = Dossier(result)
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties(
            {"title": "Discrepancy report", "created": datetime.fromisoformat(result.provenance.date)}
        )
        book = _Book(workbook)
        summary = [
            ("Verdict", verdict(result)),
            ("Counts", counts(result)),
            ("Confirmation", dossier.confirmation),
            *dossier.facts(),
        ]
        book.add("Summary", ("Discrepancy report", ""), [*summary, *(("Remark", it) for it in remarks(result))])
        book.add("Discrepancies", DISCREPANCY_HEADERS, (list(it.cells().values()) for it in dossier.discrepancies))
        book.add("Witnesses", WITNESS_HEADERS, dossier.witness_rows())
        book.add(
            "Evidence",
            (
                "Notice",
                "Issuer",
                "Product code",
                "Stock code",
                "Result",
                "SHA-256",
                *(rule.id for rule in result.rules),
            ),
            (
                [
                    entry.name,
                    *map(entry.issuer_field, ("name", "product_code", "stock_code")),
                    dossier.standing_of(entry),
                    entry.notice.digest,
                    *map(outcome_text, entry.notice.outcomes),
                ]
                for entry in dossier.entries
            ),
        )
        book.add(
            "Rules",
            ("Rule", "Severity", "Passed", "Failed", "Waived", "Skipped", "Requirement", "Basis"),
            ([row.rule.id, *row[1:], row.rule.requirement, row.rule.basis] for row in dossier.rule_rows()),
        )
        book.add("Waivers", WAIVER_HEADERS, dossier.waiver_rows())
    return content.getvalue()


class _Book:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        text = {"num_format": "@", "text_wrap": True, "valign": "top"}
        self._text = workbook.add_format(text)
        self._number = workbook.add_format({"valign": "top"})
        self._header = workbook.add_format(text | {"bold": True, "bg_color": "#E4E8ED", "bottom": 1})
        self._tinted = {word: workbook.add_format(text | {"bg_color": tint}) for word, tint in _TINTS.items()}

    def add(self, name: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        sheet = self._workbook.add_worksheet(name)
        widths = [len(header) for header in headers]
        for column, header in enumerate(headers):
            sheet.write_string(0, column, header, self._header)
        last = 0
        for last, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                if isinstance(value, int):
                    sheet.write_number(last, column, value, self._number)
                elif text := _as_text(str(value)):
                    sheet.write_string(last, column, text, self._tinted.get(text, self._text))
                    widths[column] = max(widths[column], len(text) if text.isascii() else 2 * len(text))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(max(width + 3, _NARROWEST), _WIDEST))
        sheet.freeze_panes(1, 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if all(headers):
            sheet.autofilter(0, 0, last, len(headers) - 1)


def _as_text(value: str) -> str:
    text = visible(value)[:_LONGEST_CELL]
    # XlsxWriter takes a string of this form for its own rich-text XML, and would not escape it.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
