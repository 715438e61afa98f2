"""Whether two rows on different days can be one corporate action."""

from checker.core.exact import to_decimal
from checker.market.tables.conflicts import conflicts_among, stated
from checker.market.tables.rows import TableRow
from checker.market.tolerances import tolerance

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


def are_of_one_kind(one: TableRow, other: TableRow) -> bool:
    return are_related(one, other) and all(one.get(it) == other.get(it) for it in ("is_rights_issue", "is_reduction"))


def have_same_terms(one: TableRow, other: TableRow) -> bool:
    """No term differs, and the two are not merely silent."""
    is_stated = any(one.get(term) and other.get(term) for term in (*_AMOUNTS, "is_rights_issue", "is_reduction"))
    return is_stated and all(conflict.term == "date" for conflict in conflicts_among([one, other]))


def have_near_terms(one: TableRow, other: TableRow) -> bool:
    """The same things happen in both, and no amount differs by more than an issuer revises one."""
    pairs = ((stated(one, term), stated(other, term)) for term in _AMOUNTS)
    amounts = [sorted(map(to_decimal, pair)) for pair in pairs if all(pair)]
    is_near = all((more - less) * 100 <= more * tolerance("revision") for less, more in amounts)
    return have_same_terms(one, other) or (bool(amounts) and is_near and _parts(one) == _parts(other))
