"""What the importer says of a document that it can read."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from checker.core.findings import Severity
from checker.core.phrasing import in_list
from checker.core.translating import tr, translatable
from checker.importing.rule_ids import IDENTIFIERS_AGREE, PLAINLY_SHOWN, WORDING_UNKNOWN
from checker.importing.traced import Span, Traced
from checker.reading.looks import Passage, remark_on

_LONGEST_PASSAGE = 600


class Remark(NamedTuple):
    rule: str
    """The rule that reports it in a check."""
    severity: Severity
    message: str
    span: Span
    found: Any
    expected: Any
    """The nearest known wording, what the other parts name, or how a passage looks."""
    with_slots: str | None = None
    """For an unknown sentence, the house wording that would make it known."""


def unknown_wording(message: str, span: Span, found: str, nearest: str | None, with_slots: str | None) -> Remark:
    return Remark(WORDING_UNKNOWN, "warning", message, span, found, nearest, with_slots)


def not_plainly_shown(passages: Sequence[Passage], shown: Traced) -> Iterator[Remark]:
    """Those of one look with no shown word between them count as one."""
    groups: list[list[Passage]] = []
    for passage in passages:
        last = groups[-1][-1] if groups else None
        if (
            last is None
            or last.look != passage.look
            or passage.look in ("annotation", "unread")
            or _words(shown, last.end, passage.start)
        ):
            groups.append([])
        groups[-1].append(passage)
    for group in groups:
        span, look = Span(group[0].start, group[-1].end), group[0].look
        gaps = ["", *(" " * (shown.index(a.end) < shown.index(b.start)) for a, b in pairwise(group))]
        text = " ".join("".join(gap + it.text for gap, it in zip(gaps, group, strict=True)).split())
        before, after = map(shown.index, span)
        if message := remark_on(text, look, shown.text[max(before - 1, 0) : before] + shown.text[after : after + 1]):
            yield Remark(PLAINLY_SHOWN, "warning", message, span, text[:_LONGEST_PASSAGE], look)


def _words(shown: Traced, start: int, end: int) -> str:
    return shown.text[shown.index(start) : shown.index(end)].strip()


class Naming(NamedTuple):
    """What one part of a document names, beside all that another part does."""

    part: str
    names: str
    others: list[str]
    span: Span

    def disagreement(self) -> str:
        # A heading names a type of contract, in the schema's word. The other parts are quoted from the document.
        names, *others = map(tr if self.part == "heading" else str, (self.names, *self.others))
        return tr(_DISAGREEMENTS[self.part], names=names, others=in_list(others))


_DISAGREEMENTS = {
    "subject": translatable("The subject names {names}, and no table does."),
    "table": translatable("A table adjusts {names}, and the subject does not name it."),
    "title": translatable("The title names {names}, but the tables adjust {others}."),
    "untitled": translatable("The title does not name {names}, which the tables adjust."),
    "row": translatable("This row is for {names}, but its table is for {others}."),
    "company": translatable("The title is for {names}, but the subject is for {others}."),
    "short-name": translatable("The title calls the company {names}, and the subject calls it {others}."),
    "heading": translatable("The heading says {names}, but the contracts that it is for are {others}."),
    "multiplier": translatable("This multiplier is given for {names}, but the contract becomes {others}."),
    "label": translatable("The label says {names}, and the value beside it does not."),
}
_MAY_BE_RIGHT = ("short-name", "multiplier")


def disagreements(namings: Sequence[Naming]) -> list[Remark]:
    """For `import`, which runs no rule."""
    differing = [it for it in namings if it.names not in it.others]
    if any(it.part == "subject" for it in differing):
        differing = [it for it in differing if it.part not in ("table", "title", "untitled")]
    return [
        Remark(
            IDENTIFIERS_AGREE,
            "warning" if it.part in _MAY_BE_RIGHT else "error",
            it.disagreement(),
            it.span,
            it.names,
            it.others,
        )
        for it in differing
    ]
