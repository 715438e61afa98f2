"""What is known of the notices that a run was not given, or could not read."""

from collections.abc import Set
from typing import NamedTuple

from checker.core.due import DayAndSymbol
from checker.facts.books.pair import Pair


class Unchecked(NamedTuple):
    contracts: Set[DayAndSymbol] = frozenset()
    corrected: Set[str] = frozenset()
    """The names of the files that they supersede."""
    days: Set[str] = frozenset()
    """Those in the names of the files that cannot be read."""

    def bears_on(self, pair: Pair) -> bool:
        if pair.day in self.days:
            return True
        if pair.due and pair.due.notice.name in self.corrected:
            return True
        has_its_original = pair.due is not None and pair.due.notice.language == "zh"
        return not has_its_original and (pair.day, pair.symbol) in self.contracts
