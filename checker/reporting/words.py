"""The small words that all parts of a report share, in the run's locale."""

from collections.abc import Callable

from checker.core.translating import tr, translatable

Wording = Callable[[str], str]
"""Gives a sentence in a reviewer's words."""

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


class Status(str):
    """A text that keeps the id of what it says, by which a cell is tinted in every locale."""

    __slots__ = ("id",)
    id: str

    def __new__(cls, status: str, text: str = "") -> "Status":
        self = super().__new__(cls, text or tr(status))
        self.id = status
        return self


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
