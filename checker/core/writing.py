"""Writes a file whole or not at all."""

import os
import re
import stat
from contextlib import suppress
from pathlib import Path

from checker.core.errors import NoticecheckError, UnwritableError
from checker.core.translating import tr


def write_file(path: Path, content: bytes, *, replace: bool) -> None:
    try:
        if (descriptor := _open_already(path)) is not None:
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(content)
        elif path.exists() and not path.is_file() and not path.is_dir():
            path.write_bytes(content)  # A device or a pipe, which a rename would destroy.
        else:
            _write_through_draft(path.resolve() if replace else path, content, replace)
    except OSError as error:
        if isinstance(error, FileExistsError) and os.path.lexists(path):
            raise NoticecheckError(tr("{path} exists already. Use --force to replace it.", path=path)) from None
        raise UnwritableError(tr("{path} cannot be written: {cause}.", path=path, cause=error.strerror)) from None


def would_replace(path: Path) -> bool:
    return path.is_file() and _open_already(path) is None


def _open_already(path: Path) -> int | None:
    """`/dev/stdout` may lead to a log that the shell appends to, which must not be replaced."""
    if re.fullmatch(r"/(dev|proc/self)/fd/\d+", path.as_posix()):
        return int(path.name)
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(path.stat(), os.fstat(descriptor)):
                return descriptor
    return None


def _write_through_draft(path: Path, content: bytes, replace: bool) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".noticecheck-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if not replace:
            _publish_new(draft, path)
            return
        if path.is_file():
            draft.chmod(stat.S_IMODE(path.stat().st_mode))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _publish_new(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)
    except FileExistsError:
        raise
    except OSError:
        # The file system has no hard links, so claim the name first.
        path.touch(exist_ok=False)
        draft.replace(path)
