"""Reads each sheet as a grid. A row's line is its number in the sheet."""

import io
from datetime import datetime, time
from decimal import Decimal
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.exact import MOST_DIGITS, spell
from checker.core.locations import Location
from checker.core.translating import tr, tr_as
from checker.reading import limits
from checker.reading.binary import unpacked_size
from checker.reading.isolation.child import RefusedError
from checker.reading.isolation.parent import isolated
from checker.reading.tabular.rows import Grid
from checker.reading.tabular.workbooks.laying_out import Room, as_shown, too_large
from checker.reading.tabular.workbooks.overlay import Overlay


def workbook_grids(name: str, content: bytes) -> list[Grid]:
    if unpacked_size(content) > limits.TABLE_BYTES:
        raise UnreadableError(too_large(), Location(name))
    return [_grid(name, **sheet) for sheet in isolated(f"{__name__}:read_sheets", name, content)]


def _grid(name: str, rows: list[tuple[list[str], int]], **about: Any) -> Grid:
    texts = {number: " | ".join(" ".join(cell.split()) for cell in cells) for cells, number in rows}

    def locate(number: int) -> Location:
        return Location(name, number, 1, len(texts.get(number, "")) + 1, text=texts.get(number, ""))

    return Grid(rows, locate, **about)


def read_sheets(content: bytes) -> list[dict[str, Any]]:
    """Runs in a child, because one far cell or one repeated row makes the library lay out gigabytes.

    Gives the fields of a `Grid` for each sheet that holds something.
    """
    from python_calamine import CalamineError, CalamineWorkbook

    room, values = Room(), {}
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for sheet in map(workbook.get_sheet_by_name, workbook.sheet_names):
            rows, columns = sheet.total_height + 1, sheet.total_width + 1
            span = tr(
                "The sheet {sheet} spans {rows:,} rows and {columns:,} columns. Is there a stray cell?",
                sheet=sheet.name,
                rows=rows,
                columns=columns,
            )
            room.take(rows * columns, span)
            values[sheet.name] = [room.filled([*map(_text, row)]) for row in sheet.to_python(skip_empty_area=False)]
    except CalamineError as error:
        raise RefusedError(tr("The workbook cannot be read: {cause}.", cause=error)) from None
    overlays = _overlays(content)
    return [
        {"rows": [], "hidden_sheet": name} if overlays[name].is_hidden else as_shown(rows, overlays[name], room)
        for name, rows in values.items()
        if any(map(any, rows))
    ]


def _overlays(content: bytes) -> dict[str, Overlay]:
    from checker.reading.office_package import opened_package
    from checker.reading.tabular.workbooks import ods, xlsx

    if not content.startswith(b"PK"):
        from checker.reading.tabular.workbooks.xls import xls_overlays

        return xls_overlays(content)
    with opened_package(content, tr_as("a kind of file", "workbook")) as package:
        return ods.ods_overlays(package) if package.has("content.xml") else xlsx.xlsx_overlays(package)


def _text(value: Any) -> str:
    """A number as a spreadsheet shows it in full, which is to 15 digits."""
    if isinstance(value, float):
        return spell(Decimal(f"{value:.{MOST_DIGITS}g}"))
    return str(value.date() if isinstance(value, datetime) and value.time() == time() else value)
