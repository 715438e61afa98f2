"""Walks through the notices and the adjustment table by date, so that each draft builds on what came before."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any, NamedTuple

from checker.core.errors import MissingTermsError, NoticecheckError
from checker.core.exact import with_figures
from checker.core.ledger import ContractState, Ledger
from checker.core.notice import NoticeData, adjusted_products, symbol_after
from checker.core.symbols import parse_symbol, standard_symbol
from checker.core.translating import tr
from checker.drafting.completion import asking_for, missing_terms, require_agreement, revisions, with_terms
from checker.drafting.event import Event
from checker.drafting.holdings import Holdings
from checker.drafting.notice import draft
from checker.drafting.products import listing_remarks, standards_of, with_issuer
from checker.market.calendar import Calendar, add_days
from checker.market.entering import Counted, enter
from checker.market.register import Register
from checker.market.tables.events import TableEvent
from checker.market.tables.kinds import ADJUSTMENTS, CASH_DIVIDEND
from checker.market.tables.lookup import Tables
from checker.market.tables.rows import TableRow, is_mini
from checker.market.tolerances import tolerance

_DRAFTED = ""
"""The file of a draft in the ledger."""


class Drafted(NamedTuple):
    notice: dict[str, Any]
    remarks: list[str]
    built_on: list[ContractState]
    """The contracts that it takes from the notices of the history."""


class Drafter:
    def __init__(self, calendar: Calendar, tables: Tables, history: Iterable[NoticeData], ledger: Ledger) -> None:
        """`ledger` is that of `history`. Drafts that later ones build on are added to it."""
        self._calendar = calendar
        self._tables = tables
        self._ledger = ledger
        self._register = Register(ledger, tables, calendar)
        self._last_notice: dict[str, NoticeData] = {}
        self._notices: dict[str, list[NoticeData]] = defaultdict(list)
        self._rows: dict[str, list[TableRow]] = defaultdict(list)
        for notice in history:
            self._notices[calendar.moved(notice["effective_date"])].append(notice)
        for row in tables.events(ADJUSTMENTS):
            self._rows[calendar.moved(row["date"])].append(row)
        self._days_left = sorted({*self._notices, *self._rows}, reverse=True)

    def catch_up(self, language: str, until: date = date.max) -> Iterator[tuple[str, Drafted | NoticecheckError]]:
        """Drafts each event of the table before that day which has no notice. Gives its day, and why if it cannot."""
        last = self._calendar.moved(until.isoformat())
        while self._days_left and self._days_left[-1] < last:
            day = self._days_left.pop()
            by_stock = defaultdict(list)
            for row in self._rows[day]:
                by_stock[row["stock_code"] or row["product_code"]].append(row)
            for rows in by_stock.values():
                if not self._has_notice(rows, day):
                    yield day, self._from_rows(rows, day, language)
            self._remember(self._notices[day])

    def draft(self, event: Event) -> Drafted:
        """From the state so far, which it leaves as it is."""
        event.vet()
        last_notice, tables = self._last_notice.get(event.product), self._tables
        event = with_issuer(event, tables, last_notice)
        require_agreement(event, tables)
        rows = [
            row for row in self._rows.get(self._calendar.moved(event.day), ()) if event.stock_code in row["stock_codes"]
        ]
        standards = standards_of(event, tables, rows, last_notice)
        event = with_terms(event, standards[0], tables)
        if missing := missing_terms(event, tables):
            raise MissingTermsError(str(event), tuple(missing))
        sizes = dict.fromkeys(self._products_on_stock(event), standards[0].size)
        sizes |= {parse_symbol(standard.symbol).root: standard.size for standard in standards}
        holdings, symbols = Holdings(self._register, event), (parse_symbol(it.symbol) for it in standards)
        with_options = {symbol.root for symbol in symbols if symbol.type == "options"}
        adjusted = [
            it for code, size in sizes.items() for it in holdings.of(code, size, has_options=code in with_options)
        ]
        notice = draft(event, standards, adjusted, self._calendar)
        states = [it.state for it in adjusted if it.state]
        remarks = [*revisions(event, tables), *listing_remarks(event, standards, tables, self._calendar)]
        remarks += [it.doubt for it in adjusted if it.doubt]
        remarks += [
            tr(
                "{symbol} is taken from the table's event of {day}, for which there is no notice.",
                symbol=it.symbol,
                day=it.stated_in.date,
            )
            for it in states
            if it.stated_in.file == _DRAFTED
        ]
        kinds = {(it.root, it.type) for it in map(parse_symbol, (it.symbol for it in standards))}
        remarks += holdings.doubts(sorted(kinds), {*map(symbol_after, notice["adjustments"])})
        return Drafted(notice, remarks, states)

    def _products_on_stock(self, event: Event) -> list[str]:
        """Those with live adjusted contracts, which may be of a product that is no longer listed."""
        stock_code, adjusted = event.stock_code or "", self._tables.adjusted
        shown = (
            row
            for code in sorted(adjusted.product_codes_on(stock_code))
            for row in adjusted.snapshot(code, event.day)["rows"]
        )
        return [
            *(parse_symbol(it.symbol).root for it in self._ledger.live_before(event.day, (), stock_code)),
            *(row["product_code"] for row in shown if row["stock_code"] == stock_code),
        ]

    def build_on(self, draft: dict[str, Any]) -> None:
        notice: NoticeData = with_figures(draft)
        self._ledger.record_notice(self._calendar.moved(notice["effective_date"]), notice)
        enter(self._ledger, [Counted(_DRAFTED, 0, notice, range(len(notice["adjustments"])))], self._calendar)
        self._remember([notice])

    def _remember(self, notices: list[NoticeData]) -> None:
        # The Chinese notice comes last and stays, since a translation may leave contracts out.
        for notice in sorted(notices, key=lambda it: it["language"] == "zh"):
            for product in adjusted_products(notice):
                self._last_notice[product] = notice

    def _has_notice(self, rows: list[TableRow], day: str) -> bool:
        return any(self._ledger.has_notice(row["product_code"], day) for row in rows)

    def _from_rows(self, rows: list[TableRow], day: str, language: str) -> Drafted | NoticecheckError:
        main = min(rows, key=is_mini)
        event = Event(main["product_code"], date.fromisoformat(day), language=language)
        followed = self._tables.event_on(ADJUSTMENTS, event.product, day) or TableEvent([], [], [])
        if other_day := self._notice_on_another_day(main, followed):
            return NoticecheckError(
                tr(
                    "{event} is not drafted, since the notice of {day} seems to be of that event.",
                    event=event,
                    day=other_day,
                )
            )
        if dates := [asking_for(it, "effective") for it in followed.conflicts if it.term == "date"]:
            return MissingTermsError(str(event), tuple(dates))
        try:
            drafted = self.draft(event)
        except NoticecheckError as error:
            return error
        self.build_on(drafted.notice)
        if main["date"] != day:
            drafted.remarks.append(
                tr(
                    "The table has {product} on {closed_day}, which was closed. It moves to {day}.",
                    product=event.product,
                    closed_day=main["date"],
                    day=day,
                )
            )
        return drafted

    def _notice_on_another_day(self, row: TableRow, followed: TableEvent) -> str | None:
        """One of a day that the event had before, or one nearby that has its terms and no row of its own."""
        product, near = row["product_code"], tolerance("same_event")
        days = {self._calendar.moved(it["date"]) for it in (*followed.rows, *followed.earlier)}
        for day in (add_days(row["date"], days_later) for days_later in range(-near, near + 1)):
            if any(_has_terms_of(row, it) for it in self._notices.get(day, ())):
                days |= set() if self._tables.rows_on(ADJUSTMENTS, product, day) else {day}
        return next((day for day in sorted(days) if self._has_notice([row], day)), None)


def _has_terms_of(row: TableRow, notice: NoticeData) -> bool:
    """Its standard future gets cash if the row gives any, and changes its symbol if the row calls for that."""
    futures = (it for it in notice["adjustments"] if it["symbol"] == standard_symbol(row["product_code"], "futures"))
    terms = (bool(row["cash_per_share"]), row["event"] != CASH_DIVIDEND)
    return any(("position_value" in it, "becomes" in it) == terms for it in futures)
