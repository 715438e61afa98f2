"""Lays what a sheet shows over its values."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Any

from checker.core.phrasing import paragraph, show
from checker.core.translating import tr, tr_as, translatable
from checker.reading import limits, unread
from checker.reading.isolation.child import RefusedError
from checker.reading.looks import Piece
from checker.reading.tabular.showing import Showing
from checker.reading.tabular.workbooks.overlay import Cell, Overlay

_ONLY_VALUES = translatable(
    "Only the values of this sheet can be read, and not what is hidden or struck out. Save it as XLSX."
)
_MOST_NAMED = 8


def too_large() -> str:
    return tr("The workbook unpacks to more than the limit of {most:,} KiB.", most=limits.TABLE_BYTES // 1024)


class Room:
    """How many more cells and characters the workbook may have."""

    def __init__(self) -> None:
        self._left = limits.TABLE_BYTES

    def take(self, size: int, why: str = "") -> None:
        self._left -= size
        if self._left < 0:
            raise RefusedError(paragraph(too_large(), why))

    def filled(self, cells: list[str]) -> list[str]:
        self.take(sum(map(len, cells)))
        return cells


def as_shown(rows: list[list[str]], overlay: Overlay, room: Room) -> dict[str, Any]:
    """The fields of the sheet's `Grid`."""
    if overlay.hidden_columns:
        # A merged cell may reach out of a hidden last column into an empty one.
        rows = [[*cells, ""] for cells in rows]
    showing, height, width = Showing(), len(rows), len(rows[0])
    for row, column in sorted({*overlay.looks, *overlay.pieces, *overlay.comments}):
        if row < height and column < width:
            rows[row][column] = showing.text_of(overlay.pieces_of((row, column), rows[row][column]), row + 1)
    _note_drawings(rows, overlay, room, showing)
    merges = [*_areas(overlay.merges, rows, room)]
    for down, across in merges:
        for row, column in [*product(down, across)][1:]:
            rows[row][column] = ""
    # A row that has nothing of its own is only the lower part of the one above.
    filled = [at for at, cells in enumerate(rows) if any(cells)]
    for down, across in merges:
        for row in down:
            rows[row][across.start] = rows[down.start][across.start]
    hidden_rows = _among(filled, overlay.hidden_rows, height)
    columns = {*_among(range(width), overlay.hidden_columns, width)}
    still_shown = {(row, across.start) for down, across in merges if not columns.issuperset(across) for row in down}
    hidden_cells = [it for it in product(filled, columns) if rows[it[0]][it[1]] and it not in still_shown]
    hidden_columns = sorted({column for _, column in hidden_cells})
    for row, column in hidden_cells:
        rows[row][column] = ""
    remarks = [
        *((_rows_are_hidden([it + 1 for it in hidden_rows]), at + 1) for at in hidden_rows[:1]),
        *((_columns_are_hidden(hidden_columns), at + 1) for at in filled[:1] if hidden_columns),
        *((tr(_ONLY_VALUES), at + 1) for at in filled[:1] if not overlay.is_known),
        *showing.remarks(),
    ]
    shown = [(rows[at], at + 1) for at in sorted({*filled}.difference(hidden_rows)) if any(rows[at])]
    is_emptied = showing.has_emptied_a_row(rows, first=1)
    return {"rows": shown, "remarks": remarks, "has_lost_rows": is_emptied or bool(hidden_rows)}


def _note_drawings(rows: list[list[str]], overlay: Overlay, room: Room, showing: Showing) -> None:
    for down, across in _areas(overlay.drawings, rows, room):
        # A logo may lie on a title.
        of_data = (it for it in down if sum(map(bool, rows[it])) > 1)
        for row in (it for it in of_data if any(map(str.isdigit, "".join(rows[it][across.start : across.stop])))):
            showing.text_of([Piece(unread.SHAPE_OVER_CELLS, "unread")], row + 1)


def _areas(corners: list[tuple[Cell, Cell]], rows: list[list[str]], room: Room) -> Iterator[tuple[range, range]]:
    """The rows and the columns of each, as far as the sheet goes."""
    for (top, left), (bottom, right) in corners:
        down, across = range(top, min(bottom + 1, len(rows))), range(left, min(right + 1, len(rows[0])))
        if down and across and min(top, left) >= 0:
            room.take(len(down) * (len(across) + len(rows[top][left])))
            yield down, across


def _among(indexes: Iterable[int], stretches: list[range], length: int) -> list[int]:
    marks = bytearray(length)
    for stretch in (slice(max(it.start, 0), it.stop) for it in stretches):
        marks[stretch] = b"\1" * len(marks[stretch])
    return [it for it in indexes if marks[it]]


def _rows_are_hidden(numbers: Sequence[int]) -> str:
    if len(numbers) == 1:
        return tr("The row {number} is hidden, and is left out.", number=numbers[0])
    return tr("The rows {numbers} are hidden or filtered out, and are left out.", numbers=_first_few(numbers))


def _columns_are_hidden(columns: Sequence[int]) -> str:
    from xlsxwriter.utility import xl_col_to_name

    letters = [*map(xl_col_to_name, columns)]
    if len(letters) == 1:
        return tr("The column {letter} is hidden, and is left out.", letter=letters[0])
    return tr("The columns {letters} are hidden or filtered out, and are left out.", letters=_first_few(letters))


def _first_few(names: Sequence[object]) -> str:
    first, others = show([*names[:_MOST_NAMED]]), len(names) - _MOST_NAMED
    return tr_as("rows or columns", "{first} and {others:,} more", first=first, others=others) if others > 0 else first
