"""Follows each merged notice into the branch, even through a new name, so that it is held to the source that it had."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from checker.checking.inputs import Input, open_input
from checker.checking.records import MergedSource
from checker.core.notice import NoticeData, codes_of
from checker.core.results import CheckedNotice
from checker.core.verdict import NoticeId
from checker.market.calendar import days_between
from checker.market.tolerances import tolerance
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.running.branches.branch_point import BranchPoint


class _Present(NamedTuple):
    file: str
    number: int
    data: NoticeData


def merged_sources(
    merged: Sequence[CheckedNotice], point: BranchPoint, digest_then: Callable[[str, str], str]
) -> dict[NoticeId, MergedSource]:
    """By the real path and the number that each notice has now. One that was removed has none."""
    touched = [it for it in merged if it.data and point.touches_notice(it.file, it.source)]
    files = {os.path.realpath(it) for it in (*(it.file for it in touched), *point.touched) if point.contains(it)}
    present, sources = list(_notices_in(sorted(files))), dict[NoticeId, MergedSource]()
    # A document may be merged before its notice is.
    for it in present:
        if (source := it.data.get("source")) and (digest := digest_then(it.file, source)):
            sources[it[:2]] = {"source": source, "sha256": digest}
    for notice, heir in _followed(touched, present):
        if notice.source:
            sources[heir[:2]] = {"source": notice.source, "sha256": digest_then(notice.file, notice.source)}
    return sources


def _notices_in(files: Sequence[str]) -> Iterator[_Present]:
    for file in (it for it in files if it.lower().endswith(NOTICE_SUFFIXES) and os.path.isfile(it)):
        documents = enumerate(open_input(Input(file)).documents)
        yield from (_Present(file, number, it.data) for number, it in documents if it.is_sound)


def _followed(merged: Sequence[CheckedNotice], present: Sequence[_Present]) -> Iterator[tuple[CheckedNotice, _Present]]:
    """Each is what now stands in its file, or a notice of its codes and nearly its day. The most alike pair first."""
    by_tie = defaultdict(list)
    for it in present:
        for tie in (it.file, *codes_of(it.data)):
            by_tie[tie].append(it)
    pairs = []
    for notice in merged:
        file, codes = os.path.realpath(notice.file), codes_of(notice.data)
        for heir in (it for tie in (file, *sorted(codes)) for it in by_tie[tie]):
            days = abs(days_between(notice.effective_date, heir.data["effective_date"]))
            is_other_edition = any(heir.data[key] != notice.data[key] for key in ("issuer", "language"))
            if heir.file == file or days <= tolerance("longest_gap"):
                unlikeness = (is_other_edition or days > 0, heir.file != file, is_other_edition, days)
                pairs.append((unlikeness, notice, heir))
    followed, taken = set(), set()
    for _, notice, heir in sorted(pairs, key=lambda pair: pair[0]):
        if notice.id not in followed and heir[:2] not in taken:
            followed.add(notice.id)
            taken.add(heir[:2])
            yield notice, heir
