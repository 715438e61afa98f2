"""Checks every notice, and reports what a branch touches or brings in, by the stricter of two settings."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from checker.core.findings import BRANCH_COMPARED, Finding
from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.resources import BUILT_IN_RULES
from checker.core.results import CheckedNotice, Result
from checker.core.scratch import scratch_folder
from checker.core.translating import tr
from checker.running.branches.approving import to_approve
from checker.running.branches.beginning import Asked, Beginning
from checker.running.branches.branch_point import BranchPoint
from checker.running.branches.comparing import (
    Said,
    files_of,
    is_of_a_whole_file,
    new_in,
    said_in,
    with_only,
    with_the_stricter,
)
from checker.running.branches.following import Following
from checker.running.branches.replay import Replay, ReplayError
from checker.running.gathering import notice_files
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import Pace


def check_branch(session: Session, paths: Sequence[str], asked: Asked, pace: Pace) -> Result:
    point = BranchPoint(asked.ref, Path(paths[0]))
    if not (cause := point.unknown_because):
        try:
            with scratch_folder() as scratch:
                beginning = Beginning(point, Replay(point, scratch, pace), session, paths, asked)
                settings = beginning.settings_of_the_branch
                held = session if settings == session.settings else Session(settings)
                return _compared(held.check_paths(paths, pace=pace, may_be_empty=True), beginning, point, asked.ref)
        except ReplayError as error:
            cause = str(error)
    result = session.check_paths(paths, pace=pace, may_be_empty=True)
    following = Following((), notice_files(paths, replace(session.settings, exclude=())), point)
    # A branch that only mends the cause must be able to pass.
    if following.brought_in() or any(point.touches_notice(it.file, it.source) for it in result.notices):
        result = _failed(result, session.settings.file or Location(paths[0]), cause)
    approvals = tuple(to_approve(session.settings, Settings(), following, result, point))
    provenance = replace(result.provenance, changed_since=asked.ref, not_narrowed=cause)
    return replace(result, provenance=provenance, to_approve=approvals)


def _compared(whole: Result, beginning: Beginning, point: BranchPoint, ref: str) -> Result:
    own, cause = beginning.settings_of_the_branch, _why_everything_is_new(beginning, point)
    result = whole if cause else _narrowed(whole, beginning.result, point)
    try:
        for judged in beginning.judge(whole.files_read):
            result = with_the_stricter(result, *judged)
    except ReplayError as error:
        fault = paragraph(str(error), tr("Change the settings in a branch of their own."))
        result = _failed(result, own.file or beginning.settings.file or Location(os.curdir), fault)
    return replace(
        result,
        notices=whole.notices if cause else _concerned(result, point),
        to_approve=tuple(to_approve(own, beginning.settings, beginning.following, whole, point)),
        provenance=replace(result.provenance, changed_since=ref, not_narrowed=cause),
    )


def _failed(result: Result, place: Location, cause: str) -> Result:
    message = paragraph(tr("Nothing shows that this branch has not weakened its own check."), cause)
    return with_only(result, (*said_in(result), Finding(BRANCH_COMPARED, "error", message, place)))


def _why_everything_is_new(beginning: Beginning, point: BranchPoint) -> str | None:
    if beginning.has_undated_settings:
        return tr("Git does not keep the settings file.")
    if any(Path(it).is_relative_to(BUILT_IN_RULES) for it in point.touched):
        return tr("The branch changes the built-in rules.")
    return None


def _narrowed(whole: Result, earlier: Result, point: BranchPoint) -> Result:
    touched = {os.path.realpath(it.file) for it in whole.notices if point.touches_notice(it.file, it.source)}
    new = {*map(id, new_in(whole, earlier, or_changed=True))}

    def is_shown(said: Said) -> bool:
        return (
            id(said) in new or bool(touched & files_of(said)) or (is_of_a_whole_file(said) and point.touches(said.file))
        )

    return with_only(whole, filter(is_shown, said_in(whole)))


def _concerned(result: Result, point: BranchPoint) -> tuple[CheckedNotice, ...]:
    files = {file for it in said_in(result) for file in (it.files if isinstance(it, Finding) else [it.file])}
    return tuple(it for it in result.notices if it.file in files or point.touches_notice(it.file, it.source))
