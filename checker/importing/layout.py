"""Lifts headings and row labels out of the lines, so that what remains of a wrapped value is in one piece."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from checker.importing.patterns import Wording
from checker.importing.traced import Span, Traced

_CELL_START = re.compile(
    r"(?:^|\t|(?<=\S)  )[ \t]{0,200}(?:\(?[一二三四五六七八九\d][、).] {0,3})?(?=\S)", re.MULTILINE
)
_LINE_START = re.compile(r"^[ \t]{0,200}(?=\S)", re.MULTILINE)
_AFTER_LABEL = re.compile(r" ?:|(?![\w、,。(])|(?<![a-z])(?=[\dA-Z]|不調整|調整為|每口)")
_CELL_END = re.compile(r"\t|  | ?\n| ?\Z")
_LINES_OF_ONE_LABEL = 8


class Mark(NamedTuple):
    """A heading or a label, and where its first piece stood."""

    name: str
    text: str
    span: Span
    whole: Traced


class Layout(NamedTuple):
    lines: Traced
    headings: list[Mark]
    labels: list[Mark]
    footnotes: list[Span]
    damaged: list[Span]


def lay_out(text: Traced, wording: Wording, *, is_scanned: bool) -> Layout:
    for pattern in wording.page_furniture:
        text = text.sub(pattern, "")
    footnotes = []
    for pattern in wording.footnote_starts:
        footnotes += [text.span(*match.span()) for match in pattern.finditer(text.text)]
        text = text.sub(pattern, " ")
    for pattern in wording.footnote_marks:
        text = text.sub(pattern, " ")
    for pattern in wording.broken_figures:
        text = text.sub(pattern, "", group=1)
    headings, text = _lift(text, list(_headings(text.text, wording)))
    labels, text = _lift(text, list(_labels(text.text, wording)))
    # A second column of labels starts its lines only now that the first is gone.
    inner, text = _lift(
        text, [found for found in _labels(text.text, wording) if found[0] == "side" and found[1].isascii()]
    )
    labels += inner
    for name, patterns in wording.damaged_labels.items():
        found = [(name, match[0], [match.span()]) for pattern in patterns for match in pattern.finditer(text.text)]
        more, text = _lift(text, found)
        labels += more
    damaged = []
    for pattern in wording.damaged_figures + (wording.damaged_in_scans if is_scanned else []):
        damaged += [text.span(*match.span()) for match in pattern.finditer(text.text)]
        text = text.sub(pattern, "#")
    return Layout(text, headings, sorted(labels, key=lambda label: label.span), sorted(footnotes), damaged)


_Found = tuple[str, str, list[tuple[int, int]]]


def _lift(text: Traced, found: list[_Found]) -> tuple[list[Mark], Traced]:
    marks = [Mark(name, words, text.span(*pieces[0]), text.part(*pieces[0])) for name, words, pieces in found]
    return marks, text.replaced(sorted((start, end, " ") for _, _, pieces in found for start, end in pieces))


def _headings(text: str, wording: Wording) -> Iterator[_Found]:
    for line in _LINE_START.finditer(text):
        matches = ((name, pattern.match(text, line.end())) for name, of in wording.headings.items() for pattern in of)
        for name, match in matches:
            if match:
                yield name, match.groupdict().get("type") or "", [match.span()]
                break


@cache
def _by_initial(wording: Wording) -> dict[str, list[tuple[str, str]]]:
    """The names and spellings of the labels, the longest first."""
    by_initial: dict[str, list[tuple[str, str]]] = {}
    named = ((name, label) for name, spellings in wording.labels.items() for label in spellings)
    for name, label in sorted(named, key=lambda pair: -len(pair[1])):
        by_initial.setdefault(label[0], []).append((name, label))
    return by_initial


def _labels(text: str, wording: Wording) -> Iterator[_Found]:
    by_initial = _by_initial(wording)
    taken: set[int] = set()
    # Labels in one piece come first, so that none is mistaken for the rest of a wrapped one.
    # From the foot up, the rest of a wrapped label goes to the nearest word that could begin it.
    starts = [cell.end() for cell in _CELL_START.finditer(text)]
    for lines in (1, _LINES_OF_ONE_LABEL):
        for start in (start for start in reversed(starts) if start not in taken):
            second = text[start + 1 : start + 2].strip().lower()
            for name, label in (it for it in by_initial.get(text[start], ()) if second in it[1][1].lower()):
                pieces = _pieces(text, start, label, lines)
                positions = {position for piece in pieces for position in range(*piece)}
                if pieces and taken.isdisjoint(positions):
                    taken |= positions
                    yield name, label, pieces
                    break


def _pieces(text: str, start: int, label: str, lines: int) -> list[tuple[int, int]]:
    """Where the label stands, from `start` on and at the start of later lines. Empty if it is not all there."""
    rest = label
    pieces: list[tuple[int, int]] = []
    for _ in range(lines):
        end, left = _match_prefix(text, start, rest)
        # Running text is in lower case, so a lower-case piece must fill its cell, unless the label has it so.
        is_piece = end > start and (text[start] == rest[0] or _CELL_END.match(text, end))
        if is_piece and not left and (after := _AFTER_LABEL.match(text, end)):
            return [*pieces, (start, after.end())]
        if is_piece and left and (label.isascii() or text[end : end + 1].isspace()):
            pieces.append((start, end))
            rest = left
        line = _LINE_START.search(text, start + 1, start + 1000)
        if not pieces or line is None:
            break
        start = line.end()
    return []


def _match_prefix(text: str, start: int, label: str) -> tuple[int, str]:
    """How far the words of a label, or its Chinese characters, follow each other, and what is left of it."""
    units = label.split() if label.isascii() else list(label)
    end = start
    for count, unit in enumerate(units):
        at = end
        while count and text.startswith(" ", at) and at - end < 3:
            at += 1
        after = at + len(unit)
        if text[at:after].lower() != unit.lower() or (label.isascii() and text[after : after + 1].isalpha()):
            return end, (" " if label.isascii() else "").join(units[count:])
        end = after
    return end, ""
