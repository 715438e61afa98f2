"""Runs the rules that compare notices with each other, or with the rows of a table."""

import posixpath
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from checker.checking.engine import Checked, Comparison, Engine, Party
from checker.checking.inputs import Input
from checker.checking.selection import READER_RULES
from checker.findings import Finding
from checker.results import CheckedNotice, NotEvaluated
from checker.rules.evaluating import Verdict
from checker.rules.model import PASSED, Outcome, combined
from checker.rules.pairing import Entry, pairs

_SUPERSEDED = Outcome("skipped", "another notice supersedes it")

CompareAll = Callable[[Sequence[Comparison]], Iterable[Verdict]]


class Member(NamedTuple):
    given: Input
    checked: Checked

    @property
    def party(self) -> Party:
        return Party(self.given, self.checked.notice.number, self.checked.notice.packed or b"")


class Collection:
    def __init__(self, engine: Engine, members: Sequence[Member]) -> None:
        self._engine = engine
        self._members = members
        self._superseded = _superseded(members)
        self._outcomes: dict[int, dict[int, Outcome]] = defaultdict(dict)
        """By member and by rule, the outcomes that differ from those of a notice on its own."""
        self.findings: list[Finding] = []
        self.not_evaluated: list[NotEvaluated] = []

    def check(self, compare_all: CompareAll) -> None:
        subjects: list[int] = []
        comparisons: list[Comparison] = []
        for rule, across in self._engine.across.items():
            entries = list(self._entries(rule))
            if across.rows:
                self._check_rows(rule, entries)
                continue
            for subject, other, key in pairs(entries):
                subjects.append(subject)
                comparisons.append(Comparison(rule, self._members[subject].party, self._members[other].party, key))
        for subject, comparison, verdict in zip(subjects, comparisons, compare_all(comparisons), strict=True):
            earlier = self._outcomes[subject].get(comparison.rule)
            self._outcomes[subject][comparison.rule] = (
                combined([earlier, verdict.outcome]) if earlier else verdict.outcome
            )
            self.findings += verdict.findings

    def notices(self) -> Iterator[CheckedNotice]:
        """The members with their final outcomes. Equal outcomes share one tuple, which a large archive needs."""
        shared: dict[tuple[Outcome, ...], tuple[Outcome, ...]] = {}
        for number, member in enumerate(self._members):
            outcomes = list(member.checked.notice.outcomes)
            for rule, outcome in self._outcomes.get(number, {}).items():
                outcomes[len(READER_RULES) + rule] = outcome
            final = tuple(outcomes)
            yield member.checked.notice._replace(outcomes=shared.setdefault(final, final))

    def _entries(self, rule: int) -> Iterator[tuple[int, Entry]]:
        for number, member in enumerate(self._members):
            if entry := member.checked.entries.get(rule):
                if number in self._superseded:
                    self._outcomes[number][rule] = _SUPERSEDED
                else:
                    yield number, entry

    def _check_rows(self, rule: int, entries: list[tuple[int, Entry]]) -> None:
        holders = defaultdict(list)
        for number, entry in entries:
            for key in entry.keys:
                holders[key].append(number)
        for key, row in self._engine.rows_of(rule):
            other = self._members[holders[key][0]].party if holders[key] else None
            verdict = self._engine.judge_row(rule, row, key, other)
            self.findings += verdict.findings
            if verdict.outcome.status == "not evaluated":
                self.not_evaluated.append(NotEvaluated(self._engine.rules[rule].id, key, verdict.outcome.reason))
            for number in holders[key]:
                self._outcomes[number][rule] = verdict.outcome if verdict.findings else PASSED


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
