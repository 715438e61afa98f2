"""A result arranged for a reviewer who does not read YAML. The report formats all draw on this."""

from collections import Counter, defaultdict
from functools import cached_property
from typing import NamedTuple

from checker.core.causes import with_followers
from checker.core.figures import ASSURANCES
from checker.core.outcomes import Description, Outcome
from checker.core.phrasing import counted
from checker.core.results import Result
from checker.core.version import VERSION
from checker.core.waivers import Waiver
from checker.reporting.books import BooksPart, books_part
from checker.reporting.common import cell, counts
from checker.reporting.entries import Discrepancy, Entry
from checker.reporting.first_page import MEANING, NEED_CAVEAT, FirstPage
from checker.reporting.witnesses import testimonies

WAIVER_HEADERS = ("Notice", "Rule", "Value", "Reason", "Approved by", "Expires", "Status")

_STANDINGS = ("error", "warning", "waived")
_IN_PART = "passed, in part skipped"
_OUTCOME_ORDER = ("not evaluated", "failed", "waived", "passed", _IN_PART, "skipped")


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


class Dossier:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.entries = [
            Entry(number, notice, notice.unpack(), testimony)
            for number, (notice, testimony) in enumerate(zip(result.notices, testimonies(result), strict=True), 1)
        ]
        self.first_page = FirstPage(result)
        # Notices share their tuples of outcomes, which are slow to hash.
        shared = {id(notice.outcomes): notice.outcomes for notice in result.notices}
        self.patterns = {outcomes: number for number, outcomes in enumerate(dict.fromkeys(shared.values()), 1)}
        """Each distinct set of outcomes, with its number. A report prints each set once."""
        self._pattern_numbers = {identity: self.patterns[outcomes] for identity, outcomes in shared.items()}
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
        return books_part(self.result.books, numbered) if self.result.books else None

    @property
    def least_confirmed_first(self) -> list[Entry]:
        return sorted(self.entries, key=lambda entry: -ASSURANCES.index(entry.assurance))

    def pattern_of(self, entry: Entry) -> int:
        return self._pattern_numbers[id(entry.notice.outcomes)]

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

    def facts(self) -> list[tuple[str, str]]:
        """What identifies the run and its inputs."""
        run = self.result.provenance
        facts = [("Date of the run", run.date), ("Tool", f"noticecheck {VERSION}")]
        facts += [("Fails on", "errors" if self.result.fail_on == "error" else "errors and warnings")]
        facts += [("Scope", f"what is affected since {run.affected_since}")] if run.affected_since else []
        facts += [("Rule set SHA-256", run.rule_set_digest)]
        facts += [(f"Settings SHA-256 ({run.settings_file})", run.settings_digest)] if run.settings_file else []
        for table in run.references:
            dates = ", {} to {}".format(*table.dates) if table.dates else ""
            as_of = f" of {table.as_of}" if table.as_of else ""
            facts.append(
                (
                    f"SHA-256 of the {table.title}{as_of} ({table.file}, {counted(table.rows, 'row')}{dates})",
                    table.digest,
                )
            )
        return facts

    def rule_rows(self) -> list[RuleRow]:
        changed = {it.rule: f"{it.severity} (set by the settings)" for it in self.result.provenance.severity_changes}
        statuses = ("passed", "failed", "waived", "skipped")
        return [
            RuleRow(rule, changed.get(rule.id, rule.severity), *(self.result.count(rule.id, it) for it in statuses))
            for rule in self.result.rules
        ]

    def waiver_rows(self, *, in_effect: bool | None = None) -> list[tuple[str, ...]]:
        """All, or those that do or do not cover a finding of this report."""
        used = {finding.waiver.place for finding in self.result.waived if finding.waiver}
        return [
            (it.notice, it.rule, _covered(it), it.reason, it.approved_by, it.expires or "never", status)
            for it, status in self.result.waivers
            if in_effect in (None, it.place in used)
        ]

    def summary(self) -> list[tuple[str, str]]:
        """The first page as labels and texts."""
        page = self.first_page
        return [
            ("Verdict", f"{page.headline}."),
            ("Counts", counts(self.result)),
            *page.statements(),
            *([("Books", self.books.note)] if self.books else []),
            ("Meaning", MEANING),
            *(
                ("Unconfirmed", f"{figures}. Notices: {count}{days and f', {days}'}. Would confirm it: {need}.")
                for figures, count, days, need in page.needs
            ),
            *([("Unconfirmed", NEED_CAVEAT)] if page.needs else []),
            *(
                ("Waiver", f"{rule} on {notice}, approved by {approver}: {reason}")
                for notice, rule, _, reason, approver, *_ in self.waiver_rows(in_effect=True)
            ),
        ]

    def grouped(self, outcomes: tuple[Outcome, ...]) -> dict[str, dict[str, list[str]]]:
        """The rules on one notice by their outcome, worst first, and then by its reason."""
        groups: dict[str, dict[str, list[str]]] = {status: {} for status in _OUTCOME_ORDER}
        for rule, outcome in zip(self.result.rules, outcomes, strict=True):
            groups[_status(outcome)].setdefault(outcome.reason, []).append(rule.id)
        return {status: by_reason for status, by_reason in groups.items() if by_reason}


def outcome_text(outcome: Outcome) -> str:
    return f"{_status(outcome)}: {outcome.reason}" if outcome.reason else outcome.status


def _status(outcome: Outcome) -> str:
    return _IN_PART if outcome.status == "passed" and outcome.lacking else outcome.status


def _covered(waiver: Waiver) -> str:
    values = [cell(waiver.found), "" if waiver.expected is None else f"where {cell(waiver.expected)} is expected"]
    return ", ".join(filter(None, values)) or "any"
