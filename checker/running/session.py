"""A run from settings to result."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timezone
from functools import partial
from pathlib import Path

from checker.checking.collection import Collection, Spread
from checker.checking.context import vocabulary
from checker.checking.engine import Engine
from checker.checking.inputs import Input, open_input
from checker.checking.members import Member
from checker.checking.sources import read_source, source_path
from checker.core.errors import NoticecheckError
from checker.core.findings import TABLE_READABLE, Finding
from checker.core.interrupts import interrupts_remembered
from checker.core.phrasing import either
from checker.core.resources import BUILT_IN_RULES
from checker.core.results import CheckedNotice, NotEvaluated, Provenance, Reference, Result, SeverityChange
from checker.market.calendar import built_in_calendar
from checker.market.tables.holidays import with_schedules
from checker.market.tables.lookup import Tables
from checker.market.tables.reader import read_tables
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.rules.loading import load_rules
from checker.rules.model import Rule
from checker.running.gathering import gather
from checker.running.policy import with_policy
from checker.running.selection import READER_RULES, descriptions, selected
from checker.running.settings import Settings
from checker.running.workers import ONE_PROCESS, Pace, Workers

_EPOCH = "SOURCE_DATE_EPOCH"


class Session:
    """Loads the rules once, and checks any number of inputs with them."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.tables = Tables(table for path in settings.references for table in read_tables(path))
        self.calendar = with_schedules(built_in_calendar().corrected(settings.calendar), self.tables)
        self.vocabulary = vocabulary(self.calendar, self.tables)
        self.rule_set = load_rules(self.vocabulary, settings.rules)
        self.engine = self.engine_for(selected(self.rule_set.rules, settings))
        self._rules = (*READER_RULES, *(rule.description for rule in self.engine.rules))

    def engine_for(self, rules: Sequence[Rule]) -> Engine:
        options = self.settings.importing
        reader, opener = partial(read_source, options=options), partial(open_input, options=options)
        return Engine(rules, self.rule_set.terms, self.vocabulary, reader, opener)

    def _own_files(self) -> list[str]:
        """What the run reads besides notices."""
        files = [BUILT_IN_RULES, *self.settings.references, *(rule.path for rule in self.rule_set.rules)]
        return [*map(str, files), *([self.settings.file.file] if self.settings.file else [])]

    def inputs(self, paths: Sequence[str]) -> list[Input]:
        return gather(paths, self.settings, self._own_files()).inputs

    def check_paths(
        self,
        paths: Sequence[str],
        *,
        changed_since: str | None = None,
        pace: Pace = ONE_PROCESS,
        may_be_empty: bool = False,
    ) -> Result:
        if changed_since is not None:
            from checker.running.changes import Changes

            changes = Changes(changed_since, paths, partial(_check_afresh, pace=pace))
            result = self.check_paths(paths, pace=pace, may_be_empty=True)
            return changes.narrowed(result, self.engine.rules, self.settings)
        inputs, sifted, other_settings = gather(paths, self.settings, self._own_files())
        result = self.check(inputs, pace)
        if not result.notices and not may_be_empty:
            passed_over = "".join(f"; {count:,} {reason}" for reason, count in sifted)
            where = f"{', '.join(paths)} (no {either(NOTICE_SUFFIXES)} file{passed_over})"
            raise NoticecheckError(f"There is no notice in {where}.")
        unused = {os.path.realpath(it): it for it in (*other_settings, *self.settings.passed_over)}
        provenance = replace(result.provenance, settings_passed_over=tuple(unused.values()))
        return replace(result, sifted=sifted, provenance=provenance)

    def check(self, inputs: Sequence[Input], pace: Pace = ONE_PROCESS, *, with_rows: bool = True) -> Result:
        """Without `with_rows`, no row of a table is asked for its notice."""
        with interrupts_remembered(), Workers(self.engine, partial(_engine_for, self.settings), pace) as workers:
            result = self.judged(inputs, workers.map, with_rows=with_rows)
        return with_policy(result, self.settings)

    def judged(self, inputs: Sequence[Input], spread: Spread, *, with_rows: bool) -> Result:
        """Before the settings' severities and waivers."""
        by_input = list(spread(Engine.check_inputs, inputs, "file"))
        members = [Member(given, it) for given, documents in zip(inputs, by_input, strict=True) for it in documents]
        collection = Collection(self.engine, members, self.calendar, self.tables)
        collection.check(spread, with_rows=with_rows)
        notices = tuple(collection.notices())
        findings = [*collection.findings(), *self.own_findings()]
        active = {rule.id for rule in self._rules}
        return Result(
            rules=self._rules,
            notices=notices,
            findings=tuple(sorted(findings, key=lambda finding: (*finding.location[:3], finding.rule))),
            not_evaluated=(*self._not_evaluated(notices), *collection.not_evaluated),
            fail_on=self.settings.fail_on,
            provenance=self._provenance(),
            settlement_day=self.calendar.known_settlement_day,
            described={rule.id: rule for rule in descriptions(self.engine.rules)},
            files_read=(
                *self._own_files(),
                *(notice.file for notice in notices),
                *(source_path(notice.file, notice.source) for notice in notices if notice.source),
            ),
            left_out=tuple(rule.id for rule in self.rule_set.rules if rule.id not in active),
            displaced=self.rule_set.displaced,
            passed_over=tuple(given.name for given, documents in zip(inputs, by_input, strict=True) if not documents),
        )

    def own_findings(self) -> list[Finding]:
        """Those in the run's tables and house rules."""
        findings = [Finding(TABLE_READABLE, "warning", *fault) for fault in self.tables.faults]
        findings += [doubt for rule in self.engine.rules for doubt in rule.doubts]
        return [finding for finding in findings if finding.rule not in self.settings.ignore]

    def _provenance(self) -> Provenance:
        settings = self.settings
        return Provenance(
            date=settings.date or today(),
            date_set_by="--date" if settings.date else _EPOCH if os.environ.get(_EPOCH) else "",
            rule_set_digest=self.rule_set.digest,
            references=tuple(
                Reference(
                    table.file,
                    table.kind.title,
                    table.digest,
                    len(table.records),
                    table.dates,
                    tuple(table.unrecognised),
                )
                for table in self.tables.tables
            ),
            settings_file=Path(settings.file.file).as_posix() if settings.file else "",
            settings_digest=settings.digest,
            severity_changes=tuple(
                SeverityChange(rule.id, rule.severity, settings.severity[rule.id])
                for rule in descriptions(self.engine.rules)
                if rule.id in settings.severity
            ),
        )

    def _not_evaluated(self, notices: Sequence[CheckedNotice]) -> Iterator[NotEvaluated]:
        undone: dict[int, list[tuple[str, str]]] = {}
        for notice in notices:
            # Notices share their tuples of outcomes, so each tuple is looked through once.
            if id(notice.outcomes) not in undone:
                pairs = zip(self._rules, notice.outcomes, strict=True)
                undone[id(notice.outcomes)] = [
                    (rule.id, it.reason) for rule, it in pairs if it.status == "not evaluated"
                ]
            yield from (NotEvaluated(rule, notice.file, cause) for rule, cause in undone[id(notice.outcomes)])


def _check_afresh(settings: Settings, paths: Sequence[str], pace: Pace) -> Result:
    return Session(settings).check_paths(paths, pace=pace, may_be_empty=True)


def _engine_for(settings: Settings) -> Engine:
    return Session(settings).engine


def today() -> str:
    """SOURCE_DATE_EPOCH is the usual way to ask a tool for reproducible output."""
    if not (epoch := os.environ.get(_EPOCH)):
        return date.today().isoformat()
    try:
        return datetime.fromtimestamp(int(epoch), timezone.utc).date().isoformat()
    except (ValueError, OverflowError, OSError):
        raise NoticecheckError("SOURCE_DATE_EPOCH must be a number of seconds since 1970.") from None
