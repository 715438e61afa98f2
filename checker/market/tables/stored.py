"""Reads a table's file only if the cache does not have what was read of the same content."""

from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from checker.core.locations import Location
from checker.market.tables.dating import AsOf
from checker.market.tables.kinds import KINDS, OF_NO_KIND, OPTION_LIST, PRODUCTS
from checker.market.tables.packed import Places, Rows
from checker.market.tables.table import Fault, Table
from checker.reading import limits
from checker.reading.cache import NO_CACHE, Cache
from checker.reading.decoding import read_bytes

_BY_TITLE = {kind.title: kind for kind in (*KINDS, OPTION_LIST, OF_NO_KIND)}


class TableReader:
    """Also reads a content once in a run, since the product list is the same on most days."""

    def __init__(self, cache: Cache = NO_CACHE) -> None:
        self._cache = cache
        self._read: dict[tuple[str, str], list[Table]] = {}

    def tables_in(self, path: Path, as_of: AsOf | None = None) -> list[Table]:
        """One for each kind that the file holds."""
        name, content = path.as_posix(), read_bytes(path, limits.TABLE_BYTES)
        # The suffix tells a part of a web page from other text.
        if (about := (digest := sha256(content).hexdigest(), path.suffix)) not in self._read:
            stored = self._cache.read(name, ("tables", about), lambda: _parsed(name, content))
            self._read[about] = [_restored(digest, *it) for it in stored]
        return [
            replace(
                table,
                file=name,
                as_of=_date_of(table, as_of),
                faults=[it._replace(place=it.place._replace(file=name)) for it in table.faults],
            )
            for table in self._read[about]
        ]


def _date_of(table: Table, of_file: AsOf | None) -> AsOf | None:
    """One that the table states comes first. Product lists can differ and state the same."""
    if table.as_of and of_file and table.kind.name == PRODUCTS:
        return table.as_of._replace(download=(of_file.last, of_file.download[1]))
    return table.as_of or of_file


def _parsed(name: str, content: bytes) -> list[Any]:
    from checker.market.tables.reader import tables_from

    return [
        (
            it.kind.title,
            it.as_of and it.as_of.last,
            (it.values.columns, it.values.texts, it.values.days, it.values.symbols),
            it.places,
            [(cause, place[1:], severity) for cause, place, severity, _ in it.faults],
            it.unrecognised,
            it.is_whole,
        )
        for it in tables_from(name, content)
    ]


def _restored(digest: str, title: str, as_of: Any, rows: Any, places: Any, faults: Any, *rest: Any) -> Table:
    faults = [Fault(cause, Location("", *place), severity) for cause, place, severity in faults]
    return Table(_BY_TITLE[title], "", digest, as_of and AsOf.day(as_of), Rows(*rows), Places(*places), faults, *rest)
