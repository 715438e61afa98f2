"""Runs the selected rules on one notice at a time."""

import marshal
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from checker.checking.across import AcrossRules, Comparison
from checker.checking.bystanders import is_bystander
from checker.checking.context import SOURCE_VARIABLES, file_name_of, variables_of
from checker.checking.inputs import Input, Opened
from checker.checking.members import Checked, Opener, Party, Reopener, Surroundings
from checker.checking.reach import reach_of
from checker.checking.sources import SourceDocument, remarks_on
from checker.core.findings import SYNTAX, of_document
from checker.core.outcomes import FAILED, PASSED, Outcome
from checker.core.results import CheckedNotice
from checker.reading.notices import Document
from checker.rules.evaluating import Subject, Verdict, judge
from checker.rules.loading import new_runtime
from checker.rules.model import Rule
from checker.rules.pairing import Entry
from checker.rules.screening import Screen
from checker.rules.terms import NOTICE, Terms
from checker.rules.vocabulary import Vocabulary

Item = TypeVar("Item")
SourceReader = Callable[[str, str], SourceDocument]

_IN_A_GROUP = 32
"""Taking each step for a few notices in turn keeps its code in the processor's cache."""
_ALONE = Surroundings({}, {})
_UNREADABLE = Outcome("skipped", "the file cannot be read")
_WRONG_SHAPE = Outcome("skipped", "the notice does not fit the schema")


class Revisit(NamedTuple):
    party: Party
    surroundings: Surroundings


class _Task(NamedTuple):
    file: str
    opened: Opened
    number: int
    surroundings: Surroundings

    @property
    def document(self) -> Document:
        return self.opened.documents[self.number]


def _in_groups(items: Sequence[Item]) -> Iterator[Sequence[Item]]:
    return (items[start : start + _IN_A_GROUP] for start in range(0, len(items), _IN_A_GROUP))


class Engine:
    def __init__(
        self,
        rules: Sequence[Rule],
        terms: Terms,
        vocabulary: Vocabulary,
        source_reader: SourceReader,
        opener: Opener,
    ) -> None:
        self._runtime = new_runtime(vocabulary, terms, is_vetted=all(rule.file.is_vetted for rule in rules))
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
        for some in _in_groups(inputs):
            files = [(given, self._open(given)) for given in some]
            counts = [0 if is_bystander(given, opened) else len(opened.documents) for given, opened in files]
            checked = self._check_all(
                [
                    _Task(given.name, opened, number, _ALONE)
                    for (given, opened), count in zip(files, counts, strict=True)
                    for number in range(count)
                ]
            )
            yield from (list(islice(checked, count)) for count in counts)

    def check_again(self, revisits: Sequence[Revisit]) -> Iterator[Checked]:
        """For the notices of which the others have something to say."""
        for some in _in_groups(revisits):
            yield from self._check_all(
                [_Task(it.given.name, *self._reopener.opened(it), around) for it, around in some]
            )

    def _check_all(self, tasks: Sequence[_Task]) -> Iterator[Checked]:
        for some in _in_groups(tasks):
            sound = [task for task in some if task.document.is_sound]
            subjects = [*map(self._subject, sound)]
            activations = [self._runtime.activate(subject.variables) for subject in subjects]
            screened = [*map(self._screen.outcomes, activations)]
            entered = [*map(self.across.enter, subjects, activations)]
            checked = map(self._checked, sound, subjects, screened, entered)
            yield from (next(checked) if task.document.is_sound else self._unsound(task) for task in some)

    def _checked(
        self,
        task: _Task,
        subject: Subject,
        screened: tuple[Outcome | None, ...],
        entered: tuple[tuple[Entry | None, ...], tuple[Outcome, ...]],
    ) -> Checked:
        (file, opened, number, _), document, (entries, unpaired) = task, task.document, entered
        findings = list(document.findings)

        def judged(rule: Rule) -> Outcome:
            verdict = judge(rule, subject, self._runtime)
            findings.extend(verdict.findings)
            return verdict.outcome

        alone: Sequence[Any] = (
            screened if all(screened) else [it or judged(rule) for rule, it in zip(self._alone, screened, strict=True)]
        )
        outcomes = (FAILED if document.findings else PASSED, PASSED, *alone, *unpaired)
        # One tuple for all notices with the same outcomes crosses to another process once.
        outcomes = self._shared_outcomes.setdefault(outcomes, outcomes)
        data = document.data
        notice = CheckedNotice(
            file,
            number,
            opened.digest,
            outcomes,
            marshal.dumps(data),
            data.get("source"),
            data.get("effective_date", ""),
        )
        return Checked(notice, of_document(findings, number), entries, data.get("supersedes"), reach_of(data))

    def compare_all(self, comparisons: Sequence[Comparison]) -> Iterator[Verdict]:
        return map(self.across.compare, comparisons)

    def _subject(self, task: _Task) -> Subject:
        (file, opened, _, surroundings), document = task, task.document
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

    def _unsound(self, task: _Task) -> Checked:
        findings = task.document.findings
        if any(finding.rule == SYNTAX and finding.severity == "error" for finding in findings):
            outcomes = (FAILED, _UNREADABLE, *[_UNREADABLE] * len(self.rules))
        else:
            outcomes = (PASSED, FAILED, *[_WRONG_SHAPE] * len(self.rules))
        notice = CheckedNotice(task.file, task.number, task.opened.digest, outcomes, None)
        return Checked(notice, of_document(findings, task.number), ())
