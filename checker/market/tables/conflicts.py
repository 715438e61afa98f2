"""Where rows that speak of the same thing differ, and nothing says which of them is the later."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from checker.core.exact import WIDE, to_decimal
from checker.core.translating import translatable
from checker.market.tables.rows import TableRow
from checker.market.tolerances import tolerance

TERMS = {
    "date": translatable("date"),
    "stock_code": translatable("stock code"),
    "cash_per_share": translatable("cash for each share"),
    "bonus_per_share": translatable("stock dividend"),
    "rights_per_share": translatable("rights for each share"),
    "subscription_price": translatable("subscription price"),
    "shares_per_share": translatable("ratio"),
    "refund_per_share": translatable("refund for each share"),
    "halted_from": translatable("first day of the halt"),
    "is_rights_issue": translatable("mark of a rights issue"),
    "is_reduction": translatable("mark of a reduction"),
    "shares": translatable("shares"),
    "cash": translatable("cash"),
    "rights_value": translatable("value of rights"),
    "months": translatable("months"),
}
"""The columns that are compared, each in words. The exchanges spell names and kinds of event in several ways."""
RATES = ("cash_per_share", "bonus_per_share", "rights_per_share")


class Conflict(NamedTuple):
    term: str
    row: TableRow
    other: TableRow


def stated(row: TableRow, term: str) -> Any:
    """None where the row does not say. TPEx gives a price of 0 until there is one."""
    return (row.get(term) or None) if term == "subscription_price" else row.get(term)


def all_terms(row: TableRow) -> list[Any]:
    return [stated(row, term) for term in TERMS]


def conflicts_among(rows: Sequence[TableRow]) -> Iterator[Conflict]:
    for term in TERMS if len(rows) > 1 else ():
        known = [row for row in rows if stated(row, term) is not None]
        if other := next((row for row in known if differ(term, row, known[0])), None):
            yield Conflict(term, known[0], other)


def differ(term: str, one: TableRow, other: TableRow) -> bool:
    """Both state it. The tables give one rate to different numbers of decimals."""
    ours, theirs = stated(one, term), stated(other, term)
    if ours == theirs or term not in RATES:
        return bool(ours != theirs)
    return abs(WIDE.subtract(to_decimal(ours), to_decimal(theirs))) > to_decimal(tolerance("same_rate"))
