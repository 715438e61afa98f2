"""What a sheet shows beyond its values."""

import re
from dataclasses import dataclass, field

from checker.reading.looks import LEFT_OUT, Look, Piece

Cell = tuple[int, int]
"""Its row and its column, from 0."""
_NO_NUMBER = re.compile(r'(?:""| )?;(?:""| )?(?:;|$)')
_NO_TEXT = re.compile(r'(?:[^;]*;){3}(?:""| )?$')


def is_hidden_by_format(number_format: str, *, is_text: bool) -> bool:
    """Excel's formats have a part for positive numbers, negative ones, zero and text. An empty part shows nothing."""
    return bool((_NO_TEXT if is_text else _NO_NUMBER).match(number_format))


@dataclass
class Overlay:
    is_hidden: bool = False
    looks: dict[Cell, Look] = field(default_factory=dict)
    """Of the cells that are not plain."""
    pieces: dict[Cell, list[Piece]] = field(default_factory=dict)
    """In place of the value: an error, or text whose parts look different."""
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    comments: dict[Cell, str] = field(default_factory=dict)
    merges: list[tuple[Cell, Cell]] = field(default_factory=list)
    """The first and the last cell of each."""

    def put(self, cell: Cell, look: Look, pieces: list[Piece] | None = None) -> None:
        if pieces:
            self.pieces[cell] = [Piece(text, look if look in LEFT_OUT else own) for text, own in pieces]
        elif look != "plain":
            self.looks[cell] = look

    def pieces_of(self, cell: Cell, value: str) -> list[Piece]:
        pieces = self.pieces.get(cell) or [Piece(value, self.looks.get(cell, "plain"))]
        return [*pieces, Piece(self.comments.get(cell, ""), "annotation")]
