"""A result arranged for a reviewer who does not read YAML. The report formats all draw on this."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from checker.core.clippings import Clipping
from checker.core.exact import with_decimals
from checker.core.findings import Finding
from checker.core.locations import parse_path
from checker.core.outcomes import Description, Outcome
from checker.core.phrasing import counted
from checker.core.results import CheckedNotice, Result
from checker.core.version import VERSION
from checker.reporting.common import cell, standing, waiver_note, worst_first
from checker.reporting.witnesses import OUTSIDE, TITLES, Testimony, testimonies

WAIVER_HEADERS = ("Notice", "Rule", "Value", "Reason", "Approved by", "Expires", "Status")
WITNESS_HEADERS = ("Notice", "Issuer", "Effective date", *TITLES.values(), "Outside witnesses that confirm")
DISCREPANCY_HEADERS = (
    *("Number", "Outcome", "Issuer", "Notice", "Line", "Part", "Rule"),
    *("Finding", "Found", "Expected", "Note", "Requirement", "Basis"),
)

_FIELD_WORD = re.compile(
    r"(?<![\w.])(final_settlement_day|final_payment_day|effective_date|subscription_price|rights_shares)\b"
)
_IN_PART = "passed, in part skipped"
_OUTCOME_ORDER = ("not evaluated", "failed", "waived", "passed", _IN_PART, "skipped")
_PARTS = {
    "adjustments": "Section I",
    "standard_contracts": "Section II",
    "position_limits": "Section III",
    "letter": "Cover letter",
    "action": "Corporate action",
}


@dataclass(frozen=True)
class Entry:
    """One notice of the report."""

    number: int
    notice: CheckedNotice
    data: dict[str, Any] | None
    testimony: Testimony

    @property
    def confirmed_by(self) -> list[str]:
        return [TITLES[witness] for witness in OUTSIDE if self.testimony[witness] == "confirmed"]

    @property
    def confirming(self) -> int:
        return len(self.confirmed_by)

    @property
    def subject(self) -> str:
        """As short as will tell it from the others."""
        if not self.data:
            return self.name
        remark = ", superseded" if self.notice.is_superseded else ""
        return f"{self.issuer_field('product_code')} {self.notice.effective_date} ({self.data['language']}{remark})"

    @property
    def name(self) -> str:
        return self.notice.file + (f" (notice {self.notice.number + 1})" if self.notice.number else "")

    def issuer_field(self, field: str) -> str:
        return str(self.data["issuer"][field]) if self.data else ""

    @property
    def issuer(self) -> str:
        return "{name} ({product_code}; {stock_code})".format_map(self.data["issuer"]) if self.data else ""


@dataclass(frozen=True)
class Discrepancy:
    number: int
    finding: Finding
    rule: Description
    entry: Entry | None
    clipping: Clipping | None

    @property
    def subject(self) -> str:
        return self.entry.subject if self.entry else self.finding.file

    @property
    def standing(self) -> str:
        return standing(self.finding)

    @property
    def issuer(self) -> str:
        return self.entry.issuer if self.entry else ""

    @property
    def message(self) -> str:
        message, path = self.finding.message, self.finding.path
        return in_words(message.replace(path, self.part, 1) if self.part and message.startswith(path) else message)

    @property
    def found(self) -> str:
        return in_words(cell(self.finding.found))

    @property
    def expected(self) -> str:
        return in_words(cell(self.finding.expected))

    @property
    def note(self) -> str:
        original = self.finding.original_severity
        change = f"The settings changed the severity from {original} to {self.finding.severity}." if original else ""
        return f"{waiver_note(self.finding)} {change}".strip()

    @property
    def part(self) -> str:
        """The path as a reader of the published notice would say it."""
        path = parse_path(self.finding.path)
        if not path or not self.entry or not self.entry.data:
            return ""
        section, *rest = path
        words = [_PARTS.get(str(section)) or str(section).replace("_", " ").capitalize()]
        contracts = self.entry.data.get(str(section))
        if isinstance(contracts, list) and rest and isinstance(rest[0], int) and rest[0] < len(contracts):
            words.append(contracts[rest[0]]["symbol"])
        return ", ".join(words + [step.replace("_", " ") for step in rest if isinstance(step, str)])

    def cells(self) -> dict[str, str]:
        where = (self.issuer, self.finding.file, str(self.finding.line), self.part)
        what = (self.message, self.found, self.expected, self.note, self.rule.requirement, self.rule.basis)
        return dict(
            zip(DISCREPANCY_HEADERS, (f"D{self.number}", self.standing, *where, self.rule.id, *what), strict=True)
        )


class RuleGroup(NamedTuple):
    rule: Description
    discrepancies: list[Discrepancy]

    @property
    def counts(self) -> list[int]:
        standings = Counter(it.standing for it in self.discrepancies)
        return [standings[word] for word in ("error", "warning", "waived")]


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
            Entry(number, notice, with_decimals(notice.unpack()), testimony)
            for number, (notice, testimony) in enumerate(zip(result.notices, testimonies(result), strict=True), 1)
        ]
        self.patterns = Counter(notice.outcomes for notice in result.notices)
        """Each distinct set of outcomes, with how many notices have it. A report prints each set once."""
        self.pattern_numbers = {outcomes: number for number, outcomes in enumerate(self.patterns, 1)}
        by_document = {(entry.notice.file, entry.notice.number): entry for entry in self.entries}
        self.discrepancies = [
            Discrepancy(
                number,
                finding,
                result.described[finding.rule],
                by_document.get((finding.file, finding.document)),
                result.clippings.get(finding.places),
            )
            for number, finding in enumerate(worst_first((*result.findings, *result.waived)), 1)
        ]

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

    @property
    def least_confirmed_first(self) -> list[Entry]:
        return sorted(self.entries, key=lambda entry: entry.confirming)

    @property
    def period(self) -> str:
        dates = sorted(filter(None, (notice.effective_date for notice in self.result.notices)))
        first, last = self.result.provenance.period
        if not dates and not (first and last):
            return "No notice with a date"
        return f"Notices effective from {first or dates[0]} to {last or dates[-1]}"

    @property
    def confirmation(self) -> str:
        counts = Counter(min(entry.confirming, 2) for entry in self.entries)
        return (
            f"Of {counted(len(self.entries), 'notice')}, confirmed by two or more outside witnesses: {counts[2]:,}; "
            f"by one: {counts[1]:,}; by none: {counts[0]:,}."
        )

    @property
    def limits(self) -> str:
        """What the first page must admit."""
        result = self.result
        counts = {
            "skipped on some notices for lack of data": len({gap.rule for gap in result.gaps()}),
            "turned off": len(result.left_out) + len(result.displaced),
            "given another severity": len(result.provenance.severity_changes),
        }
        parts = [f"{counted(count, 'rule')} {what}" for what, count in counts.items() if count]
        return f"{'; '.join(parts)}." if parts else ""

    def witness_rows(self) -> list[list[object]]:
        return [
            [it.name, it.issuer, it.notice.effective_date, *it.testimony.values(), it.confirming] for it in self.entries
        ]

    def standing_of(self, entry: Entry) -> str:
        if any(outcome.status == "not evaluated" for outcome in entry.notice.outcomes):
            return "incomplete"
        return next((discrepancy.standing for discrepancy in self.discrepancies_of[entry.number]), "passed")

    def facts(self) -> list[tuple[str, str]]:
        """What identifies the run and its inputs."""
        run = self.result.provenance
        facts = [("Date of the run", run.date), ("Period", self.period), ("Tool", f"noticecheck {VERSION}")]
        facts += [("Fails on", "errors" if self.result.fail_on == "error" else "errors and warnings")]
        facts += [("Scope", f"what is affected since {run.changed_since}")] if run.changed_since else []
        facts += [("Rule set SHA-256", run.rule_set_digest)]
        facts += [(f"Settings SHA-256 ({run.settings_file})", run.settings_digest)] if run.settings_file else []
        for table in run.references:
            dates = ", {} to {}".format(*table.dates) if table.dates else ""
            facts.append(
                (f"SHA-256 of the {table.title} ({table.file}, {counted(table.rows, 'row')}{dates})", table.digest)
            )
        return facts

    def rule_rows(self) -> list[RuleRow]:
        changed = {it.rule: f"{it.severity} (set by the settings)" for it in self.result.provenance.severity_changes}
        statuses = ("passed", "failed", "waived", "skipped")
        return [
            RuleRow(rule, changed.get(rule.id, rule.severity), *(self.result.count(rule.id, it) for it in statuses))
            for rule in self.result.rules
        ]

    def waiver_rows(self) -> list[tuple[str, ...]]:
        return [
            (it.notice, it.rule, cell(it.found) or "any", it.reason, it.approved_by, it.expires or "never", status)
            for it, status in self.result.waivers
        ]

    def grouped(self, outcomes: tuple[Outcome, ...]) -> dict[str, dict[str, list[str]]]:
        """The rules on one notice by their outcome, worst first, and then by its reason."""
        groups: dict[str, dict[str, list[str]]] = {status: {} for status in _OUTCOME_ORDER}
        for rule, outcome in zip(self.result.rules, outcomes, strict=True):
            groups[_status(outcome)].setdefault(outcome.reason, []).append(rule.id)
        return {status: by_reason for status, by_reason in groups.items() if by_reason}


def in_words(text: str) -> str:
    return _FIELD_WORD.sub(lambda word: word[0].replace("_", " "), text)


def outcome_text(outcome: Outcome) -> str:
    return f"{_status(outcome)}: {outcome.reason}" if outcome.reason else outcome.status


def _status(outcome: Outcome) -> str:
    return _IN_PART if outcome.status == "passed" and outcome.lacking else outcome.status
