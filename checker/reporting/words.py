"""The small words that all parts of a report share, in the run's locale."""

import re
from collections.abc import Iterable
from functools import reduce

from checker.core.translating import tr, tr_as, translatable

PAGE_NUMBER = translatable("Page {page} of {pages}")
PASSED_IN_PART = translatable("passed, in part skipped")
STATUSES = (
    *(translatable("error"), translatable("warning"), translatable("incomplete")),
    *(translatable("passed"), translatable("failed"), translatable("waived"), translatable("skipped")),
    *(translatable("not evaluated"), translatable("warned"), translatable("passed in part")),
    *(translatable("applied"), translatable("expired")),
    *(translatable("matches nothing"), translatable("not tried in this run")),
)
"""The ids of how a finding, a notice, a rule, a booking or a waiver fared. They are shown through `tr`."""

HAN = "[\u4e00-\u9fff]"
_SPACE_WITHIN_CHINESE = re.compile(f"(?<={HAN}) (?={HAN})")


class Status(str):
    """A text that keeps the id of what it says, by which a cell is tinted in every locale."""

    __slots__ = ("id",)
    id: str

    def __new__(cls, status: str, text: str = "") -> "Status":
        self = super().__new__(cls, text or tr(status))
        self.id = status
        return self


def labelled(label: str, text: str) -> str:
    return tr("{label}: {text}", label=label, text=text)


def sentence(text: str) -> str:
    return tr("{sentence}.", sentence=text)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def one_and_another(phrases: Iterable[str]) -> str:
    first, *others = [*phrases] or [""]
    return reduce(lambda one, another: tr_as("phrases", "{one} and {another}", one=one, another=another), others, first)


def closed_up(words: str) -> str:
    """A list is spaced for codes and numbers, which Chinese words are not. Never for users' text."""
    return _SPACE_WITHIN_CHINESE.sub("", words)
