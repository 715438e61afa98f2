"""Tells what a branch asks to have approved from the approvals that were there, which do not stretch to its changes."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.checking.inputs import Input, open_input
from checker.core.approvals import ToApprove, Waiver
from checker.core.findings import Finding
from checker.core.locations import Location
from checker.core.notice import is_withdrawal
from checker.core.results import Result
from checker.running.branches.branch_point import BranchPoint
from checker.running.branches.following import Following, Present
from checker.running.settings import Settings


def held_to_their_values(waivers: Sequence[Waiver], earlier: Settings, waived: Sequence[Finding]) -> tuple[Waiver, ...]:
    """`waived` is what the earlier ones covered at the branch point."""
    old, covered = {it.terms for it in earlier.waivers}, defaultdict(set)
    for finding in waived:
        if finding.waiver:
            for file in (*finding.files, finding.waiver.notice):
                covered[os.path.basename(file)].add((finding.waived_at, finding.substance))
    return tuple(
        replace(it, covered_before=frozenset(covered[os.path.basename(it.notice)])) if it.terms in old else it
        for it in waivers
    )


def to_approve(
    settings: Settings, earlier: Settings, following: Following, result: Result, point: BranchPoint
) -> Iterator[ToApprove]:
    old_waivers = {it.terms for it in earlier.waivers}
    for it in (it for it in settings.waivers if it.terms not in old_waivers and point.may_be_new(it.place.file)):
        yield ToApprove("waiver", it.place, it.notice, it.approved_by, it.approved_on, it.reason, it)
    yield from (_superseding(it) for it in following.brought_in() if "supersedes" in it.data)
    yield from (ToApprove("removal", Location(it.file), it.file) for it in following.removed(result.notices))
    if settings.file and point.may_be_new(settings.file.file):
        closed = {*settings.calendar.get("closed", ())}.difference(earlier.calendar.get("closed", ()))
        yield from (ToApprove("closure", settings.file, day) for day in sorted(closed))
    for review in (it for it in settings.reviews if point.may_be_new(it.file)):
        yield ToApprove("review", Location(review.file), review.notice, review.by, review.on)


def _superseding(notice: Present) -> ToApprove:
    (document,) = open_input(Input(notice.file, only=notice.id[1])).documents
    place, replaced = document.locate(("supersedes",))[0], notice.data["supersedes"]
    if not (signed := notice.data.get("revision")):
        return ToApprove("correction", place, replaced)
    said = (place, replaced, signed["approved_by"], signed["approved_on"], signed["reason"])
    return ToApprove("withdrawal" if is_withdrawal(notice.data) else "revision", *said)
