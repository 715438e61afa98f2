"""Evaluates the rules across notices: a notice's keys, one pair of notices, or one row of a table."""

import marshal
import re
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from checker.checking.context import variables_of
from checker.checking.members import Party, Reopener
from checker.core.errors import NoticecheckError
from checker.core.findings import of_document
from checker.core.outcomes import Outcome
from checker.core.resources import notice_schema
from checker.rules.cel import Activation, CelError, Runtime
from checker.rules.evaluating import NotEvaluatedError, Subject, Verdict, Walk, judge
from checker.rules.expressions import enclosed
from checker.rules.model import Rule
from checker.rules.pairing import Entry
from checker.rules.screening import Screen
from checker.rules.terms import NOTICE, Terms

_OTHER = "other"
_USE_OF_OTHER = re.compile(rf"\b{_OTHER}\b(?:\.\??(\w+))?")

# Comparisons come in order of key, so those of one product follow each other, whatever their rule.
_unpacked = lru_cache(maxsize=256)(marshal.loads)


_without_findings = lru_cache(maxsize=256)(Verdict)
"""One object for all crosses to another process once."""

Comparison = tuple[int, Party, Party, str]
"""The rule's position, the subject, the other and their key. A plain tuple is pickled several times as fast."""


class AcrossRules:
    def __init__(self, rules: Sequence[Rule], terms: Terms, runtime: Runtime, reopener: Reopener) -> None:
        self.rules = rules
        self._terms = terms
        self._runtime = runtime
        self._are_vetted = all(rule.file.is_vetted for rule in rules)
        self._pairings = [rule.across for rule in rules if rule.across]
        self._screens = [Screen([rule.body], runtime) for rule in rules]
        self._needs_terms = [rule.uses(terms.names, in_body=True) for rule in rules]
        self._fields_of_other = [_fields_of_other(rule) for rule in rules]
        parts = ((pairing.keys, pairing.order_by, pairing.against) for pairing in self._pairings)
        self._all_entries = "[" + ", ".join(f"[{', '.join(enclosed(it.text) for it in part)}]" for part in parts) + "]"
        self._locator = reopener.locator

    @cached_property
    def rows(self) -> list[list[tuple[str, Any]] | None]:
        """For each rule that runs on the rows of a table, those rows with their keys."""
        return [self._keyed_rows(rule) for rule in self.rules]

    @cached_property
    def _if_unpaired(self) -> tuple[Outcome, ...]:
        pairs = zip(self._pairings, self.rows, strict=True)
        return tuple(pairing.if_no_rows if rows == [] else pairing.if_unpaired for pairing, rows in pairs)

    def enter(self, subject: Subject, activation: Activation) -> tuple[tuple[Entry | None, ...], tuple[Outcome, ...]]:
        """How each rule pairs this notice, and the outcomes that stand if it finds no partner."""
        try:
            values = self._runtime.evaluate(self._all_entries, activation, is_vetted=self._are_vetted)
        except CelError:
            values = None
        if values is not None and (self._are_vetted or all(map(_is_entry, values))):
            return tuple([(tuple(keys), order, against) for keys, order, against in values]), self._if_unpaired
        entered = [self._enter_one(position, subject) for position in range(len(self.rules))]
        return tuple(entry for entry, _ in entered), tuple(outcome for _, outcome in entered)

    def compare(self, comparison: Comparison) -> Verdict:
        position, subject, other, key = comparison
        variables = variables_of(_unpacked(subject.packed))
        if self._needs_terms[position]:
            variables = self._terms.added_to(variables, self._runtime)
        theirs = _unpacked(other.packed)
        variables[_OTHER] = {field: theirs[field] for field in self._fields_of_other[position] if field in theirs}
        variables["key"] = key
        (outcome,) = self._screens[position].outcomes_for(variables)
        if outcome:
            return _without_findings(outcome)
        locators = {NOTICE: self._locator(subject), _OTHER: self._locator(other)}
        outcome, findings = judge(self.rules[position], Subject(variables, locators), self._runtime)
        return Verdict(outcome, of_document(findings, subject.number))

    def judge_row(self, position: int, row: Any, key: str, other: Party | None) -> Verdict:
        paired: dict[str, Any] = marshal.loads(other.packed) if other else {}
        variables = variables_of({}) | {"row": row, "key": key, _OTHER: paired}
        (outcome,) = self._screens[position].outcomes_for(variables)
        if outcome:
            return _without_findings(outcome)
        subject = Subject(variables, {_OTHER: self._locator(other)} if other else {})
        return judge(self.rules[position], subject, self._runtime)

    def _enter_one(self, position: int, subject: Subject) -> tuple[Entry | None, Outcome]:
        rule, pairing = self.rules[position], self._pairings[position]
        walk = Walk(rule, subject, self._runtime)
        try:
            keys = tuple(map(str, walk.value(pairing.keys, list)))
            entry = (keys, walk.value(pairing.order_by, str), walk.value(pairing.against, bool))
            return entry, self._if_unpaired[position]
        except NotEvaluatedError as error:
            return None, error.outcome(rule)

    def _keyed_rows(self, rule: Rule) -> list[tuple[str, Any]] | None:
        if not (rule.across and rule.across.rows and rule.across.row_key):
            return None

        def walk(**variables: Any) -> Walk:
            return Walk(rule, Subject(variables_of({}) | variables, {}), self._runtime)

        try:
            return [
                (walk(row=row).value(rule.across.row_key, str), row) for row in walk().value(rule.across.rows, list)
            ]
        except NotEvaluatedError as error:
            raise NoticecheckError(error.cause, rule.file.locate(error.expression.path)) from None


def _fields_of_other(rule: Rule) -> list[str]:
    """CEL copies a whole variable to read any part of it, so a rule is given only the fields that it names."""
    every_field = list(notice_schema()["properties"])
    named = {field for expression in rule.expressions for field in _USE_OF_OTHER.findall(expression.text)}
    return sorted(named) if named.issubset(every_field) else every_field


def _is_entry(values: list[Any]) -> bool:
    keys, order, against = values
    return type(keys) is list and type(order) is str and type(against) is bool and all(type(key) is str for key in keys)
