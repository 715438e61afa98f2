"""Walks through the notices and the adjustment table by date, so that each draft builds on what came before."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from checker.core.errors import MissingTermsError, NoticecheckError
from checker.core.exact import with_figures
from checker.core.phrasing import quoted
from checker.drafting.event import Event
from checker.drafting.holdings import holdings_of
from checker.drafting.notice import draft
from checker.drafting.products import Notice, standards_of, with_issuer
from checker.drafting.terms import CASH_DIVIDEND, first_known, missing_terms, with_terms
from checker.market.calendar import Calendar, OutsideCalendarError
from checker.market.life import Ledger, Recorded
from checker.market.listing import trading_months
from checker.market.tables.kinds import ADJUSTMENTS, PRODUCTS
from checker.market.tables.lookup import Tables
from checker.market.tables.reader import Record

Outcome = dict[str, Any] | NoticecheckError
"""A notice, or the reason why there is none."""


class Drafter:
    def __init__(self, calendar: Calendar, tables: Tables, history: Iterable[Recorded] = ()) -> None:
        self._calendar = calendar
        self._tables = tables
        self._ledger = Ledger(calendar)
        self._last_notice: dict[str, Notice] = {}
        self._gaps: dict[str, date] = {}
        self._notices: dict[str, list[Recorded]] = defaultdict(list)
        self._rows: dict[str, list[Record]] = defaultdict(list)
        for notice in history:
            self._notices[self._moved(notice.data["effective_date"])].append(notice)
        for row in tables.events(ADJUSTMENTS):
            self._rows[row["date"]].append(row)
        self._days_left = sorted({*self._notices, *self._rows}, reverse=True)

    def catch_up(self, language: str, until: date = date.max) -> Iterator[Outcome]:
        """Drafts each event of the table before that day which has no notice."""
        while self._days_left and self._days_left[-1] < until.isoformat():
            day = self._days_left.pop()
            covered = {
                it["symbol"][:2] for notice in self._notices[self._moved(day)] for it in notice.data["adjustments"]
            }
            by_stock = defaultdict(list)
            for row in self._rows[day]:
                by_stock[row["stock_code"] or row["product_code"]].append(row)
            for rows in by_stock.values():
                if covered.isdisjoint(row["product_code"] for row in rows):
                    yield self._from_rows(rows, language)
            self.enter(self._notices[day])

    def draft(self, event: Event) -> dict[str, Any]:
        """From the state so far, which it leaves as it is."""
        for code in (code for code in (event.product, event.mini) if code and not re.fullmatch("[A-Z]{2}", code)):
            raise NoticecheckError(f"A product code is two letters, such as FE, and not {quoted(code)}.")
        if event.mini == event.product:
            raise NoticecheckError(f"A mini has a code of its own, so it cannot be {event.product} too.")
        last_notice = self._last_notice.get(event.product)
        event = with_issuer(event, self._tables, last_notice)
        rows = [row for row in self._rows.get(event.day, ()) if event.stock_code in row["stock_codes"]]
        standards = standards_of(event, self._tables, rows, last_notice)
        event = with_terms(event, standards[0], self._tables)
        if missing := missing_terms(event, self._tables):
            raise MissingTermsError(str(event), tuple(missing))
        sizes = {it.symbol[:2]: standards[0].size for it in self._ledger.live(event.day, (), event.stock_code or "")}
        sizes |= {standard.symbol[:2]: standard.size for standard in standards}
        try:
            adjusted = [
                holding
                for product, size in sizes.items()
                for holding in holdings_of(event, product, size, self._ledger, self._tables, self._gap(product, event))
            ]
            return draft(event, standards, adjusted, self._calendar)
        except OutsideCalendarError as error:
            raise NoticecheckError(f"{event} cannot be drafted: {error}.") from None

    def enter(self, notices: list[Recorded]) -> None:
        if notices:
            self._ledger.enter(notices)
        # The Chinese notice comes last and stays, since a translation may leave contracts out.
        for notice in sorted(notices, key=lambda it: it.data["language"] == "zh"):
            for product in {adjustment["symbol"][:2] for adjustment in notice.data["adjustments"]}:
                self._last_notice[product] = notice.data
                self._gaps.pop(product, None)

    def _from_rows(self, rows: list[Record], language: str) -> Outcome:
        main = min(rows, key=lambda row: (row["name"] or "").startswith("小型"))
        event = Event(main["product_code"], date.fromisoformat(main["date"]), language=language)
        try:
            notice = self.draft(event)
        except NoticecheckError as error:
            self._gaps |= {row["product_code"]: event.effective for row in rows if self._changes_symbols(row)}
            return error
        self.enter([Recorded(-1, with_figures(notice))])
        return notice

    def _changes_symbols(self, row: Record) -> bool:
        has_options = first_known(self._tables.rows_of(PRODUCTS, row["product_code"]), "has_options")
        return bool(has_options) or row["event"] != CASH_DIVIDEND

    def _gap(self, product: str, event: Event) -> str | None:
        day = self._gaps.get(product)
        if day is None or day.year < self._calendar.first_day.year:
            return None
        may_be_live = self._ledger.live_months(trading_months(self._calendar, "futures", day), event.day)
        return day.isoformat() if may_be_live else None

    def _moved(self, day: str) -> str:
        return self._calendar.moved_day(date.fromisoformat(day)).isoformat()
