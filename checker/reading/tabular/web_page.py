"""Reads the tables of a saved web page, with merged cells laid out as a workbook has them."""

from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.reading import limits
from checker.reading.source import Source
from checker.reading.tabular.rows import Grid, grid_of
from checker.reading.web_parser import Attributes, WebParser

_WIDEST_SPAN = 1000
_MOST_CELLS = limits.TABLE_BYTES // 8


class _Row(NamedTuple):
    cells: list[str]
    place: Location


class _Table:
    def __init__(self) -> None:
        self.rows: list[_Row] = []
        self.pieces: list[str] | None = None
        """The text of the cell that is open."""
        self._column = 0
        self._merged_until: dict[int, int] = {}

    def open_cell(self, columns: int, rows: int) -> int:
        """Returns how many places it filled."""
        self.close_cell()
        cells = self.rows[-1].cells
        before = len(cells)
        while self._merged_until.get(len(cells), 0) >= len(self.rows):
            cells.append("")
        self._column, self.pieces = len(cells), []
        cells += [""] * columns
        if rows > 1:
            self._merged_until |= dict.fromkeys(range(self._column, len(cells)), len(self.rows) + rows - 1)
        return len(cells) - before

    def close_cell(self) -> None:
        if self.pieces is not None:
            self.rows[-1].cells[self._column] = " ".join("".join(self.pieces).split())
        self.pieces = None


class _Page(WebParser):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._cells = 0

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "table":
            self._open.append(_Table())
            self.tables.append(self._open[-1])
        elif self._open and tag in ("tr", "td", "th"):
            table = self._open[-1]
            if tag == "tr" or not table.rows:
                table.close_cell()
                table.rows.append(_Row([], self.source.unquoted_if_long(self.at, self.at + 1)._replace(text="")))
            if tag != "tr":
                self._cells += table.open_cell(_span(attributes, "colspan"), _span(attributes, "rowspan"))
            if self._cells > _MOST_CELLS:
                raise UnreadableError(
                    f"The page has more cells than the limit of {_MOST_CELLS:,}.", table.rows[-1].place
                )
        elif tag in ("br", "p", "div", "li"):
            self.shown(" ")

    def closed(self, tag: str) -> None:
        if self._open and tag in ("table", "tr", "td", "th"):
            (self._open.pop() if tag == "table" else self._open[-1]).close_cell()

    def shown(self, text: str) -> None:
        if self._open and self._open[-1].pieces is not None:
            self._open[-1].pieces.append(text)


def page_grids(source: Source) -> list[Grid]:
    page = _Page(source)
    page.read()
    for table in page.tables:
        table.close_cell()
    return [grid_of(table.rows) for table in page.tables if table.rows]


def _span(attributes: Attributes, name: str) -> int:
    text = (dict(attributes).get(name) or "").strip()[:9]
    return min(max(int(text), 1), _WIDEST_SPAN) if text.isdecimal() else 1
