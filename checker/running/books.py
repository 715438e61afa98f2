"""Reads a run's books, and finds the notices of the archive that the run was not given.

Without those, a check of one notice would call every other row of the books a row without a notice.
"""

import os
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from checker.checking.books import BooksCheck
from checker.checking.engine import Engine
from checker.checking.groups import ReadFile
from checker.checking.inputs import Input
from checker.checking.vocabulary import file_name_of
from checker.core.errors import NoticecheckError
from checker.core.notice import superseded_name
from checker.facts.books.unchecked import Unchecked
from checker.market.books.reader import read_books
from checker.running.settings import Settings

_InputsIn = Callable[[Sequence[str]], list[Input]]


def books_check(
    settings: Settings, engine: Engine, inputs: Sequence[Input], files: Collection[ReadFile], inputs_in: _InputsIn
) -> BooksCheck:
    books, moved = read_books(settings.books), engine.book.calendar.moved
    others = [*filter(None, map(engine.read, _not_given(inputs, settings, inputs_in)))]
    notices = [it.data for file in others for it in file.documents if it.is_sound]
    unreadable = (
        file_name_of(it.name, ()) for it in (*files, *others) if not all(each.is_sound for each in it.documents)
    )
    unchecked = Unchecked(
        contracts={(moved(it["effective_date"]), item["symbol"]) for it in notices for item in it["adjustments"]},
        corrected={superseded_name(it["supersedes"]) for it in notices if "supersedes" in it},
        days={moved(name["date"]) for name in unreadable if name},
    )
    return BooksCheck(engine.book, books, files, unchecked)


def _not_given(inputs: Sequence[Input], settings: Settings, inputs_in: _InputsIn) -> Iterator[Input]:
    names = {os.path.abspath(it.name) for it in inputs if it.content is None}
    base = Path(os.path.abspath(os.path.dirname(settings.file.file) if settings.file else os.curdir))
    for archive in sorted({_archive_of(Path(folder), base) for folder in {*map(os.path.dirname, names)}}):
        with suppress(NoticecheckError):
            yield from (it for it in inputs_in([str(archive)]) if os.path.abspath(it.name) not in names)


def _archive_of(folder: Path, base: Path) -> Path:
    """notices/ for notices/2026/. A folder beside that, as of drafts, is no part of the archive."""
    return base.joinpath(*folder.relative_to(base).parts[:1]) if folder.is_relative_to(base) else folder
