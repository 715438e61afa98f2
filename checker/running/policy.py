"""Applies the settings' severities and waivers to a result. Every output format sees only what comes out."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from checker.core.exact import to_decimal
from checker.core.findings import WAIVER_EXPIRED, WAIVER_UNUSED, Finding
from checker.core.locations import Location
from checker.core.outcomes import Outcome
from checker.core.phrasing import show
from checker.core.results import CheckedNotice, Result, WaiverUse
from checker.core.waivers import Waiver
from checker.reading.discovery import files_under
from checker.reading.spellings import SpellingError, spell_boolean, spell_date, spell_key, spell_number
from checker.running.settings import Settings

_WAIVED = Outcome("waived")


def with_policy(result: Result, settings: Settings) -> Result:
    findings = [_with_severity(finding, settings) for finding in result.findings]
    if not settings.waivers:
        return replace(result, findings=tuple(findings))
    ledger = _Ledger(result, findings)
    uses = tuple(ledger.apply(waiver) for waiver in settings.waivers)
    standing = [finding for finding in ledger.findings if not finding.waiver]
    waived = tuple(finding for finding in ledger.findings if finding.waiver)
    return replace(
        result,
        findings=(*standing, *(_with_severity(finding, settings) for finding in ledger.complaints)),
        waived=waived,
        waivers=uses,
        notices=tuple(_with_waived_outcomes(result, _keys(waived) - _keys(standing))),
    )


def _with_severity(finding: Finding, settings: Settings) -> Finding:
    severity = settings.severity.get(finding.rule, finding.severity)
    return (
        finding
        if severity == finding.severity
        else replace(finding, severity=severity, original_severity=finding.severity)
    )


class _Ledger:
    def __init__(self, result: Result, findings: list[Finding]) -> None:
        self._result = result
        self.findings = findings
        self.complaints: list[Finding] = []
        self._positions: dict[tuple[str, str], list[int]] = defaultdict(list)
        for position, finding in enumerate(findings):
            self._positions[finding.file, finding.rule].append(position)
        self._notices: dict[str, list[CheckedNotice]] = {table.file: [] for table in result.provenance.references}
        for notice in result.notices:
            self._notices.setdefault(notice.file, []).append(notice)
        self._files_by_name = defaultdict(list)
        for file in self._notices:
            self._files_by_name[os.path.basename(file)].append(file)

    def apply(self, waiver: Waiver) -> WaiverUse:
        files = self._files(waiver)
        positions = [position for file in files for position in self._positions[file, waiver.rule]]
        covered = [position for position in positions if _covers(waiver, self.findings[position].found)]
        related = tuple(Location(file) for file in files)
        subject = f"The waiver of {waiver.rule} for {waiver.notice}"
        if waiver.expires and waiver.expires < self._result.provenance.date:
            message = f"{subject} expired on {waiver.expires}. Renew or remove it."
            self.complaints.append(
                Finding(WAIVER_EXPIRED, "warning", message, waiver.place, waiver.expires, related=related)
            )
            return WaiverUse(waiver, "expired")
        for position in covered:
            self.findings[position] = replace(self.findings[position], waiver=waiver)
        if covered:
            return WaiverUse(waiver, "applied")
        if not positions and self._was_not_tried(waiver, files):
            return WaiverUse(waiver, "not tried in this run")
        cause = "it has no such finding" if files else "there is no such file"
        cause = "the value found is another" if positions else cause
        self.complaints.append(
            Finding(WAIVER_UNUSED, "warning", f"{subject} matches nothing: {cause}.", waiver.place, related=related)
        )
        return WaiverUse(waiver, "matches nothing")

    def _files(self, waiver: Waiver) -> list[str]:
        namesakes = self._files_by_name[os.path.basename(waiver.notice)]
        path = os.path.realpath(waiver.folder / waiver.notice)
        return [file for file in namesakes if "/" not in waiver.notice or os.path.realpath(file) == path]

    def _was_not_tried(self, waiver: Waiver, files: list[str]) -> bool:
        """A run on other files, or without the rule or what it needs, says nothing about a waiver."""
        if not files:
            return _exists(waiver)
        ids = [rule.id for rule in self._result.rules]
        if waiver.rule not in ids:
            return True
        notices = [notice for file in files for notice in self._notices[file]]
        return any(notice.packed is None or notice.outcomes[ids.index(waiver.rule)].lacking for notice in notices)


def _exists(waiver: Waiver) -> bool:
    if "/" in waiver.notice:
        return os.path.exists(waiver.folder / waiver.notice)
    return waiver.notice in map(os.path.basename, files_under(str(waiver.folder), (waiver.notice.lower(),)))


def _keys(findings: Iterable[Finding]) -> set[tuple[str, int, str]]:
    return {(finding.file, finding.document, finding.rule) for finding in findings}


def _with_waived_outcomes(result: Result, waived: set[tuple[str, int, str]]) -> Iterator[CheckedNotice]:
    files = {file for file, _, _ in waived}
    for notice in result.notices:
        if notice.file not in files:
            yield notice
            continue
        outcomes = (
            _WAIVED if outcome.status == "failed" and (notice.file, notice.number, rule.id) in waived else outcome
            for rule, outcome in zip(result.rules, notice.outcomes, strict=True)
        )
        yield notice._replace(outcomes=tuple(outcomes))


def _covers(waiver: Waiver, found: Any) -> bool:
    return waiver.found is None or _is_spelling_of(waiver.found, found)


def _is_spelling_of(written: Any, value: Any) -> bool:
    if isinstance(written, list):
        return isinstance(value, list) and len(written) == len(value) and all(map(_is_spelling_of, written, value))
    if not isinstance(written, str):
        return False
    if spell_key(written) == spell_key(show(value)):
        return True
    try:
        if isinstance(value, bool):
            return spell_boolean(written) == value
        if isinstance(value, int | Decimal):
            return to_decimal(spell_number(written)) == value
        return isinstance(value, str) and spell_date(written) == value
    except SpellingError:
        return False
