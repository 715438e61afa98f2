"""Enters one day's notices in the ledger, each with the standing that its errors give its contracts.

The settings decide only between "waived" and "disputed". All else here follows from the rules' own severities, which
is why a waiver or a severity cannot take a finding away from a later notice.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from checker.core.exact import Figure
from checker.core.ledger import ContractState, Ledger, Step
from checker.core.notice import Adjustment, NoticeData, payment_day_of, stock_code_after, symbol_after
from checker.core.symbols import parse_symbol
from checker.market.calendar import Calendar
from checker.market.tolerances import is_same_size

HOLDING = frozenset({"before", "underlying"})


class Objection(NamedTuple):
    """An error that a rule found in one contract of a notice."""

    position: int
    stands: bool
    """The settings neither waive nor lower it."""
    field: str
    """The one that it blames."""
    concerns_holding: bool
    """It may mean that the shares, cash or rights are wrong, and not only the months or a payment."""
    is_from_history: bool


class JudgedNotice(NamedTuple):
    file: str
    document: int
    data: NoticeData
    objections: Sequence[Objection] = ()
    sizes_before: Sequence[Figure | None] = ()
    """The shares with which each contract begins, stated or inferred."""
    contradicted: Collection[int] = ()
    """The positions of the contracts in which a rule finds something that differs from their history."""


def enter(ledger: Ledger, notices: Sequence[JudgedNotice], calendar: Calendar) -> None:
    day = notices[0].data["effective_date"]
    left: dict[str, tuple[JudgedNotice, ContractState | None]] = {}
    for notice in sorted(notices, key=_precedence):
        for position, adjustment in enumerate(notice.data.get("adjustments", ())):
            if symbol := adjustment.get("symbol"):
                state = _left_by(notice, position, ledger.last_holder(symbol, day), calendar)
                first, counted = left.setdefault(symbol, (notice, state))
                if first is not notice and first.data.get("language") == notice.data.get("language"):
                    left[symbol] = first, _beside_its_duplicate(counted, state)
    states = {state.symbol: state for _, state in reversed(left.values()) if state}
    for symbol in left.keys() | states:
        ledger.record(calendar.moved(day), symbol, states.get(symbol))


def _precedence(notice: JudgedNotice) -> tuple[bool, bool]:
    """Where two notices speak of one contract, one without an error counts, and then the Chinese one."""
    return any(map(_is_own, notice.objections)), notice.data.get("language") != "zh"


def _is_own(objection: Objection) -> bool:
    return not objection.is_from_history


def _beside_its_duplicate(state: ContractState | None, duplicate: ContractState | None) -> ContractState | None:
    """Of two notices that disagree only one has the error, and nothing says that the other is right."""
    if state and duplicate and duplicate.error_in and _holding(state) != _holding(duplicate):
        standing = "disputed" if state.standing == "disputed" else duplicate.standing
        return state._replace(standing=standing, error_in=duplicate.error_in, is_unsure=True, blamed=HOLDING)
    return state


def _holding(state: ContractState) -> tuple[object, ...]:
    return state.symbol, state.shares, state.cash, state.subscription_rights, state.rights_value


def _left_by(
    notice: JudgedNotice, position: int, last: ContractState | None, calendar: Calendar
) -> ContractState | None:
    """`last` is the ledger's latest state under the contract's symbol. None for a contract that stays standard."""
    adjustment, day = notice.data["adjustments"][position], notice.data["effective_date"]
    if parse_symbol(symbol_after(adjustment)).is_standard:
        return None
    step = Step(notice.file, notice.document, position, day, "becomes" in adjustment)
    objections = [it for it in notice.objections if it.position == position]
    if last is None or last.for_rules.last_day < day:
        return _with_errors(_as_stated(notice.data, adjustment, (step,), None, calendar), objections)
    earlier = last.for_rules
    if earlier.standing != "sound" and earlier.is_unsure:
        # Only a waiver lets a notice be compared with such a contract at all.
        objections = [*filter(_is_own, objections)]
    state = _with_errors(_as_stated(notice.data, adjustment, (*last.steps, step), earlier, calendar), objections)
    if objections and not step.is_renamed:
        # A contract that keeps its symbol holds what it held, whatever a wrong notice says.
        is_waived = state.standing == "waived"
        return state._replace(before_waiver=earlier) if is_waived else last._replace(steps=state.steps)
    if not _carries_on(adjustment, notice.sizes_before[position] if notice.sizes_before else None, earlier):
        return state._replace(is_unsure=True)
    is_doubted = position in notice.contradicted or not {*state.months} <= {*earlier.months}
    return _with_doubts_of(earlier, state) if earlier.is_unsure or is_doubted else state


def _with_errors(state: ContractState, objections: Sequence[Objection]) -> ContractState:
    if not objections:
        return state
    return state._replace(
        standing="disputed" if any(it.stands for it in objections) else "waived",
        error_in=state.stated_in,
        is_unsure=any(it.concerns_holding for it in objections),
        blamed=frozenset(it.field for it in objections),
    )


def _with_doubts_of(earlier: ContractState, state: ContractState) -> ContractState:
    """To repeat a holding that an error blames is to share that error. Any other error stays with its notice."""
    if earlier.blamed.isdisjoint(HOLDING):
        return state._replace(is_unsure=True)
    wrong = state if state.standing == "disputed" else earlier
    blamed = state.blamed | (earlier.blamed & HOLDING)
    return state._replace(standing=wrong.standing, error_in=wrong.error_in, is_unsure=True, blamed=blamed)


def _carries_on(adjustment: Adjustment, size: Figure | None, earlier: ContractState) -> bool:
    """Nothing that the notice says of the contract's start differs from that state."""
    if "before" not in adjustment and "becomes" in adjustment:
        return size is None or is_same_size(earlier.shares, size)
    start = adjustment.get("before") or adjustment.get("underlying", {})
    has_those_rights = earlier.subscription_rights or start.get("rights_value", 0) == (earlier.rights_value or 0)
    return (start.get("shares"), start.get("cash", 0)) == (earlier.shares, earlier.cash) and has_those_rights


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
        "sound",
        None,
        False,
    )
