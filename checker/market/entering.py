"""Enters one day's notices in the ledger."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from checker.core.ledger import ContractState, Ledger, Step
from checker.core.notice import Adjustment, NoticeData, payment_day_of, stock_code_after, symbol_after
from checker.core.symbols import parse_symbol
from checker.market.calendar import Calendar


class Counted(NamedTuple):
    """A notice in force. Its verdict is in the ledger already."""

    file: str
    document: int
    data: NoticeData
    positions: Collection[int]
    """Of the contracts for which it is the notice that counts."""


def enter(ledger: Ledger, notices: Sequence[Counted], calendar: Calendar) -> None:
    day = notices[0].data["effective_date"]
    actual_day, left = calendar.moved(day), dict[str, ContractState | None]()
    for notice in notices:
        for position in notice.positions:
            if symbol := (adjustment := notice.data["adjustments"][position]).get("symbol"):
                step = Step(notice.file, notice.document, position, day, "becomes" in adjustment)
                left[symbol] = _left_by(notice, step, ledger, calendar)
                ledger.record_step(actual_day, (symbol, symbol_after(adjustment)), step, left[symbol])
    states = {state.symbol: state for state in reversed(left.values()) if state}
    for symbol in left.keys() | states:
        ledger.record(actual_day, symbol, states.get(symbol))


def _left_by(notice: Counted, step: Step, ledger: Ledger, calendar: Calendar) -> ContractState | None:
    """None for a contract that stays standard."""
    adjustment, day = notice.data["adjustments"][step.position], step.date
    if parse_symbol(symbol_after(adjustment)).is_standard:
        return None
    last = ledger.last_holder(adjustment["symbol"], day)
    if last is None or last.last_day < day:
        return _as_stated(notice.data, adjustment, (step,), None, calendar)
    state = _as_stated(notice.data, adjustment, (*last.steps, step), last, calendar)
    # A contract that keeps its symbol holds what it held, so the next notice can still be compared with that.
    return last._replace(steps=state.steps) if not step.is_renamed and ledger.disputed(state) else state


def _as_stated(
    notice: NoticeData,
    adjustment: Adjustment,
    steps: tuple[Step, ...],
    earlier: ContractState | None,
    calendar: Calendar,
) -> ContractState:
    underlying, clauses = adjustment.get("underlying", {}), adjustment.get("fair_value", {}).get("clauses")
    has_rights = bool(clauses or underlying.get("subscription_rights"))
    rights_shares, payment_day = (
        (earlier.rights_shares, earlier.payment_day) if earlier and has_rights else (None, None)
    )
    if clauses:
        rights_shares = clauses[0].get("rights_shares")
        payment_day = payment_day_of(notice) or payment_day
    months = adjustment.get("delivery_months", [])
    return ContractState(
        symbol_after(adjustment),
        stock_code_after(notice, adjustment),
        underlying.get("shares", 0),
        adjustment.get("multiplier", {}).get("value", 0),
        underlying.get("cash", 0),
        has_rights,
        underlying.get("rights_value"),
        rights_shares,
        payment_day,
        months,
        adjustment.get("delivery_weeks", ()),
        calendar.last_day_of(max(months)) if months else "",
        steps[-1],
        steps,
    )
