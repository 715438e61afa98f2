"""Tells the approvals that a branch brings in from those that were there, which do not stretch to its changes."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checker.checking.inputs import Input, open_input
from checker.core.approvals import NewApproval, Waiver
from checker.core.findings import Finding
from checker.core.locations import Location
from checker.core.results import CheckedNotice
from checker.running.branches.branch_point import BranchPoint
from checker.running.settings import Settings


def held_to_their_values(waivers: Sequence[Waiver], earlier: Settings, waived: Sequence[Finding]) -> tuple[Waiver, ...]:
    """`waived` is what the earlier ones covered at the branch point."""
    old, covered = {it.terms for it in earlier.waivers}, defaultdict(set)
    for finding in waived:
        if finding.waiver:
            for file in (*finding.files, finding.waiver.notice):
                covered[os.path.basename(file)].add(finding.substance)
    return tuple(
        replace(it, covered_before=frozenset(covered[os.path.basename(it.notice)])) if it.terms in old else it
        for it in waivers
    )


def new_approvals(
    settings: Settings, earlier: Settings, notices: Sequence[CheckedNotice], point: BranchPoint
) -> Iterator[NewApproval]:
    old_waivers = {it.terms for it in earlier.waivers}
    waivers = (it for it in settings.waivers if it.terms not in old_waivers and point.may_be_new(it.place.file))
    for it in waivers:
        yield NewApproval("waiver", it.place, it.notice, it.approved_by, it.approved_on, it.reason, it.rule)
    for notice in superseding(notices, point):
        place, replaced = _place_of_supersedes(notice.file, notice.number), notice.data["supersedes"]
        if signed := notice.data.get("revision"):
            yield NewApproval(
                "revision", place, replaced, signed["approved_by"], signed["approved_on"], signed["reason"]
            )
        else:
            yield NewApproval("correction", place, replaced)
    for review in (it for it in settings.reviews if point.may_be_new(it.file)):
        yield NewApproval("review", Location(review.file), review.notice, review.by, review.on)


def superseding(notices: Sequence[CheckedNotice], point: BranchPoint) -> list[CheckedNotice]:
    """The revisions and corrections that the branch adds or edits, each once."""
    new = (it for it in notices if "supersedes" in it.data and point.may_be_new(it.file))
    return [*{(os.path.realpath(it.file), it.number): it for it in new}.values()]


def _place_of_supersedes(file: str, number: int) -> Location:
    documents = open_input(Input(file, only=number)).documents
    return documents[0].locate(("supersedes",))[0] if documents else Location(file)
