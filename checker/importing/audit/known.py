"""Known sentences: the built-in ones and a house's own."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from checker.importing.audit.tokens import BARRIER, SLOTS, UNREAD, UNREAD_END, Token, plain_tokens
from checker.importing.house import RECORDING_SLOTS
from checker.importing.patterns import wording
from checker.reading.configuration import read_configuration
from checker.reading.spellings import tidy

_PIECE = re.compile(r"\{\w+\}|[<>|\[\]]|[^<>|\[\]{}]+")
_HOUSE_PIECE = re.compile(r"\{\w+\}|[^{}]+")
_TELLING = "取消|撤|修正|更正|停止|暫停|延|廢|不|期貨|選擇權|公告|調整|小型"
_NAME = f"(?:(?!{_TELLING})[^{''.join(SLOTS.values())}{BARRIER}]){{1,24}}?"
_ANY = ""
_CANDIDATES = 8

Tree = list[Any]
"""Texts, and for each choice a tuple of trees."""


class Sentence:
    def __init__(self, tree: Tree, group: str = "", *, is_house: bool = False) -> None:
        self._tree = tree
        self.group = group
        self.is_house = is_house

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile(self._regex(self._tree))

    @cached_property
    def openings(self) -> set[str]:
        """The characters that it can begin with, or `_ANY`."""
        return set(self._openings(self._tree))

    def _openings(self, tree: Tree) -> Iterator[str]:
        for index, part in enumerate(tree):
            if isinstance(part, tuple):
                yield from (it for choice in part for it in self._openings([*choice, *tree[index + 1 :]]))
                return
            if regex := self._literal(part):
                yield _ANY if regex.startswith("(") else regex[0]
                return

    def _regex(self, tree: Tree) -> str:
        return "".join(
            f"(?:{'|'.join(map(self._regex, part))})" if isinstance(part, tuple) else self._literal(part)
            for part in tree
        )

    def _literal(self, text: str) -> str:
        if not text.startswith("{"):
            return "".join(map(self._word, plain_tokens(tidy(text), wording())))
        slot = RECORDING_SLOTS.get(text[1:-1], text[1:-1])
        if slot in ("short_name", "name"):
            return f"({_NAME})" if slot == "short_name" else f"(?:{SLOTS['issuer']}|{_NAME})"
        # A house vouches for its own wording, also where a slot's value is recorded nowhere.
        is_vouched = self.is_house and text[1:-1] not in RECORDING_SLOTS.keys() - SLOTS.keys()
        return f"(?:{SLOTS[slot]}|{UNREAD[slot]}[^{UNREAD_END}]+{UNREAD_END})" if is_vouched else SLOTS[slot]

    def _word(self, token: Token) -> str:
        """A house may paste a sentence as it stands, with figures that the importer has read as values."""
        if not self.is_house:
            return "" if token.key == BARRIER else token.key
        if token.key == BARRIER:
            return f"(?:[{BARRIER}{SLOTS['number']}]?)" if token.span.end - token.span.start > 1 else f"(?:{BARRIER}?)"
        kinds = [kind for kind, key in UNREAD.items() if token.key.startswith(key)] or ["symbol"] * (
            len(token.key) == 3
        )
        return "".join(f"(?:{re.escape(token.key)}|{SLOTS[kind]})" for kind in kinds) or token.key

    def form_for(self, words: Sequence[str], short_name: str = "") -> str:
        """The way in which it reads most like these words. With no words, its shortest."""
        return " ".join(_fitted(self._tree, Counter(pairwise(["", *words])), "", short_name)[0].split())

    @cached_property
    def vocabulary(self) -> set[str]:
        return {word for text in _texts(self._tree) for word in words_of(text)}


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    pieces = _HOUSE_PIECE.findall(text)
    return tuple(
        word
        for piece in pieces
        for word in ([piece] if piece.startswith("{") else (it.word for it in plain_tokens(tidy(piece), wording())))
        if word
    )


def _texts(tree: Tree) -> Iterator[str]:
    for part in tree:
        yield from (text for choice in part for text in _texts(choice)) if isinstance(part, tuple) else [part]


def _fitted(tree: Tree, pairs: Counter[tuple[str, str]], last: str, short_name: str) -> tuple[str, int, str]:
    """Each choice goes to what uses up most of the document's pairs of words. Gives text, gain and last word."""
    text, gain = "", 0
    for part in tree:
        if isinstance(part, tuple):
            best = max(part, key=lambda choice: (_fitted(choice, pairs.copy(), last, short_name)[1], not choice))
            piece, more, last = _fitted(best, pairs, last, short_name)
        else:
            piece, more = short_name if short_name and part == "{short_name}" else part, 0
            for pair in pairwise([last, *words_of(piece)]):
                more += 1 if pairs[pair] > 0 else -1
                pairs[pair] -= 1
                last = pair[1]
        text, gain = text + piece, gain + more
    return text, gain, last


class Nearest(NamedTuple):
    likeness: float
    """From 0 to 1."""
    sentence: Sentence
    text: str


class Known:
    def __init__(self, house_wordings: Sequence[str]) -> None:
        values = read_configuration(
            Path(__file__).with_name("sentences.yaml"), ("groups", "required_by", "labelled")
        ).values
        self._parts = values["parts"]
        self.starting_with = cache(self._starting_with)
        self.nearest = lru_cache(maxsize=1024)(self._nearest)
        self.groups = {name: [self._built_in(it, name) for it in texts] for name, texts in values["groups"].items()}
        self.required_by = {name: self._built_in(text) for name, text in values["required_by"].items()}
        self.labelled = {self._built_in(text): label for label, text in values["labelled"].items()}
        self.titles = [*map(self._built_in, values["titles"])]
        self.sentences = [
            *(sentence for group in self.groups.values() for sentence in group),
            *self.required_by.values(),
            *self.labelled,
            *self.titles,
            *map(self._built_in, values["sentences"]),
            *(Sentence(_HOUSE_PIECE.findall(text), is_house=True) for text in house_wordings),
        ]

    def _starting_with(self, character: str) -> list[Sentence]:
        return [sentence for sentence in self.sentences if not sentence.openings.isdisjoint((character, _ANY))]

    def _built_in(self, text: str, group: str = "") -> Sentence:
        while part := next((name for name in self._parts if f"{{{name}}}" in text), None):
            text = text.replace(f"{{{part}}}", self._parts[part])
        return Sentence(_parsed(iter(_PIECE.findall(text)))[0], group)

    def _nearest(self, words: tuple[str, ...], short_name: str = "", *, built_in_only: bool = False) -> Nearest:
        vocabulary = set(words)
        candidates = [sentence for sentence in self.sentences if not (built_in_only and sentence.is_house)]
        candidates.sort(key=lambda it: (-len(it.vocabulary & vocabulary), len(it.vocabulary)))
        forms = ((sentence, sentence.form_for(words, short_name)) for sentence in candidates[:_CANDIDATES])
        fits = (Nearest(SequenceMatcher(None, words, words_of(text), False).ratio(), it, text) for it, text in forms)
        return max(fits, key=lambda fit: fit.likeness)


def _parsed(pieces: Iterator[str]) -> tuple[Tree, str]:
    """Up to the end of the choice that it is in, and the mark that ended it."""
    tree: Tree = []
    for piece in pieces:
        if piece in ("|", ">", "]"):
            return tree, piece
        if piece in ("<", "["):
            choices, end = [], "|"
            while end == "|":
                choice, end = _parsed(pieces)
                choices.append(choice)
            # A regular expression takes the first choice that fits, so the longest comes first.
            tree.append((*choices, []) if piece == "[" else tuple(sorted(choices, key=lambda it: -len(str(it)))))
        else:
            tree.append(piece)
    return tree, ""


@cache
def known(house_wordings: tuple[str, ...]) -> Known:
    return Known(house_wordings)
