"""Writes a file whole or not at all."""

import os
import re
import stat
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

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
    if not replace and _write_nameless(path, content):
        return
    draft = path.with_name(f".noticecheck-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            _fill(file, content)
        if not replace:
            _publish_new(draft, path)
            return
        if path.is_file():
            draft.chmod(stat.S_IMODE(path.stat().st_mode))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _write_nameless(path: Path, content: bytes) -> bool:
    """Where a file can be written before it has a name, as on Linux, not even SIGKILL leaves a draft behind."""
    with suppress(AttributeError, OSError), open(os.open(path.parent, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb") as file:
        _fill(file, content)
        # Python follows the link under /proc only if it is also given a folder, which an absolute path then ignores.
        os.link(f"/proc/self/fd/{file.fileno()}", path, src_dir_fd=file.fileno())
        return True
    return False


def _fill(file: BinaryIO, content: bytes) -> None:
    file.write(content)
    file.flush()
    os.fsync(file.fileno())


def _publish_new(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)
    except FileExistsError:
        raise
    except OSError:
        # The file system has no hard links, so claim the name first.
        path.touch(exist_ok=False)
        draft.replace(path)
