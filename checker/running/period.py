"""The period of a report: the notices that take effect in it, and how much of it the tables cover."""

from dataclasses import replace

from checker.core.errors import NoticecheckError
from checker.core.findings import BookingId, Finding
from checker.core.results import Coverage, Result
from checker.core.translating import tr
from checker.market.calendar import Calendar, is_between
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, EX_RIGHTS, LISTINGS, REDUCTIONS
from checker.market.tables.lookup import Tables


def within_period(result: Result, first: str | None, last: str | None, tables: Tables) -> Result:
    """All notices have still been checked. What has no date stays, since it may belong to the period."""

    def is_within(day: str | None) -> bool:
        return not day or is_between(first, day, last)

    dates = {(notice.file, notice.number): notice.effective_date for notice in result.notices}
    files = {finding.file for finding in (*result.findings, *result.waived)}
    rows = dict(tables.dated_places(files))

    def is_booked_within(booking: BookingId) -> bool:
        return any(map(is_within, booking.days))

    def is_kept(finding: Finding) -> bool:
        if finding.booking:
            return is_booked_within(finding.booking)
        return is_within(dates.get((finding.file, finding.document)) or rows.get(finding.location))

    notices = tuple(notice for notice in result.notices if is_within(notice.effective_date))
    findings = tuple(filter(is_kept, result.findings))
    if result.notices and not notices and not findings:
        raise NoticecheckError(tr("No notice takes effect in that period. Check --from and --to."))
    left_out = {notice.file for notice in result.notices} - {notice.file for notice in notices}
    return replace(
        result,
        notices=notices,
        books=result.books and result.books.only(is_booked_within),
        not_evaluated=tuple(item for item in result.not_evaluated if item.file not in left_out),
        provenance=replace(result.provenance, period=(first, last)),
    ).with_findings((*findings, *filter(is_kept, result.waived)))


def with_coverage(result: Result, tables: Tables, calendar: Calendar) -> Result:
    first, last = result.provenance.period
    days = [calendar.moved(it["date"]) for it in tables.events(ADJUSTMENTS) if is_between(first, it["date"], last)]
    before_archive = sum(day < (tables.archive_from or "") for day in days)
    has_lost_rows = tables.has_lost_rows(ADJUSTMENTS)
    coverage = Coverage(
        tables.spans_by_title(),
        [it for it in (ADJUSTMENTS, EX_RIGHTS, REDUCTIONS, ADJUSTED_CONTRACTS, LISTINGS) if not tables.has(it)],
        len(days) - before_archive,
        before_archive,
        result.period is not None and tables.covers_all(ADJUSTMENTS, *result.period) and not has_lost_rows,
        has_lost_rows,
    )
    return replace(result, coverage=coverage)
