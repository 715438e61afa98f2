"""What a check says about one value."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from checker.core.approvals import Waiver
from checker.core.locations import Ground, Location

Severity = Literal["error", "warning"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning")

SYNTAX = "syntax"
SCHEMA = "schema"
RULE_COMPARISON = "rule-comparison"
TABLE_READABLE = "table-readable"
WAIVER_EXPIRED = "waiver-expired"
WAIVER_UNUSED = "waiver-unused"
BRANCH_COMPARED = "branch-compared"
RESERVED_IDS = (SYNTAX, SCHEMA, RULE_COMPARISON, TABLE_READABLE, WAIVER_EXPIRED, WAIVER_UNUSED, BRANCH_COMPARED)


class BookingId(NamedTuple):
    """One adjusted contract and its rows in the firm's books. It may lack either."""

    day: str
    symbol: str
    notice: str | None
    other_days: tuple[str, ...]
    """Those of its rows and of its notice, where a mistake or a closure makes them differ."""

    @property
    def days(self) -> tuple[str, ...]:
        return self.day, *self.other_days


@dataclass(frozen=True)
class Finding:
    """One discrepancy. Numbers in `found` and `expected` are `int` or `Decimal`, and dates are ISO text."""

    rule: str
    severity: Severity
    message: str
    location: Location
    found: Any = None
    expected: Any = None
    related: tuple[Location, ...] = ()
    document: int = 0
    """Which notice of the file it concerns, from 0."""
    original_severity: Severity | None = None
    """What the rule gave, where the settings changed it."""
    waiver: Waiver | None = None
    check: str | None = None
    follows: int | None = None
    """The position of its cause among the result's findings."""
    grounds: tuple[Ground, ...] = field(default=(), compare=False, repr=False)
    """The value that it blames, and then those that it takes for right."""
    figures: tuple[str, ...] | None = field(default=None, compare=False, repr=False)
    """The names of those that its check is about, where the rule gives them."""
    disputes_related: bool = field(default=False, compare=False, repr=False)
    """The other notice that it is compared with may as well be the wrong one."""
    needs_expected: bool = field(default=False, compare=False, repr=False)
    """Its witness has differed from the notice in another way too, so a waiver must say which it overrules."""
    is_unanimous: bool = field(default=False, compare=False, repr=False)
    """Its check passed nowhere in the notice, which casts doubt on the value that each was held to."""
    is_of_an_absence: bool = field(default=False, compare=False, repr=False)
    """`found` is None because the value is not there, and not because its rule names none."""
    booking: BookingId | None = field(default=None, compare=False, repr=False)
    """What it is about, if its rule runs on the books."""
    untranslated: str | None = field(default=None, compare=False, repr=False)
    """The message as its rule has it, where `message` is a translation."""
    shown: tuple[Any, Any] | None = field(default=None, compare=False, repr=False)
    """`found` and `expected` with their words translated."""

    @property
    def original_message(self) -> str:
        """It tells the finding from others, which must not rest on how a sentence is translated."""
        return self.untranslated or self.message

    @property
    def values_to_show(self) -> tuple[Any, Any]:
        return self.shown or (self.found, self.expected)

    @property
    def is_error_by_rule(self) -> bool:
        """Whatever the settings make of it."""
        return (self.original_severity or self.severity) == "error"

    @property
    def is_overruled(self) -> bool:
        """Its waiver says that the notice's figure is right."""
        return self.waiver is not None and self.waiver.notice_governs

    @property
    def identity(self) -> Hashable:
        """Two findings are one only if no severity or waiver could tell them apart."""
        return self.check_id, self.severity, self.location, self.original_message, repr((self.found, self.expected))

    @property
    def found_or_line(self) -> Any:
        """What a waiver names as found: the text of its line, if its rule says nothing of what it found."""
        return self.found if self.found is not None or self.is_of_an_absence else self.location.text.strip() or None

    @property
    def waived_at(self) -> str:
        """The path to which a waiver is bound. One finding in the books may stand for several contracts."""
        return "" if self.booking else self.path

    @property
    def substance(self) -> str:
        """Its check and its values, by which it is known again in another run."""
        return repr((self.check_id, self.found_or_line, self.expected))

    @property
    def check_id(self) -> str:
        """RULE/CHECK, or the rule's id for a check that has no name."""
        return f"{self.rule}/{self.check}" if self.check else self.rule

    @property
    def file(self) -> str:
        return self.location.file

    @property
    def files(self) -> tuple[str, ...]:
        """Its own, and for one in the books that of its notice. A waiver may name either."""
        return (self.file, self.booking.notice) if self.booking and self.booking.notice else (self.file,)

    @property
    def places(self) -> tuple[Location, ...]:
        return (self.location, *self.related)

    @property
    def line(self) -> int:
        return self.location.line

    @property
    def column(self) -> int:
        return self.location.column

    @property
    def path(self) -> str:
        return self.location.path


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: (finding.waiver is not None, finding.severity != "error"))
