"""A revision beside what was published, as `revise` and the report show it."""

from checker.core.changes import Change
from checker.core.notice import is_withdrawal
from checker.core.phrasing import in_clauses, show
from checker.core.results import Revised
from checker.core.translating import tr, tr_as
from checker.reporting.roc_dates import Dating


def change_headers() -> tuple[str, ...]:
    return tr("Contract"), tr("Figure"), tr_as("a figure", "Was"), tr_as("a figure", "Now")


def change_cells(change: Change) -> tuple[str, ...]:
    """The field is named as in the day's list or the notice, in every locale."""
    return change.symbol or "", change.field, show(change.was), show(change.now)


def revision_headers() -> tuple[str, ...]:
    return tr("Revision"), tr("Published notice"), tr("Changes"), tr("Reason"), tr("Approved by"), tr("Approved on")


def revision_cells(revised: Revised, dated: Dating) -> tuple[str, ...]:
    notice, revision = revised.notice, revised.notice.data["revision"]
    changes = in_clauses(
        tr("{figure} was {was}, and is {now}", figure=f"{symbol} {field}".strip(), was=was, now=now)
        for symbol, field, was, now in map(change_cells, revised.changes)
    )
    return (
        tr("{file} (superseded)", file=notice.file) if notice.is_superseded else notice.file,
        revised.published or tr("none"),
        tr("the event is withdrawn") if is_withdrawal(notice.data) else dated(changes),
        revision["reason"],
        revision["approved_by"],
        dated(revision["approved_on"]),
    )
