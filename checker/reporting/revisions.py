"""A revision beside what was published, as `revise` and the report show it."""

from checker.core.changes import Change
from checker.core.figures import LABELS
from checker.core.locales import ENGLISH, current_locale
from checker.core.notice import is_withdrawal
from checker.core.phrasing import in_clauses, show
from checker.core.results import Revised
from checker.core.translating import tr, tr_as
from checker.reporting.field_names import name_of
from checker.reporting.roc_dates import Dating

_FIELDS_OF = {
    "long": ("adjustments.position_value.long",),
    "short": ("adjustments.position_value.short",),
    "weeks": ("delivery_weeks",),
    "cash_before": ("before", "cash"),
    "price_days": ("price_day",),
}


def change_headers() -> tuple[str, ...]:
    return tr("Contract"), tr("Figure"), tr_as("a figure", "Was"), tr_as("a figure", "Now")


def change_cells(change: Change) -> tuple[str, ...]:
    return change.symbol or "", _name(change.field), show(change.was), show(change.now)


def _name(field: str) -> str:
    """In English, as in the day's list or the notice."""
    if current_locale() == ENGLISH:
        return field
    return tr(LABELS[field]) if field in LABELS else "".join(map(name_of, _FIELDS_OF.get(field, (field,))))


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
