"""Downloads a table, and keeps it if it says something new."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.core.translating import tr
from checker.fetching.client import Client, Reply
from checker.fetching.errors import DownloadError, TransientError
from checker.fetching.folders import Copy, Folder
from checker.fetching.outcomes import NothingNew, Outcome, Saved, failure
from checker.fetching.wanted import WantedTable
from checker.market.tables.file_dates import copy_name
from checker.market.tables.kinds import HOLIDAYS
from checker.market.tables.misfits import NO_KNOWN_TABLE, UnknownHeadersError
from checker.market.tables.reader import tables_from
from checker.market.tables.stored import TableReader
from checker.market.tables.table import Table

_SUFFIXES = {b"[": ".json", b"{": ".json", b"<": ".html"}
_BEFORE_THE_TEXT = b"\xef\xbb\xbf \t\r\n"


class _Download(NamedTuple):
    table: Table
    content: bytes


class TableFetcher:
    def __init__(self, client: Client, folder: Folder, today: str) -> None:
        self._client, self._folder, self._today = client, folder, today
        self.tables: list[Table] = []
        """Those that have come, new or not."""

    def fetch(self, wanted: WantedTable) -> Outcome:
        try:
            download = self._client.download(wanted.request, partial(self._accepted, wanted))
        except DownloadError as error:
            return failure(error, wanted.request)
        table = download.table
        self.tables.append(table)
        # Headers alone can call off what was to come. A reply without them would pass for a failed adjustment table.
        says_something = _has_rows(table, wanted) or table.kind.lists_what_is_coming
        return self._keep(wanted, download) if says_something else NothingNew()

    def _accepted(self, wanted: WantedTable, reply: Reply) -> _Download:
        table = _table_in(reply, wanted)
        download = _Download(table, reply.content)
        if _has_rows(table, wanted):
            return download
        if table.faults:
            raise TransientError(table.faults[0].cause)
        # Nothing is known of what TWSE answers for a year that is not out yet, so another year's rows count as none.
        if table.values and wanted.kind.name != HOLIDAYS:
            raise TransientError(tr("The reply is of another day or stock."))
        if wanted.needs_rows or (not table.kind.name and self._has_events_to_come(wanted)):
            raise TransientError(tr("The reply has no rows, though it should."))
        return download

    def _has_events_to_come(self, wanted: WantedTable) -> bool:
        """By the latest copy, which an empty reply without headers cannot overrule."""
        latest = self._latest(wanted, self._today) if wanted.kind.lists_what_is_coming else None
        return latest is not None and any(it.dates and it.dates[1] > self._today for it in _tables_of(latest))

    def _keep(self, wanted: WantedTable, download: _Download) -> Outcome:
        table, content = download
        day, number = str(table.as_of or self._today), 0
        suffix = _SUFFIXES.get(content.lstrip(_BEFORE_THE_TEXT)[:1], ".csv")
        # Another run may take a name first, and what it has saved then counts.
        while True:
            latest = self._latest(wanted, day)
            if latest and wanted.can_do_with(latest.day, day) and _says_the_same(latest, table):
                return NothingNew()
            number = 1 + max(number, latest.number if latest and latest.day == day else 0)
            name = copy_name(f"{wanted.series}-{day}", number) + suffix
            if self._folder.add(name, content):
                return Saved(self._folder.path / name, "table", table.faults[0].cause if table.faults else "")

    def _latest(self, wanted: WantedTable, day: str) -> Copy | None:
        return max((it for it in self._folder.copies(wanted.series) if it.day <= day), default=None)


def _table_in(reply: Reply, wanted: WantedTable) -> Table:
    try:
        tables = tables_from(reply.url, reply.content)
    except UnknownHeadersError:
        raise TransientError(tr(NO_KNOWN_TABLE)) from None
    for table in tables:
        if table.kind.name and table.kind.title != wanted.kind.title:
            raise TransientError(tr("The reply is another table: {table}.", table=tr(table.kind.title)))
    return tables[0]


def _has_rows(table: Table, wanted: WantedTable) -> bool:
    return any(map(wanted.is_asked_for, table.values))


def _tables_of(copy: Copy) -> list[Table]:
    with suppress(UnreadableError):
        return TableReader().tables_in(copy.path)
    return []


def _says_the_same(copy: Copy, table: Table) -> bool:
    """In whatever format, and in whatever order of rows."""

    def gist(of: Table) -> object:
        return of.kind.title, of.is_whole, sorted(of.values, key=lambda row: str(sorted(row.items())))

    return [*map(gist, _tables_of(copy))] == [gist(table)]
