"""What is due to be keyed for each contract of a notice. The day's list prints it, and the books are held to it."""

import posixpath
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

KEY_FIELDS = ("effective_date", "symbol")
AMOUNTS = ("shares_before", "shares", "multiplier", "long", "short", "cash", "rights_shares")
EXPIRIES = ("months", "weeks")
COMPARED_FIELDS = ("becomes", "type", "stock_code", *AMOUNTS, *EXPIRIES)
LIST_FIELDS = (*KEY_FIELDS, *COMPARED_FIELDS, "assurance", "notice")

DayAndSymbol = tuple[str, str]
Expiry = int | str
"""A month or a week."""


class DueNotice(NamedTuple):
    file: str
    document: int
    stated_date: str
    issuer_stock_code: str | None
    language: str | None
    is_draft: bool
    is_superseded: bool
    corrects: str | None
    """The name of the file that it supersedes."""

    @property
    def key(self) -> tuple[str, int]:
        return self.file, self.document

    @property
    def name(self) -> str:
        """As a correction would name it."""
        return posixpath.basename(self.file)


class Due(NamedTuple):
    day: str
    """The effective date, or the day to which a closure moved it."""
    symbol: str
    figures: dict[str, Any]
    """By each of `COMPARED_FIELDS`, and None where it is not known. `becomes` is the symbol, if that stays."""
    changed: tuple[str, ...]
    """Those of them that the event sets."""
    notice: DueNotice
    position: int
    """In Section I."""

    @property
    def key(self) -> DayAndSymbol:
        return self.day, self.symbol


def expiries_in(figures: dict[str, Any]) -> set[Expiry]:
    return {*(figures.get("months") or ()), *(figures.get("weeks") or ())}


def governing(dues: Iterable[Due]) -> dict[DayAndSymbol, list[Due]]:
    """For each adjusted contract, in order of day and symbol, what the notice that counts says, then any duplicate."""
    by_key = defaultdict(list)
    for due in dues:
        by_key[due.key].append(due)
    return {key: counting for key in sorted(by_key) if (counting := _counting(by_key[key]))}


def _counting(dues: list[Due]) -> list[Due]:
    """A published notice counts before a draft, and a Chinese one before its translation."""
    standing = [it for it in dues if not it.notice.is_superseded]
    if any(it.notice.language == "zh" and it.notice.is_superseded for it in dues):
        # A translation goes out of date with its original, even if nobody has corrected it.
        standing = [it for it in standing if it.notice.language == "zh"]
    standing = [it for it in standing if not it.notice.is_draft] or standing
    return [it for it in standing if it.notice.language == "zh"] or standing
