"""What the importer says of a document that it can read."""

from collections.abc import Sequence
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


class Naming(NamedTuple):
    """What one part of a document names, beside all that another part does."""

    part: str
    names: str
    others: list[str]
    span: Span


_DISAGREEMENTS = {
    "subject": "The subject names {names}, and no table does.",
    "table": "A table adjusts {names}, and the subject does not name it.",
    "title": "The title names {names}, but the tables adjust {others}.",
    "untitled": "The title does not name {names}, which the tables adjust.",
    "row": "This row is for {names}, but its table is for {others}.",
    "label": "The label says {names}, and the value beside it does not.",
}


def disagreements(namings: Sequence[Naming]) -> list[Remark]:
    """For `import`, which runs no rule, and for the variable `published.disagreements`."""
    differing = [it for it in namings if it.names not in it.others]
    if any(it.part == "subject" for it in differing):
        differing = [it for it in differing if it.part in ("subject", "row", "label")]
    messages = (_DISAGREEMENTS[it.part].format(names=it.names, others=", ".join(it.others)) for it in differing)
    return [
        Remark(IDENTIFIERS_AGREE, "error", message, it.span, it.names, it.others)
        for it, message in zip(differing, messages, strict=True)
    ]
