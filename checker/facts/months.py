"""Months, weeks and settlement days, against the calendar.

A notice may follow the calendar as it was planned before a typhoon, and a projected holiday may not come. So each of
these facts takes the view of the calendar that suits the notice best.
"""

from datetime import date
from functools import lru_cache
from typing import NamedTuple

from checker.facts.event import may_have_halted
from checker.facts.stated import adjustment_of, is_option, kind, relaunch_of
from checker.facts.subjects import ClauseFacts, ContractFacts, NoticeFacts, RelaunchFacts, fact, once
from checker.market.calendar import Calendar, View, add_days
from checker.market.listing import cycle_months, trading_months, trading_weeks
from checker.market.tolerances import tolerance


class _Listing(NamedTuple):
    months: list[int]
    cycle: list[int]
    """The same without the far months of an earlier cycle."""


@lru_cache(maxsize=16_384)
def _listing(calendar: Calendar, kind: str, day: str, view: View) -> _Listing:
    return _Listing(
        *(listed(calendar, kind, date.fromisoformat(day), view) for listed in (trading_months, cycle_months))
    )


def _first_listed_since(contract: ContractFacts, since: str, view: View) -> set[int]:
    """The months of the effective date that were not listed on the trading day before `since`."""
    calendar, day = contract.notice.group.calendar, contract.notice.day
    last_traded = calendar.previous_trading_day(date.fromisoformat(since), view).isoformat()
    now, then = (_listing(calendar, kind(contract), it, view).months for it in (day, last_traded))
    return {*now}.difference(then)


@fact
@once
def is_in_calendar(notice: NoticeFacts) -> bool:
    """The effective date and the start of any halt lie within the calendar's years. If not, no month is listed."""
    covers = notice.group.calendar.covers
    return covers(notice.data["effective_date"]) and covers(notice.action.get("halted_from", notice.day))


@fact
@once
def listed_months(contract: ContractFacts | RelaunchFacts) -> list[int]:
    """The months that a standard contract of its type has on the effective date."""
    notice = contract.notice
    return (
        _listing(notice.group.calendar, kind(contract), notice.day, View.ACTUAL).months
        if is_in_calendar(notice)
        else []
    )


def _listings_to_try(contract: ContractFacts | RelaunchFacts) -> dict[View, _Listing]:
    """None for a contract that has just the listed months."""
    notice = contract.notice
    if contract.data["delivery_months"] == listed_months(contract) or not is_in_calendar(notice):
        return {}
    return {view: _listing(notice.group.calendar, kind(contract), notice.day, view) for view in View}


@fact
def unlisted_months(contract: ContractFacts | RelaunchFacts) -> list[int]:
    """Its months that are not listed on the effective date."""
    months = contract.data["delivery_months"]
    by_view = [[month for month in months if month not in it.months] for it in _listings_to_try(contract).values()]
    return min(by_view, key=len) if by_view else []


def _earliest_halt(contract: ContractFacts) -> str:
    notice = contract.notice
    if "halted_from" in notice.action or not may_have_halted(contract):
        return notice.action.get("halted_from", notice.day)
    earliest = add_days(notice.day, -tolerance("longest_halt"))
    return earliest if notice.group.calendar.covers(earliest) else notice.day


@fact
def lacking_months(contract: ContractFacts | RelaunchFacts) -> list[int]:
    """The months of the cycle that it lacks. In Section I, not those first listed on the day or in a possible halt."""
    by_view = []
    for view, listing in _listings_to_try(contract).items():
        lacking = [month for month in listing.cycle if month not in contract.data["delivery_months"]]
        if lacking and isinstance(contract, ContractFacts):
            lacking = sorted({*lacking} - _first_listed_since(contract, _earliest_halt(contract), view))
        by_view.append(lacking)
    return min(by_view, key=len) if by_view else []


def _unshared_months(contract: ContractFacts, *, with_any_halt: bool) -> list[int]:
    relaunch, notice = relaunch_of(contract), contract.notice
    if relaunch is None or relaunch.data["delivery_months"] == contract.data["delivery_months"]:
        return []
    adjusted, relaunched = ({*it.data["delivery_months"]} for it in (contract, relaunch))
    if not is_in_calendar(notice):
        return sorted(adjusted ^ relaunched)
    since = _earliest_halt(contract) if with_any_halt else notice.action.get("halted_from", notice.day)
    lacking = min((relaunched - adjusted - _first_listed_since(contract, since, view) for view in View), key=len)
    return sorted(lacking | (adjusted - relaunched))


@fact
def unshared_months(contract: ContractFacts) -> list[int]:
    """The months that only it or only its relaunch has, less those first listed on the day or in a recorded halt."""
    return _unshared_months(contract, with_any_halt=False)


@fact
def unexplained_months(contract: ContractFacts) -> list[int]:
    """Those of them that a halt which is not recorded cannot explain either."""
    return _unshared_months(contract, with_any_halt=True)


@fact
def adds_months(relaunch: RelaunchFacts) -> bool:
    """It has all the months that its symbol has in Section I, and more."""
    contract = adjustment_of(relaunch)
    return contract is None or {*contract.data["delivery_months"]} < {*relaunch.data["delivery_months"]}


@fact
def repeated_weeks(contract: ContractFacts | RelaunchFacts) -> list[str]:
    """Its weeks that stand more than once."""
    weeks = contract.data.get("delivery_weeks", ())
    return [week for position, week in enumerate(weeks) if week in weeks[:position]] if weeks else []


@fact
def possible_weeks(contract: ContractFacts | RelaunchFacts) -> list[str]:
    """For an option that has weeks, those that are listed on the effective date."""
    notice = contract.notice
    if "delivery_weeks" not in contract.data or not is_option(contract) or not is_in_calendar(notice):
        return []
    return sorted(
        {it for view in View for it in trading_weeks(notice.group.calendar, date.fromisoformat(notice.day), view)}
    )


@fact
def possible_evenings(notice: NoticeFacts) -> list[str]:
    """For a notice with `after_hours_from`, the trading day before the effective date, by each view."""
    if "after_hours_from" not in notice.data or not is_in_calendar(notice):
        return []
    return [notice.group.calendar.previous_trading_day(date.fromisoformat(notice.day), it).isoformat() for it in View]


class _Settling(NamedTuple):
    """A month's last day in each view."""

    actual: str
    planned: str
    unprojected: str


@lru_cache(maxsize=4096)
def _settling(calendar: Calendar, month: int) -> _Settling | None:
    is_known = calendar.known_settlement_day(month) is not None
    return _Settling(*(calendar.settlement_day(month, view).isoformat() for view in View)) if is_known else None


class _Sides(NamedTuple):
    early: list[int]
    late: list[int]
    surely_late: list[int]


@once
def _sides_of_payment_day(clause: ClauseFacts) -> _Sides | None:
    calendar, delivered = clause.notice.group.calendar, clause.contract.data["delivery_months"]
    payment_day = clause.notice.footnotes.get("subscription", {}).get("final_payment_day")
    if not payment_day or not calendar.covers(payment_day):
        return None
    sides = _Sides([], [], [])
    for month in clause.data["months"]:
        if month in delivered:
            if (days := _settling(calendar, month)) is None:
                return None
            if days.actual < payment_day:
                sides.early.append(month)
            elif days.planned > payment_day:
                sides.late.append(month)
                if days.unprojected > payment_day:
                    sides.surely_late.append(month)
    return sides


@fact
def has_known_days(clause: ClauseFacts) -> bool:
    """The final payment day and the clause's months lie within the calendar's years."""
    return _sides_of_payment_day(clause) is not None


@fact
def early_months(clause: ClauseFacts) -> list[int]:
    """Its delivery months that settle before the final payment day."""
    return sides.early if (sides := _sides_of_payment_day(clause)) else []


@fact
def late_months(clause: ClauseFacts) -> list[int]:
    """Those that settle after it, and not only because of a closure at short notice."""
    return sides.late if (sides := _sides_of_payment_day(clause)) else []


@fact
def is_late_by_projection(clause: ClauseFacts) -> bool:
    """It has late months, and each only because of a projected holiday."""
    sides = _sides_of_payment_day(clause)
    return sides is not None and bool(sides.late) and not sides.surely_late
