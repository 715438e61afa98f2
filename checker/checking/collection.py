"""Checks notices against each other: with their history, in pairs, and against the rows of a table."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from checker.checking.corrections import Corrections
from checker.checking.engine import Engine, Revisit
from checker.checking.history import disputed_contracts, histories
from checker.checking.members import Member, Surroundings
from checker.core.findings import Finding
from checker.core.outcomes import Outcome, combined
from checker.core.results import CheckedNotice, NotEvaluated
from checker.market.calendar import Calendar
from checker.market.tables.kinds import ADJUSTED_CONTRACTS
from checker.market.tables.lookup import Tables
from checker.rules.evaluating import Verdict
from checker.rules.pairing import Entry, Pair, pairs

Spread = Callable[[Callable[[Engine, Sequence[Any]], Iterable[Any]], Sequence[Any], str], Iterable[Any]]
"""Has engines do some work on each task, in order. The last argument is what a task is called."""

_Compared = Iterable[tuple[tuple[int, Pair], Verdict]]
_SUPERSEDED = Outcome("skipped", "another notice supersedes it")
_NOTHING = Surroundings({}, {})
_MOST_ROUNDS = 4


class Collection:
    def __init__(self, engine: Engine, members: Sequence[Member], calendar: Calendar, tables: Tables) -> None:
        self._engine = engine
        self.members = list(members)
        self._calendar = calendar
        self._has_snapshots = tables.has(ADJUSTED_CONTRACTS)
        self._corrections = Corrections(members)
        # For each rule and by member, the outcome where it differs from that of a notice on its own.
        self._outcomes: list[dict[int, Outcome]] = [{} for _ in engine.across.rules]
        self._as_other: dict[int, list[tuple[str, Outcome]]] = defaultdict(list)
        self._findings: list[Finding] = []
        self.not_evaluated: list[NotEvaluated] = []

    def check(self, spread: Spread | None = None, *, with_rows: bool = True) -> None:
        spread = spread or (lambda work, tasks, _: work(self._engine, tasks))
        entries = [member.checked.entries for member in self.members]
        # The pairs are compared while this process follows the history, which seldom changes who is paired.
        compared = self._compared(spread)
        self._check_with_history(spread)
        if entries != [member.checked.entries for member in self.members]:
            self._outcomes = [{} for _ in self._outcomes]
            compared = self._compared(spread)
        self._take(compared)
        for rule, rows in enumerate(self._engine.across.rows):
            if rows and with_rows:
                self._check_rows(rule, rows)

    def findings(self) -> list[Finding]:
        return [*(finding for member in self.members for finding in member.checked.findings), *self._findings]

    def notices(self) -> Iterator[CheckedNotice]:
        """The members with their final outcomes. Equal outcomes share one tuple, which a large archive needs."""
        shared: dict[tuple[int, tuple[Outcome | None, ...]], tuple[Outcome, ...]] = {}
        for number, (_, checked) in enumerate(self.members):
            alone, changes = checked.notice.outcomes, tuple([changed.get(number) for changed in self._outcomes])
            if (key := (id(alone), changes)) not in shared:
                first = len(alone) - len(changes)
                shared[key] = (*alone[:first], *(new or old for new, old in zip(changes, alone[first:], strict=True)))
            yield checked.notice._replace(
                outcomes=shared[key],
                is_superseded=number in self._corrections.superseded,
                as_other=tuple(self._as_other.get(number, ())),
            )

    def _check_with_history(self, spread: Spread) -> None:
        """An error that history reveals disputes a contract, which changes the history of the notices after it."""
        corrections = self._corrections.surroundings()
        applied: dict[int, Surroundings] = {}
        for _ in range(_MOST_ROUNDS):
            wanted = histories(
                self.members, self._corrections.superseded, self._calendar, with_takeovers=self._has_snapshots
            )
            for number, (variables, parties) in corrections.items():
                history = wanted.get(number, _NOTHING)
                wanted[number] = Surroundings(history.variables | variables, history.parties | parties)
            stale = [number for number in sorted(wanted.keys() | applied) if wanted.get(number) != applied.get(number)]
            revisits = [Revisit(self.members[number].party, wanted.get(number, _NOTHING)) for number in stale]
            is_settled = True
            for number, checked in zip(stale, spread(Engine.check_again, revisits, "notice"), strict=True):
                given, before = self.members[number]
                is_settled &= disputed_contracts(before.findings) == disputed_contracts(checked.findings)
                self.members[number] = Member(given, checked)
            if is_settled:
                return
            applied = wanted

    def _compared(self, spread: Spread) -> _Compared:
        parties = [member.party for member in self.members]
        paired = [
            (rule, pair)
            for rule, rows in enumerate(self._engine.across.rows)
            if rows is None
            for pair in pairs(self._entries(rule))
        ]
        paired.sort(key=lambda it: it[1].key)
        comparisons = [(rule, parties[notice], parties[other], key) for rule, (notice, other, key) in paired]
        return zip(paired, spread(Engine.compare_all, comparisons, "comparison"), strict=True)

    def _take(self, compared: _Compared) -> None:
        rules = self._engine.across.rules
        for (rule, pair), (outcome, findings) in compared:
            outcomes = self._outcomes[rule]
            outcomes[pair.notice] = combined([outcomes[pair.notice], outcome]) if pair.notice in outcomes else outcome
            if rules[rule].description.witness == "translation":
                self._as_other[pair.other].append((rules[rule].id, outcome))
            self._findings += findings

    def _entries(self, rule: int) -> Iterator[tuple[int, Entry]]:
        for number, (_, checked) in enumerate(self.members):
            if checked.entries and (entry := checked.entries[rule]):
                if number in self._corrections.superseded:
                    self._outcomes[rule][number] = _SUPERSEDED
                else:
                    yield number, entry

    def _check_rows(self, rule: int, rows: list[tuple[str, Any]]) -> None:
        across = self._engine.across
        holders = defaultdict(list)
        for number, (keys, _, _) in self._entries(rule):
            for key in keys:
                holders[key].append(number)
        for key, row in rows:
            verdict = across.judge_row(rule, row, key, self.members[holders[key][0]].party if holders[key] else None)
            self._findings += verdict.findings
            if verdict.outcome.status == "not evaluated":
                self.not_evaluated.append(NotEvaluated(across.rules[rule].id, key, verdict.outcome.reason))
            self._outcomes[rule].update(dict.fromkeys(holders[key], verdict.outcome))
