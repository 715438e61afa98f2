"""Gives each cell the text that it shows, and keeps account of the rest."""

from collections.abc import Sequence
from itertools import groupby

from checker.core.phrasing import counted
from checker.reading.looks import LEFT_OUT, Look, Piece, remark_on

_LONGEST_MARK = 4


class Showing:
    """For one grid. Cells of one look get one remark, and not one for each row."""

    def __init__(self) -> None:
        self._remarks: dict[Look, dict[int, str]] = {}

    def text_of(self, pieces: Sequence[Piece], row: int) -> str:
        kept = [it for it in pieces if it.look not in LEFT_OUT]
        # A footnote mark is never all that a cell holds.
        has_marks = any(it.look != "raised" and it.text.strip() for it in kept)
        shown = "".join(it.text for it in kept if not (has_marks and _is_a_mark(it)))
        for look, alike in groupby(pieces, key=lambda it: it.look):
            text = "".join(it.text for it in alike)
            if remark := remark_on(text, look, shown if text in (".", ",", "-") else ""):
                self._remarks.setdefault(look, {}).setdefault(row, remark)
        return shown

    def remarks(self) -> list[tuple[str, int]]:
        """Each with the first row that it is about."""
        return [
            (rows[min(rows)] + (f" The like is in {counted(len(rows) - 1, 'more row')}." * (len(rows) > 1)), min(rows))
            for rows in self._remarks.values()
        ]

    def rows_with_gaps(self) -> set[int]:
        return {row for look in ("hidden", "struck") for row in self._remarks.get(look, ())}


def _is_a_mark(piece: Piece) -> bool:
    return piece.look == "raised" and len(piece.text.strip()) <= _LONGEST_MARK
