"""What a sheet shows beyond its values."""

import re
from dataclasses import dataclass, field
from functools import cache

from checker.reading.looks import LEFT_OUT, Look, Piece, Style

Cell = tuple[int, int]
"""Its row and its column, from 0."""
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d{1,7})")
_NO_NUMBER = re.compile(r'(?:""| )?;(?:""| )?(?:;|$)')
_MAY_MISLEAD = re.compile(r'\[(?:white|color ?2)\]|^(?:[^"]*"[^"]*")*[^"]*"[^"]*\d[^"]*"', re.IGNORECASE)
"""White type, or digits of its own, for a positive number."""
_NO_TEXT = re.compile(r'(?:[^;]*;){3}(?:""| )?$')


def in_format(style: Style, number_format: str, *, is_text: bool) -> Style:
    """Excel's formats have a part for positive numbers, negative ones, zero and text. An empty part shows nothing."""
    return style._replace(
        is_hidden=bool((_NO_TEXT if is_text else _NO_NUMBER).match(number_format)),
        is_unsure=bool(_MAY_MISLEAD.search(number_format.partition(";")[0])),
    )


@dataclass
class Overlay:
    is_hidden: bool = False
    is_known: bool = True
    """False where only the values could be read."""
    looks: dict[Cell, Look] = field(default_factory=dict)
    """Of the cells that are not plain."""
    pieces: dict[Cell, list[Piece]] = field(default_factory=dict)
    """In place of the value: an error, or text whose parts look different."""
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    comments: dict[Cell, str] = field(default_factory=dict)
    drawings: list[tuple[Cell, Cell]] = field(default_factory=list)
    merges: list[tuple[Cell, Cell]] = field(default_factory=list)
    """The first and the last cell of each, as for a drawing."""

    def put(self, cell: Cell, look: Look, pieces: list[Piece] | None = None) -> None:
        if pieces:
            self.pieces[cell] = [Piece(text, look if look in LEFT_OUT else own) for text, own in pieces]
        elif look != "plain":
            self.looks[cell] = look

    def pieces_of(self, cell: Cell, value: str) -> list[Piece]:
        pieces = self.pieces.get(cell) or [Piece(value, self.looks.get(cell, "plain"))]
        return [*pieces, Piece(self.comments.get(cell, ""), "annotation")]


def cell_named(reference: str) -> Cell:
    if not (found := _REFERENCE.fullmatch(reference)):
        raise KeyError(reference)
    return int(found[2]) - 1, column_named(found[1])


@cache
def column_named(letters: str) -> int:
    return sum((ord(it) - ord("A") + 1) * 26**power for power, it in enumerate(letters.upper()[:3][::-1])) - 1
