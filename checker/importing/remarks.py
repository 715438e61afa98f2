"""What the importer says of a document that it can read."""

from typing import Any, NamedTuple

from checker.core.findings import Severity
from checker.importing.traced import Span

WORDING_UNKNOWN, IDENTIFIERS_AGREE = "wording-unknown", "identifiers-agree"


class Remark(NamedTuple):
    rule: str
    """The rule that reports it in a check."""
    severity: Severity
    message: str
    span: Span
    found: Any
    expected: Any
    with_slots: str | None = None
    """For an unknown sentence, the house wording that would make it known."""


def unknown_wording(message: str, span: Span, found: str, nearest: str | None, with_slots: str | None) -> Remark:
    return Remark(WORDING_UNKNOWN, "warning", message, span, found, nearest, with_slots)


def disagreement(message: str, span: Span, found: Any, expected: Any) -> Remark:
    return Remark(IDENTIFIERS_AGREE, "error", message, span, found, expected)
