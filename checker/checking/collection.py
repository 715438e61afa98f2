"""Runs the rules that compare notices with each other, or with the rows of a table."""

import posixpath
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from checker.checking.across import AcrossRules, Comparison, Party
from checker.checking.engine import Checked
from checker.checking.inputs import Input
from checker.core.findings import Finding
from checker.core.outcomes import Outcome, combined
from checker.core.results import CheckedNotice, NotEvaluated
from checker.rules.evaluating import Verdict
from checker.rules.pairing import Entry, pairs

_SUPERSEDED = Outcome("skipped", "another notice supersedes it")

CompareAll = Callable[[Sequence[Comparison]], Iterable[Verdict]]


class Member(NamedTuple):
    given: Input
    checked: Checked


class Collection:
    def __init__(self, across: AcrossRules, members: Sequence[Member]) -> None:
        self._across = across
        self._members = members
        self._parties = [
            Party(given, checked.notice.number, checked.notice.packed or b"") for given, checked in members
        ]
        self._superseded = _superseded(members)
        # For each rule and by member, the outcome where it differs from that of a notice on its own.
        self._outcomes: list[dict[int, Outcome]] = [{} for _ in across.rules]
        self.findings: list[Finding] = []
        self.not_evaluated: list[NotEvaluated] = []

    def check(self, compare_all: CompareAll) -> None:
        subjects: list[int] = []
        comparisons: list[Comparison] = []
        for rule, rows in enumerate(self._across.rows):
            if rows is None:
                for subject, other, key in pairs(self._entries(rule)):
                    subjects.append(subject)
                    comparisons.append(Comparison(rule, self._parties[subject], self._parties[other], key))
            elif rows:
                self._check_rows(rule, rows)
        for subject, comparison, verdict in zip(subjects, comparisons, compare_all(comparisons), strict=True):
            outcomes = self._outcomes[comparison.rule]
            outcomes[subject] = (
                combined([outcomes[subject], verdict.outcome]) if subject in outcomes else verdict.outcome
            )
            self.findings += verdict.findings

    def notices(self) -> Iterator[CheckedNotice]:
        """The members with their final outcomes. Equal outcomes share one tuple, which a large archive needs."""
        shared: dict[tuple[Outcome, ...], tuple[Outcome, ...]] = {}
        for number, (_, checked) in enumerate(self._members):
            alone = checked.notice.outcomes
            first = len(alone) - len(self._outcomes)
            across = (
                changed.get(number, outcome) for changed, outcome in zip(self._outcomes, alone[first:], strict=True)
            )
            final = (*alone[:first], *across)
            yield checked.notice._replace(outcomes=shared.setdefault(final, final))

    def _entries(self, rule: int) -> Iterator[tuple[int, Entry]]:
        for number, (_, checked) in enumerate(self._members):
            if checked.entries and (entry := checked.entries[rule]):
                if number in self._superseded:
                    self._outcomes[rule][number] = _SUPERSEDED
                else:
                    yield number, entry

    def _check_rows(self, rule: int, rows: list[tuple[str, Any]]) -> None:
        holders = defaultdict(list)
        for number, (keys, _, _) in self._entries(rule):
            for key in keys:
                holders[key].append(number)
        for key, row in rows:
            verdict = self._across.judge_row(rule, row, key, self._parties[holders[key][0]] if holders[key] else None)
            self.findings += verdict.findings
            if verdict.outcome.status == "not evaluated":
                self.not_evaluated.append(NotEvaluated(self._across.rules[rule].id, key, verdict.outcome.reason))
            self._outcomes[rule].update(dict.fromkeys(holders[key], verdict.outcome))


def _superseded(members: Sequence[Member]) -> set[int]:
    """The named file beside the correction, else any of that name. Notices that supersede in a ring all stay."""
    corrections = {member.given.name: member.checked.supersedes for member in members if member.checked.supersedes}
    if not corrections:
        return set()
    by_name = defaultdict(list)
    for member in members:
        by_name[posixpath.basename(member.given.name)].append(member.given.name)
    replaces = {}
    for file, name in corrections.items():
        namesakes = [other for other in by_name[posixpath.basename(name)] if other != file]
        beside = [other for other in namesakes if posixpath.dirname(other) == posixpath.dirname(file)]
        replaces[file] = set(beside or namesakes)
    standing = list(replaces.keys() - set().union(*replaces.values()))
    gone: set[str] = set()
    while standing:
        replaced = replaces.get(standing.pop(), set()) - gone
        gone |= replaced
        standing += replaced
    return {number for number, member in enumerate(members) if member.given.name in gone}
