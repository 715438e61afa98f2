"""Writes tables as sheets that print well. Text is always written as text, so 0050 stays and =1+1 does nothing."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from checker.core.safe_text import visible

_LONGEST_CELL = 32_000
_NARROWEST, _WIDEST = 10, 66
_PRINTED_WIDTH = 190
"""In characters, across a landscape page. With more the type would be too small."""
_A4 = 9
_TINTS = dict.fromkeys(("error", "failed", "disputed"), "#FDEAEA") | {
    "confirmed": "#E9F5ED",
    "warning": "#FFF3D6",
    "waived": "#EDEEFA",
}


class Sheets:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        text = {"num_format": "@", "text_wrap": True, "valign": "top"}
        self._text = workbook.add_format(text)
        self._number = workbook.add_format({"valign": "top"})
        self._header = workbook.add_format(text | {"bold": True, "bg_color": "#E4E8ED", "bottom": 1})
        self._tinted = {word: workbook.add_format(text | {"bg_color": tint}) for word, tint in _TINTS.items()}

    def add(
        self,
        name: str,
        headers: Sequence[str],
        rows: Iterable[Sequence[object]],
        *,
        printed_columns: int | None = None,
        printed_rows: int | None = None,
    ) -> None:
        """Only the first so many columns or rows go on paper, where that is given."""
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
                    sheet.write_string(last, column, text, self._tinted.get(text.partition(" by ")[0], self._text))
                    widths[column] = max(widths[column], len(text) if text.isascii() else 2 * len(text))
        printed = printed_columns or len(headers)
        for column, width in enumerate(_fitted(widths, printed)):
            sheet.set_column(column, column, width)
        sheet.freeze_panes(1, 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if all(headers):
            sheet.autofilter(0, 0, last, len(headers) - 1)
        _set_up_pages(sheet, last if printed_rows is None else printed_rows, printed - 1)


def _fitted(lengths: list[int], printed: int) -> list[int]:
    """The widest of the printed columns give way, and their text wraps."""
    widths = [max(length + 3, _NARROWEST) for length in lengths]
    limits = range(_PRINTED_WIDTH * 2 // 3 if printed == 2 else _WIDEST, _NARROWEST, -1)
    most = next(
        (it for it in limits if sum(min(it, width) for width in widths[:printed]) <= _PRINTED_WIDTH), _NARROWEST
    )
    return [min(width, most if column < printed else _WIDEST) for column, width in enumerate(widths)]


def _set_up_pages(sheet: Worksheet, last_row: int, last_column: int) -> None:
    """One page wide, so that a value is never parted from its label."""
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
    sheet.fit_to_pages(1, 0)
    sheet.print_area(0, 0, last_row, last_column)
    sheet.repeat_rows(0)
    sheet.hide_gridlines(0)
    sheet.set_footer("&LDiscrepancy report: &A&RPage &P of &N")


@lru_cache(maxsize=1024)
def _as_text(value: str) -> str:
    text = visible(value)[:_LONGEST_CELL]
    # XlsxWriter takes a string of this form for its own rich-text XML, and would not escape it.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
