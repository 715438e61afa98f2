"""What a person has decided: that a finding is accepted, or that a notice says what was published."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from checker.core.locations import Location


@dataclass(frozen=True)
class Waiver:
    notice: str
    """A path from `folder`, or a bare file name."""
    rule: str
    reason: str
    approved_by: str
    expires: str | None
    """The last day on which it holds."""
    found: Any
    """The one found value that it covers, as the settings write it, or None for any."""
    folder: Path
    place: Location
    expected: Any = None
    """The same for the expected value, so that a waiver of one table's figure does not cover the next."""
    notice_governs: bool = False
    """It ends the dispute of the figure too. Any other waiver only quiets the finding."""
    approved_on: str | None = None


class Review(NamedTuple):
    """Someone has compared a notice's file with its published document. It stands while both have these digests."""

    by: str
    on: str
    notice_digest: str
    source_digest: str
    file: str
    """Where it is recorded."""
