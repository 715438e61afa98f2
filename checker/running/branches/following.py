"""Follows each merged notice into the branch, even through a new name."""

import os
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from checker.checking.inputs import Input, open_input
from checker.checking.records import MergedSource
from checker.core.notice import NoticeData, codes_of, superseded_name
from checker.core.results import CheckedNotice
from checker.core.verdict import NoticeId
from checker.market.calendar import days_between
from checker.market.tolerances import tolerance
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.running.branches.branch_point import BranchPoint


class Present(NamedTuple):
    """A notice in a file that the branch touches, or whose source it does."""

    file: str
    """As the run names it."""
    id: NoticeId
    """With the file's real path."""
    data: NoticeData


class Following:
    def __init__(self, merged: Sequence[CheckedNotice], checked: Iterable[str], point: BranchPoint) -> None:
        """`checked` are the files that a run reads now. A copy that lies elsewhere stands for no notice."""
        self._merged = [it for it in merged if it.data]
        self._touched = [it for it in self._merged if point.touches_notice(it.file, it.source)]
        of_touched = {os.path.realpath(it.file) for it in self._touched}
        files = {os.path.realpath(it): it for it in checked if it.lower().endswith(NOTICE_SUFFIXES)}
        self._present = [
            it
            for real, name in files.items()
            if real in of_touched or point.may_be_new(name)
            for it in _notices_in(name)
        ]
        self._followed = list(_followed(self._touched, self._present))
        self._by_name = {os.path.basename(it.file): it for it in self._merged}
        self._by_name |= {os.path.basename(now.file): then for then, now in self._followed}

    def superseded_by(self, notice: Present) -> CheckedNotice | None:
        """The merged notice that it names as the one that it corrects or revises."""
        return self._by_name.get(superseded_name(notice.data.get("supersedes", "")))

    def brought_in(self) -> list[Present]:
        """Those that are new, or say something else."""
        same = {now.id for then, now in self._followed if _says_the_same(then, now)}
        return [it for it in self._present if it.id not in same]

    def edited_files(self) -> set[str]:
        """The real paths of those with a merged notice that says something else. A draft is there to be replaced."""
        return {now.id[0] for then, now in self._followed if not (_says_the_same(then, now) or then.is_draft)}

    def removed(self, checked: Collection[CheckedNotice]) -> list[CheckedNotice]:
        """The merged notices, drafts apart, that are not among those which the branch checks."""
        ids = {(os.path.realpath(it.file), it.number) for it in checked}
        unreadable = {os.path.realpath(it.file) for it in checked if not it.data}
        heirs = dict.fromkeys(it.id for it in self._touched) | {then.id: now.id for then, now in self._followed}
        return [
            it
            for it in self._merged
            if not (it.is_draft or (file := os.path.realpath(it.file)) in unreadable)
            and heirs.get(it.id, (file, it.number)) not in ids
        ]

    def merged_sources(self, digest_then: Callable[[str, str], str]) -> dict[NoticeId, MergedSource]:
        followed = {now.id: then for then, now in self._followed}
        sources: dict[NoticeId, MergedSource] = {}
        for now in self._present:
            then, source = followed.get(now.id), now.data.get("source")
            if then and then.source:
                sources[now.id] = _as_merged(then.source, digest_then(then.file, then.source))
            elif source and (digest := digest_then(now.file, source)):
                # A document may be merged before its notice is.
                sources[now.id] = _as_merged(source, digest)
            elif not then and (corrected := self.superseded_by(now)):
                sources[now.id] = {"of_superseded": corrected.source} if corrected.source else {}
        return sources


def _as_merged(source: str, digest: str) -> MergedSource:
    return {"source": source, "sha256": digest}


def _says_the_same(then: CheckedNotice, now: Present) -> bool:
    """A move may change the way to its source."""
    return {**then.data, "source": None} == {**now.data, "source": None}


def _notices_in(file: str) -> Iterator[Present]:
    documents = enumerate(open_input(Input(file)).documents)
    return (Present(file, (os.path.realpath(file), number), it.data) for number, it in documents if it.is_sound)


def _followed(merged: Sequence[CheckedNotice], present: Sequence[Present]) -> Iterator[tuple[CheckedNotice, Present]]:
    """Each is what now stands in its file, or a notice of its codes and nearly its day. The most alike pair first."""
    by_tie = defaultdict(list)
    for it in present:
        for tie in (it.id[0], *codes_of(it.data)):
            by_tie[tie].append(it)
    pairs = []
    for then in merged:
        file = os.path.realpath(then.file)
        for now in (it for tie in (file, *sorted(codes_of(then.data))) for it in by_tie[tie]):
            days = abs(days_between(then.effective_date, now.data["effective_date"]))
            is_other_edition = any(now.data[key] != then.data[key] for key in ("issuer", "language"))
            if now.id[0] == file or days <= tolerance("longest_gap"):
                is_other_event, is_elsewhere = is_other_edition or days > 0, now.id[0] != file
                unlikeness = (is_other_event, is_elsewhere, not _says_the_same(then, now), is_other_edition, days)
                pairs.append((unlikeness, then, now))
    followed, taken = set(), set()
    for _, then, now in sorted(pairs, key=lambda pair: pair[0]):
        if then.id not in followed and now.id not in taken:
            followed.add(then.id)
            taken.add(now.id)
            yield then, now
