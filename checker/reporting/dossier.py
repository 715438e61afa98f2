"""A result arranged for a reviewer who does not read YAML. The report formats all draw on this."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from checker.core.exact import with_decimals
from checker.core.findings import Finding
from checker.core.locations import parse_path
from checker.core.outcomes import Description, Outcome
from checker.core.phrasing import counted
from checker.core.results import CheckedNotice, Result
from checker.core.version import VERSION
from checker.reporting.common import cell, standing, waiver_note, worst_first

WAIVER_HEADERS = ("Notice", "Rule", "Value", "Reason", "Approved by", "Expires", "Status")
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

    @property
    def standing(self) -> str:
        return standing(self.finding)

    @property
    def issuer(self) -> str:
        return self.entry.issuer if self.entry else ""

    @property
    def message(self) -> str:
        return in_words(self.finding.message)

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
            Entry(number, notice, with_decimals(notice.unpack())) for number, notice in enumerate(result.notices, 1)
        ]
        self.patterns = Counter(notice.outcomes for notice in result.notices)
        """Each distinct set of outcomes, with how many notices have it. A report prints each set once."""
        self.pattern_numbers = {outcomes: number for number, outcomes in enumerate(self.patterns, 1)}
        by_document = {(entry.notice.file, entry.notice.number): entry for entry in self.entries}
        self.discrepancies = [
            Discrepancy(
                number, finding, result.described[finding.rule], by_document.get((finding.file, finding.document))
            )
            for number, finding in enumerate(worst_first((*result.findings, *result.waived)), 1)
        ]

    @cached_property
    def discrepancies_of(self) -> dict[int, list[Discrepancy]]:
        by_entry = defaultdict(list)
        for discrepancy in self.discrepancies:
            by_entry[discrepancy.entry.number if discrepancy.entry else 0].append(discrepancy)
        return by_entry

    def standing_of(self, entry: Entry) -> str:
        if any(outcome.status == "not evaluated" for outcome in entry.notice.outcomes):
            return "incomplete"
        return next((discrepancy.standing for discrepancy in self.discrepancies_of[entry.number]), "passed")

    def facts(self) -> list[tuple[str, str]]:
        """What identifies the run and its inputs."""
        run = self.result.provenance
        facts = [("Date of the run", run.date), ("Tool", f"noticecheck {VERSION}")]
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
