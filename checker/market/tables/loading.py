"""Reads what the references stand for, as far as that cannot wait."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import in_list, paragraph
from checker.core.translating import tr
from checker.market.calendar import Calendar
from checker.market.tables.files import TableFile, table_files, with_a_later_copy
from checker.market.tables.freshness import NO_END
from checker.market.tables.glance import glance_at
from checker.market.tables.holidays import with_schedules
from checker.market.tables.kinds import ADJUSTMENTS, HOLIDAYS, OF_ONE_DAY, PRODUCTS
from checker.market.tables.lookup import Tables
from checker.market.tables.misfits import NO_KNOWN_TABLE, UnknownHeadersError
from checker.market.tables.reports import Reading
from checker.market.tables.sources import TableSource
from checker.market.tables.stored import TableReader
from checker.market.tables.table import Fault, Table, in_order
from checker.reading.cache import Cache
from checker.reading.tabular.rows import NoTableError

_AGELESS = (HOLIDAYS, PRODUCTS)


class Loaded(NamedTuple):
    tables: Tables
    calendar: Calendar
    """With the holiday schedules."""
    files: list[str]
    no_tables: set[str]
    """Those of them that can be read, and are something else."""
    readings: dict[str, Reading]
    """By name, of the files that were read."""


def load_tables(
    sources: Iterable[TableSource],
    calendar: Calendar,
    archive_from: str | None,
    today: str,
    books: Iterable[str],
    *,
    use_cache: bool,
) -> Loaded:
    """`books` are the files of the firm's own, which may lie in a folder of the references."""
    passed_over, cache = {*map(os.path.abspath, books)}, Cache(is_used=use_cache)
    reader = TableReader(cache)
    files = [it for it in table_files(sources) if os.path.abspath(it.path) not in passed_over]
    distinct: dict[object, Table] = {}
    unread, readings, no_tables, failures = [], {}, set(), []
    replaced = with_a_later_copy(files)
    for file in files:
        if report := glance_at(file.path, cache):
            unread += [] if file.path in replaced else [report]
            continue
        try:
            for table in reader.tables_in(file.path, file.as_of):
                if not (file.path in replaced and table.kind.name in OF_ONE_DAY):
                    distinct[table.digest, table.kind.title, table.as_of] = table
        except UnreadableError as error:
            readings[file.path.as_posix()] = _passed_over(file, error)
            failures += [file.as_of.last] if file.as_of else []
            if isinstance(error, NoTableError):
                no_tables.add(file.path.as_posix())
    late = [it for it in distinct.values() if it.as_of and it.as_of.first > today and it.kind.name not in _AGELESS]
    late_files = {*(it.file for it in late), *(it.path.as_posix() for it in unread if it.last > today)}
    readings |= _too_late(sorted(late_files), today)
    failures += [NO_END for it in late if it.kind.name == ADJUSTMENTS]
    unread = [it for it in unread if it.path.as_posix() not in late_files]
    ordered = sorted((it for it in distinct.values() if it.file not in late_files), key=in_order)
    for table, faults in zip(ordered[::-1], _faults_once(ordered[::-1]), strict=True):
        reading = readings.setdefault(table.file, Reading([], []))
        reading.tables.insert(0, table.summary)
        reading.faults.extend(faults)
    calendar = with_schedules(calendar, ordered)
    tables = Tables(ordered, calendar, unread, archive_from, today, failures, reader.tables_in)
    # The latest reports are always read, so that a download which went wrong shows on its own day.
    for kind, days in tables.reports.days.items():
        for day in days[-1:]:
            tables.reports.on(kind, day)
    names = [file.path.as_posix() for file in files]
    return Loaded(tables, calendar, names, no_tables, readings | tables.reports.take_readings())


def _too_late(files: Sequence[str], today: str) -> dict[str, Reading]:
    """A wrong year in a name would overrule every other snapshot."""
    cause = tr("Not used, since dated after the day of the run, {day}: {files}.", day=today, files=in_list(files))
    return {
        file: Reading([], [Fault(cause, Location(file), found=[*map(os.path.basename, files)])]) for file in files[:1]
    }


def _passed_over(file: TableFile, error: UnreadableError) -> Reading:
    """A folder may hold other things, so only a file that the user has named ends the run."""
    if file.is_named:
        raise error
    cause = tr(NO_KNOWN_TABLE) if isinstance(error, UnknownHeadersError) else error.cause
    return Reading([], [Fault(paragraph(cause, tr("The file is not used.")), error.location)])


def _faults_once(latest_first: Sequence[Table]) -> Iterator[list[Fault]]:
    """For each table. A row that cannot be read stands in every snapshot until its day has passed."""
    said: set[tuple[str, str, str]] = set()
    for table in latest_first:
        marks = [(table.kind.title, fault.cause, fault.place.text) for fault in table.faults]
        yield [fault for fault, mark in zip(table.faults, marks, strict=True) if not (table.as_of and mark in said)]
        said.update(marks)
