"""Finds the files to read under the paths that the user names."""

import os
from collections.abc import Collection, Iterable, Iterator

from checker.errors import NoticecheckError

NOTICE_SUFFIXES = (".yaml", ".yml", ".json")
DOCUMENT_SUFFIXES = (
    *(".txt", ".text", ".md", ".markdown", ".html", ".htm", ".pdf"),
    *(".png", ".jpg", ".jpeg", ".tif", ".tiff"),
)

_Identity = tuple[int, int] | str


def files_under(folder: str, suffixes: tuple[str, ...]) -> list[str]:
    return list(discover([folder], suffixes))


def discover(paths: Iterable[str], suffixes: tuple[str, ...], others: Collection[str] = ()) -> dict[str, bool]:
    """Each file once, with whether it was named itself. In a folder, `others` and hidden names are left out."""
    seen = {_identity(path) for path in others}
    found: dict[_Identity, tuple[str, bool]] = {}
    for path in paths:
        if not os.path.lexists(path):
            raise NoticecheckError(f"There is no file or folder {path}.")
        if os.path.isdir(path):
            seen.discard(_identity(path))
            for name, identity in _walk(path, suffixes, seen):
                found.setdefault(identity, (name, False))
        else:
            found[_identity(path)] = (found.get(_identity(path), (path,))[0], True)
    return {_tidy(name): is_named for name, is_named in found.values()}


def _walk(folder: str, suffixes: tuple[str, ...], seen: set[_Identity]) -> Iterator[tuple[str, _Identity]]:
    if (identity := _identity(folder)) in seen:
        return
    seen.add(identity)
    try:
        with os.scandir(folder) as listing:
            # Links come last, so that a file is known by its own name.
            entries = sorted(listing, key=lambda entry: (entry.is_symlink(), os.path.splitext(entry.name)))
    except OSError as error:
        raise NoticecheckError(f"The folder {folder} cannot be read: {error.strerror}.") from None
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if os.path.isdir(entry) if entry.is_symlink() else entry.is_dir():
            yield from _walk(entry.path, suffixes, seen)
        elif entry.name.lower().endswith(suffixes) and (identity := _identity(entry.path)) not in seen:
            yield entry.path, identity


def _identity(path: str) -> _Identity:
    try:
        status = os.stat(path)
    except OSError:
        return path
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def _tidy(name: str) -> str:
    return name.replace(os.sep, "/").removeprefix("./")
