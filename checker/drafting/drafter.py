"""Walks through the notices and the adjustment table by date, so that each draft builds on what came before."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from checker.core.errors import MissingTermsError, NoticecheckError
from checker.core.exact import with_figures
from checker.core.ledger import Ledger
from checker.core.notice import NoticeData, adjusted_products
from checker.core.phrasing import quoted
from checker.core.symbols import PRODUCT_CODE_PATTERN, parse_symbol
from checker.drafting.completion import first_known, missing_terms, with_terms
from checker.drafting.event import Event
from checker.drafting.holdings import Holdings
from checker.drafting.notice import draft
from checker.drafting.products import standards_of, with_issuer
from checker.market.calendar import Calendar, OutsideCalendarError
from checker.market.entering import JudgedNotice, enter
from checker.market.listing import trading_months
from checker.market.tables.kinds import ADJUSTMENTS, CASH_DIVIDEND, PRODUCTS
from checker.market.tables.lookup import Tables
from checker.market.tables.rows import TableRow

Outcome = dict[str, Any] | NoticecheckError
"""A notice, or the reason why there is none."""


class Drafter:
    def __init__(self, calendar: Calendar, tables: Tables, history: Iterable[NoticeData], ledger: Ledger) -> None:
        """`ledger` is that of `history`. Drafts that later ones build on are added to it."""
        self._calendar = calendar
        self._tables = tables
        self._ledger = ledger
        self._holdings = Holdings(ledger, calendar, tables)
        self._last_notice: dict[str, NoticeData] = {}
        self._gaps: dict[str, date] = {}
        self._notices: dict[str, list[NoticeData]] = defaultdict(list)
        self._rows: dict[str, list[TableRow]] = defaultdict(list)
        for notice in history:
            self._notices[calendar.moved(notice["effective_date"])].append(notice)
        for row in tables.events(ADJUSTMENTS):
            self._rows[row["date"]].append(row)
        self._days_left = sorted({*self._notices, *self._rows}, reverse=True)

    def catch_up(self, language: str, until: date = date.max) -> Iterator[Outcome]:
        """Drafts each event of the table before that day which has no notice."""
        while self._days_left and self._days_left[-1] < until.isoformat():
            day = self._days_left.pop()
            covered = {it for notice in self._notices[self._calendar.moved(day)] for it in adjusted_products(notice)}
            by_stock = defaultdict(list)
            for row in self._rows[day]:
                by_stock[row["stock_code"] or row["product_code"]].append(row)
            for rows in by_stock.values():
                if covered.isdisjoint(row["product_code"] for row in rows):
                    yield self._from_rows(rows, language)
            self._remember(self._notices[day])

    def draft(self, event: Event) -> dict[str, Any]:
        """From the state so far, which it leaves as it is."""
        for code in (
            code for code in (event.product, event.mini) if code and not re.fullmatch(PRODUCT_CODE_PATTERN, code)
        ):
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
        live = self._ledger.live_before(event.day, (), event.stock_code or "")
        sizes = {parse_symbol(it.symbol).root: standards[0].size for it in live}
        sizes |= {parse_symbol(standard.symbol).root: standard.size for standard in standards}
        try:
            adjusted = [
                holding
                for product, size in sizes.items()
                for holding in self._holdings.of(event, product, size, self._gap(product, event))
            ]
            return draft(event, standards, adjusted, self._calendar)
        except OutsideCalendarError as error:
            raise NoticecheckError(f"{event} cannot be drafted: {error}.") from None

    def build_on(self, draft: dict[str, Any]) -> None:
        notice: NoticeData = with_figures(draft)
        enter(self._ledger, [JudgedNotice("", 0, notice)], self._calendar)
        self._remember([notice])

    def _remember(self, notices: list[NoticeData]) -> None:
        # The Chinese notice comes last and stays, since a translation may leave contracts out.
        for notice in sorted(notices, key=lambda it: it["language"] == "zh"):
            for product in adjusted_products(notice):
                self._last_notice[product] = notice
                self._gaps.pop(product, None)

    def _from_rows(self, rows: list[TableRow], language: str) -> Outcome:
        main = min(rows, key=lambda row: (row["name"] or "").startswith("小型"))
        event = Event(main["product_code"], date.fromisoformat(main["date"]), language=language)
        try:
            notice = self.draft(event)
        except NoticecheckError as error:
            self._gaps |= {row["product_code"]: event.effective for row in rows if self._changes_symbols(row)}
            return error
        self.build_on(notice)
        return notice

    def _changes_symbols(self, row: TableRow) -> bool:
        has_options = first_known(self._tables.rows_of(PRODUCTS, row["product_code"]), "has_options")
        return bool(has_options) or row["event"] != CASH_DIVIDEND

    def _gap(self, product: str, event: Event) -> str | None:
        day = self._gaps.get(product)
        if day is None or day.year < self._calendar.first_day.year:
            return None
        may_be_live = self._calendar.live_months(trading_months(self._calendar, "futures", day), event.day)
        return day.isoformat() if may_be_live else None
