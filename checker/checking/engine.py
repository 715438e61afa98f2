"""Runs the selected rules on one notice, or on one pair of notices."""

import marshal
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from checker.checking.context import variables_of
from checker.checking.inputs import Input, open_input
from checker.checking.sources import SourceDocument, read_source
from checker.errors import NoticecheckError
from checker.findings import SYNTAX, Finding
from checker.locations import DataPath, Location
from checker.reading.notices import Document, Locate
from checker.results import CheckedNotice
from checker.rules.evaluating import NotEvaluatedError, Subject, Verdict, Walk, judge
from checker.rules.loading import new_runtime
from checker.rules.model import FAILED, PASSED, Across, Outcome, Rule
from checker.rules.pairing import Entry
from checker.rules.terms import NOTICE, Terms
from checker.rules.vocabulary import Vocabulary

SourceReader = Callable[[str, str], SourceDocument]

_SOURCE_VARIABLE = re.compile("document|source_problem")
_UNREADABLE = Outcome("skipped", "the file cannot be read")
_WRONG_SHAPE = Outcome("skipped", "the notice does not fit the schema")


class Checked(NamedTuple):
    notice: CheckedNotice
    findings: tuple[Finding, ...]
    entries: dict[int, Entry]
    """For each rule across notices, by its position among the engine's rules."""
    supersedes: str | None = None


class Party(NamedTuple):
    """One notice of a comparison, in a form that can go to another process."""

    given: Input
    number: int
    packed: bytes

    def locator(self) -> Locate:
        """Positions are not kept for a whole archive, so the file is read again if there is a finding."""
        reopened = cache(lambda: open_input(self.given).documents)

        def locate(path: DataPath) -> tuple[Location, ...]:
            documents = reopened()
            return documents[min(self.number, len(documents) - 1)].locate(path)

        return locate


class Comparison(NamedTuple):
    rule: int
    subject: Party
    other: Party
    key: str


class Engine:
    def __init__(
        self, rules: Sequence[Rule], terms: Terms, vocabulary: Vocabulary, source_reader: SourceReader = read_source
    ) -> None:
        self.rules = rules
        self.across = {number: rule.across for number, rule in enumerate(rules) if rule.across}
        self._runtime = new_runtime(vocabulary, terms)
        self._terms = terms
        self._read_source = source_reader
        self._uses_source = any(_SOURCE_VARIABLE.search(it.text) for rule in rules for it in rule.expressions)
        self._rows: dict[int, list[tuple[str, Any]]] = {}

    def check_input(self, given: Input) -> list[Checked]:
        """Nothing for a rule file or a report that merely lies in a checked folder."""
        opened = open_input(given)
        if not given.is_named and opened.is_something_else:
            return []
        return [
            self.check_document(document, given.name, number, opened.digest)
            for number, document in enumerate(opened.documents)
        ]

    def check_document(self, document: Document, file: str, number: int = 0, digest: str = "") -> Checked:
        if not document.is_sound:
            notice = CheckedNotice(file, number, digest, self._unsound(document), None)
            return Checked(notice, _of_document(document.findings, number), {})
        subject = self._subject(document, file)
        entries: dict[int, Entry] = {}
        verdicts = [
            self._enter(position, rule.across, subject, entries) if rule.across else judge(rule, subject, self._runtime)
            for position, rule in enumerate(self.rules)
        ]
        outcomes = (FAILED if document.findings else PASSED, PASSED, *(verdict.outcome for verdict in verdicts))
        findings = (*document.findings, *(finding for verdict in verdicts for finding in verdict.findings))
        notice = CheckedNotice(
            file, number, digest, outcomes, marshal.dumps(document.data), document.data.get("source")
        )
        return Checked(notice, _of_document(findings, number), entries, document.data.get("supersedes"))

    def compare(self, comparison: Comparison) -> Verdict:
        rule, subject, other, key = comparison
        variables = self._variables(marshal.loads(subject.packed)) | {"other": marshal.loads(other.packed), "key": key}
        locators = {NOTICE: subject.locator(), "other": other.locator()}
        outcome, findings = judge(self.rules[rule], Subject(variables, locators), self._runtime)
        return Verdict(outcome, _of_document(findings, subject.number))

    def rows_of(self, position: int) -> list[tuple[str, Any]]:
        """The rows that a rule wants a notice for, each with its key."""
        if position not in self._rows:
            rule, across = self.rules[position], self.across[position]
            assert across.rows and across.row_key
            try:
                rows = self._walk(rule, {}).value(across.rows, list)
                self._rows[position] = [
                    (self._walk(rule, {"row": row}).value(across.row_key, str), row) for row in rows
                ]
            except NotEvaluatedError as error:
                raise NoticecheckError(error.cause, rule.file.locate(error.expression.path)) from None
        return self._rows[position]

    def judge_row(self, position: int, row: Any, key: str, other: Party | None) -> Verdict:
        paired: dict[str, Any] = marshal.loads(other.packed) if other else {}
        variables = variables_of({}) | {"row": row, "key": key, "other": paired}
        subject = Subject(variables, {"other": other.locator()} if other else {})
        return judge(self.rules[position], subject, self._runtime)

    def _subject(self, document: Document, file: str) -> Subject:
        variables = self._variables(document.data)
        locators = {NOTICE: document.locate}
        if self._uses_source and "source" in document.data:
            source = self._read_source(file, document.data["source"])
            variables |= source.variables
            locators |= {"document": source.locate} if source.locate else {}
        return Subject(variables, locators)

    def _walk(self, rule: Rule, variables: dict[str, Any]) -> Walk:
        return Walk(rule, Subject(variables_of({}) | variables, {}), self._runtime)

    def _variables(self, data: dict[str, Any]) -> dict[str, Any]:
        return self._terms.added_to(variables_of(data), self._runtime)

    def _enter(self, position: int, across: Across, subject: Subject, entries: dict[int, Entry]) -> Verdict:
        """Notes how to pair the notice, and gives the outcome that stands if it finds no partner."""
        if across.rows and not self.rows_of(position):
            return Verdict(across.if_no_rows)
        rule = self.rules[position]
        walk = Walk(rule, subject, self._runtime)
        try:
            keys = [str(key) for key in walk.value(across.keys, list)]
            entries[position] = Entry(keys, walk.value(across.order_by, str), walk.value(across.against, bool))
        except NotEvaluatedError as error:
            return Verdict(error.outcome(rule))
        return Verdict(across.if_unpaired)

    def _unsound(self, document: Document) -> tuple[Outcome, ...]:
        if any(finding.rule == SYNTAX and finding.severity == "error" for finding in document.findings):
            return (FAILED, _UNREADABLE, *[_UNREADABLE] * len(self.rules))
        return (PASSED, FAILED, *[_WRONG_SHAPE] * len(self.rules))


def _of_document(findings: tuple[Finding, ...], number: int) -> tuple[Finding, ...]:
    return tuple(replace(finding, document=number) for finding in findings) if number else findings
