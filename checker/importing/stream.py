"""The document as one run of text, from which phrases are taken one kind at a time."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

from checker.core.translating import tr
from checker.importing.layout import Layout, Mark
from checker.importing.patterns import READ, Patterns, Wording
from checker.importing.remarks import Naming
from checker.importing.stated import Stated
from checker.importing.traced import Span, Traced
from checker.reading import limits
from checker.reading.spellings import SpellingError

WHOLE = Span(0, 2**31 - 1)

_HYPHENATION = re.compile(r"(?<=[a-z])- {0,9}\n\s{0,200}(?=[a-z])")
_BLANKS = re.compile(r"\s{2,}|[^\S ]")
_NEEDLESS_SPACE = re.compile(r"(?<![A-Za-z0-9.,]) |(?<=[.,]) (?!\d)| (?![A-Za-z0-9])")
_FROM_LABEL = 100
_SPECKS = 3


class TooManyRowsError(Exception):
    pass


class Problem(NamedTuple):
    cause: str
    span: Span
    field: str = ""
    """The one that could not be read, if that is the cause."""


class Phrase(NamedTuple):
    name: str
    match: re.Match[str]
    span: Span

    def text(self, group: str) -> str:
        """A pattern that needs one group in two places names the second `other_...`."""
        groups = self.match.groupdict()
        return groups.get(group) or groups.get(f"other_{group}") or ""


class Stream:
    def __init__(self, layout: Layout, wording: Wording) -> None:
        self.layout = layout
        if len(layout.labels) + len(layout.headings) > limits.DOCUMENT_ROWS:
            raise TooManyRowsError
        self.wording = wording
        self.problems: list[Problem] = []
        self.namings: list[Naming] = []
        self.restated_sizes: list[Stated] = []
        self.taught: dict[str, list[Stated | None]] = defaultdict(list)
        self.traced: Traced = layout.lines.sub(_HYPHENATION, "").sub(_BLANKS, " ").sub(_NEEDLESS_SPACE, "")
        self.unread = self.traced.text

    def find(self, patterns: Patterns, within: Span = WHOLE, name: str = "") -> list[Phrase]:
        return self._find(self.unread, patterns, within, name)

    def find_anywhere(self, patterns: Patterns, within: Span = WHOLE) -> list[Phrase]:
        """In what has been read too."""
        return self._find(self.traced.text, patterns, within, "")

    def _find(self, text: str, patterns: Patterns, within: Span, name: str) -> list[Phrase]:
        start, end = self.traced.index(within.start), self.traced.index(within.end)
        matches = (match for pattern in patterns for match in pattern.finditer(text, start, end))
        return sorted((Phrase(name, match, self.traced.span(*match.span())) for match in matches), key=_position)

    def take(self, name: str, within: Span = WHOLE) -> list[Phrase]:
        """Every phrase of this name, in the document's order. The earlier of two patterns has first claim."""
        phrases = []
        for pattern in self.wording.phrases[name]:
            phrases += self.mark_read(self.find([pattern], within, name))
        if len(phrases) > limits.DOCUMENT_ROWS:
            raise TooManyRowsError
        return sorted(phrases, key=_position)

    def take_beside(self, labels: list[Mark], within: Span) -> list[Phrase]:
        """For each label, the nearest value of its kind and any in the cells right after it.

        The value may stand before its label, if the row wraps.
        """
        phrases: list[Phrase] = []
        for label in labels:
            at = self.traced.index(label.span.start)
            candidates = [it for it in self._near(label, at, within) if self._is_beside(it.match, at)]
            while candidates and len(phrases) < limits.DOCUMENT_ROWS:
                (phrase,) = self.mark_read([min(candidates, key=lambda phrase: _distance(phrase.match, at))])
                phrases.append(phrase)
                end = phrase.match.end()
                candidates = [it for it in self._near(label, end, within) if 0 <= it.match.start() - end <= 1]
                candidates = candidates if len(labels) == 1 else []
        return phrases

    def _is_beside(self, match: re.Match[str], at: int) -> bool:
        """Right before the label, or after it with only specks and values already read between."""
        if match.end() < at:
            return at - match.end() <= 1
        return sum(character.isalnum() for character in self.unread[at : match.start()]) <= _SPECKS

    def _near(self, label: Mark, at: int, within: Span) -> list[Phrase]:
        reach = self.traced.span(max(at - _FROM_LABEL, 0), min(at + _FROM_LABEL, len(self.unread)))
        near = Span(max(reach.start, within.start), min(reach.end, within.end))
        end = self.traced.index(within.end)
        return [
            phrase
            for phrase in self.find(self.wording.labelled[label.name], near, label.name)
            # The edge of the search must not cut a value short.
            if (whole := phrase.match.re.match(self.unread, phrase.match.start(), end)) and whole[0] == phrase.match[0]
        ]

    def unanswered(self, labels: list[Mark], phrases: list[Phrase]) -> list[Mark]:
        """The labels that are left when each phrase has gone to the label nearest to it."""
        left = list(labels)
        for phrase in phrases:
            if left:
                left.remove(min(left, key=lambda it: _distance(phrase.match, self.traced.index(it.span.start))))
        return left

    def mark_read(self, phrases: list[Phrase]) -> list[Phrase]:
        pieces, position = [], 0
        for phrase in phrases:
            start, end = max(phrase.match.start(), position), max(phrase.match.end(), position)
            pieces += [self.unread[position:start], READ * (end - start)]
            position = end
        self.unread = "".join(pieces) + self.unread[position:]
        return phrases

    def mark_span_read(self, span: Span) -> None:
        start, end = self.traced.index(span.start), self.traced.index(span.end)
        self.unread = self.unread[:start] + READ * (end - start) + self.unread[end:]

    def mark_span_unread(self, span: Span) -> None:
        start, end = self.traced.index(span.start), self.traced.index(span.end)
        self.unread = self.unread[:start] + self.traced.text[start:end] + self.unread[end:]

    def as_laid_out(self, span: Span) -> str:
        lines = self.layout.lines
        return lines.text[lines.index(span.start) : lines.index(span.end)]

    def after(self, phrase: Phrase) -> Span:
        """The few words that follow a phrase, up to the next that were read."""
        start = phrase.match.end()
        following = self.unread[start : start + _FROM_LABEL // 2].partition(READ)[0]
        return self.traced.span(start, start + len(following)) if following else Span(0, 0)

    def span(self, phrase: Phrase, group: str) -> Span:
        name = next((name for name in (group, f"other_{group}") if phrase.match.groupdict().get(name)), 0)
        return self.traced.span(*phrase.match.span(name))

    def value(self, phrase: Phrase, group: str, spell: Callable[[str], Any] = str) -> Stated | None:
        text = phrase.text(group)
        return self.spelt(text, self.span(phrase, group), spell) if text else None

    def spelt(self, text: str, span: Span, spell: Callable[[str], Any]) -> Stated:
        try:
            value = spell(text)
        except SpellingError as error:
            self.fail(str(error), span)
            return Stated(None, span)
        return Stated(value, span, text.replace(",", "") if isinstance(value, float) and text.isascii() else "")

    def word(self, phrase: Phrase, group: str) -> Stated | None:
        return self.value(phrase, group, lambda text: self.wording.word(group, text) or text)

    def only(self, values: list[Stated | None], field: str) -> Stated | None:
        """The value of a field that the format holds once. Of two that differ, neither is taken."""
        stated = [value for value in values if value]
        for other in (other for other in stated if other.value != stated[0].value):
            self.fail(_given_twice(field), other.span)
            return Stated(None, stated[0].span)
        return stated[0] if stated else None

    def cue(self, name: str, within: Span = WHOLE) -> Span | None:
        """Where unread text shows that the document states this field."""
        return next((phrase.span for phrase in self.find(self.wording.cues[name], within)), None)

    def fail(self, cause: str, span: Span, field: str = "") -> None:
        self.problems.append(Problem(cause, span, field))

    def cannot_read(self, field: str, span: Span) -> None:
        self.fail(tr("The field {field} cannot be read here.", field=_named(field)), span, field)


def _named(field: str) -> str:
    """A key stays as it is. Words, which the caller has marked `translatable`, are translated."""
    return tr(field) if " " in field else field


def _given_twice(field: str) -> str:
    return tr("The document gives {field} twice, with different values. The format holds one.", field=_named(field))


def _position(phrase: Phrase) -> Span:
    return phrase.span


def _distance(match: re.Match[str], at: int) -> tuple[int, bool]:
    return max(match.start() - at, at - match.end(), 0), match.start() < at - 1
