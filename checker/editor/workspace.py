"""The open files, each in its project, and what is found in them. A file is known by its real, absolute path."""

import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from checker.core.findings import SYNTAX, Finding
from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.repository import folders_upwards
from checker.core.results import Result
from checker.core.translating import tr
from checker.editor.marks import Mark, marks_of
from checker.editor.project import Project
from checker.market.calendar import Calendar
from checker.running.settings import nearest_settings


class _Scope(NamedTuple):
    """What sets one project apart from another."""

    directory: Path
    """The project is checked as by `check` in this working directory, which bounds where a `source` may lead."""
    root: Path | None
    """The folder of its notices. The open files that have none make one project."""
    settings: Path | None

    def name_of(self, file: str | Path) -> str:
        """As `check` would name the file, since messages quote names."""
        path = Path(file)
        return (path.relative_to(self.directory) if path.is_relative_to(self.directory) else path).as_posix()


class CheckedFile(NamedTuple):
    name: str
    """What the result calls the file."""
    result: Result
    calendar: Calendar
    directory: Path
    """Where the result's names start from."""
    locale: str


class Workspace:
    def __init__(self, asked_locale: str | None = None) -> None:
        self._asked_locale = asked_locale
        self._start = Path(os.sep)
        """Stands in for the editor's folder, where it names none."""
        with suppress(OSError):
            self._start = Path.cwd()
        self._folders: set[Path] = set()
        self._projects: dict[_Scope, Project] = {}
        self.texts: dict[str, str] = {}
        self.checked: dict[str, CheckedFile] = {}
        """For each open file that is a notice."""

    def change_folders(self, added: Iterable[str], removed: Iterable[str] = ()) -> None:
        gone = {*map(Path, removed)}
        self._folders = (self._folders - gone) | {*map(Path, added)}
        self._projects = {scope: it for scope, it in self._projects.items() if scope.directory not in gone}

    def _files_by_scope(self) -> dict[_Scope, list[str]]:
        files_of: dict[_Scope, list[str]] = defaultdict(list)
        loose_by_drive: dict[str, list[str]] = defaultdict(list)
        for file in self.texts:
            scope = self._scope_of(file)
            (files_of[scope] if scope else loose_by_drive[Path(file).anchor]).append(file)
        for files in loose_by_drive.values():
            around = _folders_around(os.path.commonpath(files))
            files_of[_Scope(self._directory(around, around[0]), None, None)] = files
        return files_of

    def _scope_of(self, file: str) -> _Scope | None:
        """Its root is the folder of the nearest settings, else the editor's innermost folder around the file."""
        around = _folders_around(file)
        settings = next(iter(nearest_settings(folders_upwards(around[0]))), None)
        root = settings.parent if settings else next((it for it in around if it in self._folders), None)
        return _Scope(self._directory(around, root), root, settings) if root else None

    def _directory(self, around: Sequence[Path], root: Path) -> Path:
        """The outermost of the root and the editor's folders, since a source in any of them is the user's own."""
        folders = {root, *(self._folders or [self._start])}
        return next(it for it in reversed(around) if it in folders)

    def marks(self, *, with_disk: bool) -> dict[str, list[Mark]]:
        """By file: those in the open files, and those in the settings, rules and tables that govern them."""
        found: dict[str, dict[object, Mark]] = {file: {} for file in self.texts}
        self.checked = {}
        for scope, files in self._files_by_scope().items():
            for mark in (it.with_real_paths(scope.directory) for it in self._check(scope, files, with_disk)):
                found.setdefault(mark.finding.file, {})[mark.finding.location, mark.finding.message] = mark
        return {file: list(marks.values()) for file, marks in found.items()}

    def _check(self, scope: _Scope, files: Sequence[str], with_disk: bool) -> list[Mark]:
        os.chdir(scope.directory)
        if scope not in self._projects:
            root, settings = (scope.name_of(it) if it else None for it in (scope.root, scope.settings))
            self._projects[scope] = Project(root, settings, self._asked_locale)
        project, names = self._projects[scope], {file: scope.name_of(file) for file in files}
        project.refresh(with_notices=with_disk)
        project.edit({name: self.texts[file] for file, name in names.items()})
        marks = []
        for file, name in names.items():
            if result := project.check(name):
                self.checked[file] = CheckedFile(
                    name, result, project.session.calendar, scope.directory, project.locale
                )
                marks += _shown(name, result)
        marks += map(Mark, (*project.session.own_findings(), *_faults(project, files[0])))
        return [mark._replace(locale=project.locale) for mark in marks]


def _folders_around(path: str) -> list[Path]:
    """Those that exist, the innermost first. An open file need not be saved yet."""
    return [it for it in (Path(path), *Path(path).parents) if os.path.isdir(it)] or [Path(os.path.abspath(os.sep))]


def _shown(name: str, result: Result) -> list[Mark]:
    undone = [
        Finding(it.rule, "error", tr("This rule could not be evaluated: {cause}", cause=it.cause), Location(name))
        for it in result.not_evaluated
        if it.file == name
    ]
    neighbours = {notice.file for notice in result.notices} - {name}
    return [*(mark for mark in marks_of(result.findings) if mark.finding.file not in neighbours), *map(Mark, undone)]


def _faults(project: Project, open_file: str) -> list[Finding]:
    if (fault := project.fault) is None:
        return []
    settings = project.session.settings.file
    place = fault.location or settings or Location(open_file)
    return [
        Finding(
            SYNTAX,
            "error",
            paragraph(fault.cause, tr("Notices are checked without this change until it is mended.")),
            place,
            related=fault.related,
        )
    ]
