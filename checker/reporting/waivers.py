"""A waiver as a report shows it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from checker.core.approvals import Waiver
from checker.core.phrasing import paragraph
from checker.core.results import WaiverUse
from checker.core.translating import tr, tr_as
from checker.reporting.common import cell
from checker.reporting.roc_dates import with_roc_dates

TERMS = ("notice", "rule", "value", "governs", "reason", "approved_by", "approved_on", "expires")


class WaiverCells(NamedTuple):
    """In the order of the workbook, where a new column comes last."""

    notice: str
    rule: str
    value: str
    reason: str
    approved_by: str
    expires: str
    status: str
    approved_on: str
    governs: str
    file: str


class Listing(NamedTuple):
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]


def waiver_headers() -> WaiverCells:
    what = tr("Notice"), tr("Rule"), tr_as("as stated", "Value"), tr("Reason")
    return WaiverCells(
        *what, tr("Approved by"), tr("Expires"), tr("Status"), tr("Approved on"), tr("Governs"), tr("Recorded in")
    )


def waiver_cells(use: WaiverUse, covered: tuple[str, str] | None) -> WaiverCells:
    """`covered` has the values of one of its findings, if the report has any."""
    it = with_roc_days(use.waiver)
    is_spare = use.status == "applied" and not covered
    return WaiverCells(
        *(it.notice, it.rule, _values(it, covered), it.reason, it.approved_by),
        expires=it.expires or tr_as("expires", "never"),
        status=tr("valid, but not needed in this report") if is_spare else tr(use.status),
        approved_on=it.approved_on or tr("not recorded"),
        governs=tr("the notice's figure") if it.notice_governs else "",
        file=it.place.file,
    )


def listing(rows: Sequence[WaiverCells], fields: Sequence[str]) -> Listing:
    """Without a column that would be empty, or a row that would be repeated."""
    fields = [field for field in fields if any(getattr(it, field) for it in rows)]
    headers, *cells = (tuple(getattr(it, field) for field in fields) for it in (waiver_headers(), *rows))
    return Listing(headers, [*dict.fromkeys(cells)])


def waiver_in_a_sentence(waiver: Waiver) -> str:
    """The reason comes last, so that no word of ours is taken for the approver's."""
    return paragraph(tr("The notice's figure governs.") if waiver.notice_governs else "", _approval(waiver))


def _approval(waiver: Waiver) -> str:
    said = {"rule": waiver.rule, "notice": waiver.notice, "approver": waiver.approved_by, "reason": waiver.reason}
    if day := with_roc_days(waiver).approved_on:
        return tr("{rule} on {notice}, approved by {approver} on {day}: {reason}", day=day, **said)
    return tr("{rule} on {notice}, approved by {approver}: {reason}", **said)


def with_roc_days(waiver: Waiver) -> Waiver:
    approved_on, expires = (day and with_roc_dates(day) for day in (waiver.approved_on, waiver.expires))
    return replace(waiver, approved_on=approved_on, expires=expires)


def _values(waiver: Waiver, covered: tuple[str, str] | None) -> str:
    found, expected = covered or (cell(waiver.found), cell(waiver.expected))
    if waiver.expected is None:
        return tr_as("value", "any") if waiver.found is None else found or tr("nothing")
    if waiver.found is None:
        return tr("where {expected} is expected", expected=expected or tr("nothing"))
    found, expected = (it or tr("nothing") for it in (found, expected))
    return tr("{found}, where {expected} is expected", found=found, expected=expected)
