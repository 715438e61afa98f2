"""The rows of the adjustment table and of the issuer's ex-right table that speak of a notice's event.

Snapshots whose order is not known may each have a row for it, so a figure is the list of those that any states.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from checker.core.notice import Number
from checker.facts.event import cash_paid
from checker.facts.rights import new_rights
from checker.facts.sizes import has_sure_size, shares_before
from checker.facts.stated import is_merged
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once
from checker.market.calendar import add_days
from checker.market.tables.events import TableEvent
from checker.market.tables.kinds import ADJUSTMENTS, EX_RIGHTS
from checker.market.tables.rows import TableRow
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
    may_be_replaced: bool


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


def row_of_the_day(notice: NoticeFacts, event: TableEvent) -> TableRow | None:
    return next((row for row in event.rows if notice.group.calendar.moved(row["date"]) == notice.actual_day), None)


def _as_one(notice: NoticeFacts, event: TableEvent | None) -> EventRow | None:
    if not (event and event.rows):
        return None
    of_the_day = row_of_the_day(notice, event)
    shown = of_the_day or event.last_row
    return {
        **_terms(shown, event.rows),
        "is_on_effective_date": of_the_day is not None,
        "event": shown["event"],
        "stock_codes": stock_codes_of(event.rows),
        "earlier": _earlier(event),
        "may_be_replaced": event.may_be_replaced,
    }


def event_in(notice: NoticeFacts, table: str, code: str, is_alike: Callable[[TableRow], bool]) -> TableEvent | None:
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
def adjustment_event(contract: ContractFacts) -> TableEvent | None:
    def has_its_cash(row: TableRow) -> bool:
        if is_merged(contract):
            return False
        paid, held, rate = cash_paid(contract), shares_before(contract), row["cash_per_share"]
        return rate is None or paid is None or held is None or is_near(paid, rate, held, "cash", "full_rate")

    return event_in(contract.notice, ADJUSTMENTS, contract.symbol.root, has_its_cash)


@fact
@once
def adjustment_row(contract: ContractFacts) -> EventRow | None:
    """Its product's row in the latest adjustment table: that of the event which some snapshot has on the effective
    date, else a nearby one with the same cash. It has the `date`, `is_on_effective_date`, `event`, `stock_codes`,
    `cash_rates`, `bonuses`, `is_rights_issue` and `is_reduction`. A list is empty where the table does not say.
    `earlier` has the rows that it replaced, the latest first, each with the `as_of` of its snapshot. It
    `may_be_replaced` if a later snapshot lacks it and has a row that cannot be read."""
    return _as_one(contract.notice, adjustment_event(contract))


def _called_off(event: TableEvent | None) -> EarlierRow | None:
    return _earlier(event)[0] if event and not event.rows else None


@fact
def dropped_row(contract: ContractFacts) -> EarlierRow | None:
    """The row that an earlier adjustment table had for its event, where a later one no longer has the event."""
    return _called_off(adjustment_event(contract))


def _has_the_terms_of(contract: ContractFacts, row: TableRow) -> bool:
    held, bonus = shares_before(contract) or 0, row["bonus_per_share"]
    terms = (
        (cash_paid(contract), row["cash_per_share"], "cash"),
        (contract.data["underlying"]["shares"], bonus and with_bonus(bonus), "shares"),
        (new_rights(contract), row["rights_per_share"], "rights_shares"),
    )
    return any(rate and it is not None and is_near(it, rate, held, figure, "issuer_rate") for it, rate, figure in terms)


@once
def ex_right_event(notice: NoticeFacts) -> TableEvent | None:
    def has_its_terms(row: TableRow) -> bool:
        first = next(filter(has_sure_size, notice.contracts), None)
        return first is not None and _has_the_terms_of(first, row)

    return event_in(notice, EX_RIGHTS, notice.issuer.get("stock_code", ""), has_its_terms)


@fact
@once
def ex_right_row(notice: NoticeFacts) -> EventRow | None:
    """The same for the stock in the ex-right table, where a nearby row needs one of its terms. It is like
    `adjustment_row`, with `rights_rates` and `prices` too."""
    return _as_one(notice, ex_right_event(notice))


@fact
def dropped_ex_right_row(notice: NoticeFacts) -> EarlierRow | None:
    """Like `dropped_row`, in the ex-right table."""
    return _called_off(ex_right_event(notice))
