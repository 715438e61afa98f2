"""The notices that lie beside one and may bear on it, found without parsing a whole archive."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from checker.checking.inputs import Input, open_input
from checker.core.errors import NoticecheckError
from checker.core.results import CheckedNotice, Result
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.running.session import Session

_SUPERSEDES = re.compile(rb'\bsupersedes"?\s*:')


def with_neighbours(given: Input, history: Sequence[str], session: Session) -> list[Input]:
    """It, and the others of `history`, by default those in its folder."""
    if given.content is not None or not os.path.isfile(given.name):
        return [given, *session.inputs(history)]
    if history:
        others = session.inputs(history)
        return [
            given,
            *(it for it in others if not (os.path.exists(it.name) and os.path.samefile(it.name, given.name))),
        ]
    documents = open_input(given, session.settings.importing).documents
    codes = {it.data["issuer"]["stock_code"] for it in documents if it.is_sound}
    return [given, *(Input(name, is_named=False) for name in _neighbours_of(given.name, codes))]


def with_later_versions(paths: Sequence[str]) -> list[str]:
    """The paths, and the files beside a named one that supersede it."""
    found = list(paths)
    corrections = cache(lambda folder: [it for it in _contents(folder) if _SUPERSEDES.search(it[1])])
    for path in filter(os.path.isfile, found):
        folder, name = os.path.split(path)
        later = (file for file, content in corrections(folder) if os.fsencode(name) in content)
        found += [it for it in later if Path(it) not in map(Path, found)]
    return found


def unreadable_versions(file: str, result: Result) -> list[CheckedNotice]:
    """Of the file and those that supersede it."""
    unreadable = [it for it in result.notices if not it.data]
    versions = {*map(Path, with_later_versions([file]))} if unreadable else ()
    return [it for it in unreadable if Path(it.file) in versions]


def _neighbours_of(file: str, stock_codes: Collection[str]) -> list[str]:
    """The other files in its folder that have one of those codes, or its name, somewhere in them."""
    folder, name = os.path.split(file)
    marks = [it.encode(errors="replace") for it in (*stock_codes, name)]
    others = (it for it in _contents(folder) if Path(it[0]).name != name)
    return [other for other, content in others if any(map(content.__contains__, marks))]


def _contents(folder: str) -> Iterator[tuple[str, bytes]]:
    with suppress(OSError):
        for name in sorted(it for it in os.listdir(folder or ".") if it.lower().endswith(NOTICE_SUFFIXES)):
            with suppress(NoticecheckError):
                # Without its zero bytes, UTF-16 spells a code as the other encodings do.
                content = read_bytes(os.path.join(folder, name), limits.YAML_BYTES).replace(b"\0", b"")
                yield Path(folder, name).as_posix(), content
