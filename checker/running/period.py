"""Narrows a result to the notices that take effect in a period. All have still been checked, and compared."""

from dataclasses import replace

from checker.core.errors import NoticecheckError
from checker.core.findings import Finding
from checker.core.results import Result
from checker.market.tables.lookup import Tables


def within_period(result: Result, first: str | None, last: str | None, tables: Tables) -> Result:
    """What has no date stays, such as a file that cannot be read, since it may belong to the period."""

    def is_within(day: str | None) -> bool:
        return not day or (first or day) <= day <= (last or day)

    dates = {(notice.file, notice.number): notice.effective_date for notice in result.notices}
    files = {finding.file for finding in (*result.findings, *result.waived)}
    rows = dict(tables.dated_places(files))

    def is_kept(finding: Finding) -> bool:
        return is_within(dates.get((finding.file, finding.document)) or rows.get(finding.location))

    notices = tuple(notice for notice in result.notices if is_within(notice.effective_date))
    findings = tuple(filter(is_kept, result.findings))
    if result.notices and not notices and not findings:
        raise NoticecheckError("No notice takes effect in that period. Check --from and --to.")
    left_out = {notice.file for notice in result.notices} - {notice.file for notice in notices}
    return replace(
        result,
        notices=notices,
        not_evaluated=tuple(item for item in result.not_evaluated if item.file not in left_out),
        provenance=replace(result.provenance, period=(first, last)),
    ).with_findings((*findings, *filter(is_kept, result.waived)))
