"""Runs the rules that have `runs_on: books`, once every notice has been judged.

They come last and stay out of the ledger, since the books show what the firm did and nothing about a notice.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from checker.checking.groups import ReadFile
from checker.checking.rulebook import Rulebook
from checker.core.books import ComparedBooks, Comparison
from checker.core.due import COMPARED_FIELDS
from checker.core.findings import BookingId, Finding
from checker.core.locations import Ground, Location
from checker.core.outcomes import FAILED, WAIVED, Outcome, combined
from checker.core.results import CheckedNotice, NotEvaluated
from checker.facts.books.describing import Describer
from checker.facts.books.pair import Pair
from checker.facts.books.pairing import paired
from checker.facts.subjects import notice_key
from checker.market.books.reader import Books
from checker.reading.notices import Locate
from checker.rules.evaluating import Subject, judge
from checker.rules.model import Rule
from checker.rules.screening import Screen

_DOES_NOT_COUNT = Outcome("skipped", "the books are held to its correction, its original or its duplicate")


class CheckedBooks(NamedTuple):
    notices: tuple[CheckedNotice, ...]
    """With the outcomes of these rules."""
    findings: list[Finding]
    not_evaluated: list[NotEvaluated]
    """On rows that have no notice."""
    compared: ComparedBooks


class BooksCheck:
    def __init__(
        self, book: Rulebook, books: Books, files: Iterable[ReadFile], has_unchecked_notice: Callable[[str], bool]
    ) -> None:
        self.books = books
        self._book = book
        self._has_unchecked_notice = has_unchecked_notice
        self._screen = Screen([rule.body for rule in book.of_books], book.runtime)
        self._owners = {notice_key(it.name, n): (it, n) for it in files for n in range(len(it.notices))}
        self._locator = lru_cache(maxsize=64)(lambda owner: _locator_of(*self._owners[owner]))

    def run(self, notices: Sequence[CheckedNotice]) -> CheckedBooks:
        calendar, findings, undone, comparisons = self._book.calendar, list[Finding](), list[NotEvaluated](), []
        pairs = paired([due for notice in notices for due in notice.dues], self.books.rows, calendar)
        describer = Describer(self.books, pairs, calendar, self._has_unchecked_notice)
        by_notice = defaultdict(list)
        for pair in pairs:
            variables, booking = {"booking": describer.booking(pair)}, _identity(pair)
            subject = Subject(variables, {}, self._locate)
            screened = zip(self._book.of_books, self._screen.outcomes(variables), strict=True)
            outcomes = [it or self._closer_look(rule, subject, pair, findings) for rule, it in screened]
            lines = tuple(row.location[:2] for row in pair.rows)
            comparisons.append(Comparison(booking, lines, combined(outcomes)))
            if pair.due:
                by_notice[pair.due.notice.file, pair.due.notice.document].append(outcomes)
            else:
                undone += self._not_evaluated(outcomes, lines[0][0])
        fields = tuple(filter(self.books.fields.__contains__, COMPARED_FIELDS))
        compared = ComparedBooks(len(self.books.rows), describer.dates, fields, tuple(comparisons))
        judged = tuple(self._with_outcomes(it, by_notice.get((it.file, it.number), [])) for it in notices)
        return CheckedBooks(judged, findings, undone, compared)

    def _closer_look(self, rule: Rule, subject: Subject, pair: Pair, findings: list[Finding]) -> Outcome:
        outcome, found, _ = judge(rule, subject, self._book.runtime)
        findings += (applied := [self._book.policy.applied(_of_booking(it, pair)) for it in found])
        return WAIVED if outcome == FAILED and all(it.waiver for it in applied) else outcome

    def _locate(self, ground: Ground) -> tuple[Location, ...]:
        return self._locator(ground.owner)(ground.path)

    def _not_evaluated(self, outcomes: Sequence[Outcome], file: str) -> Iterator[NotEvaluated]:
        by_rule = zip(self._book.of_books, outcomes, strict=True)
        return (NotEvaluated(rule.id, file, it.reason) for rule, it in by_rule if it.status == "not evaluated")

    def _with_outcomes(self, notice: CheckedNotice, of_contracts: list[list[Outcome]]) -> CheckedNotice:
        if not notice.dues:
            return notice
        count = len(self._book.of_books)
        outcomes = [combined([*it]) for it in zip(*of_contracts, strict=True)] or [_DOES_NOT_COUNT] * count
        return notice._replace(outcomes=self._book.shared((*notice.outcomes[:-count], *outcomes)))


def _locator_of(file: ReadFile, number: int) -> Locate:
    return file.documents()[number].locate


def _identity(pair: Pair) -> BookingId:
    other_days = sorted({row.day for row in pair.rows} - {pair.day})
    return BookingId(pair.day, pair.symbol, pair.due.notice.file if pair.due else None, tuple(other_days))


def _of_booking(finding: Finding, pair: Pair) -> Finding:
    """A row has no data path, so its day and symbol stand in, and tell its finding from others as lines move."""
    is_in_notice = pair.due is not None and finding.file == pair.due.notice.file
    return replace(
        finding,
        location=finding.location._replace(path=finding.path or f"{pair.symbol} on {pair.day}"),
        document=pair.due.notice.document if pair.due and is_in_notice else 0,
        booking=_identity(pair),
    )
