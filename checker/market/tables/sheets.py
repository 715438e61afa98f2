"""Finds the sheets of a file that have a known header, and their rows of data."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from checker.core.locations import Location
from checker.core.translating import tr
from checker.market.tables.cells import is_symbol
from checker.market.tables.headers import ROWS_TO_SEARCH, Header, find_header
from checker.market.tables.rows import TableRow
from checker.reading.spellings import remembered, tidy
from checker.reading.tabular.rows import Grid, Locate, Row

PlacedRow = tuple[TableRow, Location]
TOTAL = re.compile(r"[合總小共]\s*計|\b(?:sub)?totals?\b", re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(.*)""")


class Sheet(NamedTuple):
    header: Header
    above: Sequence[Row]
    """The header's rows, and any titles."""
    rows: Iterable[Row]
    """Those below the header, whatever they hold."""
    grid: Grid

    @property
    def locate(self) -> Locate:
        return self.grid.locate

    def is_data(self, cells: Sequence[str]) -> bool:
        """Not a blank row, a totals row, a note under the table or the header again."""
        key = self.header.kind.key
        if key == "symbol" and is_symbol(cell_at(cells, self.header.positions[key])):
            return True
        filled = [cell for cell in cells if cell.strip()]
        is_header = any(cells == above for above, _ in self.above)
        return len(filled) > 1 and not is_header and not TOTAL.search(" | ".join(filled))

    def misalignment(self, cells: Sequence[str]) -> str:
        if any(cell.strip() for cell in cells[len(self.header.titles) :]):
            return tr("This row has more cells than the header. Is a comma in a value unquoted? The row is not used.")
        if len(cells) <= max(self.header.positions.values()):
            return tr("This row has fewer cells than the header. Is the file cut short? The row is not used.")
        return ""


def sheets_in(grids: Iterable[Grid]) -> Iterator[Sheet]:
    for grid in grids:
        rows = iter(grid.rows)
        top = list(islice(rows, ROWS_TO_SEARCH))
        if found := find_header(top, grid):
            header, end = found
            grid.refuse_if_damaged()
            yield Sheet(header, top[:end], chain(top[end:], rows), grid)


def cell_at(cells: Sequence[str], position: int) -> str:
    return _unwrapped(cells[position]) if position < len(cells) else ""


@remembered
def _unwrapped(cell: str) -> str:
    wrapped = _KEPT_AS_TEXT.fullmatch(text := tidy(cell))
    return wrapped[1] or wrapped[2] or "" if wrapped else text
