"""The settings' severities and waivers, applied to each finding as it is made."""

import os
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import filterfalse
from typing import Any

from checker.core.approvals import Waiver
from checker.core.exact import to_decimal
from checker.core.findings import Finding, Severity
from checker.core.locales import ENGLISH, speaking
from checker.core.phrasing import show
from checker.reading.spellings import SpellingError, spell_boolean, spell_date, spell_key, spell_number


class Policy:
    def __init__(
        self,
        severities: Mapping[str, Severity],
        waivers: Iterable[Waiver] = (),
        today: Callable[[], str] = str,
        table_files: Collection[str] = (),
    ) -> None:
        self._severities = severities
        self._today = today
        self._waivers: dict[str, list[Waiver]] = defaultdict(list)
        for waiver in waivers:
            self._waivers[os.path.basename(waiver.notice)].append(waiver)
        self._table_files = set(table_files)
        self._of_rows = [
            it
            for of_a_name in self._waivers.values()
            for it in of_a_name
            if it.found is not None and self._names_a_table(it)
        ]
        """A row's finding stands in the latest snapshot, so a waiver that names the row follows it there."""

    def _names_a_table(self, waiver: Waiver) -> bool:
        """Or one that has been deleted, as old downloads are."""
        name = os.path.basename(waiver.notice)
        if name.lower().endswith((".yaml", ".yml")):
            return False
        tables = (it for it in self._table_files if os.path.basename(it) == name)
        return any(names_file(waiver, it) for it in tables) or not os.path.lexists(waiver.folder / waiver.notice)

    def applied(self, finding: Finding) -> Finding:
        severity = self._severities.get(finding.check_id) or self._severities.get(finding.rule, finding.severity)
        if severity != finding.severity:
            finding = replace(finding, severity=severity, original_severity=finding.severity)
        named = [
            it for file in finding.files for it in self._waivers.get(os.path.basename(file), ()) if names_file(it, file)
        ]
        is_on_a_row_alone = finding.file in self._table_files and len(finding.files) == 1 and finding.found_or_line
        waivers = self._of_rows + named if is_on_a_row_alone else named
        fitting = (it for it in reversed(waivers) if _names_rule(it, finding) and covers(it, finding))
        waiver = max(filterfalse(self.has_expired, fitting), key=lambda it: it.notice_governs, default=None)
        return replace(finding, waiver=waiver) if waiver else finding

    def has_expired(self, waiver: Waiver) -> bool:
        return waiver.expires is not None and waiver.expires < self._today()


def names_file(waiver: Waiver, file: str) -> bool:
    """`file` has the waiver's base name."""
    return "/" not in waiver.notice or os.path.realpath(file) == os.path.realpath(waiver.folder / waiver.notice)


def is_for(waiver: Waiver, finding: Finding) -> bool:
    named = (file for file in finding.files if os.path.basename(file) == os.path.basename(waiver.notice))
    return _names_rule(waiver, finding) and any(names_file(waiver, file) for file in named)


def _names_rule(waiver: Waiver, finding: Finding) -> bool:
    return waiver.rule in (finding.rule, finding.check_id)


def covers(waiver: Waiver, finding: Finding) -> bool:
    values = ((waiver.found, finding.found_or_line), (waiver.expected, finding.expected))
    fits = all(written is None or _is_spelling_of(written, value) for written, value in values)
    return (
        fits
        and waiver.at in (None, finding.waived_at)
        and not is_too_wide(waiver, finding)
        and not _is_outgrown(waiver, finding)
    )


def _is_outgrown(waiver: Waiver, finding: Finding) -> bool:
    """A branch has changed a value that the waiver leaves open, so its approver has not seen this finding."""
    names_the_values = waiver.found is not None and waiver.expected is not None
    covered = waiver.covered_before
    return not (covered is None or names_the_values or (finding.waived_at, finding.substance) in covered)


def is_too_wide(waiver: Waiver, finding: Finding) -> bool:
    """It would overrule a change that its approver may not have seen."""
    return waiver.notice_governs and waiver.expected is None and finding.needs_expected


def as_written(value: Any) -> Any:
    """A finding's value as a waiver names it."""
    with speaking(ENGLISH):
        return [*map(as_written, value)] if value and isinstance(value, list) else show(value)


def _is_spelling_of(written: Any, value: Any) -> bool:
    if isinstance(written, list):
        return isinstance(value, list) and len(written) == len(value) and all(map(_is_spelling_of, written, value))
    if not isinstance(written, str):
        return False
    with speaking(ENGLISH):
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
