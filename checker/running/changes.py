"""Narrows a result to what a branch touches or brings in. Every notice has still been checked, and compared."""

import os
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from checker.checking.sources import source_path
from checker.core.errors import NoticecheckError
from checker.core.findings import RULE_COMPARISON, Finding
from checker.core.resources import DATA_FILES
from checker.core.results import CheckedNotice, Result
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.rules.model import Rule
from checker.running.baseline import Check, Said, new_since, said_in
from checker.running.branch_point import BranchPoint
from checker.running.settings import SETTINGS_NAMES, Settings


class Changes:
    def __init__(self, ref: str, paths: Sequence[str], check: Check) -> None:
        self._point = BranchPoint(ref, Path(paths[0]))
        self._ref = ref
        self._paths = paths
        self._check = check
        self._folders = [os.path.realpath(path) for path in paths]
        self._touched = self._point.touched
        self.touches = cache(self._touches)

    def _touches(self, file: str | Path) -> bool:
        """The file itself, or what it is a link to."""
        folder, name = os.path.split(file)
        return not self._touched.isdisjoint((os.path.join(os.path.realpath(folder), name), os.path.realpath(file)))

    def narrowed(self, result: Result, rules: Sequence[Rule], settings: Settings) -> Result:
        """The whole result, with the reason, where it cannot be found out what the branch brought in."""
        cause = self._point.unknown_because
        try:
            if not (cause or self._touches_everything(settings)):
                widened = {rule.id for rule in rules if self._touches_rule(rule)}
                result = self._affected(result, widened, settings)
        except (NoticecheckError, OSError) as error:
            cause = str(error)
        return replace(result, provenance=replace(result.provenance, changed_since=self._ref, not_narrowed=cause))

    def _affected(self, result: Result, widened: Collection[str], settings: Settings) -> Result:
        """`widened` are the rules of which everything is shown."""
        files = {notice.file for notice in result.notices if self._touches_notice(notice)}

        def concerns(said: Said) -> bool:
            related = [place.file for place in said.related] if isinstance(said, Finding) else []
            return said.rule in (*widened, RULE_COMPARISON) or not files.isdisjoint((said.file, *related))

        shown = {id(said) for said in said_in(result) if concerns(said)}
        if len(shown) < len(said_in(result)):
            shown |= new_since(self._point, result, settings, self._paths, self._check)
        for said in (it for it in said_in(result) if id(it) in shown):
            files.update(said.files if isinstance(said, Finding) else [said.file])
        return replace(
            result,
            notices=tuple(notice for notice in result.notices if widened or notice.file in files),
            not_evaluated=tuple(it for it in result.not_evaluated if id(it) in shown),
        ).with_findings(it for it in (*result.findings, *result.waived) if id(it) in shown)

    def _touches_everything(self, settings: Settings) -> bool:
        shared_files = [*DATA_FILES, *([settings.file.file] if settings.file else [])]
        settings_removed = any(
            os.path.basename(path) in SETTINGS_NAMES and not os.path.exists(path) for path in self._touched
        )
        return settings_removed or any(map(self.touches, shared_files))

    def _touches_rule(self, rule: Rule) -> bool:
        # To remove a notice can leave a row without one, or pair two others.
        return self.touches(rule.path) or (rule.across is not None and any(map(self._is_removed_notice, self._touched)))

    def _is_removed_notice(self, path: str) -> bool:
        is_checked = any(Path(path).is_relative_to(folder) for folder in self._folders)
        return path.lower().endswith(NOTICE_SUFFIXES) and is_checked and not os.path.lexists(path)

    def _touches_notice(self, notice: CheckedNotice) -> bool:
        if self.touches(notice.file) or not os.path.isfile(notice.file):
            return True
        source = notice.source or ""
        return bool(source) and "\0" not in source and self.touches(source_path(notice.file, source))
