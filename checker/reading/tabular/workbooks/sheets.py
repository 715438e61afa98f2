"""Lays out each sheet as it is shown. A row's line is its number in the sheet."""

import io
from datetime import datetime, time
from decimal import Decimal
from itertools import product
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.exact import MOST_DIGITS, spell
from checker.core.locations import Location
from checker.reading import limits
from checker.reading.binary import unpacked_size
from checker.reading.isolation.child import RefusedError
from checker.reading.isolation.parent import isolated
from checker.reading.looks import Piece
from checker.reading.tabular.rows import Grid
from checker.reading.tabular.showing import Showing
from checker.reading.tabular.workbooks.overlay import Overlay

_TOO_LARGE = f"The workbook unpacks to more than the limit of {limits.TABLE_BYTES // 1024:,} KiB."


def workbook_grids(name: str, content: bytes) -> list[Grid]:
    if unpacked_size(content) > limits.TABLE_BYTES:
        raise UnreadableError(_TOO_LARGE, Location(name))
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

    room, values = _Room(), {}
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for sheet in map(workbook.get_sheet_by_name, workbook.sheet_names):
            rows, columns = sheet.total_height + 1, sheet.total_width + 1
            span = f" The sheet {sheet.name} spans {rows:,} rows and {columns:,} columns. Is there a stray cell?"
            room.take(rows * columns, span)
            values[sheet.name] = [room.filled([*map(_text, row)]) for row in sheet.to_python(skip_empty_area=False)]
    except CalamineError as error:
        raise RefusedError(f"The workbook cannot be read: {error}.") from None
    overlays = _overlays(content)
    return [
        {"rows": [], "hidden_sheet": name} if overlays[name].is_hidden else _as_shown(rows, overlays[name], room)
        for name, rows in values.items()
        if any(map(any, rows))
    ]


class _Room:
    def __init__(self) -> None:
        self._left = limits.TABLE_BYTES

    def take(self, size: int, why: str = "") -> None:
        self._left -= size
        if self._left < 0:
            raise RefusedError(_TOO_LARGE + why)

    def filled(self, cells: list[str]) -> list[str]:
        self.take(sum(map(len, cells)))
        return cells


def _overlays(content: bytes) -> dict[str, Overlay]:
    from checker.reading.office_package import opened_package
    from checker.reading.tabular.workbooks import ods, xlsx

    if not content.startswith(b"PK"):
        from checker.reading.tabular.workbooks.xls import xls_overlays

        return xls_overlays(content)
    with opened_package(content, "workbook") as package:
        return ods.ods_overlays(package) if package.has("content.xml") else xlsx.xlsx_overlays(package)


def _as_shown(rows: list[list[str]], overlay: Overlay, room: _Room) -> dict[str, Any]:
    showing, height, width = Showing(), len(rows), len(rows[0])
    for row, column in sorted({*overlay.looks, *overlay.pieces, *overlay.comments}):
        if row < height and column < width:
            rows[row][column] = showing.text_of(overlay.pieces_of((row, column), rows[row][column]), row + 1)
    merges = [
        (range(top, min(bottom + 1, height)), range(left, min(right + 1, width)))
        for (top, left), (bottom, right) in overlay.merges
        if top < height and left < width
    ]
    for down, across in merges:
        room.take(len(down) * (len(across) + len(rows[down.start][across.start])))
        for row, column in [*product(down, across)][1:]:
            rows[row][column] = ""
    # A row that has nothing of its own is only the lower part of the one above.
    shown = [(cells, number) for number, cells in enumerate(rows, 1) if any(cells)]
    for down, across in merges:
        for row in down:
            rows[row][across.start] = rows[down.start][across.start]
    hidden_rows, hidden_columns = _marked(overlay.hidden_rows, height), _marked(overlay.hidden_columns, width)
    for cells, number in shown if any(hidden_rows + hidden_columns) else ():
        for column in (it for it in range(width) if hidden_rows[number - 1] or hidden_columns[it]):
            cells[column] = showing.text_of([Piece(cells[column], "hidden")], number)
    shown = [row for row in shown if any(row[0])]
    has_lost_rows = any(sum(map(bool, rows[number - 1])) <= 1 for number in showing.rows_with_gaps())
    return {"rows": shown, "remarks": showing.remarks(), "has_lost_rows": has_lost_rows}


def _marked(stretches: list[range], length: int) -> bytearray:
    marks = bytearray(length)
    for stretch in (slice(max(it.start, 0), it.stop) for it in stretches):
        marks[stretch] = b"\1" * len(marks[stretch])
    return marks


def _text(value: Any) -> str:
    """A number as a spreadsheet shows it in full, which is to 15 digits."""
    if isinstance(value, float):
        return spell(Decimal(f"{value:.{MOST_DIGITS}g}"))
    return str(value.date() if isinstance(value, datetime) and value.time() == time() else value)
