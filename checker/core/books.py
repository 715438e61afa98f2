"""How the firm's books compare with the notices."""

from collections import Counter
from collections.abc import Callable
from typing import Literal, NamedTuple

from checker.core.findings import BookingId
from checker.core.translating import translatable

BOOKS = translatable("books")

Standing = Literal["failed", "not evaluated", "warned", "waived", "passed in part", "passed", "skipped"]
"""The worst first."""


class Comparison(NamedTuple):
    booking: BookingId
    lines: tuple[tuple[str, int], ...]
    """The file and the line of each of its rows."""
    standing: Standing
    reason: str
    """Why it, or a part of it, was not compared."""
    lacks_data: bool
    """It should have been compared, unlike a product that the firm does not book."""


class ComparedBooks(NamedTuple):
    rows: int
    dates: tuple[str, str] | None
    """The first and the last day that they cover."""
    fields: tuple[str, ...]
    """Those that have a column, and can be compared."""
    comparisons: tuple[Comparison, ...]

    def only(self, is_kept: Callable[[BookingId], bool]) -> "ComparedBooks":
        return self._replace(comparisons=tuple(it for it in self.comparisons if is_kept(it.booking)))

    def count(self, standing: Standing) -> int:
        return sum(it.standing == standing for it in self.comparisons)

    def skipped(self) -> Counter[str]:
        """How many were not compared, by reason."""
        return Counter(it.reason for it in self.comparisons if it.standing == "skipped")
