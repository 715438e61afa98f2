"""Finds where the sections of a notice begin: by their headings, or failing that by their first row."""

from typing import NamedTuple

from checker.importing.layout import Mark
from checker.importing.stream import WHOLE, Stream
from checker.importing.traced import Span


class Sections(NamedTuple):
    head: Span
    adjusted: Span
    standard: Span | None
    limits: Span | None

    @property
    def body(self) -> Span:
        return Span(self.head.end, WHOLE.end)


def find_sections(stream: Stream) -> Sections:
    headings, labels, phrases = stream.layout.headings, stream.layout.labels, stream.wording.phrases
    first_row = labels[0].span.start
    # The title may look like a heading, but the issuer's codes come after it.
    codes_end = max((it.span.end for it in stream.find(phrases["issuer"], Span(0, first_row))), default=0)
    start = min([*_starts(headings, "contracts", codes_end), stream.layout.lines.line_of(first_row).start])
    combined = [stream.layout.lines.line_of(it.span.start).start for it in stream.find(phrases["combined"])]
    standard = min(_starts(headings, "standard", first_row) or _starts(labels, "launch_date", first_row), default=0)
    limits = min(_starts(headings, "limits", first_row) or [at for at in combined if at > first_row], default=0)

    def section(begins: int) -> Span:
        return Span(begins, min((other for other in (standard, limits) if other > begins), default=WHOLE.end))

    return Sections(
        Span(0, start), section(start), section(standard) if standard else None, section(limits) if limits else None
    )


def _starts(marks: list[Mark], name: str, earliest: int) -> list[int]:
    return [mark.span.start for mark in marks if mark.name == name and mark.span.start >= earliest]
