"""The contracts that are adjusted on a day or in a period, and whatever keeps that list from being whole."""

import datetime
import posixpath
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import Any

from checker.checking.vocabulary import file_name_of
from checker.core.due import AMOUNTS, EXPIRIES, Due, governing
from checker.core.errors import NoticecheckError
from checker.core.exact import optional_decimal
from checker.core.figures import DATE, Assurance, assurance_of
from checker.core.findings import Finding
from checker.core.results import CheckedNotice, Result
from checker.core.symbols import parse_symbol
from checker.core.translating import tr, tr_count
from checker.market.calendar import Calendar, OutsideCalendarError, days_between, is_between
from checker.market.tables.kinds import ADJUSTMENTS
from checker.market.tolerances import tolerance
from checker.running.left_out import LeftOut, errors_by_notice
from checker.running.remarks import Remarks
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import ONE_PROCESS, Pace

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
        first = last = _next_trading_day(settings.day_of_the_run(), session.calendar)
    result = session.check_paths(paths, pace=pace, may_be_empty=session.tables.has(ADJUSTMENTS))
    result.require_complete()
    # A datetime is a date too, and its own text would sort after that of its day.
    lister = _Lister(result, session, *(it.isoformat()[:10] if it else None for it in (first, last)))
    parts = (*lister.contracts(),), (*lister.left_out(),), (*lister.without_notice(),), (*lister.remarks(),)
    return Adjustments(first, last, *parts, result.files_read)


class _Lister:
    def __init__(self, result: Result, session: Session, first: str | None, last: str | None) -> None:
        self._result, self._first, self._last = result, first, last
        self._calendar, self._tables, self._remarks = session.calendar, session.tables, Remarks(result, session)
        self._notices = {(it.file, it.number): it for it in result.notices}
        self._errors = errors_by_notice(result)
        self._counting = governing(due for it in result.notices for due in it.dues if self._has(due.day))
        self._sound = [
            dues for dues in self._counting.values() if not any(it.notice.key in self._errors for it in dues)
        ]

    def _has(self, day: str) -> bool:
        return is_between(self._first, day, self._last)

    def contracts(self) -> Iterator[AdjustedContract]:
        for due, *_ in self._sound:
            figures: dict[str, Any] = due.figures | {name: optional_decimal(due.figures[name]) for name in AMOUNTS}
            figures |= {name: (*figures[name],) for name in EXPIRIES}
            figures["becomes"] = figures["becomes"] if "becomes" in due.changed else None
            assurance = assurance_of(self._notices[due.notice.key].figures)
            yield AdjustedContract(_iso(due.day), due.symbol, **figures, assurance=assurance, notice=due.notice.file)

    def left_out(self) -> Iterator[LeftOut]:
        for key, errors in self._errors.items():
            days = _possible_days(self._notices[key], errors)
            if not days or any(self._has(it) for day in days for it in (day, _open_day(day, self._calendar))):
                yield LeftOut.because_of(errors[0])

    def without_notice(self) -> Iterator[WithoutNotice]:
        return (it for it in self._unnoticed if str(it.effective_date) >= (self._tables.archive_from or ""))

    @cached_property
    def _unnoticed(self) -> list[WithoutNotice]:
        """Unlike the rule that asks for notices, this cannot be waived or turned off."""
        noticed = {(day, parse_symbol(symbol).root) for day, symbol in self._counting}
        rows = {(self._calendar.moved(it["date"]), it["product_code"]): it for it in self._tables.events(ADJUSTMENTS)}
        lacking = (key for key in rows if self._has(key[0]) and key not in noticed)
        return [WithoutNotice(_iso(day), code, rows[day, code]["event"]) for day, code in lacking]

    def remarks(self) -> Iterator[str]:
        unreadable = {_event_in_name(it.file): it.file for it in self._result.notices if not it.data}
        for due in (due for dues in self._sound for due in dues):
            for remark in self._on_a_contract(due, unreadable):
                yield tr("{symbol} on {day}: {remark}", symbol=due.symbol, day=due.day, remark=remark)
        yield from chain(
            self._on_other_files(), self._on_a_closed_day(), self._on_the_table(), self._remarks.on_tables()
        )

    def _on_a_contract(self, due: Due, unreadable: dict[tuple[str, str], str]) -> Iterator[str]:
        notice = self._notices[due.notice.key]
        if all(event := _event_in_name(notice.file)) and event in unreadable:
            yield tr("{file} cannot be read, and may correct its notice.", file=unreadable[event])
        if notice.effective_date != due.day:
            yield tr("Its notice says {day}, when the market was closed at short notice.", day=notice.effective_date)
        elif evening := notice.data.get("after_hours_from"):
            yield tr("The new terms already hold in the evening session of {day}.", day=evening)
        yield from self._remarks.on_position(notice.file, notice.number, due.position)
        for other in self._failed_corrections.get(due.symbol, ()):
            if other.notice != due.notice and abs(days_between(due.day, other.day)) <= tolerance("longest_move"):
                yield tr(
                    "{file} may be meant to correct its notice, but names {other_file}.",
                    file=other.notice.file,
                    other_file=other.notice.corrects,
                )

    @cached_property
    def _failed_corrections(self) -> dict[str, list[Due]]:
        """By symbol, the contracts of the notices whose `supersedes` names nothing that is superseded."""
        notices, by_symbol = self._result.notices, defaultdict(list)
        superseded = {None, *(posixpath.basename(it.file) for it in notices if it.is_superseded)}
        for due in (due for it in notices for due in it.dues if due.notice.corrects not in superseded):
            by_symbol[due.symbol].append(due)
        return by_symbol

    def _on_other_files(self) -> Iterator[str]:
        for notice in (it for it in self._result.notices if it.dues and not it.is_superseded):
            named, _ = _event_in_name(notice.file)
            if named and self._has(named) and not any(map(self._has, (notice.effective_date, notice.dues[0].day))):
                yield tr(
                    "Not listed: {file} is named for {named_day}, but says {stated_day}.",
                    file=notice.file,
                    named_day=named,
                    stated_day=notice.effective_date,
                )
        for due in (due for it in self._result.notices if it.is_superseded for due in it.dues):
            if self._has(due.day) and due.key not in self._counting:
                yield tr(
                    "Not listed: {symbol} on {day}, since a correction supersedes {file}.",
                    symbol=due.symbol,
                    day=due.day,
                    file=due.notice.file,
                )
        for reason, count in self._result.excluded:
            yield tr_count(
                "Not read: {count:,} file {reason}.", "Not read: {count:,} files {reason}.", count, reason=tr(reason)
            )

    def _on_a_closed_day(self) -> Iterator[str]:
        if (day := self._last) is None or (next_day := _open_day(day, self._calendar)) == day:
            return
        if self._calendar.moved(day) != day:
            yield tr(
                "The market is closed at short notice on {day}, so that day's adjustments move to {next_day}.",
                day=day,
                next_day=next_day,
            )
        elif day == self._first:
            yield tr("The market is closed on {day}. The next trading day is {next_day}.", day=day, next_day=next_day)

    def _on_the_table(self) -> Iterator[str]:
        """Only the adjustment table can show that the list is whole."""
        tables, days = self._tables, [*filter(None, (self._first, self._last)), *(day for day, _ in self._counting)]
        if not tables.has(ADJUSTMENTS):
            yield tr("A notice may be missing, since no adjustment table was given.")
        elif tables.has_lost_rows(ADJUSTMENTS):
            yield tr("A notice may be missing, since a row of the adjustment table cannot be read.")
        elif not tables.covers_all(ADJUSTMENTS, min(days), max(days)):
            yield tr("A notice may be missing, since the adjustment table does not cover every day of the list.")
        if earlier := len(self._unnoticed) - len([*self.without_notice()]):
            yield tr_count(
                "Not listed: {count:,} adjustment before the archive begins, on {day}.",
                "Not listed: {count:,} adjustments before the archive begins, on {day}.",
                earlier,
                day=tables.archive_from,
            )


def _next_trading_day(day: str, calendar: Calendar) -> datetime.date:
    try:
        return calendar.next_trading_day(_iso(day) + datetime.timedelta(1))
    except (OutsideCalendarError, OverflowError):
        cause = tr("The calendar does not know the next trading day after {day}. Name the day.", day=day)
        raise NoticecheckError(cause) from None


def _possible_days(notice: CheckedNotice, errors: Sequence[Finding]) -> list[str]:
    """Its date may be the very thing that is wrong. Empty where it cannot be read, and so may be of any day."""
    if not notice.effective_date:
        return []
    of_the_date = (it for it in errors if any(ground.path == (DATE,) for ground in it.grounds))
    others = (_event_in_name(notice.file)[0], *(day for it in of_the_date for day in (it.found, it.expected)))
    return [notice.effective_date, *filter(_is_day, others)]


def _event_in_name(file: str) -> tuple[str, str]:
    """The day and the code, or two empty texts."""
    name = file_name_of(file, ())
    return name.get("date", ""), name.get("code", "")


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
