"""Lays known sentences over a document, and finds the sentences in which a word is left over."""

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from checker.importing.audit.agreement import bare_name
from checker.importing.audit.known import Known, Sentence
from checker.importing.audit.tokens import BARRIER, SLOTS, Token, is_between
from checker.importing.stream import Stream
from checker.importing.traced import Span
from checker.reading.spellings import folded

_GENERAL = re.compile("股票|契約|標的|本公司")


class Stretch(NamedTuple):
    """Of tokens. With no sentence it is one token that nothing explains."""

    start: int
    end: int
    sentence: Sentence | None = None


class Coverage:
    def __init__(self, stream: Stream, tokens: list[Token], known: Known, title: Span | None) -> None:
        self._stream = stream
        self._known = known
        self.tokens = [token for token in tokens if token.key]
        self._stops = [token.span.start for token in tokens if not token.key]
        self._keys = "".join(token.key for token in self.tokens)
        self._offsets = [0, *accumulate(len(token.key) for token in self.tokens)]
        self._token_at = {offset: index for index, offset in enumerate(self._offsets)}
        in_title, in_subject = self._short_names(title)
        self.short_name = in_title or in_subject
        names = {bare_name(it) for it in (in_title, in_subject)}
        differ = len(names) > 1 and all(names) and not _GENERAL.search(in_title + in_subject)
        self.other_name = in_subject if differ else ""
        """The subject's, where the title has another. That is a disagreement, and no unknown wording."""
        self.stretches = list(self._covered())

    def unknown_sentences(self) -> Iterator[list[Token]]:
        """Each run of unknown words, with the known pieces that stand in one sentence with it."""
        if all(it.sentence or self.tokens[it.start].key == BARRIER for it in self.stretches):
            return
        starts = sorted([*self._stops, *self._row_starts()])
        sentences: list[list[Stretch]] = [[]]
        for before, stretch in pairwise([Stretch(0, 0), *self.stretches]):
            if self.tokens[stretch.start].key == BARRIER:
                sentences.append([])
                continue
            if sentences[-1] and self._are_apart(before, stretch, starts):
                sentences.append([])
            sentences[-1].append(stretch)
        yield from (self.tokens[it[0].start : it[-1].end] for it in sentences if not all(part.sentence for part in it))

    def _short_names(self, title: Span | None) -> tuple[str, str]:
        """In the title and in the subject. Every other place must have the same."""
        of_title, of_subject = (sentence.pattern for sentence in self._known.titles)
        starts = (
            self._offsets[n]
            for n, it in enumerate(self.tokens)
            if title and it.key != BARRIER and it.span.start >= title.start
        )
        in_title, in_subject = of_title.match(self._keys, next(starts, len(self._keys))), of_subject.search(self._keys)
        if in_subject:
            return in_title[1] if in_title else "", in_subject[1]
        subjects = self._stream.find_anywhere(self._stream.wording.phrases["subject_name"])
        return (in_title[1], folded(subjects[0].text("name").lower()) if subjects else "") if in_title else ("", "")

    def _covered(self) -> Iterator[Stretch]:
        start = 0
        while start < len(self.tokens):
            path = self._furthest_from(start)
            yield from path
            start = path[-1].end if path else start
            yield from [Stretch(start, start + 1)] if start < len(self.tokens) else []
            start += 1

    def _furthest_from(self, start: int) -> list[Stretch]:
        """The longest sentence at each word is not always the way on, so every way is tried."""
        reached_by: dict[int, Stretch] = {}
        waiting = [start]
        while waiting:
            for stretch in sorted(self._fits_at(waiting.pop()), key=lambda it: it.end):
                if stretch.end not in reached_by:
                    reached_by[stretch.end] = stretch
                    waiting.append(stretch.end)
        path, end = [], max(reached_by, default=start)
        while end != start:
            path.append(reached_by[end])
            end = path[-1].start
        return path[::-1]

    def _fits_at(self, start: int) -> Iterator[Stretch]:
        if start == len(self.tokens) or self._lacks_separator(start):
            return
        keys, offset = self._keys, self._offsets[start]
        for sentence in self._known.starting_with(keys[offset]):
            found = sentence.pattern.match(keys, offset)
            end = self._token_at.get(found.end(), 0) if found else 0
            if found and end > start and {*found.groups()} <= {None, self.short_name, self.other_name}:
                yield Stretch(start, end, sentence)

    def _lacks_separator(self, index: int) -> bool:
        """Two lists of months with only a space between them are one list that has lost a word."""
        last, token = self.tokens[index - 1], self.tokens[index]
        return index > 0 and last.key == token.key == SLOTS["months"] and self._gap(last, token) in ("", " ", "  ")

    def _gap(self, last: Token, first: Token) -> str:
        return self._stream.as_laid_out(Span(last.span.end, first.span.start))

    def _row_starts(self) -> Iterator[int]:
        """A label with nothing beside it may stand in the middle of its wrapped value, and so may a footnote mark."""
        lines = self._stream.layout.lines
        for label in self._stream.layout.labels:
            at = lines.index(label.span.start)
            if lines.text[at : at + 200].partition("\n")[0].strip():
                yield label.span.start
        for mark in self._stream.layout.footnotes:
            at = lines.index(mark.end)
            if not lines.text[at : at + 200].lstrip()[:1].islower():
                yield mark.start

    def _are_apart(self, before: Stretch, after: Stretch, starts: list[int]) -> bool:
        """A line break ends a sentence only beside a whole known one, since an unknown one may just be wrapped."""
        last, first = self.tokens[before.end - 1], self.tokens[after.start]
        is_whole = any(it.sentence and it.end - it.start > 1 for it in (before, after))
        return is_between(starts, last, first) or (is_whole and not {"\n", "\t"}.isdisjoint(self._gap(last, first)))
