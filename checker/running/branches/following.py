"""Follows each merged notice into the branch, even through a new name."""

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


class Following:
    """It goes by real paths. A notice that was removed leads nowhere."""

    def __init__(self, merged: Sequence[CheckedNotice], point: BranchPoint) -> None:
        touched = [it for it in merged if it.data and point.touches_notice(it.file, it.source)]
        files = {os.path.realpath(it) for it in (*(it.file for it in touched), *point.touched) if point.contains(it)}
        self._present = list(_notices_in(sorted(files)))
        self._followed = list(_followed(touched, self._present))

    def edited_files(self) -> set[str]:
        """Those with a merged notice that now says something else. A draft is there to be replaced."""
        return {now.file for then, now in self._followed if then.data != now.data and not then.is_draft}

    def merged_sources(self, digest_then: Callable[[str, str], str]) -> dict[NoticeId, MergedSource]:
        sources: dict[NoticeId, MergedSource] = {}
        # A document may be merged before its notice is.
        for now in self._present:
            if (source := now.data.get("source")) and (digest := digest_then(now.file, source)):
                sources[now[:2]] = {"source": source, "sha256": digest}
        for then, now in self._followed:
            if then.source:
                sources[now[:2]] = {"source": then.source, "sha256": digest_then(then.file, then.source)}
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
