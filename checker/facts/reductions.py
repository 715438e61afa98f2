"""What the issuer's tables of reductions and of changes of par value say of a notice's event."""

from typing import TypedDict

from checker.core.exact import Figure
from checker.core.notice import Number
from checker.facts.event import may_have_halted
from checker.facts.stated import is_merged
from checker.facts.subjects import NoticeFacts, Placed, fact, once
from checker.facts.tables import EarlierRow, earlier_rows, event_in, known_cells, row_of_the_day
from checker.market.tables.events import TableEvent
from checker.market.tables.kinds import REDUCTIONS
from checker.market.tables.rows import TableRow, cash_of


@fact
def replaces_shares(notice: NoticeFacts) -> bool:
    """The event seems to be a reduction or a change of par value, and no merger."""
    return any(may_have_halted(it) and not is_merged(it) for it in notice.contracts)


class ReferencePrices(TypedDict):
    last_close: Number
    reference_price: Number


class ReductionRow(Placed):
    date: str | None
    is_on_effective_date: bool
    ratios: list[Number]
    cash_rates: list[Figure]
    has_all_cash: bool
    is_refund: bool
    halts: list[str]
    prices: ReferencePrices | None
    earlier: list[EarlierRow]
    is_fresh: bool
    is_overruled: bool


@once
def reduction_event(notice: NoticeFacts) -> TableEvent | None:
    return event_in(notice, REDUCTIONS, notice.issuer.get("stock_code", ""), lambda _: replaces_shares(notice))


@fact
@once
def reduction_row(notice: NoticeFacts) -> ReductionRow | None:
    """The stock's reduction or change of par value of about that day: the `date` on which trading resumes (null if
    only TWSE's detail is given), `is_on_effective_date`, the `ratios`, the first days of `halts`, and the `prices`
    (`last_close`, `reference_price`). `cash_rates` has the refund, with any dividend if the table `has_all_cash`.
    `is_refund` if its reason is a refund. `earlier`, `is_fresh` and `is_overruled` are as in `adjustment_row`."""
    tables, event = notice.group.tables, reduction_event(notice)
    if not tables.has(REDUCTIONS):
        return None
    rows = tables.rows_on(REDUCTIONS, notice.issuer["stock_code"], notice.day)
    shown = (row_of_the_day(notice, event) or event.last_row) if event and event.rows else None
    if not (shown or (rows and replaces_shares(notice))):
        return None
    refunds = (it for it in rows if it["refund_per_share"] is not None)
    return {
        "place": next((it for it in rows if it["shares_per_share"]), shown or rows[0])["place"],
        "date": shown["date"] if shown else None,
        "is_on_effective_date": not shown or shown in rows,
        "ratios": known_cells(rows, "shares_per_share"),
        "cash_rates": [cash_of(it) or 0 for it in refunds],
        "has_all_cash": bool(known_cells(rows, "cash_per_share")),
        "is_refund": any("退還" in kind for kind in known_cells(rows, "event")),
        "halts": known_cells(rows, "halted_from"),
        "prices": next(filter(None, map(_prices, rows)), None),
        "earlier": earlier_rows(event) if event else [],
        "is_fresh": all(tables.freshness[REDUCTIONS].is_fresh(it["as_of"], notice.actual_day) for it in rows),
        "is_overruled": event is not None and event.is_overruled,
    }


def _prices(row: TableRow) -> ReferencePrices | None:
    close, reference = row["last_close"], row["reference_price"]
    return {"last_close": close, "reference_price": reference} if close and reference else None
