"""What is due to be keyed for each contract of a notice. The day's list prints it, and the books are held to it."""

import posixpath
from typing import Any, NamedTuple

from checker.core.figures import CASH, MONTHS, SYMBOL
from checker.core.verdict import NoticeId

KEY_FIELDS = ("effective_date", "symbol")
AMOUNTS = ("shares_before", "shares", "multiplier", "long", "short", "cash", "rights_shares")
EXPIRIES = ("months", "weeks")
COMPARED_FIELDS = ("becomes", "type", "stock_code", *AMOUNTS, *EXPIRIES)
LIST_FIELDS = (*KEY_FIELDS, *COMPARED_FIELDS, "assurance", "notice", "remarks")
FIGURE_OF = {name: name for name in (*KEY_FIELDS, *COMPARED_FIELDS)} | {
    **{"type": SYMBOL, "long": CASH, "short": CASH, "weeks": MONTHS}
}
"""By field, the figure whose verdict it shares."""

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
    def key(self) -> NoticeId:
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
    counts: bool
    """Its notice is the one that counts for this contract."""

    @property
    def key(self) -> DayAndSymbol:
        return self.day, self.symbol

    @property
    def is_option(self) -> bool:
        return bool(self.figures["type"] == "options")


def expiries_in(figures: dict[str, Any]) -> set[Expiry]:
    return {*(figures.get("months") or ()), *(figures.get("weeks") or ())}
