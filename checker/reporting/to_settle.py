"""The failing and the missing notices by name, as the first page lists them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from checker.core.coverage import MissingNotice
from checker.core.phrasing import in_list, labelled, paragraph, sentence
from checker.core.translating import tr, tr_count
from checker.reporting.entries import Discrepancy, missing_subject

_MOST_ITEMS = 10
_MOST_NUMBERS = 3


class Item(NamedTuple):
    subject: str
    anchor: str
    """Where the HTML report has it, if anywhere."""
    discrepancies: Sequence[Discrepancy]
    message: str = ""

    @property
    def numbers(self) -> list[int]:
        return [it.number for it in self.discrepancies[:_MOST_NUMBERS]]

    @property
    def etc(self) -> str:
        return "…" if self.discrepancies[_MOST_NUMBERS:] else ""

    def in_a_sentence(self) -> str:
        numbers = in_list(f"D{it}" for it in self.numbers) + self.etc
        named = tr("{subject} [{numbers}]", subject=self.subject, numbers=numbers) if numbers else self.subject
        return labelled(named, self.message) if self.message else sentence(named)


class ToSettle(NamedTuple):
    items: list[Item]
    next_step: str
    heading: str = ""

    @property
    def named(self) -> list[Item]:
        return self.items[:_MOST_ITEMS]

    @property
    def more(self) -> str:
        count = len(self.items[_MOST_ITEMS:])
        return tr_count("There is {count:,} more.", "There are {count:,} more.", count) if count else ""

    def in_sentences(self) -> str:
        return paragraph(self.heading, *(it.in_a_sentence() for it in self.named), self.more, self.next_step)


def failures(failing: Sequence[Discrepancy]) -> ToSettle:
    """An item for each notice, and for each contract or file that fails without one. It gives the first finding."""
    groups: dict[int | str, list[Discrepancy]] = defaultdict(list)
    for it in failing:
        groups[it.entry.number if it.entry else it.subject].append(it)
    step = tr("Next: correct each mistake, or have it waived with noticecheck waive. Then make the report again.")
    return ToSettle([*map(_failure, groups.values())], step)


def _failure(discrepancies: Sequence[Discrepancy]) -> Item:
    first = discrepancies[0]
    subject, anchor = (first.entry.subject, f"n{first.entry.number}") if first.entry else (first.subject, "")
    return Item(subject, anchor, discrepancies, first.message)


def missing_notices(rows: Sequence[MissingNotice], discrepancies: Sequence[Discrepancy]) -> ToSettle:
    by_row = defaultdict(list)
    for it in discrepancies:
        by_row[it.concern.missing].append(it)
    step = tr("Next: get each notice from TAIFEX, as noticecheck fetch does, and record it with noticecheck import.")
    return ToSettle([Item(missing_subject(it), "", by_row[it]) for it in rows], step, tr("These have no notice:"))
