"""One run of `fetch`. What comes first says what else is needed: tables, notices, details, daily reports."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from checker.core.translating import tr_as
from checker.fetching import wanted
from checker.fetching.client import Client, Request
from checker.fetching.errors import DownloadError
from checker.fetching.folders import folders_in
from checker.fetching.notice_list import LIST_URL, ListedNotice, read_list
from checker.fetching.notices import fetch_notice, is_new
from checker.fetching.outcomes import Failed, Outcome, failure
from checker.fetching.report_days import days_without_a_report
from checker.fetching.routes import Routes
from checker.fetching.tables import TableFetcher
from checker.market.tables.kinds import ADJUSTMENTS, KINDS, PRODUCTS
from checker.reading import limits
from checker.running.settings import Settings

Progress = Callable[[Sequence[Any], int, str], Iterable[Any]]

HOSTS = frozenset(urlsplit(url).netloc for url in (LIST_URL, *(it.url for kind in KINDS for it in kind.addresses)))


class Fetch:
    def __init__(self, settings: Settings, since: date | None, progress: Progress) -> None:
        self._settings, self._since, self._progress = settings, since, progress
        self._today = date.fromisoformat(settings.day_of_the_run())
        self._exchange, self._published = folders_in(settings)
        self._routes = Routes(HOSTS, settings.mirror)
        self._client = Client(self._routes)
        self._fetcher = TableFetcher(self._client, self._exchange, str(self._today))
        self._listed: list[ListedNotice] = []

    def outcomes(self) -> Iterator[Outcome]:
        """Each as soon as it is known."""
        yield from self._tables([*wanted.present_tables(self._today), *wanted.periods(self._today, self._since)])
        yield from self._list()
        yield from self._notices()
        details = wanted.details(self._fetcher.tables, self._stocks_with_products(), self._today)
        yield from self._tables([*filter(self._is_lacking, details)])
        if self._since:
            days = days_without_a_report(self._listed, self._settings, self._since)
            yield from self._tables([*wanted.daily_reports(days)])

    def _tables(self, tables: Sequence[wanted.WantedTable]) -> Iterator[Outcome]:
        for table in self._progress(tables, len(tables), tr_as("in a progress bar", "tables")):
            yield self._fetcher.fetch(table)

    def _is_lacking(self, table: wanted.WantedTable) -> bool:
        return not any(table.can_do_with(it.day, str(self._today)) for it in self._exchange.copies(table.series))

    def _list(self) -> Iterator[Outcome]:
        request = Request(LIST_URL, limits.TABLE_BYTES)
        try:
            self._listed, faults = self._client.download(request, partial(read_list, routes=self._routes))
        except DownloadError as error:
            yield failure(error, request)
        else:
            yield from (Failed(LIST_URL, fault) for fault in faults)

    def _notices(self) -> Iterator[Outcome]:
        first = min(self._settings.archive_from or "", str(self._since or date.max))
        new = [it for it in self._listed if it.effective_date >= first and is_new(it, self._published)]
        for notice in self._progress(new, len(new), tr_as("in a progress bar", "documents")):
            yield fetch_notice(notice, self._client, self._published)

    def _stocks_with_products(self) -> set[str]:
        """A product that has been delisted since is still in the adjustment table or the list of notices."""
        rows = (row for it in self._fetcher.tables if it.kind.name in (PRODUCTS, ADJUSTMENTS) for row in it.values)
        return {row["stock_code"] or "" for row in rows} | {it.stock_code for it in self._listed}
