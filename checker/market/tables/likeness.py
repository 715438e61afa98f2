"""Whether two rows can be one corporate action."""

from checker.market.tables.conflicts import conflicts_among, differ
from checker.market.tables.rows import TableRow

_AMOUNTS = ("cash_per_share", "bonus_per_share", "rights_per_share", "shares_per_share")
_MARKS = {
    "息": {"cash_per_share"},
    "權": {"bonus_per_share", "rights_per_share"},
    "現增": {"rights_per_share"},
    "減資": {"shares_per_share"},
}
"""The amounts that each may stand for, in a row's kind of event."""


def _parts(row: TableRow) -> set[str]:
    given = {term for term in _AMOUNTS if row.get(term)}
    marked = (terms for mark, terms in _MARKS.items() if mark in (row.get("event") or ""))
    return given.union(*filter(given.isdisjoint, marked))


def are_related(one: TableRow, other: TableRow) -> bool:
    """Something happens in both, or one does not say what happens."""
    ours, theirs = _parts(one), _parts(other)
    return not (ours and theirs) or not ours.isdisjoint(theirs)


def have_same_terms(one: TableRow, other: TableRow) -> bool:
    """No term differs, and the two are not merely silent."""
    is_stated = any(one.get(term) and other.get(term) for term in (*_AMOUNTS, "is_rights_issue", "is_reduction"))
    return is_stated and all(conflict.term == "date" for conflict in conflicts_among([one, other]))


def changed_rates(old: TableRow, new: TableRow) -> TableRow:
    """Those that both state, and that differ by more than the decimals which an exchange leaves off."""
    changed = TableRow()
    if any(row.get("is_reduction") or "refund_per_share" in row for row in (old, new)):
        # The tables divide the cash of a reduction into refund and dividend in different ways.
        return changed
    for term in ("cash_per_share", "bonus_per_share"):
        if old[term] is not None and new[term] is not None and differ(term, old, new):
            changed[term] = new[term]
    return changed
