"""Where rows that speak of the same thing differ, and nothing says which of them is the later."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from checker.market.tables.rows import TableRow

TERMS = {
    "date": "date",
    "stock_code": "stock code",
    "cash_per_share": "cash for each share",
    "bonus_per_share": "stock dividend",
    "rights_per_share": "rights for each share",
    "subscription_price": "subscription price",
    "shares_per_share": "ratio",
    "refund_per_share": "refund for each share",
    "halted_from": "first day of the halt",
    "is_rights_issue": "mark of a rights issue",
    "is_reduction": "mark of a reduction",
    "shares": "shares",
    "cash": "cash",
    "rights_value": "value of rights",
    "months": "months",
}
"""The columns that are compared, each in words. The exchanges spell names and kinds of event in several ways."""


class Conflict(NamedTuple):
    term: str
    row: TableRow
    other: TableRow


def stated(row: TableRow, term: str) -> Any:
    """None where the row does not say. TPEx gives a price of 0 until there is one."""
    return (row.get(term) or None) if term == "subscription_price" else row.get(term)


def conflicts_among(rows: Sequence[TableRow]) -> Iterator[Conflict]:
    for term in TERMS if len(rows) > 1 else ():
        known = [row for row in rows if stated(row, term) is not None]
        if other := next((row for row in known if row.get(term) != known[0].get(term)), None):
            yield Conflict(term, known[0], other)
