"""What the first page says of the adjustments that have no notice."""

from collections.abc import Iterator
from typing import Any

from checker.core.coverage import Coverage
from checker.core.phrasing import between
from checker.core.results import Result
from checker.core.translating import tr, tr_as, tr_count
from checker.market.tables.kinds import ADJUSTMENTS


class MissingNotices:
    """Whatever is waived or turned off."""

    def __init__(self, result: Result, coverage: Coverage) -> None:
        self._result, self._coverage = result, coverage
        self._why_not_sought = _why_not_sought(result, coverage)
        sought = () if self._why_not_sought else coverage.missing
        self.rows = [it for it in sought if it.is_in_period]
        self._asked_for = self.rows if any(result.provenance.period) else sought
        self.count = len(self.rows) if coverage.adjustments and not self._why_not_sought else None
        """None where the run did not find out."""

    def as_plain(self) -> dict[str, Any]:
        """A program that gave no period is told of the whole table."""
        adjustments = self._coverage.adjustments_asked_for
        return {
            "adjustments": adjustments,
            "without_notice": len(self._asked_for) if adjustments and not self._why_not_sought else None,
            "missing": [{"product_code": it.product_code, "effective_date": it.day} for it in self._asked_for],
        }

    def sentences(self) -> Iterator[str]:
        coverage, run = self._coverage, self._result.provenance
        if self.count is None:
            yield self._why_not_sought or tr("Not known, since the adjustment table has no row to ask for.")
        else:
            yield self._counted(self.count)
            if coverage.has_lost_rows:
                yield tr("A row of the table cannot be read, so others may be missing.")
            elif not coverage.has_whole_period:
                yield tr("No table is fresh for some days of the period, so others may be missing.")
            if coverage.as_of:
                yield tr("The latest adjustment table is of {day}.", day=coverage.as_of)
        if outside := len(self._asked_for) - len(self.rows):
            yield tr_count(
                "Outside the period, {count:,} adjustment has no notice.",
                "Outside the period, {count:,} adjustments have no notice.",
                outside,
            )
        if drafts := sum(it.is_draft for it in self._result.notices):
            yield tr_count("{count:,} notice is only a draft.", "{count:,} notices are only drafts.", drafts)
        if earlier := coverage.adjustments_before_archive:
            yield tr_count(
                "Not asked for a notice: {count:,} adjustment before {day}.",
                "Not asked for a notice: {count:,} adjustments before {day}.",
                earlier,
                day=run.archive_from,
            )

    def _counted(self, missing: int) -> str:
        period = self._coverage.period
        adjustments = tr_count(
            "{count:,} adjustment in the adjustment table {period}",
            "{count:,} adjustments in the adjustment table {period}",
            self._coverage.adjustments,
            period=between(*period) if any(period) else tr_as("for a period", "as a whole"),
        )
        if not missing:
            return tr("None, of {adjustments}.", adjustments=adjustments)
        return tr_count(
            "Of {adjustments}, {count:,} has no notice.",
            "Of {adjustments}, {count:,} have no notice.",
            missing,
            adjustments=adjustments,
        )


def _why_not_sought(result: Result, coverage: Coverage) -> str:
    if result.is_selection:
        return tr("Not known, since only the notices that were named were checked.")
    if ADJUSTMENTS in coverage.absent:
        return tr("Not known, since no adjustment table with rows was given.")
    return tr("Not known, since the report is narrowed to a branch.") if result.provenance.affected_since else ""
