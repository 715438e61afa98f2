"""Reads a run's books, and finds out which of their rows it cannot ask for a notice."""

import os
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cache

from checker.checking.books import BooksCheck
from checker.checking.groups import ReadFile
from checker.checking.inputs import Input
from checker.checking.rulebook import Rulebook
from checker.checking.vocabulary import file_name_of
from checker.core.errors import NoticecheckError
from checker.market.books.reader import read_books
from checker.running.gathering import gather
from checker.running.settings import Settings


def books_check(settings: Settings, book: Rulebook, inputs: Sequence[Input], files: Collection[ReadFile]) -> BooksCheck:
    @cache
    def unchecked_days() -> set[str]:
        readable = {os.path.basename(it.name) for it in files if all(it.notices)}
        names = (file_name_of(name, ()) for name in _names_around(inputs, settings) - readable)
        return {book.calendar.moved(it["date"]) for it in names if it}

    return BooksCheck(book, read_books(settings.books), files, lambda day: day in unchecked_days())


def _names_around(inputs: Sequence[Input], settings: Settings) -> set[str]:
    """Of the inputs, the files beside those that were named, and the files under the settings' folder.

    Without them, a check of one notice would call every other row of the books a row without a notice.
    """
    beside = [it.name for it in inputs if it.is_named and it.content is None]
    beside += [settings.file.file] if settings.file else []
    found = [*inputs]
    for folder in {os.path.dirname(it) or os.curdir for it in beside}:
        with suppress(NoticecheckError):
            found += gather([folder], settings, ()).inputs
    return {os.path.basename(it.name) for it in found}
