"""The files that the references stand for."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from checker.core.errors import NoticecheckError
from checker.market.tables.dating import AsOf
from checker.market.tables.file_dates import copy_of, date_of_file
from checker.market.tables.sources import TableSource
from checker.reading.discovery import files_under

_NO_TABLE = re.compile(r".*\.(md|ya?ml)|readme.*|~\$.*|thumbs\.db|desktop\.ini", re.IGNORECASE)
"""Notes, and what Excel and Windows leave in a folder."""


class TableFile(NamedTuple):
    path: Path
    as_of: AsOf | None
    is_named: bool
    """Itself or by a pattern, and not only found in a folder."""


def table_files(sources: Iterable[TableSource]) -> list[TableFile]:
    """Each once, in an order that does not depend on that of the references."""
    mentions: list[tuple[bool, bool, Path, str | None]] = []
    for source in sources:
        if not (matches := source.matches()):
            raise NoticecheckError(source.if_absent, source.place)
        for match in matches:
            if os.path.isdir(match):
                mentions += ((False, False, path, source.as_of) for path in _files_in(match))
            else:
                mentions.append((match == source.path, True, match, source.as_of))
    files: dict[str, TableFile] = {}
    days: dict[str, str | None] = {}
    # The most exact mention of a file comes last, and its `as_of` stays.
    for _, is_named, path, as_of in sorted(mentions, key=lambda it: (*it[:2], it[3] or "", str(it[2]))):
        identity = os.path.abspath(path)
        days[identity] = as_of or days.get(identity)
        dated = date_of_file(path, days[identity])
        files[identity] = TableFile(path, dated and dated._replace(download=("", copy_of(path.stem)[1])), is_named)
    return [files[identity] for identity in sorted(files)]


def with_a_later_copy(files: Sequence[TableFile]) -> set[Path]:
    copies = {it.path: ((copy_of(it.path.stem)[0], it.as_of.last), it.as_of.download) for it in files if it.as_of}
    last = dict(sorted(copies.values()))
    return {path for path, (name, download) in copies.items() if download < last[name]}


def _files_in(folder: Path) -> list[Path]:
    """Whatever their names end in, since a download often has no suffix or a wrong one."""
    return [Path(it) for it in files_under(str(folder), ("",)) if not _NO_TABLE.fullmatch(os.path.basename(it))]
