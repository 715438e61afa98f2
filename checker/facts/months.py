"""Months, weeks and settlement days, against the calendar.

A notice may follow the calendar as it was planned before a typhoon, and a projected holiday may not come. So each of
these facts takes the view of the calendar that suits the notice best.
"""

from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from operator import lt
from typing import NamedTuple, TypedDict

from checker.core.notice import payment_day_of
from checker.facts.event import may_have_halted
from checker.facts.stated import adjustment_of, is_option, relaunch_of
from checker.facts.subjects import ClauseFacts, ContractFacts, NoticeFacts, RelaunchFacts, fact, once
from checker.market.calendar import Calendar, View, add_days
from checker.market.listing import cycle_months, has_stopped_months, trading_months, trading_weeks
from checker.market.tolerances import tolerance

_VIEWS = tuple(View)


class _Listing(NamedTuple):
    months: list[int]
    cycle: list[int]
    """The same without the far months of an earlier cycle."""


@lru_cache(maxsize=16_384)
def _listing(calendar: Calendar, kind: str, day: str, view: View) -> _Listing:
    return _Listing(
        *(listed(calendar, kind, date.fromisoformat(day), view) for listed in (trading_months, cycle_months))
    )


@lru_cache(maxsize=16_384)
def _first_listed(calendar: Calendar, kind: str, day: str, since: str, view: View) -> frozenset[int]:
    """The months of that day that were not listed on the trading day before `since`."""
    last_traded = calendar.previous_trading_day(date.fromisoformat(since), view).isoformat()
    now, then = (_listing(calendar, kind, it, view).months for it in (day, last_traded))
    return frozenset(now).difference(then)


def _best(months_by_view: Iterable[list[int]]) -> list[int]:
    """The shortest. Nearly always the first is empty, and the others are then not worked out."""
    found = []
    for months in months_by_view:
        if not months:
            return []
        found.append(months)
    return min(found, key=len)


@fact
@once
def is_in_calendar(notice: NoticeFacts) -> bool:
    """The effective date and the start of any halt lie within the calendar's years. If not, no month is listed."""
    covers = notice.group.calendar.covers
    return covers(notice.data["effective_date"]) and (
        "halted_from" not in notice.action or covers(notice.action["halted_from"])
    )


@fact
@once
def listed_months(contract: ContractFacts | RelaunchFacts) -> list[int]:
    """The months that a standard contract of its type has on the effective date."""
    notice = contract.notice
    return (
        _listing(notice.group.calendar, contract.symbol.type, notice.day, _VIEWS[0]).months
        if is_in_calendar(notice)
        else []
    )


@fact
def months_ascend(subject: ContractFacts | RelaunchFacts | ClauseFacts) -> bool:
    """Each of its months is later than the one before."""
    months = subject.data["months"] if isinstance(subject, ClauseFacts) else subject.data["delivery_months"]
    return all(map(lt, months, months[1:]))


@fact
def unlisted_months(contract: ContractFacts | RelaunchFacts) -> list[int]:
    """Its months that are not listed on the effective date."""
    notice, months, listed = contract.notice, contract.data["delivery_months"], listed_months(contract)
    if months == listed or not listed:
        return []
    listings = (_listing(notice.group.calendar, contract.symbol.type, notice.day, view) for view in _VIEWS)
    return _best([month for month in months if month not in listing.months] for listing in listings)


def _earliest_halt(contract: ContractFacts) -> str:
    notice = contract.notice
    if "halted_from" in notice.action or not may_have_halted(contract):
        return notice.action.get("halted_from", notice.day)
    earliest = add_days(notice.day, -tolerance("longest_halt"))
    return earliest if notice.group.calendar.covers(earliest) else notice.day


@fact
def lacking_months(contract: ContractFacts | RelaunchFacts) -> list[int]:
    """For a standard contract or a relaunch, the months of the cycle that it lacks. In Section I, not those that were
    first listed on the day or in a possible halt. Nor those that a daily report shows to have been stopped."""
    notice, months, listed = contract.notice, contract.data["delivery_months"], listed_months(contract)
    if months == listed or not listed or (isinstance(contract, ContractFacts) and not contract.symbol.is_standard):
        return []
    day = (notice.group.calendar, contract.symbol.type, notice.day)

    def lacking(view: View) -> list[int]:
        new = _first_listed(*day, _earliest_halt(contract), view) if isinstance(contract, ContractFacts) else ()
        return [month for month in _listing(*day, view).cycle if month not in months and month not in new]

    return _without_stopped(contract, _best(map(lacking, _VIEWS)))


def _without_stopped(contract: ContractFacts | RelaunchFacts, months: list[int]) -> list[int]:
    group = contract.notice.group
    report = (
        group.tables.reports.nearest(contract.symbol.type, contract.notice.actual_day, contract.symbol.root)
        if months
        else None
    )
    listing = report and report.row(contract.symbol.text)
    if listing and has_stopped_months(group.calendar, listing):
        return [month for month in months if month in (listing["months"] or ())]
    return months


def lacking_weeks(contract: ContractFacts | RelaunchFacts) -> list[str]:
    """The weeks that a standard option has on the effective date by every view, and that this one lacks."""
    notice, calendar = contract.notice, contract.notice.group.calendar
    if not is_in_calendar(notice):
        return []
    days = {date.fromisoformat(it) for it in (notice.day, notice.actual_day)}
    # Section I cannot have a week that is first listed on the day.
    days |= {calendar.previous_trading_day(min(days))} if isinstance(contract, ContractFacts) else set()
    listed = set.intersection(*({*trading_weeks(calendar, day, view)} for day in days for view in _VIEWS))
    return sorted(listed.difference(contract.data.get("delivery_weeks", ())))


def _unshared_months(contract: ContractFacts, *, with_any_halt: bool) -> list[int]:
    relaunch, notice = relaunch_of(contract), contract.notice
    if relaunch is None or relaunch.data["delivery_months"] == contract.data["delivery_months"]:
        return []
    adjusted, relaunched = ({*it.data["delivery_months"]} for it in (contract, relaunch))
    if not is_in_calendar(notice):
        return sorted(adjusted ^ relaunched)
    since = _earliest_halt(contract) if with_any_halt else notice.action.get("halted_from", notice.day)
    new = (_first_listed(notice.group.calendar, contract.symbol.type, notice.day, since, view) for view in _VIEWS)
    return _best(sorted((relaunched - adjusted - it) | (adjusted - relaunched)) for it in new)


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
def stray_weeks(contract: ContractFacts | RelaunchFacts) -> list[str]:
    """Its weeks that stand twice, or that no contract of its type has on the effective date."""
    notice, weeks = contract.notice, contract.data.get("delivery_weeks")
    if not weeks or not is_in_calendar(notice):
        return []
    views = _VIEWS if is_option(contract) else ()
    listed = {it for view in views for it in trading_weeks(notice.group.calendar, date.fromisoformat(notice.day), view)}
    return [week for week in weeks if week not in listed or weeks.count(week) > 1]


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


class Sides(TypedDict):
    early: list[int]
    late: list[int]
    is_late_by_projection: bool


@fact
def settling(clause: ClauseFacts) -> Sides | None:
    """Its delivery months that settle before the final payment day (`early`) and after it (`late`, and not only
    because of a closure at short notice). `is_late_by_projection` if none is late but for a projected holiday.
    Null without a payment day, and outside the calendar's years."""
    calendar, delivered = clause.notice.group.calendar, clause.contract.data["delivery_months"]
    payment_day = payment_day_of(clause.notice.data)
    if not payment_day or not calendar.covers(payment_day):
        return None
    early, late, is_surely_late = [], [], False
    for month in clause.data["months"]:
        if month in delivered:
            if (days := _settling(calendar, month)) is None:
                return None
            if days.actual < payment_day:
                early.append(month)
            elif days.planned > payment_day:
                late.append(month)
                is_surely_late |= days.unprojected > payment_day
    return {"early": early, "late": late, "is_late_by_projection": not is_surely_late}
