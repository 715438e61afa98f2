"""An adjusted contract and the rows of the books that are meant for it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from checker.core.due import EXPIRIES, Due, Expiry, expiries_in
from checker.market.books.reader import BookRow

WHOLE_CONTRACT = ""
"""In place of the months, for a row that names none."""


@dataclass(eq=False)
class Pair:
    day: str
    symbol: str
    due: Due | None
    """None for rows that are meant for no contract."""
    superseded: Sequence[Due] = ()
    """What the notices that were corrected said of it."""
    rows: list[BookRow] = field(default_factory=list)
    _covered: set[Expiry] = field(default_factory=set)

    def add(self, row: BookRow) -> None:
        self.rows.append(row)
        self._covered |= expiries_of(row)

    @property
    def has_a_gap(self) -> bool:
        return not self.rows or bool(self._open_expiries())

    def lacks(self, row: BookRow) -> bool:
        """It has no row, or none for the months that this one is for."""
        return not self.rows or expiries_of(row) <= self._open_expiries()

    def is_like(self, row: BookRow) -> bool:
        """Nothing that both state differs. The row may be for one of the contract's months."""
        if self.due is None:
            return False
        due = self.due.figures
        return all(
            {*booked} <= {*due[name]} if name in EXPIRIES else due[name] in (booked, None)
            for name in row.figures
            if (booked := row.figure_beside(name, due[name])) is not None
        )

    def _open_expiries(self) -> set[Expiry]:
        if self.due is None or WHOLE_CONTRACT in self._covered:
            return set()
        return expiries_in(self.due.figures) - self._covered


def expiries_of(row: BookRow) -> set[Expiry]:
    """Empty where its months cannot be read."""
    return set() if "months" in row.unread else expiries_in(row.figures) or {WHOLE_CONTRACT}
