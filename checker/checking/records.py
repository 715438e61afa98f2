"""What is on record of a notice outside its file: who has reviewed it, and which source it was merged with."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import TypedDict

from checker.checking.sources import source_digest
from checker.core.approvals import Review
from checker.core.verdict import NoticeId
from checker.facts.subjects import NoticeFacts


class Reviewed(TypedDict):
    by: str
    on: str


class ReviewRecord(TypedDict):
    is_required: bool
    file_sha256: str
    standing: Reviewed | None
    latest: Reviewed | None


class MergedSource(TypedDict, total=False):
    source: str
    sha256: str
    sha256_now: str
    of_superseded: str


class RecordVariables(TypedDict, total=False):
    review_record: ReviewRecord
    merged_source: MergedSource


REVIEW_RECORD, MERGED_SOURCE = RecordVariables.__annotations__
RecordReader = Callable[[NoticeFacts, str], RecordVariables]
"""It is given the digest of the notice's file."""
NO_REVIEW: ReviewRecord = {"is_required": False, "file_sha256": "", "standing": None, "latest": None}


class Records:
    def __init__(
        self,
        reviews: Iterable[Review],
        merged: Mapping[NoticeId, MergedSource] = {},
        *,
        is_review_required: bool = False,
    ) -> None:
        """`merged` is by the real path of each notice."""
        self._merged, self._is_review_required = merged, is_review_required
        self._by_digest: dict[str, list[Review]] = defaultdict(list)
        self._latest_by_name: dict[str, Review] = {}
        for review in sorted(reviews, key=lambda it: it.on):
            self._by_digest[review.notice_digest].insert(0, review)
            self._latest_by_name[os.path.basename(review.notice)] = review

    def standing_review(self, file: str, digest: str, source: str | None) -> Review | None:
        """The latest. It goes by the digests alone, so it outlasts a move of the files."""
        reviews = self._by_digest.get(digest, ())
        of_source = source_digest(file, source) if reviews else ""
        return next((it for it in reviews if it.source_digest == of_source and bool(source) == bool(of_source)), None)

    def variables(self, notice: NoticeFacts, digest: str) -> RecordVariables:
        source = notice.data.get("source")
        variables: RecordVariables = {
            "review_record": {
                "is_required": self._is_review_required,
                "file_sha256": digest,
                "standing": _reviewed(self.standing_review(notice.file, digest, source)),
                "latest": _reviewed(self._latest_by_name.get(os.path.basename(notice.file))),
            }
        }
        if merged := self._merged and self._merged.get((os.path.realpath(notice.file), notice.document)):
            variables["merged_source"] = merged | {"sha256_now": source_digest(notice.file, source)}
        return variables


def _reviewed(review: Review | None) -> Reviewed | None:
    return review and {"by": review.by, "on": review.on}
