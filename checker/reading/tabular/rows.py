"""What every form of a table is read into."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from checker.core.locations import Location

Locate = Callable[[int], Location]
Row = tuple[list[str], int]
"""Its cells, and what the grid's `locate` needs to find it. Few rows are ever asked for their place."""


class Grid(NamedTuple):
    """One sheet of a workbook, one table of a page or a reply, or one way to split a text into cells."""

    rows: Iterable[Row]
    locate: Locate
    is_header_first: bool = False
    """The form itself says which row names the columns."""


def grid_of(placed: Sequence[tuple[list[str], Location]]) -> Grid:
    """From each row's cells and place."""
    return Grid([(cells, at) for at, (cells, _) in enumerate(placed)], [place for _, place in placed].__getitem__)
