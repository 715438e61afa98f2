"""What the same check found at the branch point."""

import os
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path
from typing import TypeVar

from checker.core.errors import NoticecheckError
from checker.core.findings import TABLE_READABLE, Finding
from checker.core.locales import TRANSLATED_LOCALES
from checker.core.results import NotEvaluated, Result
from checker.core.scratch import scratch_folder
from checker.core.translating import tr
from checker.reading.decoding import is_stream
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.rules.loading import translation_file
from checker.running.branch_point import BranchPoint
from checker.running.settings import Settings

Check = Callable[[Settings, Sequence[str]], Result]
Said = Finding | NotEvaluated
_Name = TypeVar("_Name", str, Path)


def said_in(result: Result) -> tuple[Said, ...]:
    return (*result.findings, *result.waived, *result.not_evaluated)


def new_since(point: BranchPoint, result: Result, settings: Settings, paths: Sequence[str], check: Check) -> set[int]:
    """The `id` of all that `result` says and that was not said then."""
    before = _said_then(point, result, settings, paths, check)
    now = list(zip(said_in(result), _identities(result, point.root), strict=True))
    counts = Counter(identity for _, identity in now)
    return {id(said) for said, identity in now if counts[identity] > before[identity]}


def _said_then(
    point: BranchPoint, result: Result, settings: Settings, paths: Sequence[str], check: Check
) -> Counter[Hashable]:
    read = {os.path.realpath(file) for file in result.files_read if "\0" not in file and os.path.isfile(file)}
    # A table that git ignores is no part of the branch, so it stands on both sides.
    beside = read - {os.path.realpath(notice.file) for notice in result.notices}
    with scratch_folder() as copy:
        point.lay_out(
            copy,
            lambda path: path in read or path.lower().endswith(NOTICE_SUFFIXES),
            {path for path in beside if Path(path).is_relative_to(point.root)},
            # A finding is known by its original message, so a translation that was broken then is no obstacle.
            never={os.path.realpath(translation_file(*it)) for it in product(settings.rules, TRANSLATED_LOCALES)},
        )
        is_inside = Path.cwd().resolve().is_relative_to(point.root)

        def then(path: str | Path) -> Path:
            """Names stay as they were typed where they can, because messages quote them."""
            real = Path(os.path.realpath(path))
            if not real.is_relative_to(point.root):
                return real
            return Path(path) if is_inside and not os.path.isabs(path) else copy / real.relative_to(point.root)

        earlier = replace(
            settings,
            file=settings.file and settings.file._replace(file=str(then(settings.file.file))),
            rules=tuple(map(then, settings.rules)),
            references=tuple(it._replace(path=then(it.path)) for it in settings.references),
            books=settings.books._replace(files=tuple(it._replace(path=then(it.path)) for it in settings.books.files)),
            waivers=tuple(replace(waiver, folder=then(waiver.folder)) for waiver in settings.waivers),
        )
        names = [str(then(path)) for path in paths if not is_stream(path)]
        with _working_in(copy / Path.cwd().resolve().relative_to(point.root) if is_inside else Path.cwd()):
            # What the branch adds was no part of that check.
            references = tuple(it for it in earlier.references if it.matches())
            earlier = replace(
                earlier, rules=_existing(earlier.rules), references=references, books=earlier.books.existing()
            )
            try:
                return Counter(_identities(check(earlier, _existing(names)), copy))
            except NoticecheckError as error:
                cause = str(error).replace(str(copy), str(point.root))
                raise NoticecheckError(
                    tr("The check cannot run where the branch began: {cause}", cause=cause)
                ) from None


def _existing(paths: Iterable[_Name]) -> tuple[_Name, ...]:
    return tuple(filter(os.path.lexists, paths))


def _identities(result: Result, root: Path) -> Iterator[Hashable]:
    """Without lines, since a finding in a file that has changed is reported anyway.

    A table goes by its kind, since each day's snapshot takes over the rows, and so the findings, of the one before.
    """

    def rooted(text: str) -> str:
        return text.replace(str(root), "").replace(root.as_posix(), "")

    titles = {table.file: table.title for table in result.provenance.references}
    days = {table.file: table.as_of for table in result.provenance.references}
    path_of = cache(lambda name: rooted(os.path.realpath(name)))

    def undated(finding: Finding) -> str:
        day = next((days[place.file] for place in finding.related if place.file in days), None)
        return finding.original_message.replace(f"of {day}", "")

    def file_of(name: str) -> str:
        return titles.get(name) or path_of(name)

    for it in said_in(result):
        if isinstance(it, Finding):
            others = tuple(file_of(place.file) for place in it.related)
            yield (
                it.check_id,
                path_of(it.file) if it.rule == TABLE_READABLE else file_of(it.file),
                it.document,
                it.path,
                rooted(undated(it)),
                it.severity,
                not it.waiver,
                others,
            )
        else:
            yield it.rule, file_of(it.file), rooted(it.cause)


@contextmanager
def _working_in(folder: Path) -> Iterator[None]:
    before = os.getcwd()
    folder.mkdir(parents=True, exist_ok=True)
    os.chdir(folder)
    try:
        yield
    finally:
        os.chdir(before)
