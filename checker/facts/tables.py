"""The rows of the adjustment table and of the issuer's tables that speak of a notice's event.

Snapshots whose order is not known may each have a row for it, so a figure is the list of those that any states.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypedDict

from checker.core.exact import Figure
from checker.core.notice import Number
from checker.facts.event import cash_paid, may_have_halted
from checker.facts.holdings import latest_row
from checker.facts.opening import opening_row
from checker.facts.rights import new_rights
from checker.facts.sizes import has_sure_size, shares_before
from checker.facts.stated import is_merged
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once
from checker.market.calendar import add_days
from checker.market.tables.conflicts import TERMS, Conflict, conflicts_among
from checker.market.tables.events import TableEvent
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, EX_RIGHTS, LISTINGS, REDUCTIONS
from checker.market.tables.rows import TableRow, cash_of
from checker.market.tolerances import is_near, tolerance, with_bonus


class _Terms(Placed):
    date: str
    cash_rates: list[Number]
    bonuses: list[Number]
    rights_rates: list[Number]
    prices: list[Number]
    is_rights_issue: bool | None
    is_reduction: bool | None


class EarlierRow(_Terms):
    as_of: str


class EventRow(_Terms):
    is_on_effective_date: bool
    event: str
    stock_codes: list[str]
    earlier: list[EarlierRow]


def known_cells(rows: Iterable[TableRow], column: str) -> list[Any]:
    return [value for row in rows if (value := row.get(column)) is not None]


def stock_codes_of(rows: Sequence[TableRow]) -> list[str]:
    """Empty where a row's code is not known, since that row may be the right one."""
    return [code for row in rows for code in row["stock_codes"]] if all(row["stock_codes"] for row in rows) else []


def _agreed_mark(rows: Sequence[TableRow], column: str) -> bool | None:
    marks = {row.get(column) for row in rows}
    return bool(marks.pop()) if marks in ({True}, {False}) else None


def _terms(shown: TableRow, rows: Sequence[TableRow]) -> _Terms:
    return {
        "place": shown["place"],
        "date": shown["date"],
        "cash_rates": known_cells(rows, "cash_per_share"),
        "bonuses": known_cells(rows, "bonus_per_share"),
        "rights_rates": known_cells(rows, "rights_per_share"),
        "prices": [price for price in known_cells(rows, "subscription_price") if price],
        "is_rights_issue": _agreed_mark(rows, "is_rights_issue"),
        "is_reduction": _agreed_mark(rows, "is_reduction"),
    }


def _earlier(event: TableEvent) -> list[EarlierRow]:
    return [{**_terms(row, [row]), "as_of": row["as_of"]} for row in event.earlier]


def _row_of_the_day(notice: NoticeFacts, event: TableEvent) -> TableRow | None:
    return next((row for row in event.rows if notice.group.calendar.moved(row["date"]) == notice.actual_day), None)


def _as_one(notice: NoticeFacts, event: TableEvent | None) -> EventRow | None:
    if not (event and event.rows):
        return None
    of_the_day = _row_of_the_day(notice, event)
    shown = of_the_day or event.last_row
    return {
        **_terms(shown, event.rows),
        "is_on_effective_date": of_the_day is not None,
        "event": shown["event"],
        "stock_codes": stock_codes_of(event.rows),
        "earlier": _earlier(event),
    }


def _event(notice: NoticeFacts, table: str, code: str, is_alike: Callable[[TableRow], bool]) -> TableEvent | None:
    """The one that some snapshot has on the effective date, else a nearby one that is like the notice's.

    One that was called off comes last.
    """
    tables = notice.group.tables
    if not tables.has(table):
        return None
    if (event := tables.event_on(table, code, notice.day)) and event.rows:
        return event
    days = tolerance("same_event")
    nearby = tables.rows_between(table, code, add_days(notice.day, -days), add_days(notice.day, days))
    return next((tables.event_on(table, code, row["date"]) for row in nearby if is_alike(row)), event)


@fact
def is_in_adjustment_table(notice: NoticeFacts) -> bool:
    """The effective date lies within the dates of an adjustment table."""
    tables = notice.group.tables
    return tables.has(ADJUSTMENTS) and any(
        tables.covers(ADJUSTMENTS, day) for day in (notice.data["effective_date"], notice.actual_day)
    )


@once
def _adjustment_event(contract: ContractFacts) -> TableEvent | None:
    def has_its_cash(row: TableRow) -> bool:
        if is_merged(contract):
            return False
        paid, held, rate = cash_paid(contract), shares_before(contract), row["cash_per_share"]
        return rate is None or paid is None or held is None or is_near(paid, rate, held, "cash", "full_rate")

    return _event(contract.notice, ADJUSTMENTS, contract.symbol.root, has_its_cash)


@fact
def adjustment_row(contract: ContractFacts) -> EventRow | None:
    """Its product's row in the latest adjustment table: that of the event which some snapshot has on the effective
    date, else a nearby one with the same cash. It has the `date`, `is_on_effective_date`, `event`, `stock_codes`,
    `cash_rates`, `bonuses`, `is_rights_issue` and `is_reduction`. A list is empty where the table does not say.
    `earlier` has the rows that it replaced, the latest first, each with the `as_of` of its snapshot."""
    event, shown = _adjustment_event(contract), _rows_shown(contract.notice)
    if id(event) not in shown:
        shown[id(event)] = _as_one(contract.notice, event)
    return shown[id(event)]


@once
def _rows_shown(notice: NoticeFacts) -> dict[int, EventRow | None]:
    """By the `id` of the event, which the contracts of one product share."""
    return {}


def _called_off(event: TableEvent | None) -> EarlierRow | None:
    return _earlier(event)[0] if event and not event.rows else None


@fact
def dropped_row(contract: ContractFacts) -> EarlierRow | None:
    """The row that an earlier adjustment table had for its event, where a later one no longer has the event."""
    return _called_off(_adjustment_event(contract))


def _has_the_terms_of(contract: ContractFacts, row: TableRow) -> bool:
    held, bonus = shares_before(contract) or 0, row["bonus_per_share"]
    terms = (
        (cash_paid(contract), row["cash_per_share"], "cash"),
        (contract.data["underlying"]["shares"], bonus and with_bonus(bonus), "shares"),
        (new_rights(contract), row["rights_per_share"], "rights_shares"),
    )
    return any(rate and it is not None and is_near(it, rate, held, figure, "issuer_rate") for it, rate, figure in terms)


@once
def _ex_right_event(notice: NoticeFacts) -> TableEvent | None:
    def has_its_terms(row: TableRow) -> bool:
        first = next(filter(has_sure_size, notice.contracts), None)
        return first is not None and _has_the_terms_of(first, row)

    return _event(notice, EX_RIGHTS, notice.issuer.get("stock_code", ""), has_its_terms)


@fact
def ex_right_row(notice: NoticeFacts) -> EventRow | None:
    """The same for the stock in the ex-right table, where a nearby row needs one of its terms. It is like
    `adjustment_row`, with `rights_rates` and `prices` too."""
    return _as_one(notice, _ex_right_event(notice))


@fact
def dropped_ex_right_row(notice: NoticeFacts) -> EarlierRow | None:
    """Like `dropped_row`, in the ex-right table."""
    return _called_off(_ex_right_event(notice))


@fact
def replaces_shares(notice: NoticeFacts) -> bool:
    """The event seems to be a reduction or a change of par value, and no merger."""
    return any(may_have_halted(it) and not is_merged(it) for it in notice.contracts)


class Prices(TypedDict):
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
    prices: Prices | None


@once
def _reduction_event(notice: NoticeFacts) -> TableEvent | None:
    return _event(notice, REDUCTIONS, notice.issuer.get("stock_code", ""), lambda _: replaces_shares(notice))


@fact
@once
def reduction_row(notice: NoticeFacts) -> ReductionRow | None:
    """The stock's reduction or change of par value of about that day: the `date` on which trading resumes (null if
    only TWSE's detail is given), `is_on_effective_date`, the `ratios`, the first days of `halts`, and the `prices`
    (`last_close`, `reference_price`). `cash_rates` has the refund, with any dividend if the table `has_all_cash`.
    `is_refund` if its reason is a refund."""
    tables, event = notice.group.tables, _reduction_event(notice)
    if not tables.has(REDUCTIONS):
        return None
    rows = tables.rows_on(REDUCTIONS, notice.issuer["stock_code"], notice.day)
    shown = (_row_of_the_day(notice, event) or event.last_row) if event and event.rows else None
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
    }


def _prices(row: TableRow) -> Prices | None:
    close, reference = row["last_close"], row["reference_price"]
    return {"last_close": close, "reference_price": reference} if close and reference else None


class TableConflict(Placed):
    other: Placed
    table: str
    code: str
    term: str
    value: Any
    other_value: Any


@fact
@once
def table_conflicts(notice: NoticeFacts) -> list[TableConflict]:
    """Where two rows on its event or its contracts differ, and neither is known to be the later: the `table`, the
    `code` of the product, contract or stock, the `term`, its `value`, and the `other` row with its `other_value`."""
    tables, stock_code = notice.group.tables, notice.issuer.get("stock_code", "")
    events = {(ADJUSTMENTS, it.symbol.root): _adjustment_event(it) for it in reversed(notice.contracts)}
    events[EX_RIGHTS, stock_code] = _ex_right_event(notice)
    found: dict[tuple[str, str], Iterable[Conflict]] = {key: it.conflicts for key, it in events.items() if it}
    if tables.has(REDUCTIONS) and reduction_row(notice):
        event, rows = _reduction_event(notice), tables.rows_on(REDUCTIONS, stock_code, notice.day)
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
            "term": TERMS[it.term],
            "value": it.row.get(it.term),
            "other_value": it.other.get(it.term),
        }
        for (table, code), conflicts in found.items()
        for it in conflicts
    ]
