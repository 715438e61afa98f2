"""Runs the selected rules on one notice at a time."""

import marshal
from collections.abc import Sequence
from typing import NamedTuple

from checker.checking.context import variables_of
from checker.checking.inputs import Input, open_input
from checker.findings import SYNTAX, Finding
from checker.reading.notices import Document
from checker.results import CheckedNotice
from checker.rules.evaluating import Subject, judge
from checker.rules.loading import new_runtime
from checker.rules.model import FAILED, PASSED, Outcome, Rule
from checker.rules.terms import NOTICE, Terms
from checker.rules.vocabulary import Vocabulary

_UNREADABLE = Outcome("skipped", "the file cannot be read")
_WRONG_SHAPE = Outcome("skipped", "the notice does not fit the schema")


class Checked(NamedTuple):
    notice: CheckedNotice
    findings: tuple[Finding, ...]


class Engine:
    def __init__(self, rules: Sequence[Rule], terms: Terms, vocabulary: Vocabulary) -> None:
        self.rules = rules
        self.runtime = new_runtime(vocabulary, terms)
        self._terms = terms

    def check_input(self, given: Input) -> list[Checked]:
        """Nothing for a rule file that merely lies in a checked folder."""
        opened = open_input(given)
        if not given.is_named and opened.is_rule_file:
            return []
        return [
            self.check_document(document, given.name, number, opened.digest)
            for number, document in enumerate(opened.documents)
        ]

    def check_document(self, document: Document, file: str, number: int = 0, digest: str = "") -> Checked:
        if not document.is_sound:
            return Checked(CheckedNotice(file, number, digest, self._unsound(document), None), document.findings)
        variables = self._terms.added_to(variables_of(document.data), self.runtime)
        subject = Subject(variables, {NOTICE: document.locate})
        verdicts = [judge(rule, subject, self.runtime) for rule in self.rules]
        outcomes = (PASSED, PASSED, *(verdict.outcome for verdict in verdicts))
        findings = tuple(finding for verdict in verdicts for finding in verdict.findings)
        return Checked(CheckedNotice(file, number, digest, outcomes, marshal.dumps(document.data)), findings)

    def _unsound(self, document: Document) -> tuple[Outcome, ...]:
        if any(finding.rule == SYNTAX and finding.severity == "error" for finding in document.findings):
            return (FAILED, _UNREADABLE, *[_UNREADABLE] * len(self.rules))
        return (PASSED, FAILED, *[_WRONG_SHAPE] * len(self.rules))
