"""Reads ODS, XLSX and XLS. A row's line is its number in the sheet."""

import io
from datetime import datetime, time
from decimal import Decimal
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.exact import MOST_DIGITS, spell
from checker.core.locations import Location
from checker.reading import limits
from checker.reading.binary import unpacked_size
from checker.reading.isolation.child import RefusedError
from checker.reading.isolation.parent import isolated
from checker.reading.tabular.rows import Grid, grid_of

_TOO_LARGE = f"The workbook unpacks to more than the limit of {limits.TABLE_BYTES // 1024:,} KiB."


def workbook_grids(name: str, content: bytes) -> list[Grid]:
    if unpacked_size(content) > limits.TABLE_BYTES:
        raise UnreadableError(_TOO_LARGE, Location(name))
    sheets = isolated(f"{__name__}:read_sheets", name, content)
    return [grid_of([(cells, _place(name, number, cells)) for number, cells in sheet]) for sheet in sheets if sheet]


def _place(name: str, number: int, cells: list[str]) -> Location:
    text = " | ".join(" ".join(cell.split()) for cell in cells)
    return Location(name, number, 1, len(text) + 1, text=text)


def read_sheets(content: bytes) -> list[list[tuple[int, list[str]]]]:
    """Runs in a child, because one far cell or one repeated row makes the library lay out gigabytes."""
    from python_calamine import CalamineError, CalamineWorkbook

    sheets = []
    room = limits.TABLE_BYTES
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for sheet in map(workbook.get_sheet_by_name, workbook.sheet_names):
            room -= (sheet.total_height + 1) * (sheet.total_width + 1)
            if room < 0:
                span = f"{sheet.total_height + 1:,} rows and {sheet.total_width + 1:,} columns"
                raise RefusedError(f"{_TOO_LARGE} The sheet {sheet.name} spans {span}. Is there a stray cell?")
            rows = []
            for number, values in enumerate(sheet.to_python(skip_empty_area=False), 1):
                cells = [*map(_text, values)]
                room -= sum(map(len, cells))
                rows += [(number, cells)] if any(cells) and room >= 0 else []
            if room < 0:
                raise RefusedError(_TOO_LARGE)
            sheets.append(rows)
    except CalamineError as error:
        raise RefusedError(f"The workbook cannot be read: {error}.") from None
    return sheets


def _text(value: Any) -> str:
    """A number as a spreadsheet shows it in full, which is to 15 digits."""
    if isinstance(value, float):
        return spell(Decimal(f"{value:.{MOST_DIGITS}g}"))
    return str(value.date() if isinstance(value, datetime) and value.time() == time() else value)
