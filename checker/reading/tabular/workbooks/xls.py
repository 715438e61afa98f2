"""What the sheets of an Excel 97-2003 file show beyond their values."""

import io
from collections import defaultdict
from itertools import pairwise, product
from typing import Any

import xlrd

from checker.reading.looks import BLACK, WHITE, Piece, Style
from checker.reading.tabular.workbooks.overlay import Overlay, in_format

_SOLID = 1


def xls_overlays(content: bytes) -> dict[str, Overlay]:
    options = {"formatting_info": True, "ragged_rows": True, "ignore_workbook_corruption": True}
    try:
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), **options)
        return {sheet.name: Overlay(True) if sheet.visibility else _overlay(book, sheet) for sheet in book.sheets()}
    except MemoryError:
        raise
    except Exception:  # Other programs write files that xlrd refuses, with errors of any kind.
        return defaultdict(lambda: Overlay(is_known=False))


def _overlay(book: Any, sheet: Any) -> Overlay:
    overlay = Overlay(
        hidden_rows=[range(at, at + 1) for at, it in sheet.rowinfo_map.items() if it.hidden],
        hidden_columns=[range(at, at + 1) for at, it in sheet.colinfo_map.items() if it.hidden],
        comments={place: note.text for place, note in sheet.cell_note_map.items()},
        merges=[((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells],
    )
    for place in (it for row in range(sheet.nrows) for it in product([row], range(sheet.row_len(row)))):
        cell = sheet.cell(*place)
        form = book.xf_list[cell.xf_index]
        fill = form.background
        paper = book.colour_map.get(fill.pattern_colour_index) if fill.fill_pattern == _SOLID else None
        number_format = book.format_map[form.format_key].format_str or ""
        base = Style(background=paper if fill.fill_pattern else WHITE)
        base = in_format(base, number_format, is_text=cell.ctype == xlrd.XL_CELL_TEXT)
        look = _in_font(book, base, form.font_index).look
        if cell.ctype == xlrd.XL_CELL_ERROR:
            overlay.put(place, look, [Piece(xlrd.error_text_from_code.get(cell.value, "#N/A"))])
        elif runs := sheet.rich_text_runlist_map.get(place):
            stretches = pairwise([(0, form.font_index), *runs, (None, 0)])
            pieces = [Piece(cell.value[at:end], _in_font(book, base, font).look) for (at, font), (end, _) in stretches]
            overlay.put(place, "plain", pieces)
        else:
            overlay.put(place, look)
    return overlay


def _in_font(book: Any, style: Style, index: int) -> Style:
    font = book.font_list[index]
    return style._replace(
        is_struck=bool(font.struck_out),
        is_raised=bool(font.escapement),
        points=font.height / 20,
        colour=book.colour_map.get(font.colour_index) or BLACK,
    )
