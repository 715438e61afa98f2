"""The period of a report: the notices that take effect in it, and how much of it the tables cover."""

from dataclasses import replace
from typing import cast

from checker.core.coverage import Coverage, MissingNotice
from checker.core.errors import NoticecheckError
from checker.core.findings import BookingId, Finding
from checker.core.locations import Location, parse_place
from checker.core.results import CheckedNotice, Result, Revised
from checker.core.translating import tr
from checker.market.calendar import Calendar, is_between
from checker.market.register import Register
from checker.market.tables.freshness import NO_END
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
        revisions=tuple(
            it
            for it in result.revisions
            if any(is_within(each.effective_date) for each in result.versions_up_to(it.notice))
        ),
        books=result.books and result.books.only(is_booked_within),
        not_evaluated=tuple(item for item in result.not_evaluated if item.file not in left_out),
        provenance=replace(result.provenance, period=(first, last)),
    ).with_findings((*findings, *filter(is_kept, result.waived)))


def with_revisions(result: Result) -> Result:
    def beside_its_notice(revision: CheckedNotice) -> Revised:
        published = next((it for it in result.versions_up_to(revision) if "revision" not in it.data), None)
        return Revised(revision, published and published.file, revision.changes_from(published) if published else ())

    return replace(result, revisions=tuple(beside_its_notice(it) for it in result.notices if "revision" in it.data))


def with_coverage(result: Result, tables: Tables, calendar: Calendar) -> Result:
    (first, last), archive_from = result.provenance.period, tables.archive_from or ""
    asked = [day for it in tables.events(ADJUSTMENTS) if is_between(first, day := calendar.moved(it["date"]), last)]
    if not (first or last) and result.period:
        first, last = result.period[0], calendar.moved(result.period[1])
    days = [day for day in asked if is_between(first, day, last)]
    before_archive = sum(day < archive_from for day in days)
    start, end = result.period or (NO_END, NO_END)
    vouching = tables.vouching(start, end)
    coverage = Coverage(
        spans=tables.spans_by_title(),
        absent=[it for it in (ADJUSTMENTS, EX_RIGHTS, REDUCTIONS, ADJUSTED_CONTRACTS, LISTINGS) if not tables.has(it)],
        period=(first, last),
        adjustments=len(days) - before_archive,
        adjustments_asked_for=sum(day >= archive_from for day in asked),
        missing=[
            MissingNotice(
                row["product_code"],
                row.get("name") or "",
                row["date"],
                cast(Location, parse_place(row["place"])),
                is_between(first, calendar.moved(row["date"]), last),
            )
            for row in Register(result.ledger, tables, calendar).without_notice(archive_from, None)
        ],
        adjustments_before_archive=before_archive,
        has_whole_period=result.period is not None and vouching.state == "whole",
        has_lost_rows=vouching.state == "damaged",
        as_of=vouching.as_of,
    )
    return replace(result, coverage=coverage)
