"""The contracts that are adjusted on a day or in a period, and whatever keeps that list from being whole."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, NamedTuple

from checker.checking.vocabulary import file_name_of
from checker.core.due import AMOUNTS, Due, governing
from checker.core.errors import NoticecheckError
from checker.core.exact import optional_decimal
from checker.core.figures import DATE, Assurance, assurance_of
from checker.core.findings import Finding
from checker.core.phrasing import counted
from checker.core.results import CheckedNotice, Result
from checker.core.symbols import parse_symbol
from checker.market.calendar import Calendar, DayStatus, OutsideCalendarError, is_between
from checker.market.tables.kinds import ADJUSTMENTS
from checker.market.tables.lookup import Tables
from checker.running.contracts import LeftOut
from checker.running.remarks import Remarks
from checker.running.session import Session, today
from checker.running.settings import Settings
from checker.running.workers import ONE_PROCESS, Pace

_Notice = tuple[str, int]
_iso = datetime.date.fromisoformat


@dataclass(frozen=True)
class AdjustedContract:
    """A figure is None where it is not known."""

    effective_date: datetime.date
    symbol: str
    becomes: str | None
    type: str
    stock_code: str | None
    shares_before: Decimal | None
    shares: Decimal
    multiplier: Decimal
    long: Decimal
    short: Decimal
    cash: Decimal
    rights_shares: Decimal | None
    months: tuple[int, ...]
    weeks: tuple[str, ...]
    assurance: Assurance
    notice: str


@dataclass(frozen=True)
class WithoutNotice:
    """A row of the exchange's adjustment table."""

    effective_date: datetime.date
    product_code: str
    event: str


@dataclass(frozen=True)
class Adjustments:
    first: datetime.date | None
    last: datetime.date | None
    adjustments: tuple[AdjustedContract, ...]
    left_out: tuple[LeftOut, ...]
    without_notice: tuple[WithoutNotice, ...]
    remarks: tuple[str, ...]
    files_read: tuple[str, ...] = field(default=(), repr=False, compare=False)

    @property
    def is_short(self) -> bool:
        return bool(self.left_out or self.without_notice)


class _Period(NamedTuple):
    first: str | None
    last: str | None

    def has(self, day: str) -> bool:
        return is_between(self.first, day, self.last)


def adjustments_of(
    paths: Sequence[str],
    first: datetime.date | None,
    last: datetime.date | None,
    settings: Settings,
    pace: Pace = ONE_PROCESS,
) -> Adjustments:
    """With neither day, those of the next trading day."""
    session = Session(replace(settings.for_the_figures(), with_figures=True, with_dues=True))
    if not (first or last):
        first = last = _next_trading_day(settings.date or today(), session.calendar)
    # A datetime is a date too, and its own text would sort after that of its day.
    period, tables = _Period(*(it.isoformat()[:10] if it else None for it in (first, last))), session.tables
    result = session.check_paths(paths, pace=pace, may_be_empty=tables.has(ADJUSTMENTS))
    result.require_complete()
    notices, errors = {(it.file, it.number): it for it in result.notices}, _errors(result)
    counting = governing(due for it in result.notices for due in it.dues if period.has(due.day)).values()
    sound = [dues for dues in counting if not any(_notice_of(it) in errors for it in dues)]
    unnoticed = _without_notice((dues[0] for dues in counting), period, tables, session.calendar)
    asked = tuple(it for it in unnoticed if it.effective_date.isoformat() >= (tables.archive_from or ""))
    remarks = Remarks(result, session)
    return Adjustments(
        first,
        last,
        tuple(_contract(due, notices[_notice_of(due)]) for due, *_ in sound),
        tuple(
            LeftOut.because_of(of_a_notice[0])
            for key, of_a_notice in errors.items()
            if _may_take_effect(notices[key], of_a_notice, period, session.calendar)
        ),
        asked,
        (
            *(
                f"{due.symbol} on {due.day}: {remark}"
                for dues in sound
                for due in dues
                for remark in _remarks_on(due, notices[_notice_of(due)], remarks)
            ),
            *_on_other_files(result, period),
            *_on_a_closed_day(period, session.calendar),
            *_on_the_table(
                [*filter(None, period), *(it[0].day for it in counting)], tables, len(unnoticed) - len(asked)
            ),
            *remarks.on_tables(),
        ),
        result.files_read,
    )


def _next_trading_day(day: str, calendar: Calendar) -> datetime.date:
    try:
        return calendar.next_trading_day(_iso(day) + datetime.timedelta(1))
    except (OutsideCalendarError, OverflowError):
        raise NoticecheckError(f"The calendar does not know the next trading day after {day}. Name the day.") from None


def _notice_of(due: Due) -> _Notice:
    return due.notice.file, due.notice.document


def _errors(result: Result) -> dict[_Notice, list[Finding]]:
    """Of the notices that no correction supersedes."""
    standing, errors = {(it.file, it.number) for it in result.notices if not it.is_superseded}, defaultdict(list)
    for finding in result.findings:
        if finding.severity == "error" and (finding.file, finding.document) in standing:
            errors[finding.file, finding.document].append(finding)
    return dict(errors)


def _may_take_effect(notice: CheckedNotice, errors: Sequence[Finding], period: _Period, calendar: Calendar) -> bool:
    """Its date may be the very thing that is wrong, or may not be readable."""
    if not notice.effective_date:
        return True
    of_the_date = [it for it in errors if any(ground.path == (DATE,) for ground in it.grounds)]
    values = (
        notice.effective_date,
        _day_in_name(notice),
        *(day for it in of_the_date for day in (it.found, it.expected)),
    )
    days = [day for day in values if _is_day(day)]
    return any(period.has(it) for day in days for it in (day, _open_day(day, calendar)))


def _day_in_name(notice: CheckedNotice) -> str:
    return file_name_of(notice.file, ()).get("date", "")


def _is_day(value: object) -> bool:
    try:
        return isinstance(value, str) and _iso(value).isoformat() == value
    except ValueError:
        return False


def _open_day(day: str, calendar: Calendar) -> str:
    """That day, or the first trading day after it."""
    try:
        return calendar.next_trading_day(_iso(day)).isoformat()
    except OutsideCalendarError:
        return day


def _without_notice(dues: Iterable[Due], period: _Period, tables: Tables, calendar: Calendar) -> list[WithoutNotice]:
    noticed = {(due.day, parse_symbol(due.symbol).root) for due in dues}
    rows = {(calendar.moved(row["date"]), row["product_code"]): row for row in tables.events(ADJUSTMENTS)}
    return [
        WithoutNotice(_iso(day), code, row["event"])
        for (day, code), row in rows.items()
        if period.has(day) and (day, code) not in noticed
    ]


def _contract(due: Due, notice: CheckedNotice) -> AdjustedContract:
    figures: dict[str, Any] = due.figures | {name: optional_decimal(due.figures[name]) for name in AMOUNTS}
    figures |= {"months": (*figures["months"],), "weeks": (*figures["weeks"],)}
    figures["becomes"] = figures["becomes"] if "becomes" in due.changed else None
    return AdjustedContract(
        _iso(due.day), due.symbol, **figures, assurance=assurance_of(notice.figures), notice=notice.file
    )


def _remarks_on(due: Due, notice: CheckedNotice, remarks: Remarks) -> Iterator[str]:
    if notice.effective_date != due.day:
        yield f"Its notice says {notice.effective_date}, when the market was closed at short notice."
    elif evening := notice.unpack().get("after_hours_from"):
        yield f"The new terms already hold in the evening session of {evening}."
    yield from remarks.on_position(notice.file, notice.number, due.position)


def _on_other_files(result: Result, period: _Period) -> Iterator[str]:
    for it in result.notices:
        is_elsewhere = it.dues and not (it.is_superseded or period.has(it.effective_date) or period.has(it.dues[0].day))
        if is_elsewhere and (day := _day_in_name(it)) and period.has(day):
            yield f"Not listed: {it.file} is named for {day}, but says {it.effective_date}."
    yield from (f"Not read: {counted(count, 'file')} {reason}." for reason, count in result.excluded)


def _on_a_closed_day(period: _Period, calendar: Calendar) -> Iterator[str]:
    if (day := period.last) and calendar.status(_iso(day)) is DayStatus.CLOSED_AT_SHORT_NOTICE:
        yield f"The market is closed at short notice on {day}, so that day's adjustments move to {calendar.moved(day)}."
    elif day and day == period.first and _open_day(day, calendar) != day:
        yield f"The market is closed on {day}. The next trading day is {_open_day(day, calendar)}."


def _on_the_table(days: Sequence[str], tables: Tables, before_archive: int) -> Iterator[str]:
    """Only the adjustment table can show that the list is whole."""
    if not tables.has(ADJUSTMENTS):
        yield "A notice may be missing, since no adjustment table was given."
    elif tables.has_lost_rows(ADJUSTMENTS):
        yield "A notice may be missing, since a row of the adjustment table cannot be read."
    elif not tables.covers_all(ADJUSTMENTS, min(days), max(days)):
        yield "A notice may be missing, since the adjustment table does not cover every day of the list."
    if before_archive:
        earlier = counted(before_archive, "adjustment")
        yield f"Not listed: {earlier} before the archive begins, on {tables.archive_from}."
