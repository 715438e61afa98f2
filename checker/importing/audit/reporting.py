"""Says which sentences of a document are unknown, and which standard ones are missing."""

import re
from bisect import bisect
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import islice, pairwise

from checker.core.phrasing import paragraph
from checker.core.translating import tr, translatable
from checker.importing.audit.coverage import Coverage, Stretch
from checker.importing.audit.known import Known, Nearest, Sentence, words_of
from checker.importing.audit.tokens import SLOTS, UNREAD, Token
from checker.importing.remarks import Remark, unknown_wording
from checker.importing.stream import Stream
from checker.importing.traced import Span
from checker.reading import limits

_ALIKE, _VARIANT = 0.35, 0.6
"""From the first, a known sentence is shown beside an unknown one. From the second, a house's stands for it."""
_MOST_WORDS = 200
_MOST_DIFFERENCES = 4
_LONGEST_QUOTE = 600
_SPACE_IN_CHINESE = re.compile(r" (?=[^ -~])|(?<=[^ -~]) ")
_SLOT_OF_KEY = {key: kind for keys in (SLOTS, UNREAD) for kind, key in keys.items()} | {SLOTS["issuer"]: "name"}
_GROUPS = {
    "rights_issue": translatable("the footnote on the rights issue"),
    "entitlement": translatable("the footnote on the entitlement"),
    "dividends": translatable("the footnote on dividends"),
    "closing": translatable("the closing clause"),
    "": translatable("the document"),
}
"""Those of sentences.yaml, as a message names them."""


class Reporter:
    def __init__(self, stream: Stream, coverage: Coverage, known: Known) -> None:
        self._stream = stream
        self._coverage = coverage
        self._known = known

    def remarks(self) -> Iterator[Remark]:
        """Once for each sentence, so one that is changed is not missing too."""
        present = {stretch.sentence: stretch for stretch in self._coverage.stretches if stretch.sentence}
        stood_for = set(present)
        for tokens in islice(self._coverage.unknown_sentences(), limits.FINDINGS_OF_A_RULE):
            nearest = self._known.nearest(_words(tokens), self._coverage.short_name)
            stood_for.update([nearest.sentence] if nearest.likeness >= _ALIKE else [])
            yield self._unknown(tokens, nearest if nearest.likeness >= _ALIKE else None)
        for name, group in self._known.groups.items():
            lacking = [it for it in (*group, self._known.required_by.get(name)) if it and it not in stood_for]
            if lacking and (found := [present[it] for it in group if it in present]):
                yield from (self._missing(it, found[0]) for it in lacking if not self._has_house_variant(it))
        yield from self._lacking_labels()

    def _lacking_labels(self) -> Iterator[Remark]:
        layout = self._stream.layout
        sections = sorted(heading.span.start for heading in layout.headings)
        present = {(label.name, bisect(sections, label.span.start)) for label in layout.labels}
        for stretch in self._coverage.stretches:
            if stretch.sentence and (name := self._known.labelled.get(stretch.sentence)):
                tokens = self._tokens_of(stretch)
                if (name, bisect(sections, tokens[0].span.start)) not in present:
                    text = self._written(tokens)
                    message = tr('The label "{label}" is missing beside "{text}".', label=name.capitalize(), text=text)
                    yield unknown_wording(message, _span(tokens).gap, f"no label: {text}", None, None)

    def _unknown(self, tokens: list[Token], nearest: Nearest | None) -> Remark:
        text = self._written(tokens)[:_LONGEST_QUOTE]
        message = tr('This wording is not known: "{text}".', text=text)
        if nearest:
            differences = islice(self._differences(tokens, words_of(nearest.text)), _MOST_DIFFERENCES)
            message = paragraph(message, tr('The nearest that is known is "{text}".', text=nearest.text), *differences)
        return unknown_wording(
            message, _span(tokens), text, nearest.text if nearest else None, self._with_slots(tokens)
        )

    def _differences(self, tokens: list[Token], form: tuple[str, ...]) -> Iterator[str]:
        for change, start, end, known_start, known_end in SequenceMatcher(
            None, _words(tokens), form, False
        ).get_opcodes():
            ours, theirs = self._written(tokens[start:end]), _tidied(" ".join(form[known_start:known_end]))
            if change == "replace" and end - start == 1 and tokens[start].key[0] in UNREAD.values() and "{" in theirs:
                yield tr('The document has "{words}", which was not recorded.', words=ours)
            elif change != "equal":
                yield _difference(ours, theirs)

    def _missing(self, sentence: Sentence, beside: Stretch) -> Remark:
        text = sentence.form_for(())
        part = tr(_GROUPS[sentence.group])
        message = tr('A standard sentence is missing from {part}: "{text}".', part=part, text=text)
        return unknown_wording(message, _span(self._tokens_of(beside)).gap, f"missing: {text}", text, None)

    def _has_house_variant(self, sentence: Sentence) -> bool:
        taught = (it for it in self._coverage.stretches if it.sentence and it.sentence.is_house)
        fits = (self._known.nearest(_words(self._tokens_of(stretch)), built_in_only=True) for stretch in taught)
        return any(fit.sentence is sentence and fit.likeness >= _VARIANT for fit in fits)

    def _tokens_of(self, stretch: Stretch) -> list[Token]:
        return self._coverage.tokens[stretch.start : stretch.end]

    def _text(self, span: Span) -> str:
        """A heading has been lifted out of the lines."""
        for heading in self._stream.layout.headings:
            if heading.span.start <= span.start < heading.span.end:
                return heading.whole.text[heading.whole.index(span.start) : heading.whole.index(span.end)]
        return self._stream.as_laid_out(span)

    def _written(self, tokens: list[Token]) -> str:
        return _tidied(self._text(_span(tokens))) if tokens else ""

    def _with_slots(self, tokens: list[Token]) -> str:
        """The sentence as a house wording would give it."""
        gaps = ["", *(self._text(Span(last.span.end, token.span.start)) for last, token in pairwise(tokens))]
        words = (f"{{{slot}}}" if (slot := _SLOT_OF_KEY.get(it.key[0])) else self._text(it.span) for it in tokens)
        return _tidied(
            "".join(gap.replace("{", "").replace("}", "") + word for gap, word in zip(gaps, words, strict=True))
        )


def _difference(ours: str, theirs: str) -> str:
    if ours and theirs:
        return tr('The document has "{words}" for "{known}".', words=ours, known=theirs)
    if ours:
        return tr('The document adds "{words}".', words=ours)
    return tr('The document lacks "{known}".', known=theirs)


def _words(tokens: list[Token]) -> tuple[str, ...]:
    return tuple(token.word for token in tokens[:_MOST_WORDS])


def _span(tokens: list[Token]) -> Span:
    return Span(tokens[0].span.start, tokens[-1].span.end)


def _tidied(text: str) -> str:
    return _SPACE_IN_CHINESE.sub("", " ".join(text.split())) + ")" * (text.count("(") > text.count(")"))
