"""Runs the selected rules on one notice at a time."""

import marshal
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from checker.checking.across import AcrossRules, Comparison
from checker.checking.bystanders import is_bystander
from checker.checking.context import SOURCE_VARIABLES, file_name_of, variables_of
from checker.checking.inputs import Input, Opened
from checker.checking.members import Checked, Opener, Party, Reopener, Surroundings
from checker.checking.sources import SourceDocument, remarks_on
from checker.core.findings import SYNTAX, of_document
from checker.core.outcomes import FAILED, PASSED, Outcome
from checker.core.results import CheckedNotice
from checker.reading.notices import Document
from checker.rules.evaluating import Subject, Verdict, judge
from checker.rules.loading import new_runtime
from checker.rules.model import Rule
from checker.rules.screening import Screen
from checker.rules.terms import NOTICE, Terms
from checker.rules.vocabulary import Vocabulary

SourceReader = Callable[[str, str], SourceDocument]

_READ_AHEAD = 16
_ALONE = Surroundings({}, {})
_UNREADABLE = Outcome("skipped", "the file cannot be read")
_WRONG_SHAPE = Outcome("skipped", "the notice does not fit the schema")


class Revisit(NamedTuple):
    party: Party
    surroundings: Surroundings


class Engine:
    def __init__(
        self,
        rules: Sequence[Rule],
        terms: Terms,
        vocabulary: Vocabulary,
        source_reader: SourceReader,
        opener: Opener,
    ) -> None:
        self._runtime = new_runtime(vocabulary, terms)
        self._terms = terms
        self._alone = [rule for rule in rules if not rule.across]
        self._screen = Screen([rule.body for rule in self._alone], self._runtime)
        self._open = opener
        self._reopener = Reopener(opener)
        self.across = AcrossRules([rule for rule in rules if rule.across], terms, self._runtime, self._reopener)
        self.rules = (*self._alone, *self.across.rules)
        """In the order of a notice's outcomes, which begin with those of the reader's two rules."""
        self._read_source = source_reader if any(rule.uses(SOURCE_VARIABLES) for rule in rules) else None
        self._shared_outcomes: dict[tuple[Outcome, ...], tuple[Outcome, ...]] = {}

    def check_inputs(self, inputs: Sequence[Input]) -> Iterator[list[Checked]]:
        """The notices of each input: none for a rule file or a report that merely lies in a checked folder."""
        # Reading a few files and then checking them keeps each stage's code in the processor's cache.
        for start in range(0, len(inputs), _READ_AHEAD):
            for given, opened in [(given, self._open(given)) for given in inputs[start : start + _READ_AHEAD]]:
                count = 0 if is_bystander(given, opened) else len(opened.documents)
                yield [self._check(given.name, opened, number, _ALONE) for number in range(count)]

    def check_again(self, revisits: Sequence[Revisit]) -> Iterator[Checked]:
        """For the notices of which the others have something to say."""
        for party, surroundings in revisits:
            yield self._check(party.given.name, *self._reopener.opened(party), surroundings)

    def _check(self, file: str, opened: Opened, number: int, surroundings: Surroundings) -> Checked:
        document, digest = opened.documents[number], opened.digest
        if not document.is_sound:
            notice = CheckedNotice(file, number, digest, self._unsound(document), None)
            return Checked(notice, of_document(document.findings, number), ())
        subject = self._subject(document, file, opened, surroundings)
        activation = self._runtime.activate(subject.variables)
        findings = list(document.findings)

        def judged(rule: Rule) -> Outcome:
            verdict = judge(rule, subject, self._runtime)
            findings.extend(verdict.findings)
            return verdict.outcome

        screened = zip(self._alone, self._screen.outcomes(activation), strict=True)
        alone = [outcome or judged(rule) for rule, outcome in screened]
        entries, unpaired = self.across.enter(subject, activation)
        outcomes = (FAILED if document.findings else PASSED, PASSED, *alone, *unpaired)
        # One tuple for all notices with the same outcomes crosses to another process once.
        outcomes = self._shared_outcomes.setdefault(outcomes, outcomes)
        data = document.data
        notice = CheckedNotice(
            file, number, digest, outcomes, marshal.dumps(data), data.get("source"), data.get("effective_date", "")
        )
        return Checked(notice, of_document(findings, number), entries, data.get("supersedes"))

    def compare_all(self, comparisons: Sequence[Comparison]) -> Iterator[Verdict]:
        return map(self.across.compare, comparisons)

    def _subject(self, document: Document, file: str, opened: Opened, surroundings: Surroundings) -> Subject:
        variables = variables_of(document.data) | surroundings.variables | remarks_on(document)
        variables["file_name"] = file_name_of(file, opened.product_codes)
        variables = self._terms.added_to(variables, self._runtime)
        locators = {name: self._reopener.locator(party) for name, party in surroundings.parties.items()}
        locators[NOTICE] = document.locate
        if self._read_source and "source" in document.data:
            source = self._read_source(file, document.data["source"])
            variables |= source.variables
            locators |= {"document": source.locate} if source.locate else {}
        return Subject(variables, locators)

    def _unsound(self, document: Document) -> tuple[Outcome, ...]:
        if any(finding.rule == SYNTAX and finding.severity == "error" for finding in document.findings):
            return (FAILED, _UNREADABLE, *[_UNREADABLE] * len(self.rules))
        return (PASSED, FAILED, *[_WRONG_SHAPE] * len(self.rules))
