"""Where tables whose order is not known differ on a notice's event or its contracts."""

from collections.abc import Iterable
from typing import Any

from checker.facts.holdings import latest_row
from checker.facts.opening import opening_row
from checker.facts.reductions import reduction_event, reduction_row
from checker.facts.subjects import NoticeFacts, Placed, fact, once
from checker.facts.tables import adjustment_event, ex_right_event
from checker.market.tables.conflicts import TERMS, Conflict, conflicts_among
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, EX_RIGHTS, LISTINGS, REDUCTIONS


class TableConflict(Placed):
    other: Placed
    table: str
    code: str
    column: str
    term: str
    value: Any
    other_value: Any


@fact
@once
def table_conflicts(notice: NoticeFacts) -> list[TableConflict]:
    """Where two rows on its event or its contracts differ, and neither is known to be the later: the `table`, the
    `code` of the product, contract or stock, the `column`, that `term` in words, its `value`, and the `other` row with
    its `other_value`."""
    tables, stock_code = notice.group.tables, notice.issuer.get("stock_code", "")
    events = {(ADJUSTMENTS, it.symbol.root): adjustment_event(it) for it in reversed(notice.contracts)}
    events[EX_RIGHTS, stock_code] = ex_right_event(notice)
    found: dict[tuple[str, str], Iterable[Conflict]] = {key: it.conflicts for key, it in events.items() if it}
    if tables.has(REDUCTIONS) and reduction_row(notice):
        event, rows = reduction_event(notice), tables.rows_on(REDUCTIONS, stock_code, notice.day)
        found[REDUCTIONS, stock_code] = [
            *(event.conflicts if event else ()),
            *conflicts_among([it for it in rows if not it["date"]]),
        ]
    contracts = notice.contracts if tables.has(ADJUSTED_CONTRACTS) else []
    for row in (row for it in contracts for row in (opening_row(it), latest_row(it)) if row):
        found[ADJUSTED_CONTRACTS, row["symbol"]] = tables.adjusted.conflicts(row)
    for contract in notice.contracts if tables.reports else ():
        if report := tables.reports.up_to(contract.symbol.type, notice.actual_day, contract.symbol.root):
            found |= {(LISTINGS, it): report.conflicts(it) for it in report.symbols_of(contract.symbol.root)}
    return [
        {
            "place": it.row["place"],
            "other": {"place": it.other["place"]},
            "table": table,
            "code": code,
            "column": it.term,
            "term": TERMS[it.term],
            "value": it.row.get(it.term),
            "other_value": it.other.get(it.term),
        }
        for (table, code), conflicts in found.items()
        for it in conflicts
    ]
