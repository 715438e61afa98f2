"""A result arranged for a reviewer who does not read YAML. The report formats all draw on this."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from checker.core.approvals import Waiver
from checker.core.causes import with_followers
from checker.core.figures import ASSURANCES
from checker.core.outcomes import Description, Outcome
from checker.core.phrasing import in_list, in_sentences, labelled, sentence
from checker.core.results import Reference, Result
from checker.core.translating import tr, tr_as, tr_count
from checker.core.version import VERSION
from checker.reporting.books import BooksPart, books_part
from checker.reporting.common import cell, counts, remarks, waiver_reason
from checker.reporting.entries import Discrepancy, Entry
from checker.reporting.first_page import MEANING, NEED_CAVEAT, FirstPage
from checker.reporting.revisions import revision_cells, revision_headers
from checker.reporting.roc_dates import with_roc_years
from checker.reporting.words import PASSED_IN_PART, Status

_STANDINGS = ("error", "warning", "waived")
_OUTCOME_ORDER = ("not evaluated", "failed", "waived", "passed", PASSED_IN_PART, "skipped")


class RuleGroup(NamedTuple):
    rule: Description
    discrepancies: list[Discrepancy]

    @property
    def counts(self) -> list[int]:
        standings = Counter(it.standing for it in self.discrepancies)
        return [standings[word] for word in _STANDINGS]


class RuleRow(NamedTuple):
    rule: Description
    severity: str
    passed: int
    failed: int
    waived: int
    skipped: int


class Fact(NamedTuple):
    label: str
    value: str
    is_digest: bool = False


class Dossier:
    def __init__(self, result: Result) -> None:
        described = {name: _dated(it) for name, it in result.described.items()}
        self.result = result = replace(result, rules=tuple(map(_dated, result.rules)), described=described)
        self.first_page = FirstPage(result)
        differing = self.first_page.differing_from_source
        self.entries = [Entry(number, it, it.id in differing) for number, it in enumerate(result.notices, 1)]
        self.dated = self.first_page.dated
        distinct = dict.fromkeys(notice.outcomes for notice in result.notices)
        self.patterns = {outcomes: number for number, outcomes in enumerate(distinct, 1)}
        """Each distinct set of outcomes, with its number. A report prints each set once."""
        by_document = {(entry.notice.file, entry.notice.number): entry for entry in self.entries}
        causes = sorted(
            with_followers(result.findings), key=lambda it: all(f.severity != "error" for f in (it[0], *it[1]))
        )
        self.discrepancies: list[Discrepancy] = []
        """Those with an error first, and each cause before what follows from it."""
        self.followers: dict[int, list[Discrepancy]] = {}
        for cause, followers in (*causes, *((finding, []) for finding in result.waived)):
            first = len(self.discrepancies) + 1
            self.discrepancies += (
                Discrepancy(
                    number,
                    finding,
                    result.described[finding.rule],
                    by_document.get((finding.file, finding.document)),
                    result.clippings.get(finding.places),
                    None if finding is cause else first,
                    self.dated,
                )
                for number, finding in enumerate((cause, *followers), first)
            )
            self.followers[first] = self.discrepancies[first:]

    @cached_property
    def discrepancies_of(self) -> dict[int, list[Discrepancy]]:
        by_entry = defaultdict(list)
        for discrepancy in self.discrepancies:
            by_entry[discrepancy.entry.number if discrepancy.entry else 0].append(discrepancy)
        return by_entry

    @cached_property
    def by_rule(self) -> list[RuleGroup]:
        groups: dict[str, RuleGroup] = {}
        for it in self.discrepancies:
            groups.setdefault(it.rule.id, RuleGroup(it.rule, [])).discrepancies.append(it)
        return sorted(groups.values(), key=lambda group: group.counts, reverse=True)

    @cached_property
    def books(self) -> BooksPart | None:
        numbered = ((it.number, it.finding) for it in self.discrepancies)
        return books_part(self.result.books, numbered, self.dated) if self.result.books else None

    @property
    def least_confirmed_first(self) -> list[Entry]:
        return sorted(self.entries, key=lambda entry: -ASSURANCES.index(entry.assurance))

    def pattern_of(self, entry: Entry) -> int:
        return self.patterns[entry.notice.outcomes]

    def needs_attention(self, entry: Entry) -> bool:
        return self.standing_of(entry) != "passed" or entry.assurance == "disputed" or len(self.entries) == 1

    def lists_figures_of(self, entry: Entry) -> bool:
        """One by one, besides the line that each notice has."""
        return not self.result.is_large or self.needs_attention(entry)

    def standing_of(self, entry: Entry) -> str:
        if self.result.not_evaluated and any(it.status == "not evaluated" for it in entry.notice.outcomes):
            return "incomplete"
        standings = {discrepancy.standing for discrepancy in self.discrepancies_of[entry.number]}
        return next((word for word in _STANDINGS if word in standings), "passed")

    @cached_property
    def remarks(self) -> list[str]:
        return [*map(self.dated, remarks(self.result))]

    def facts(self) -> list[Fact]:
        """What identifies the run and its inputs."""
        run = self.result.provenance
        facts = [
            Fact(tr("Date of the run"), self.dated(run.date)),
            Fact(tr("Tool"), f"noticecheck {VERSION}"),
            Fact(tr("Fails on"), tr("errors") if self.result.fail_on == "error" else tr("errors and warnings")),
        ]
        if run.affected_since:
            facts.append(Fact(tr("Scope"), tr("what is affected since {ref}", ref=run.affected_since)))
        digests = [(tr("Rule set SHA-256"), run.rule_set_digest)]
        if run.settings_file:
            digests.append((tr("Settings SHA-256 ({file})", file=run.settings_file), run.settings_digest))
        digests += [(self._label_of(table), table.digest) for table in run.references]
        return facts + [Fact(*it, is_digest=True) for it in digests]

    def _label_of(self, table: Reference) -> str:
        contents = [table.file, tr_count("{count:,} row", "{count:,} rows", table.rows)]
        if table.dates:
            contents.append(self.dated(tr("{first} to {last}", first=table.dates[0], last=table.dates[1])))
        title, listed = tr(table.title), in_list(contents)
        if table.as_of:
            day = self.dated(table.as_of)
            return tr("SHA-256 of the {table} of {day} ({contents})", table=title, day=day, contents=listed)
        return tr("SHA-256 of the {table} ({contents})", table=title, contents=listed)

    def rule_rows(self) -> list[RuleRow]:
        changed = {
            it.rule: tr("{severity} (set by the settings)", severity=tr(it.severity))
            for it in self.result.provenance.severity_changes
        }
        statuses = ("passed", "failed", "waived", "skipped")
        return [
            RuleRow(
                rule, changed.get(rule.id, Status(rule.severity)), *(self.result.count(rule.id, it) for it in statuses)
            )
            for rule in self.result.rules
        ]

    def waiver_rows(self, *, in_effect: bool | None = None) -> list[tuple[str, ...]]:
        """All, or those that do or do not cover a finding of this report."""
        used = {finding.waiver.place for finding in self.result.waived if finding.waiver}
        return [
            (it.notice, it.rule, self.dated(_covered(it)), waiver_reason(it), it.approved_by, _expiry(it), tr(status))
            for it, status in self.result.waivers
            if in_effect in (None, it.place in used)
        ]

    @cached_property
    def revision_rows(self) -> list[tuple[str, ...]]:
        return [revision_cells(it, self.dated) for it in self.result.revisions]

    def summary(self) -> list[tuple[str, str]]:
        """The first page as labels and texts."""
        page = self.first_page
        return [
            (tr("Verdict"), sentence(page.headline)),
            (tr("Counts"), counts(self.result)),
            *((tr(label), text) for label, text in page.statements()),
            *([(tr("Books"), self.books.note)] if self.books else []),
            (tr("Meaning"), tr(MEANING)),
            *((tr("Unconfirmed"), _need_in_sentences(*need)) for need in page.needs),
            *([(tr("Unconfirmed"), tr(NEED_CAVEAT))] if page.needs else []),
            *((tr("Revision"), in_sentences(map(labelled, revision_headers(), it))) for it in self.revision_rows),
            *(
                (
                    tr("Waiver"),
                    tr(
                        "{rule} on {notice}, approved by {approver}: {reason}",
                        rule=rule,
                        notice=notice,
                        approver=approver,
                        reason=reason,
                    ),
                )
                for notice, rule, _, reason, approver, *_ in self.waiver_rows(in_effect=True)
            ),
        ]

    def grouped(self, outcomes: tuple[Outcome, ...]) -> dict[str, dict[str, list[str]]]:
        """The rules on one notice by their outcome, worst first, and then by its reason."""
        groups: dict[str, dict[str, list[str]]] = {status: {} for status in _OUTCOME_ORDER}
        for rule, outcome in zip(self.result.rules, outcomes, strict=True):
            groups[_status(outcome)].setdefault(self.dated(outcome.reason), []).append(rule.id)
        return {status: by_reason for status, by_reason in groups.items() if by_reason}

    def outcome_text(self, outcome: Outcome) -> str:
        return labelled(tr(_status(outcome)), self.dated(outcome.reason)) if outcome.reason else Status(outcome.status)


def waiver_headers() -> tuple[str, ...]:
    value = tr_as("as stated", "Value")
    return tr("Notice"), tr("Rule"), value, tr("Reason"), tr("Approved by"), tr("Expires"), tr("Status")


def _need_in_sentences(figures: str, count: str, days: str, need: str) -> str:
    notices = tr("{count}, {days}", count=count, days=days) if days else count
    return tr("{figures}. Notices: {notices}. Would confirm it: {need}.", figures=figures, notices=notices, need=need)


def _status(outcome: Outcome) -> str:
    return PASSED_IN_PART if outcome.status == "passed" and outcome.lacking else outcome.status


def _covered(waiver: Waiver) -> str:
    found, expected = cell(waiver.found), cell(waiver.expected)
    if waiver.expected is None:
        return found or tr_as("value", "any")
    if found:
        return tr("{found}, where {expected} is expected", found=found, expected=expected)
    return tr("where {expected} is expected", expected=expected)


def _expiry(waiver: Waiver) -> str:
    return with_roc_years(waiver.expires) if waiver.expires else tr_as("expires", "never")


def _dated(rule: Description) -> Description:
    checks = tuple(replace(it, requirement=with_roc_years(it.requirement)) for it in rule.checks)
    return replace(rule, requirement=with_roc_years(rule.requirement), basis=with_roc_years(rule.basis), checks=checks)
