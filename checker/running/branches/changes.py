"""Checks every notice, and reports what a branch touches or brings in, by the stricter of two settings."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from checker.core.findings import BRANCH_COMPARED, WAIVER_EXPIRED, WAIVER_UNUSED, Finding
from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.resources import BUILT_IN_RULES
from checker.core.results import Result
from checker.core.scratch import scratch_folder
from checker.core.translating import tr
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.running.branches.approving import held_to_their_values, new_approvals
from checker.running.branches.branch_point import BranchPoint
from checker.running.branches.comparing import Said, is_of_a_whole_file, new_in, said_in, with_only, with_the_stricter
from checker.running.branches.merged_sources import merged_sources
from checker.running.branches.replay import Replay, ReplayError, files_named_by, rule_files
from checker.running.gathering import gather
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import Pace


class Asked(NamedTuple):
    """The command line, which is to mean at the branch point what it would have meant there."""

    ref: str
    paths: Sequence[str]
    """Empty where they are left to the settings."""
    settings_file: str | None
    with_options: Callable[[Settings], Settings]


def check_branch(session: Session, paths: Sequence[str], asked: Asked, pace: Pace) -> Result:
    point = BranchPoint(asked.ref, Path(paths[0]))
    if not (cause := point.unknown_because):
        try:
            with scratch_folder() as scratch:
                return _Branch(point, Replay(point, scratch, pace), session, paths, asked, pace).result()
        except ReplayError as error:
            cause = str(error)
    result = session.check_paths(paths, pace=pace, may_be_empty=True)
    # A branch that only mends the cause must be able to pass.
    if point.unknown_because or _touches_a_notice(point, session, paths, result):
        result = _failed(result, session.settings, paths, cause)
    approvals = tuple(new_approvals(session.settings, Settings(), result, point))
    provenance = replace(result.provenance, changed_since=asked.ref, not_narrowed=cause)
    return replace(result, provenance=provenance, new_approvals=approvals)


def _touches_a_notice(point: BranchPoint, session: Session, paths: Sequence[str], result: Result) -> bool:
    """Even one that its settings exclude."""
    files = gather([*filter(os.path.isdir, paths)], replace(session.settings, exclude=()), session.own_files()).inputs
    return any(point.touches(it.name) for it in files) or any(
        point.touches_notice(it.file, it.source) for it in result.notices
    )


def _failed(result: Result, settings: Settings, paths: Sequence[str], cause: str) -> Result:
    message = paragraph(tr("Nothing shows that this branch has not weakened its own check."), cause)
    finding = Finding(BRANCH_COMPARED, "error", message, settings.file or Location(paths[0]))
    return with_only(result, (*said_in(result), finding))


class _Branch:
    def __init__(
        self, point: BranchPoint, replay: Replay, session: Session, paths: Sequence[str], asked: Asked, pace: Pace
    ) -> None:
        self._point, self._replay, self._session, self._ref, self._pace = point, replay, session, asked.ref, pace
        self._paths, own = paths, session.settings
        self._has_undated_settings = own.file is not None and point.is_undated(own.file.file)
        earlier = (
            own if self._has_undated_settings else asked.with_options(replay.settings(asked.settings_file, asked.paths))
        )
        self._earlier = earlier = replace(earlier, locale=own.locale)
        self._earlier_paths = paths if asked.paths or not earlier.notices else [str(earlier.notices)]
        self._baseline, self._judging_files = self._as_git_has_it()
        self._undated = self._undated_among((*files_named_by(earlier), *self._baseline.files_read))
        self._settings = replace(
            own,
            merged_sources=merged_sources(self._baseline.notices, point, replay.source_digest),
            waivers=held_to_their_values(own.waivers, earlier, self._waived_before()),
        )

    def _undated_among(self, files: Iterable[str]) -> set[str]:
        return {os.path.realpath(it) for it in files if self._point.is_undated(it)}

    def _as_git_has_it(self) -> tuple[Result, set[str]]:
        """What git cannot date takes no part. Such a rule must, since the settings may name it, but is not heard."""
        earlier, point = self._earlier, self._point
        references, books = (
            [it for it in of if point.contains(it.path)] for of in (earlier.references, earlier.books.files)
        )
        dated = replace(earlier, references=(*references,), books=earlier.books._replace(files=(*books,)))
        paths = [*filter(point.contains, self._earlier_paths)]
        result, judging_files = self._replay.check(dated, paths, self._undated_among(rule_files(earlier)))
        undated = {it.id for it in self._session.rule_set.rules if not it.is_built_in and point.is_undated(it.path)}
        return with_only(result, (it for it in said_in(result) if it.rule not in undated)), judging_files

    def _waived_before(self) -> Sequence[Finding]:
        """The branch has not changed what git cannot date, so an old waiver still holds against that."""
        if self._earlier.waivers and self._undated:
            return self._replay.check(self._earlier, self._earlier_paths, self._undated).result.waived
        return self._baseline.waived

    def result(self) -> Result:
        session = self._session if self._settings == self._session.settings else Session(self._settings)
        whole = session.check_paths(self._paths, pace=self._pace, may_be_empty=True)
        cause = self._why_everything_is_new()
        result = whole if cause else self._narrowed(whole)
        why = tr(
            "That is by the settings, rules and tables of {ref}. Change those in a branch of their own.", ref=self._ref
        )
        try:
            for other, brought_in in self._judged_as_before(whole):
                result = with_the_stricter(result, other, brought_in, why)
        except ReplayError as error:
            result = _failed(result, self._settings, self._paths, paragraph(str(error), why))
        shown = {file for it in said_in(result) for file in (it.files if isinstance(it, Finding) else [it.file])}
        notices = (
            it for it in whole.notices if cause or it.file in shown or self._point.touches_notice(it.file, it.source)
        )
        return replace(
            result,
            notices=tuple(notices),
            new_approvals=tuple(new_approvals(self._settings, self._earlier, whole, self._point)),
            provenance=replace(result.provenance, changed_since=self._ref, not_narrowed=cause),
        )

    def _why_everything_is_new(self) -> str | None:
        if self._has_undated_settings:
            return tr("Git does not keep the settings file.")
        if any(Path(it).is_relative_to(BUILT_IN_RULES) for it in self._point.touched):
            return tr("The branch changes the built-in rules.")
        return None

    def _narrowed(self, whole: Result) -> Result:
        files = {it.file for it in whole.notices if self._point.touches_notice(it.file, it.source)}
        new = {*map(id, new_in(whole, self._baseline, or_changed=True))}

        def is_shown(said: Said) -> bool:
            is_of_a_notice = not files.isdisjoint(_files_of(said))
            return id(said) in new or is_of_a_notice or (is_of_a_whole_file(said) and self._point.touches(said.file))

        return with_only(whole, filter(is_shown, said_in(whole)))

    def _judged_as_before(self, whole: Result) -> Iterator[tuple[Result, list[Said]]]:
        """Runs of the branch's files under the earlier settings, rules and tables, each with what is new in it."""
        point, own, earlier = self._point, self._settings, self._earlier
        kept = (
            self._judging_files
            | rule_files(earlier)
            | {it for it in point.links if not it.lower().endswith(NOTICE_SUFFIXES)}
        )
        as_now = (point.touched - kept) | self._undated | self._undated_among(whole.files_read)
        # The books are the branch's own work, so it may move them and rename their columns.
        books = earlier.books.files and earlier.books._replace(
            files=(*earlier.books.files, *own.books.files),
            columns=earlier.books.columns and {**earlier.books.columns, **own.books.columns},
        )
        settings = replace(
            earlier,
            books=books or earlier.books,
            waivers=own.waivers,
            reviews=own.reviews,
            approval_files=own.approval_files,
            merged_sources=own.merged_sources,
        )
        if (earlier.digest, earlier.file) != (own.digest, own.file) or not point.touched.isdisjoint(
            self._judging_files
        ):
            yield self._brought_in(replace(settings, references=(*earlier.references, *own.references)), as_now)
        # A later table may bring a new notice, but is no reason to rewrite one that is merged.
        edited = {it.file for it in self._baseline.notices if point.touches(it.file) and not it.is_draft}
        added_tables = ({*map(os.path.realpath, self._session.table_files)} & point.touched) - kept
        if added_tables and any(map(os.path.exists, edited)):
            other, brought_in = self._brought_in(settings, as_now - added_tables)
            yield other, [it for it in brought_in if not edited.isdisjoint(_files_of(it))]

    def _brought_in(self, settings: Settings, as_now: set[str]) -> tuple[Result, list[Said]]:
        other = self._replay.check(settings, [*dict.fromkeys((*self._earlier_paths, *self._paths))], as_now).result
        return other, [it for it in new_in(other, self._baseline) if it.rule not in (WAIVER_UNUSED, WAIVER_EXPIRED)]


def _files_of(said: Said) -> list[str]:
    return [it.file for it in said.places] if isinstance(said, Finding) else [said.file]
