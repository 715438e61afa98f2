"""A waiver: a finding that someone has looked at and accepted."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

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
