"""What ties a report to a commit, to the published documents and to the people who reviewed them."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from checker.checking.records import Records
from checker.checking.sources import source_digest
from checker.core.errors import NoticecheckError
from checker.core.resources import BUILT_IN_RULES
from checker.core.results import Result
from checker.running.branches.branch_point import BranchPoint
from checker.running.branches.replay import files_named_by
from checker.running.settings import Settings


def with_evidence(result: Result, settings: Settings) -> Result:
    records = Records(settings.reviews)
    notices = tuple(
        it._replace(
            source_digest=source_digest(it.file, it.source),
            review=records.standing_review(it.file, it.digest, it.source),
        )
        for it in result.notices
    )
    return replace(result, notices=notices, provenance=replace(result.provenance, commit=_commit_of(result, settings)))


def _commit_of(result: Result, settings: Settings) -> str | None:
    """HEAD, if it has every input as it was read. Any of its files that is gone may have been one."""
    opened = (*result.files_read, *result.passed_over, *files_named_by(settings))
    inputs = [it for it in opened if "\0" not in it and not Path(it).is_relative_to(BUILT_IN_RULES)]
    if not all(os.path.isfile(it.file) for it in result.notices):
        return None
    with suppress(NoticecheckError):
        head = BranchPoint("HEAD", Path(result.notices[0].file if result.notices else os.curdir))
        has_lost_input = not all(map(os.path.lexists, head.touched))
        return None if head.unknown_because or has_lost_input or any(map(head.may_be_new, inputs)) else head.commit
    return None
