"""A waiver as a report shows it."""

from dataclasses import replace

from checker.core.approvals import Waiver
from checker.core.results import WaiverUse
from checker.core.translating import tr, tr_as
from checker.reporting.common import cell, waiver_reason
from checker.reporting.roc_dates import with_roc_dates


def waiver_headers() -> tuple[str, ...]:
    what = tr("Notice"), tr("Rule"), tr_as("as stated", "Value"), tr("Reason")
    return *what, tr("Approved by"), tr("Approved on"), tr("Expires"), tr("Status")


def waiver_cells(use: WaiverUse, covered: tuple[str, str] | None) -> tuple[str, ...]:
    """`covered` has the values of one of its findings, if the report has any."""
    it = with_roc_days(use.waiver)
    what = it.notice, it.rule, _values(it, covered), waiver_reason(it)
    days = it.approved_on or tr("not recorded"), it.expires or tr_as("expires", "never")
    return *what, it.approved_by, *days, tr(use.status)


def waiver_in_a_sentence(waiver: Waiver) -> str:
    said = {"rule": waiver.rule, "notice": waiver.notice, "approver": waiver.approved_by}
    said["reason"] = waiver_reason(waiver)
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
