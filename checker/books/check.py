"""Runs the rules that have `runs_on: books`, once every notice has been judged.

They come last and stay out of the ledger, since the books show what the firm did and nothing about a notice.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from checker.books.describing import Describer
from checker.books.pair import Pair, Unchecked
from checker.books.pairing import paired
from checker.books.reader import Books
from checker.checking.groups import ReadFile
from checker.checking.rulebook import Rulebook
from checker.core.books import ComparedBooks, Comparison, Standing
from checker.core.due import COMPARED_FIELDS
from checker.core.findings import BookingId, Finding
from checker.core.locations import Ground, Location
from checker.core.outcomes import FAILED, WAIVED, Outcome, combined
from checker.core.phrasing import in_list, paragraph
from checker.core.results import CheckedNotice, NotEvaluated
from checker.core.translating import tr, tr_count
from checker.facts.subjects import notice_key
from checker.market.tables.reports import Reading
from checker.rules.evaluating import Subject, judge
from checker.rules.screening import Screen

_MOST_NAMED = 5


class CheckedBooks(NamedTuple):
    notices: tuple[CheckedNotice, ...]
    """With the outcomes of these rules."""
    findings: list[Finding]
    not_evaluated: list[NotEvaluated]
    """On rows that have no notice."""
    compared: ComparedBooks
    readings: dict[str, Reading]


class BooksCheck:
    def __init__(self, rulebook: Rulebook, books: Books, files: Iterable[ReadFile], unchecked: Unchecked) -> None:
        self._rulebook = rulebook
        self._rules = rulebook.of_books
        self._books = books
        self._unchecked = unchecked
        self._screen = Screen([rule.body for rule in self._rules], rulebook.runtime)
        self._locators = {notice_key(file.name, n): it.locate for file in files for n, it in enumerate(file.documents)}

    def run(self, notices: Sequence[CheckedNotice]) -> CheckedBooks:
        books, calendar, archive_from = self._books, self._rulebook.calendar, self._rulebook.tables.archive_from or ""
        joined = paired([due for it in notices for due in it.dues], books, calendar, self._unchecked, archive_from)
        describer = Describer(books, joined, calendar, self._unchecked, {it.id: it.verdict for it in notices})
        undone, comparisons, by_notice = list[NotEvaluated](), [], defaultdict(list)
        alike: dict[Hashable, list[Finding]] = defaultdict(list)
        for pair in joined.pairs:
            outcomes, found = self._judged(pair, {"booking": describer.booking(pair)})
            for finding in found:
                is_of_a_gap = not pair.rows and finding.found is not None
                alike[_likeness(finding) if is_of_a_gap else id(finding)].append(finding)
            comparisons.append(_comparison(pair, combined(outcomes), found))
            if pair.due:
                by_notice[pair.due.notice.key].append(outcomes)
            else:
                undone += self._not_evaluated(outcomes, pair.rows[0].location.file)
        fields = tuple(filter(books.fields.__contains__, COMPARED_FIELDS))
        compared = ComparedBooks(len(books.rows), joined.dates, fields, tuple(comparisons))
        judged = tuple(self._with_outcomes(it, by_notice.get((it.file, it.number), [])) for it in notices)
        own = {key for it in joined.pairs for key in it.partial_keys} if self._unchecked.is_selection else None
        readings = books.readings(lambda key: own is None or key in own)
        return CheckedBooks(judged, [*map(_as_one, alike.values())], undone, compared, readings)

    def _judged(self, pair: Pair, variables: dict[str, Any]) -> tuple[list[Outcome], list[Finding]]:
        outcomes, findings = [], list[Finding]()
        for rule, outcome in zip(self._rules, self._screen.outcomes(variables), strict=True):
            if outcome is None:
                outcome, found, _ = judge(rule, Subject(variables, {}, self._locate), self._rulebook.runtime)
                findings += (applied := [self._rulebook.policy.applied(_of_booking(it, pair)) for it in found])
                outcome = WAIVED if outcome == FAILED and all(it.waiver for it in applied) else outcome
            outcomes.append(outcome)
        return outcomes, findings

    def _locate(self, ground: Ground) -> tuple[Location, ...]:
        return self._locators[ground.owner](ground.path)

    def _not_evaluated(self, outcomes: Sequence[Outcome], file: str) -> Iterator[NotEvaluated]:
        by_rule = zip(self._rules, outcomes, strict=True)
        return (NotEvaluated(rule.id, file, it.reason) for rule, it in by_rule if it.status == "not evaluated")

    def _with_outcomes(self, notice: CheckedNotice, of_contracts: list[list[Outcome]]) -> CheckedNotice:
        """These rules are the last of the rulebook's."""
        if not notice.dues:
            return notice
        count = len(self._rules)
        outcomes = [combined([*it]) for it in zip(*of_contracts, strict=True)]
        if not outcomes:
            reason = tr("the books are held to its correction, its original or its duplicate")
            outcomes = [Outcome("skipped", reason)] * count
        return notice._replace(outcomes=(*notice.outcomes[:-count], *outcomes))


def _likeness(finding: Finding) -> Hashable:
    return finding.check_id, repr((finding.found, finding.expected)), finding.waiver and finding.waiver.place


def _as_one(findings: Sequence[Finding]) -> Finding:
    """Contracts that lack a row for one reason, as where the books end early, share a finding."""
    first, *others = findings
    if not others:
        return first
    names = in_list(it.booking.symbol for it in others[:_MOST_NAMED] if it.booking)
    more = tr_count(
        "The same goes for {count:,} more contract: {names}.",
        "The same goes for {count:,} more contracts, beginning with {names}.",
        len(others),
        names=names,
    )
    untranslated = first.untranslated and f"{first.untranslated} {len(others)}"
    # Each of their notices is concerned, but only the first is quoted.
    related = (*first.related, *(place._replace(text="") for it in others for place in it.related))
    return replace(first, message=paragraph(first.message, more), untranslated=untranslated, related=related)


def _comparison(pair: Pair, outcome: Outcome, findings: Sequence[Finding]) -> Comparison:
    standing: Standing = outcome.status
    if standing == "failed" and all(it.waiver or it.severity != "error" for it in findings):
        standing = "warned"
    elif standing == "passed" and outcome.lacking:
        standing = "passed in part"
    lines = tuple(row.sheet.locate(row.at)[:2] for row in pair.rows)
    return Comparison(_identity(pair), lines, standing, outcome.reason, bool(outcome.lacking))


def _identity(pair: Pair) -> BookingId:
    days = {*(row.day for row in pair.rows), pair.due.notice.stated_date if pair.due else pair.day}
    return BookingId(pair.day, pair.symbol, pair.due.notice.file if pair.due else None, (*sorted(days - {pair.day}),))


def _of_booking(finding: Finding, pair: Pair) -> Finding:
    """A row has no data path, so its day and symbol stand in, and tell its finding from others as lines move."""
    is_in_notice = pair.due is not None and finding.file == pair.due.notice.file
    return replace(
        finding,
        location=finding.location._replace(path=finding.path or f"{pair.symbol} on {pair.day}"),
        document=pair.due.notice.document if pair.due and is_in_notice else 0,
        booking=_identity(pair),
    )
