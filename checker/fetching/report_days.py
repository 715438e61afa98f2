"""The days so far of which the notices lack a daily report."""

from collections.abc import Iterable, Iterator
from datetime import date

from checker.checking.inputs import open_input
from checker.core.symbols import ContractType, parse_symbol
from checker.fetching.notice_list import ListedNotice
from checker.running.session import Session
from checker.running.settings import Settings

ReportDay = tuple[str, ContractType]


def days_without_a_report(listed: Iterable[ListedNotice], settings: Settings, since: date) -> set[ReportDay]:
    """The list has the notices that are not imported yet, and the archive those that have left the list."""
    session = Session(settings.for_the_figures())
    needed = {(session.calendar.moved(day), kind) for day, kind in (*_of_the_list(listed), *_of_the_archive(session))}
    past = (it for it in needed if str(since) <= it[0] <= settings.day_of_the_run())
    return {(day, kind) for day, kind in past if day not in session.tables.reports.days[kind]}


def _of_the_list(listed: Iterable[ListedNotice]) -> Iterator[ReportDay]:
    for notice in listed:
        yield notice.effective_date, "futures"
        if notice.has_options:
            yield notice.effective_date, "options"


def _of_the_archive(session: Session) -> Iterator[ReportDay]:
    folder = session.settings.notices
    for file in session.inputs([str(folder)]) if folder and folder.exists() else ():
        for notice in (it.data for it in open_input(file, session.settings.importing).documents if it.is_sound):
            yield from ((notice["effective_date"], parse_symbol(it["symbol"]).type) for it in notice["adjustments"])
