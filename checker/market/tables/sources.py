"""A reference as the user gives it."""

import os
from glob import glob
from pathlib import Path
from typing import NamedTuple

from checker.core.locations import Location
from checker.core.translating import tr


class TableSource(NamedTuple):
    """A file, a folder or a pattern."""

    path: Path
    as_of: str | None = None
    place: Location | None = None
    """Where the settings name it."""

    def matches(self) -> list[Path]:
        if os.path.lexists(self.path) or not self._is_pattern:
            return [self.path] if os.path.lexists(self.path) else []
        # The folders that exist may have a bracket in their own names.
        start = next((it for it in self.path.parents if os.path.isdir(it)), Path())
        return [start / it for it in sorted(glob(str(self.path.relative_to(start)), root_dir=start, recursive=True))]

    @property
    def if_absent(self) -> str:
        if self._is_pattern:
            return tr("No file matches {pattern}.", pattern=self.path)
        return tr("There is no file or folder {path}.", path=self.path)

    @property
    def _is_pattern(self) -> bool:
        return not set("*?[").isdisjoint(str(self.path))
