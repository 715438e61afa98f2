"""Narrows a result to what a branch touches. Every notice has still been checked, and compared."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from checker.checking.sources import source_path
from checker.core.errors import NoticecheckError
from checker.core.findings import Finding
from checker.core.repository import repository_root
from checker.core.resources import DATA_FILES
from checker.core.results import CheckedNotice, Result
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.rules.model import Rule
from checker.running.git import touched_since
from checker.running.settings import SETTINGS_NAMES, Settings

_TABLE_FUNCTIONS = ("rows", "rows_of", "table_covers")


class Changes:
    def __init__(self, ref: str, paths: Sequence[str]) -> None:
        root = repository_root(Path(paths[0])) or repository_root(Path.cwd())
        if root is None:
            raise NoticecheckError("--changed-since needs a git repository. Run it in one, or leave the option out.")
        self._ref = ref
        self._folders = [os.path.realpath(path) for path in paths]
        self._touched = touched_since(ref, root)
        self.touches = cache(self._touches)

    def _touches(self, file: str | Path) -> bool:
        """The file itself, or what it is a link to."""
        folder, name = os.path.split(file)
        return not self._touched.isdisjoint((os.path.join(os.path.realpath(folder), name), os.path.realpath(file)))

    def narrowed(self, result: Result, rules: Sequence[Rule], settings: Settings) -> Result:
        provenance = replace(result.provenance, changed_since=self._ref)
        if self._touches_everything(settings):
            return replace(result, provenance=provenance)
        widened = {rule.id for rule in rules if self._touches_rule(rule, settings)}
        files = {notice.file for notice in result.notices if self._touches_notice(notice)}

        def concerns(finding: Finding) -> bool:
            places = (finding.location, *finding.related)
            return finding.rule in widened or any(place.file in files for place in places)

        findings, waived = tuple(filter(concerns, result.findings)), tuple(filter(concerns, result.waived))
        shown = files | {finding.file for finding in (*findings, *waived)}
        return replace(
            result,
            provenance=provenance,
            findings=findings,
            waived=waived,
            notices=tuple(notice for notice in result.notices if widened or notice.file in shown),
            not_evaluated=tuple(item for item in result.not_evaluated if item.rule in widened or item.file in files),
        )

    def _touches_everything(self, settings: Settings) -> bool:
        shared_files = [*DATA_FILES, *([settings.file.file] if settings.file else [])]
        settings_removed = any(
            os.path.basename(path) in SETTINGS_NAMES and not os.path.exists(path) for path in self._touched
        )
        return settings_removed or any(map(self.touches, shared_files))

    def _touches_rule(self, rule: Rule, settings: Settings) -> bool:
        return (
            self.touches(rule.path)
            or (rule.uses(_TABLE_FUNCTIONS) and any(map(self.touches, settings.references)))
            # To remove a notice can leave a row without one, or bring back the notice that it superseded.
            or (rule.across is not None and any(map(self._is_removed_notice, self._touched)))
        )

    def _is_removed_notice(self, path: str) -> bool:
        is_checked = any(Path(path).is_relative_to(folder) for folder in self._folders)
        return path.lower().endswith(NOTICE_SUFFIXES) and is_checked and not os.path.lexists(path)

    def _touches_notice(self, notice: CheckedNotice) -> bool:
        if self.touches(notice.file):
            return True
        source = notice.source or ""
        return bool(source) and "\0" not in source and self.touches(source_path(notice.file, source))
