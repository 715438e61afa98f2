"""Where the repository around a path begins."""

import os
from pathlib import Path


def repository_root(path: Path) -> Path | None:
    absolute = Path(os.path.abspath(path))
    return next((folder for folder in (absolute, *absolute.parents) if os.path.exists(folder / ".git")), None)


def folders_up_to_root(path: Path) -> list[Path]:
    """The folder of `path`, then each one above it within its repository."""
    folder = path if os.path.isdir(path) else path.parent
    root = repository_root(folder)
    levels = len(Path(os.path.abspath(folder)).relative_to(root).parts) if root else 0
    return [Path(os.path.normpath(folder.joinpath(*[".."] * level))) for level in range(levels + 1)]
