"""What a search of folders passes over: what git ignores, virtual environments, and what the settings exclude."""

import os
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from fnmatch import fnmatch
from pathlib import Path

from checker.core.errors import NoticecheckError
from checker.core.repository import repository_root
from checker.core.translating import tr, tr_as, translatable
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.running.settings import Settings

_EXCLUDED = translatable("excluded by the settings")
_IGNORED = translatable("ignored by git")
_IN_ENVIRONMENT = translatable("in a virtual environment")
MARKS_OF_AN_ENVIRONMENT = frozenset(("pyvenv.cfg", "conda-meta"))


class Exclusions:
    def __init__(self, settings: Settings) -> None:
        base = os.path.abspath(os.path.dirname(settings.file.file)) if settings.file else ""
        patterns = {it for pattern in settings.exclude for it in (pattern, pattern.replace("**/", ""))}
        # Only the pattern has wildcards, so a bracket in the folder's own name is set in brackets.
        self._excluded = [os.path.normpath(os.path.join(base.replace("[", "[[]"), it)) for it in patterns]
        self._reasons: dict[str, str] = {}
        self._passed_over: dict[str, str] = {}

    def enter(self, folder: str, *, is_named: bool) -> None:
        if is_named or os.path.exists(os.path.join(folder, ".git")):
            ignored = _listed_by_git(folder, "--others", "--ignored", "--exclude-standard", "--directory")
            self._reasons |= dict.fromkeys(ignored, _IGNORED)

    def admits(self, path: str, *, is_folder: bool) -> bool:
        if not (is_folder or self._reasons or self._excluded):
            return True
        absolute = os.path.abspath(path)
        is_excluded = any(fnmatch(absolute, pattern) for pattern in self._excluded)
        reason = _EXCLUDED if is_excluded else self._reasons.get(absolute)
        if is_folder and not reason and any(os.path.exists(os.path.join(path, it)) for it in MARKS_OF_AN_ENVIRONMENT):
            # Else a pull request could hide its notices by adding such a mark.
            tracked = _listed_by_git(path, "--cached")
            self._reasons |= dict.fromkeys(set(_candidates_in(absolute)) - tracked, _IN_ENVIRONMENT)
            reason = None if tracked else _IN_ENVIRONMENT
        if reason:
            self._passed_over |= dict.fromkeys(_candidates_in(absolute) if is_folder else [absolute], reason)
        return not reason

    def counts(self, checked: list[str]) -> tuple[tuple[str, int], ...]:
        """How many files were passed over for each reason, and were not named as well."""
        named = set(map(os.path.abspath, checked)) if self._passed_over else set()
        reasons = (
            reason
            for path, reason in self._passed_over.items()
            if path not in named and path.lower().endswith(NOTICE_SUFFIXES)
        )
        return tuple(sorted(Counter(reasons).items()))


def by_reason(counts: Iterable[tuple[str, int]]) -> list[str]:
    """What `Exclusions.counts` gives, in words."""
    return [tr_as("files passed over", "{count:,} {reason}", count=count, reason=tr(it)) for it, count in counts]


def _candidates_in(folder: str) -> list[str]:
    paths = (os.path.join(parent, name) for parent, _, names in os.walk(folder) for name in names)
    return [path for path in paths if path.lower().endswith(NOTICE_SUFFIXES)]


def _listed_by_git(folder: str, *which: str) -> set[str]:
    if repository_root(Path(folder)):
        from checker.running.git import git_list

        with suppress(NoticecheckError):
            return {os.path.abspath(os.path.join(folder, name)) for name in git_list(folder, "ls-files", *which)}
    return set()
