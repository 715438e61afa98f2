"""What every form of a table is read into."""

from collections.abc import Iterable
from typing import NamedTuple

from checker.core.locations import Location


class Row(NamedTuple):
    cells: list[str]
    place: Location


class Grid(NamedTuple):
    """One sheet of a workbook, one table of a page or a reply, or one way to split a text into cells."""

    rows: Iterable[Row]
    is_header_first: bool = False
    """The form itself says which row names the columns."""
