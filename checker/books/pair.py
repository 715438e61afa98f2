"""An adjusted contract and the rows of the books that are meant for it."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from checker.books.reader import BookRow, PartialKey
from checker.core.due import EXPIRIES, DayAndSymbol, Due, Expiry, expiries_in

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
    is_reversed: bool = False
    """An entry for it was cancelled by its reversal."""
    _covered: set[Expiry] = field(default_factory=set)

    @property
    def partial_keys(self) -> list[PartialKey]:
        """Those of the unreadable rows that may be its own."""
        return [(day, symbol) for day in (self.day, None) for symbol in (self.symbol, None)]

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


class Unchecked(NamedTuple):
    """What is known of the notices that a run was not given, or could not read."""

    contracts: Set[DayAndSymbol] = frozenset()
    corrected: Set[str] = frozenset()
    """The names of the files that they supersede."""
    days: Set[str] = frozenset()
    """Those in the names of the run's files that cannot be read."""
    is_selection: bool = False
    """The run is about the notices that were named, and no other row."""

    def bears_on(self, pair: Pair) -> bool:
        if pair.day in self.days:
            return True
        if pair.due and pair.due.notice.name in self.corrected:
            return True
        has_its_original = pair.due is not None and pair.due.notice.language == "zh"
        return not has_its_original and (pair.day, pair.symbol) in self.contracts


def expiries_of(row: BookRow) -> set[Expiry]:
    """Empty where its months cannot be read."""
    return set() if "months" in row.unread else expiries_in(row.figures) or {WHOLE_CONTRACT}
