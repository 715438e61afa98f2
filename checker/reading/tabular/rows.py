"""What every form of a table is read into."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.core.locations import Location

Locate = Callable[[int], Location]
Row = tuple[list[str], int]
"""Its cells, and what the grid's `locate` needs to find it. Few rows are ever asked for their place."""

NO_RESULT = "#NO RESULT!"
"""Stands for a formula whose result was not saved, beside a spreadsheet's own error values."""


class NoTableError(UnreadableError):
    """The file can be read, and is none of the known tables."""


class Grid(NamedTuple):
    """One sheet of a workbook, one table of a page or a reply, or one way to split a text into cells."""

    rows: Iterable[Row]
    locate: Locate
    is_header_first: bool = False
    """The form itself says which row names the columns."""
    remarks: Sequence[tuple[str, int]] = ()
    """On what the cells hold and do not plainly show, each with its row."""
    has_lost_rows: bool = False
    """Some are hidden or struck out."""
    hidden_sheet: str = ""
    """The name of one that is hidden, and so has no rows here."""
    refuse_if_damaged: Callable[[], None] = lambda: None
    """To be called once its header is recognised."""
    around: str = ""
    """What a web page shows outside its tables."""


def is_empty_reply(grids: Sequence[Grid]) -> bool:
    """JSON that plainly holds no row, and so no header either."""
    return [(grid.rows, grid.is_header_first) for grid in grids] == [([], True)]
