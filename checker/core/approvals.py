"""What a person has decided: that a finding is accepted, or that a notice says what was published."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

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
    """The one found value that it covers, as its file writes it, or None for any."""
    folder: Path
    place: Location
    expected: Any = None
    """The same for the expected value, so that a waiver of one table's figure does not cover the next."""
    notice_governs: bool = False
    """It ends the dispute of the figure too. Any other waiver only quiets the finding."""
    approved_on: str | None = None
    at: str | None = None
    """The path of the one value that it covers, so that it does not pass to another contract."""
    covered_before: frozenset[tuple[str, str]] | None = None
    """For one that is older than the branch which is checked: where and what was waived in its file."""

    @property
    def terms(self) -> str:
        """All that it says, wherever it is written."""
        scope = (self.notice, self.rule, self.at, self.found, self.expected, self.notice_governs, self.expires)
        return repr((*scope, self.reason, self.approved_by, self.approved_on))


class Review(NamedTuple):
    """Someone has compared a notice's file with its published document. It stands while both have these digests."""

    by: str
    on: str
    notice_digest: str
    source_digest: str
    """Empty for a revision, which has no published document."""
    file: str
    """Where it is recorded."""
    notice: str = ""
    """The path that the notice had."""


class ToApprove(NamedTuple):
    """What a branch does that fails no check and can let it pass, so that whoever merges it must see it."""

    kind: Literal["waiver", "revision", "withdrawal", "correction", "removal", "closure", "review"]
    place: Location
    subject: str
    """The notice that is waived, superseded, removed or reviewed, or the day that is closed."""
    by: str | None = None
    on: str | None = None
    reason: str | None = None
    waiver: Waiver | None = None
