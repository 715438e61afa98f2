"""Gives each cell the text that it shows, and keeps account of the rest."""

from collections.abc import Sequence

from checker.core.phrasing import paragraph
from checker.core.translating import tr_count
from checker.reading.looks import LEFT_OUT, Look, Piece, remark_on, settled


class Showing:
    """For one grid. Cells of one look get one remark, and not one for each row."""

    def __init__(self) -> None:
        self._remarks: dict[Look, dict[int, str]] = {}

    def text_of(self, pieces: Sequence[Piece], row: int) -> str:
        kept = [*settled(it for it in pieces if it.look not in LEFT_OUT)]
        shown = "".join(it.text for it in kept if it.look != "raised")
        # A footnote mark is never all that a cell holds.
        shown = shown if shown.strip() else "".join(it.text for it in kept)
        for text, look in settled(pieces):
            if remark := remark_on(text, look, shown if text in (".", ",", "-") else ""):
                self._remarks.setdefault(look, {}).setdefault(row, remark)
        return shown

    def remarks(self) -> list[tuple[str, int]]:
        """Each with the first row that it is about."""
        return [(paragraph(rows[min(rows)], _the_like(len(rows) - 1)), min(rows)) for rows in self._remarks.values()]

    def has_emptied_a_row(self, rows: Sequence[Sequence[str]], first: int = 0) -> bool:
        """What is hidden or struck out has left one of them with a cell at most. `first` is the number of the first."""
        with_gaps = (row for look in ("hidden", "struck") for row in self._remarks.get(look, ()))
        return any(sum(map(bool, rows[row - first])) <= 1 for row in with_gaps)


def _the_like(others: int) -> str:
    if not others:
        return ""
    return tr_count("The like is in {count:,} more row.", "The like is in {count:,} more rows.", others)
