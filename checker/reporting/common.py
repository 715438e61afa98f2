"""What several formats say in the same words."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import sha256
from pathlib import Path

from checker.core.approvals import ToApprove, Waiver
from checker.core.findings import Finding
from checker.core.phrasing import counted_notices, in_list, paragraph, quoted, show
from checker.core.repository import boundary_of
from checker.core.results import NotEvaluated, Result, SeverityChange
from checker.core.translating import tr, tr_as, tr_count, translatable
from checker.running.exclusions import by_reason

_TO_APPROVE = {
    "revision": translatable("New revision of {subject}, by {approver}: {reason}"),
    "withdrawal": translatable("The event of {subject} is withdrawn, by {approver}: {reason}"),
    "correction": translatable("New correction of {subject}, which no longer counts."),
    "removal": translatable("The merged notice {subject} is removed, or no longer checked."),
    "closure": translatable("The settings now have the market closed on {subject}."),
    "review": translatable("New review of {subject}, by {approver}."),
}


def verdict(result: Result) -> str:
    if result.not_evaluated:
        return translatable("Incomplete")
    if result.exit_status:
        return translatable("Failed")
    if result.warnings:
        return translatable("Passed with warnings")
    return translatable("Passed with waivers") if result.waived else translatable("Passed")


def counts(result: Result) -> str:
    parts = [
        tr_count("{count:,} error", "{count:,} errors", result.errors),
        tr_count("{count:,} warning", "{count:,} warnings", result.warnings),
    ]
    parts += [tr_as("findings", "{count:,} waived", count=len(result.waived))] if result.waived else []
    if undone := len(result.not_evaluated):
        parts += [tr_count("{count:,} check could not be evaluated", "{count:,} checks could not be evaluated", undone)]
    return summary_line(len(result.notices), len(result.rules), in_list(parts), result.provenance.affected_since)


def summary_line(notices: int, rules: int, findings: str, ref: str | None) -> str:
    said = {"notices": counted_notices(notices), "rules": _rules(rules), "counts": findings}
    if ref:
        return tr("{notices} affected since {ref} checked with {rules}: {counts}.", ref=ref, **said)
    return tr("{notices} checked with {rules}: {counts}.", **said)


def _rules(count: int) -> str:
    return tr_count("{count:,} rule", "{count:,} rules", count)


def remarks(result: Result, *, is_brief: bool = False) -> list[str]:
    """What a reader must know about the checks that did not run, or not as they are written."""
    lines = [*why_not_narrowed(result), *(_skipped_in_brief(result) if is_brief else _skipped(result))]
    lines += map(_severity_change, result.provenance.severity_changes)
    lines += [*closures(result), *_of_tables(result)]
    if result.books:
        from checker.reporting.books import statement

        lines += [tr("Books: {statement}", statement=statement(result.books, result.provenance.affected_since))]
    lines += [tr("Turned off: {rules}.", rules=in_list(result.left_out))] if result.left_out else []
    return [*lines, *_passed_over(result), *_settings(result)]


def _severity_change(change: SeverityChange) -> str:
    said = {"rule": change.rule, "severity": tr(change.severity)}
    if change.severity == change.original:
        return tr("Severity changed by the settings: {rule} is {severity} for every finding.", **said)
    return tr("Severity changed by the settings: {rule} is {severity}, not {was}.", was=tr(change.original), **said)


def closures(result: Result) -> Iterator[str]:
    moved = Counter((it.effective_date, it.actual_day) for it in result.notices if it.is_in_force)
    for (day, next_day), count in sorted(moved.items()):
        if day != next_day:
            yield tr_count(
                "The market was closed at short notice on {day}, so {count:,} notice takes effect on {next_day}.",
                "The market was closed at short notice on {day}, so {count:,} notices take effect on {next_day}.",
                count,
                day=day,
                next_day=next_day,
            )


def _of_tables(result: Result) -> Iterator[str]:
    """Each is said once for all the snapshots of a table."""
    tables = result.provenance.references
    unrecognised = {(it.title, it.unrecognised_columns): it.file for it in tables if it.unrecognised_columns}
    empty: dict[str, list[str]] = defaultdict(list)
    for file, title in {it.file: it.title for it in tables if not it.rows}.items():
        empty[title].append(file)
    for *others, file in empty.values():
        more = tr_count(
            "The same goes for {count:,} other file.", "The same goes for {count:,} other files.", len(others)
        )
        yield paragraph(tr("{file} is an empty table, and confirms nothing.", file=file), more if others else "")
    for (title, columns), file in unrecognised.items():
        yield tr(
            "Not recognised, and so not checked, in the {table} {file}: {columns}.",
            table=tr(title),
            file=file,
            columns=in_list(map(quoted, columns)),
        )
    if day := result.provenance.archive_from:
        yield tr("The archive begins on {day}, so no earlier row of a table is asked for a notice.", day=day)


def why_not_narrowed(result: Result) -> Iterator[str]:
    ref, cause = result.provenance.changed_since, result.provenance.not_narrowed
    if cause:
        yield paragraph(tr("Could not narrow to the changes since {ref}, so everything is reported.", ref=ref), cause)


def _skipped(result: Result) -> list[str]:
    rules_by_reason: dict[tuple[int, str], list[str]] = {}
    for gap in result.gaps():
        rules_by_reason.setdefault((gap.notices, gap.reason), []).append(gap.rule)
    return [
        tr(
            "Skipped on {notices}: {rules} ({reason}).",
            notices=counted_notices(notices),
            rules=in_list(rules),
            reason=reason,
        )
        for (notices, reason), rules in rules_by_reason.items()
    ]


def _skipped_in_brief(result: Result) -> Iterator[str]:
    if count := len({gap.rule for gap in result.gaps()}):
        yield tr(
            "Skipped, wholly or in part, for lack of data: {rules}. --verbose says which and why.", rules=_rules(count)
        )


def _passed_over(result: Result) -> Iterator[str]:
    if total := len(result.passed_over) + sum(count for _, count in result.excluded):
        files, reasons = tr_count("{count:,} file", "{count:,} files", total), in_list(by_reason(result.excluded))
        yield paragraph(
            tr("Passed over {files}: {reasons}.", files=files, reasons=reasons)
            if reasons
            else tr("Passed over {files}.", files=files),
            tr("Not notices: {files}.", files=in_list(result.passed_over)) if result.passed_over else "",
        )


def _settings(result: Result) -> Iterator[str]:
    run = result.provenance
    if run.settings_file or run.settings_passed_over:
        yield paragraph(
            tr("Settings: {file}.", file=run.settings_file or tr("none")),
            tr("Not used: {files}.", files=in_list(run.settings_passed_over)) if run.settings_passed_over else "",
        )
    if run.is_date_given and any(it.status == "applied" and it.waiver.expires for it in result.waivers):
        yield tr("Waivers were judged as on {day}, the date that --date gives.", day=run.date)


def standing(finding: Finding) -> str:
    if finding.waiver:
        return translatable("waived")
    return translatable("error") if finding.severity == "error" else translatable("warning")


def waiver_note(finding: Finding) -> str:
    return _on_a_waiver(finding.waiver) if finding.waiver else ""


def _on_a_waiver(waiver: Waiver) -> str:
    """The reason comes last, so that no word of ours is taken for the approver's."""
    said = {"approver": _signed(waiver.approved_by, waiver.approved_on), "reason": waiver.reason}
    return paragraph(
        tr("The notice's figure governs.") if waiver.notice_governs else "",
        tr("Waived by {approver} until {day}: {reason}", day=waiver.expires, **said)
        if waiver.expires
        else tr("Waived by {approver}: {reason}", **said),
    )


def on_what_to_approve(it: ToApprove) -> str:
    if it.waiver:
        return paragraph(
            tr("New waiver of {rule} for {file}.", rule=it.waiver.rule, file=it.subject), _on_a_waiver(it.waiver)
        )
    return tr(_TO_APPROVE[it.kind], subject=it.subject, approver=_signed(it.by or "", it.on), reason=it.reason)


def _signed(by: str, on: str | None) -> str:
    return tr("{name} on {day}", name=by, day=on) if on else by


def why_not_evaluated(item: NotEvaluated) -> str:
    return tr("Could not be evaluated: {cause}", cause=item.cause)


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
