"""The open files, each in its project, and what is found in them."""

import os
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from checker.core.findings import SYNTAX, Finding
from checker.core.locations import Location
from checker.core.repository import folders_upwards
from checker.core.results import Result
from checker.editor.project import Project
from checker.running.settings import nearest_settings


def name_of(path: str) -> str:
    """As `check` in the working directory would name the file, since messages quote names."""
    real = Path(os.path.realpath(path))
    return (real.relative_to(Path.cwd()) if real.is_relative_to(Path.cwd()) else real).as_posix()


class Workspace:
    def __init__(self, folders: Sequence[str]) -> None:
        self._folders = [Path(os.path.realpath(folder)) for folder in folders]
        self._projects: dict[tuple[str | None, str | None], Project] = {}
        self.texts: dict[str, str] = {}
        self.results: dict[str, Result] = {}
        """For each open file that is a notice."""

    def project_of(self, name: str) -> Project:
        """It spans the folder of the nearest settings, else the editor's folder, else only the open files."""
        path = Path(os.path.abspath(name))
        settings = nearest_settings(folders_upwards(path.parent))[:1]
        root = settings[0].parent if settings else next((it for it in self._folders if it in path.parents), None)
        key = (name_of(str(root)) if root else None, name_of(str(settings[0])) if settings else None)
        if key not in self._projects:
            self._projects[key] = Project(*key)
        return self._projects[key]

    def findings(self, *, with_disk: bool) -> dict[str, list[Finding]]:
        """By file: those in the open files, and those in the settings, rules and tables that govern them."""
        texts_of: dict[Project, dict[str, str]] = defaultdict(dict)
        for name, text in self.texts.items():
            texts_of[self.project_of(name)][name] = text
        found: dict[str, dict[object, Finding]] = {name: {} for name in self.texts}
        self.results = {}
        for project, texts in texts_of.items():
            project.refresh(with_notices=with_disk)
            project.edit(texts)
            results = {name: result for name in texts if (result := project.check(name))}
            self.results |= results
            said = [it for name, result in results.items() for it in _shown(name, result)]
            for finding in (*said, *project.session.own_findings(), *_faults(project, next(iter(texts)))):
                found.setdefault(name_of(finding.file), {})[finding.location, finding.message] = finding
        return {name: list(findings.values()) for name, findings in found.items()}


def _shown(name: str, result: Result) -> list[Finding]:
    undone = [
        Finding(it.rule, "error", f"This rule could not be evaluated: {it.cause}", Location(name))
        for it in result.not_evaluated
        if it.file == name
    ]
    neighbours = {notice.file for notice in result.notices} - {name}
    return [*(finding for finding in result.findings if finding.file not in neighbours), *undone]


def _faults(project: Project, open_file: str) -> list[Finding]:
    if (fault := project.fault) is None:
        return []
    settings = project.session.settings.file
    place = fault.location or settings or Location(open_file)
    return [
        Finding(
            SYNTAX,
            "error",
            f"{fault.cause} Notices are checked without this change until it is mended.",
            place,
            related=fault.related,
        )
    ]
