"""Whether two rows on different days can be one corporate action."""

from checker.market.tables.conflicts import conflicts_among
from checker.market.tables.rows import TableRow

_AMOUNTS = ("cash_per_share", "bonus_per_share", "rights_per_share", "shares_per_share")
_MARKS = ("息", "權", "現增", "減資")
"""In the kind of event: cash, shares or rights, a rights issue, a reduction."""


def _parts(row: TableRow) -> set[str]:
    return {*(term for term in _AMOUNTS if row.get(term)), *(it for it in _MARKS if it in (row.get("event") or ""))}


def are_related(one: TableRow, other: TableRow) -> bool:
    """Something happens in both, or one does not say what happens."""
    ours, theirs = _parts(one), _parts(other)
    return not (ours and theirs) or not ours.isdisjoint(theirs)


def are_of_one_kind(one: TableRow, other: TableRow) -> bool:
    return are_related(one, other) and all(one.get(it) == other.get(it) for it in ("is_rights_issue", "is_reduction"))


def have_same_terms(one: TableRow, other: TableRow) -> bool:
    """No term differs, and the two are not merely silent."""
    is_stated = any(one.get(term) and other.get(term) for term in (*_AMOUNTS, "is_rights_issue", "is_reduction"))
    return is_stated and all(conflict.term == "date" for conflict in conflicts_among([one, other]))
