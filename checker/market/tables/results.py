"""Completes TWSE's past ex-right days from their details, which name a stock and no day."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from checker.core.exact import WIDE, to_decimal
from checker.market.tables.conflicts import RATES, conflicts_among
from checker.market.tables.file_dates import days_in
from checker.market.tables.kinds import RESULT_DETAIL, TWSE_RESULTS
from checker.market.tables.packed import Rows
from checker.market.tables.rows import TableRow, code_of
from checker.market.tables.table import Table
from checker.market.tolerances import tolerance


def with_details(tables: Sequence[Table]) -> list[Table]:
    """Without the details themselves. One that belongs to no row is not used, nor are two of one row that differ."""
    results = [it for it in tables if it.kind is TWSE_RESULTS]
    lacking, details = defaultdict(list), defaultdict(list)
    for row in (row for table in results for row in table.values if row["detail_day"]):
        lacking[code_of(row)].append(row)
    for table in (it for it in tables if it.kind is RESULT_DETAIL):
        for detail in table.values:
            if day := _day_of(detail, table, lacking[code_of(detail)]):
                details[code_of(detail), day].append(detail)

    def completed(table: Table) -> Iterator[TableRow]:
        for row in table.values:
            its = details[code_of(row), row["date"]]
            yield _with_terms(row, its[0]) if its and all(it == its[0] for it in its) else row

    kept = (it for it in tables if it.kind is not RESULT_DETAIL)
    return [replace(it, values=Rows.of([*completed(it)])) if it.kind is TWSE_RESULTS else it for it in kept]


def _day_of(detail: TableRow, table: Table, rows: Sequence[TableRow]) -> str | None:
    """Of the one row that it explains. A name's only day may be that of a later download."""
    days = {it["date"] for it in rows if _gives_its_price(detail, it)}
    named = {*days_in(Path(table.file).name)}
    if len(days) > 1 or len(named) > 1:
        days &= named
    return min(days) if len(days) == 1 and min(days) <= max(named or days) else None


def _gives_its_price(detail: TableRow, row: TableRow) -> bool:
    """By the formula under TWSE's table: the price less dividends is (close - cash) / (1 + stock dividend)."""
    cash, bonus = detail["cash_per_share"], detail["rounded_bonus_per_share"]
    if cash is None or bonus is None or not row["last_close"] or not row["reference_price"]:
        return False
    ex_cash, price = WIDE.subtract(to_decimal(row["last_close"]), to_decimal(cash)), to_decimal(row["reference_price"])
    shares, cent = WIDE.add(1, to_decimal(bonus)), to_decimal(tolerance("reference_price"))
    return abs(ex_cash - price * shares) <= cent * shares + price * _rounding()


def _with_terms(row: TableRow, detail: TableRow) -> TableRow:
    """A rounded stock dividend cannot give a contract's shares, so it stays apart unless there is none."""
    return {
        **row,
        "cash_per_share": detail["cash_per_share"],
        "bonus_per_share": None if detail["rounded_bonus_per_share"] else 0,
        "rounded_bonus_per_share": detail["rounded_bonus_per_share"],
        "rights_per_share": detail["rights_per_share"],
        "subscription_price": detail["subscription_price"],
    }


def only_repeats(result: TableRow, announced: TableRow) -> bool:
    """A past day's row lacks a term that the row of the coming day had, and differs in nothing."""
    rounded, exact = result.get("rounded_bonus_per_share"), announced.get("bonus_per_share")
    return (
        bool(result.get("detail_day"))
        and any(result.get(it) is None and announced.get(it) is not None for it in RATES)
        and not any(conflicts_among([announced, result]))
        and (rounded is None or exact is None or abs(to_decimal(rounded) - to_decimal(exact)) < _rounding())
    )


def _rounding() -> Decimal:
    return to_decimal(tolerance("rounded_bonus"))
