"""Tells a daily market report, and its days, from the two ends of its file. A year of them is then not read."""

import os
import re
import stat
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from checker.core.errors import UnreadableError
from checker.market.calendar import add_days
from checker.market.tables import cells
from checker.market.tables.kinds import LISTINGS, type_of
from checker.market.tables.reports import UnreadReport
from checker.market.tables.sheets import cell_at, sheets_in
from checker.reading.cache import NO_CACHE, Cache
from checker.reading.spellings import SpellingError

_BYTES_OF_AN_END = 2048
_LONGEST_SPAN = 366
_JSON_ROW = re.compile(rb"\{[^{}]*\}")


def glance_at(path: Path, cache: Cache = NO_CACHE) -> UnreadReport | None:
    """None for any other table, and for a report in a form that shows nothing at its ends, such as a workbook."""
    with suppress(OSError):
        if sample := _first_and_last_row(path):
            about = "glance", sha256(sample).hexdigest(), path.suffix
            if seen := cache.read(str(path), about, lambda: _type_and_days(path.name, sample)):
                return UnreadReport(path, *seen)
    return None


def _type_and_days(name: str, sample: bytes) -> list[str]:
    from checker.reading.tabular.grids import grids_of

    with suppress(UnreadableError, SpellingError):
        for sheet in sheets_in(grids_of(name, sample)):
            if sheet.header.kind.name == LISTINGS:
                days = [cells.day(cell_at(row, sheet.header.positions["date"])) for row, _ in sheet.rows]
                if days and all(days) and max(days) <= add_days(min(days), _LONGEST_SPAN):
                    return [type_of(sheet.header.kind), min(days), max(days)]
    return []


def _first_and_last_row(path: Path) -> bytes:
    """With the header, as a small file of the same form."""
    if not stat.S_ISREG((status := os.stat(path)).st_mode) or status.st_size <= 2 * _BYTES_OF_AN_END:
        return b""
    with open(path, "rb", buffering=0) as file:
        head = file.read(_BYTES_OF_AN_END)
        file.seek(-_BYTES_OF_AN_END, os.SEEK_END)
        tail = file.read(_BYTES_OF_AN_END)
    if head.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"["):
        return b"[%b]" % b",".join([*_JSON_ROW.findall(head)[:1], *_JSON_ROW.findall(tail)[-1:]])
    return b"" if b"\0" in head else b"\n".join([*head.splitlines()[:2], *tail.rstrip().splitlines()[-1:]])
