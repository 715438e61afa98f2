"""What a check says about one value."""

from dataclasses import dataclass
from typing import Any, Literal

from checker.errors import UnreadableError
from checker.locations import Location

Severity = Literal["error", "warning"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning")

SYNTAX = "syntax"
SCHEMA = "schema"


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

    @property
    def file(self) -> str:
        return self.location.file

    @property
    def line(self) -> int:
        return self.location.line

    @property
    def column(self) -> int:
        return self.location.column

    @property
    def path(self) -> str:
        return self.location.path


def syntax_finding(error: UnreadableError) -> Finding:
    return Finding(SYNTAX, "error", error.cause, error.location, related=error.related)
