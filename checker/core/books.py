"""How the firm's books compare with the notices."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from checker.core.findings import BookingId
from checker.core.outcomes import Outcome

BOOKS = "books"


class Comparison(NamedTuple):
    booking: BookingId
    lines: tuple[tuple[str, int], ...]
    """The file and the line of each of its rows."""
    outcome: Outcome


class ComparedBooks(NamedTuple):
    rows: int
    dates: tuple[str, str] | None
    """The first and the last day of the rows that are not on a wrong day."""
    fields: tuple[str, ...]
    """Those that have a column, and can be compared."""
    comparisons: tuple[Comparison, ...]

    def only(self, is_kept: Callable[[BookingId], bool]) -> "ComparedBooks":
        return self._replace(comparisons=tuple(it for it in self.comparisons if is_kept(it.booking)))

    def count(self, status: str) -> int:
        return sum(it.outcome.status == status for it in self.comparisons)

    def skipped(self) -> Counter[str]:
        """How many were not compared, by reason."""
        return Counter(it.outcome.reason for it in self.comparisons if it.outcome.status == "skipped")
