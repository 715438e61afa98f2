"""Reads the tables of a saved web page, with merged cells laid out as a workbook has them."""

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.translating import tr
from checker.reading import limits
from checker.reading.looks import LEFT_OUT, Look, Piece
from checker.reading.source import Source
from checker.reading.tabular.rows import Grid
from checker.reading.tabular.showing import Showing
from checker.reading.web.parser import Attributes, WebParser
from checker.reading.web.styled import styled_passages

_WIDEST_SPAN = 1000
_MOST_CELLS = limits.TABLE_BYTES // 8
_ROW_GROUPS = ("thead", "tbody", "tfoot")


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[str]] = []
        self.places: list[Location] = []
        self.pieces: list[Piece] | None = None
        """The text of the cell that is open."""
        self._showing = Showing()
        self._column = 0
        self._is_filled: list[bool] = []
        """For each row, whether it has text of its own."""
        self._merged_until: dict[int, int] = {}
        """For each column that a cell takes in this row, the number of the last row in which it does."""

    def open_row(self, place: Location) -> int:
        """Returns how many places it filled, as `open_cell` does."""
        self.close_cell()
        self._merged_until = {column: end for column, end in self._merged_until.items() if end > len(self.rows)}
        width = max(self._merged_until, default=-1) + 1
        self.rows.append([self.rows[-1][it] if it in self._merged_until else "" for it in range(width)])
        self.places.append(place)
        self._is_filled.append(False)
        self._column = -1
        return width

    def open_cell(self, columns: int, rows: int) -> int:
        self.close_cell()
        cells, self.pieces = self.rows[-1], []
        self._column += 1
        while self._column in self._merged_until:
            self._column += 1
        taken = range(self._column, self._column + columns)
        cells += [""] * (taken.stop - len(cells))
        self._merged_until |= dict.fromkeys(taken, len(self.rows) + rows - 1)
        return columns

    def close_cell(self) -> None:
        if self.pieces is not None:
            text = " ".join(self._showing.text_of(self.pieces, len(self.rows) - 1).split())
            self.rows[-1][self._column] = text
            self._is_filled[-1] |= bool(text)
        self.pieces = None

    def end_group(self) -> None:
        """No cell reaches from the head of a table into its body."""
        self.close_cell()
        self._merged_until = {}

    def grid(self, around: str) -> Grid:
        self.close_cell()
        rows = [(cells, at) for at, cells in enumerate(self.rows) if self._is_filled[at]]
        has_lost_rows = self._showing.has_emptied_a_row(self.rows)
        remarks = self._showing.remarks()
        return Grid(rows, self.places.__getitem__, remarks=remarks, has_lost_rows=has_lost_rows, around=around)


class _Page(WebParser):
    def __init__(self, source: Source) -> None:
        super().__init__(source, styled_passages(source))
        self.tables: list[_Table] = []
        self.around: list[str] = []
        self._open: list[_Table] = []
        self._cells = 0

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "table":
            self._open.append(_Table())
            self.tables.append(self._open[-1])
        elif self._open and tag in ("tr", "td", "th"):
            table = self._open[-1]
            if tag == "tr" or not table.rows:
                self._cells += table.open_row(self.source.unquoted_if_long(self.at, self.at + 1)._replace(text=""))
            if tag != "tr":
                rows = _span(attributes, "rowspan") or _MOST_CELLS
                self._cells += table.open_cell(_span(attributes, "colspan") or 1, rows)
            if self._cells > _MOST_CELLS:
                raise UnreadableError(
                    tr("The page has more cells than the limit of {most:,}.", most=_MOST_CELLS), table.places[-1]
                )
        elif self._open and tag in _ROW_GROUPS:
            self._open[-1].end_group()
        elif tag in ("br", "p", "div", "li"):
            self.shown(" ", "plain")

    def closed(self, tag: str) -> None:
        if self._open and tag in ("table", "tr", "td", "th"):
            (self._open.pop() if tag == "table" else self._open[-1]).close_cell()
        elif self._open and tag in _ROW_GROUPS:
            self._open[-1].end_group()

    def shown(self, text: str, look: Look) -> None:
        if self._open and self._open[-1].pieces is not None:
            self._open[-1].pieces.append(Piece(text, look))
        elif look not in LEFT_OUT:
            self.around.append(text)


def page_grids(source: Source) -> list[Grid]:
    page = _Page(source)
    page.read()
    around = "".join(page.around)
    return [table.grid(around) for table in page.tables if table.rows]


def _span(attributes: Attributes, name: str) -> int:
    """A `rowspan` of 0 reaches to the end of its group of rows."""
    text = (dict(attributes).get(name) or "").strip()[:9]
    return min(int(text), _WIDEST_SPAN) if text.isdecimal() else 1
