"""What several formats say in the same words."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import sha256
from pathlib import Path

from checker.core.findings import Finding
from checker.core.phrasing import counted, quoted, show
from checker.core.repository import boundary_of
from checker.core.results import Result
from checker.reporting.books import statement


def verdict(result: Result) -> str:
    if result.not_evaluated:
        return "Incomplete"
    if result.exit_status:
        return "Failed"
    return "Passed with warnings" if result.warnings else "Passed with waivers" if result.waived else "Passed"


def counts(result: Result) -> str:
    parts = [counted(result.errors, "error"), counted(result.warnings, "warning")]
    parts += [f"{len(result.waived):,} waived"] if result.waived else []
    parts += [f"{counted(len(result.not_evaluated), 'check')} could not be evaluated"] if result.not_evaluated else []
    ref = result.provenance.affected_since
    notices = counted(len(result.notices), "notice") + (f" affected since {ref}" if ref else "")
    return f"{notices} checked with {counted(len(result.rules), 'rule')}: {', '.join(parts)}."


def remarks(result: Result, *, is_brief: bool = False) -> list[str]:
    """What a reader must know about the checks that did not run, or not as they are written."""
    lines = [*why_not_narrowed(result), *(_skipped_in_brief(result) if is_brief else _skipped(result))]
    lines += [
        f"Severity changed by the settings: {change.rule} is {change.severity}"
        + (" for every finding." if change.severity == change.original else f", not {change.original}.")
        for change in result.provenance.severity_changes
    ]
    lines += [
        f"The house rule {rule} ran in place of the built-in rule of that id. Rename it to run both."
        for rule in result.displaced
    ]
    lines += _of_tables(result)
    lines += [f"Books: {statement(result.books, result.provenance.affected_since)}"] if result.books else []
    lines += [f"Turned off: {', '.join(result.left_out)}."] if result.left_out else []
    return [*lines, *_passed_over(result), *_settings(result)]


def _of_tables(result: Result) -> Iterator[str]:
    """Each is said once for all the snapshots of a table."""
    tables = result.provenance.references
    unrecognised = {(it.title, it.unrecognised_columns): it.file for it in tables if it.unrecognised_columns}
    empty: dict[str, list[str]] = defaultdict(list)
    for file, title in {it.file: it.title for it in tables if not it.rows}.items():
        empty[title].append(file)
    for *others, file in empty.values():
        more = f" The same goes for {counted(len(others), 'other file')}." if others else ""
        yield f"{file} is an empty table, and confirms nothing.{more}"
    for (title, columns), file in unrecognised.items():
        yield f"Not recognised, and so not checked, in the {title} {file}: {', '.join(map(quoted, columns))}."
    if day := result.provenance.archive_from:
        yield f"The archive begins on {day}, so no earlier row of a table is asked for a notice."


def why_not_narrowed(result: Result) -> Iterator[str]:
    ref, cause = result.provenance.changed_since, result.provenance.not_narrowed
    if cause:
        yield f"Could not narrow to the changes since {ref}, so everything is reported. {cause}"


def _skipped(result: Result) -> list[str]:
    rules_by_reason: dict[tuple[int, str], list[str]] = {}
    for gap in result.gaps():
        rules_by_reason.setdefault((gap.notices, gap.reason), []).append(gap.rule)
    return [
        f"Skipped on {counted(notices, 'notice')}: {', '.join(rules)} ({reason})."
        for (notices, reason), rules in rules_by_reason.items()
    ]


def _skipped_in_brief(result: Result) -> list[str]:
    rules = {gap.rule for gap in result.gaps()}
    line = f"Skipped, wholly or in part, for lack of data: {counted(len(rules), 'rule')}. --verbose says which and why."
    return [line] if rules else []


def _passed_over(result: Result) -> Iterator[str]:
    if total := len(result.passed_over) + sum(count for _, count in result.excluded):
        reasons = ", ".join(f"{count:,} {reason}" for reason, count in result.excluded)
        opened = f" Not notices: {', '.join(result.passed_over)}." if result.passed_over else ""
        yield f"Passed over {counted(total, 'file')}{reasons and ': '}{reasons}.{opened}"


def _settings(result: Result) -> Iterator[str]:
    run = result.provenance
    if run.settings_file or run.settings_passed_over:
        unused = f" Not used: {', '.join(run.settings_passed_over)}." if run.settings_passed_over else ""
        yield f"Settings: {run.settings_file or 'none'}.{unused}"
    if run.date_set_by and any(it.status == "applied" and it.waiver.expires for it in result.waivers):
        yield f"Waivers were judged as on {run.date}, the date that {run.date_set_by} gives."


def standing(finding: Finding) -> str:
    return "waived" if finding.waiver else finding.severity


def waiver_note(finding: Finding) -> str:
    if (waiver := finding.waiver) is None:
        return ""
    until = f" until {waiver.expires}" if waiver.expires else ""
    return f"Waived by {waiver.approved_by}{until}: {waiver.reason}"


def cell(value: object) -> str:
    """A found or expected value in a table. A rule that states none leaves the cell empty."""
    return "" if value is None else show(value)


def in_repository(file: str) -> str:
    """The path as CI platforms want it: from the repository's root, with forward slashes."""
    path = Path(os.path.abspath(file))
    root = _root_of(path.parent, os.getcwd())
    return path.relative_to(root).as_posix() if path.is_relative_to(root) else Path(file).as_posix()


@cache
def _root_of(folder: Path, _working_directory: str) -> Path:
    return boundary_of(folder / "file")


def fingerprinted(findings: Iterable[Finding]) -> Iterator[tuple[Finding, str]]:
    """An identity that survives a change of line, and still differs for two findings on one value."""
    seen: Counter[str] = Counter()
    for finding in findings:
        identity = "\0".join((finding.rule, in_repository(finding.file), finding.path))
        seen[identity] += 1
        yield finding, sha256(f"{identity}\0{seen[identity]}".encode(errors="backslashreplace")).hexdigest()
