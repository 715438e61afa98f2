"""A run from settings to result."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from checker.checking.collection import Collection, Member
from checker.checking.context import vocabulary
from checker.checking.engine import Engine
from checker.checking.inputs import Input
from checker.checking.selection import descriptions, selected
from checker.errors import NoticecheckError
from checker.market.calendar import built_in_calendar
from checker.market.tables import Tables, read_table
from checker.reading.discovery import NOTICE_SUFFIXES, discover
from checker.resources import BUILT_IN_RULES, SCHEMA_FILE
from checker.results import CheckedNotice, NotEvaluated, Result
from checker.rules.loading import load_rules
from checker.settings import SETTINGS_NAMES, Settings
from checker.wording import either


class Session:
    """Loads the rules once, and checks any number of inputs with them."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.calendar = built_in_calendar().corrected(settings.calendar)
        self.tables = Tables(map(read_table, settings.references))
        self.vocabulary = vocabulary(self.calendar, self.tables)
        self.rule_set = load_rules(self.vocabulary, settings.rules)
        self.engine = Engine(selected(self.rule_set.rules, settings), self.rule_set.terms, self.vocabulary)
        self._rules = descriptions(self.engine.rules)

    def inputs(self, paths: Sequence[str]) -> list[Input]:
        own_files = [BUILT_IN_RULES, *self.settings.references, *(rule.path for rule in self.rule_set.rules)]
        own_files += [Path(self.settings.file.file)] if self.settings.file else []
        found = discover(paths, NOTICE_SUFFIXES, [str(path) for path in own_files])
        return [
            Input(name, is_named)
            for name, is_named in found.items()
            if is_named or name.rpartition("/")[2].lower() not in (*SETTINGS_NAMES, SCHEMA_FILE.name)
        ]

    def check_paths(self, paths: Sequence[str]) -> Result:
        result = self.check(self.inputs(paths))
        if not result.notices:
            raise NoticecheckError(f"There is no notice in {', '.join(paths)} (no {either(NOTICE_SUFFIXES)} file).")
        return result

    def check(self, inputs: Sequence[Input]) -> Result:
        by_input = [self.engine.check_input(given) for given in inputs]
        members = [
            Member(given, checked) for given, documents in zip(inputs, by_input, strict=True) for checked in documents
        ]
        collection = Collection(self.engine, members)
        collection.check(lambda comparisons: map(self.engine.compare, comparisons))
        notices = tuple(collection.notices())
        findings = [*(finding for member in members for finding in member.checked.findings), *collection.findings]
        active = {rule.id for rule in self._rules}
        return Result(
            rules=self._rules,
            notices=notices,
            findings=tuple(sorted(findings, key=lambda finding: (*finding.location[:3], finding.rule))),
            not_evaluated=(*self._not_evaluated(notices), *collection.not_evaluated),
            fail_on=self.settings.fail_on,
            left_out=tuple(rule.id for rule in self.rule_set.rules if rule.id not in active),
            passed_over=tuple(given.name for given, documents in zip(inputs, by_input, strict=True) if not documents),
        )

    def _not_evaluated(self, notices: Sequence[CheckedNotice]) -> Iterator[NotEvaluated]:
        for notice in notices:
            for rule, outcome in zip(self._rules, notice.outcomes, strict=True):
                if outcome.status == "not evaluated":
                    yield NotEvaluated(rule.id, notice.file, outcome.reason)
