"""Keeps what was read from PDFs, scans and tables in the user's cache folder. Any trouble with it only costs time."""

import json
import os
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from checker.core.errors import UnreadableError
from checker.core.locales import current_locale
from checker.core.repository import repository_root
from checker.core.resources import SCHEMA_FILE
from checker.reading.decoding import read_bytes

_MOST_BYTES = 2**30
_LIBRARIES = (
    "charset_normalizer",
    "cssselect2",
    "onnxruntime",
    "PIL",
    "pypdfium2",
    "python_calamine",
    "rapidocr",
    "tinycss2",
    "tinyhtml5",
    "xlrd",
)


class Cache:
    def __init__(self, *, is_used: bool = True) -> None:
        self._folder = cache(_folder if is_used else lambda _: None)

    def read(self, name: str, about: object, read: Callable[[], Any]) -> Any:
        """`read` gives plain JSON values, which depend only on `about`, such as a digest. None is not kept."""
        if (folder := self._folder(os.path.dirname(name))) is None:
            return read()
        # What is read may hold remarks, which are in the locale of the run.
        key = sha256(_reader_version() + ascii((about, current_locale())).encode()).hexdigest()
        path = os.path.join(folder, key)
        with suppress(UnreadableError):
            seal, _, stored = read_bytes(path, _MOST_BYTES).partition(b"\n")
            if seal == _seal(key, stored):
                return json.loads(stored)
        if (value := read()) is None:
            return None
        stored = json.dumps(value, separators=(",", ":")).encode()
        # A write that is cut short, or that meets another, fails its seal.
        with suppress(OSError):
            Path(path).unlink(missing_ok=True)  # It may be a link to another file.
            Path(path).write_bytes(_seal(key, stored) + b"\n" + stored)
        return value


NO_CACHE = Cache(is_used=False)


def _seal(key: str, stored: bytes) -> bytes:
    return sha256(key.encode() + stored).hexdigest().encode()


def _folder(beside: str) -> str | None:
    """None where someone else could plant an entry: in the repository being checked, or in a folder open to them."""
    with suppress(OSError, RuntimeError):
        folder = user_cache_path("noticecheck", appauthor=False) / "read"
        roots = filter(None, (repository_root(Path(os.path.abspath(it))) for it in (beside, ".")))
        resolvers = (os.path.abspath, os.path.realpath)
        if not any(Path(it(folder)).is_relative_to(it(root)) for root in roots for it in resolvers):
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            return str(folder) if _is_private(folder.stat()) else None
    return None


def _is_private(status: os.stat_result) -> bool:
    """Windows has no such bits, and keeps others out of a user's profile."""
    is_open = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return sys.platform == "win32" or (status.st_uid == os.geteuid() and not is_open)


@cache
def _reader_version() -> bytes:
    """When each file of the product, and each library that reads for it, came to this machine or was last edited."""
    files = [spec.origin for spec in map(find_spec, _LIBRARIES) if spec and spec.origin]
    own = (os.path.join(folder, it) for folder, _, names in os.walk(Path(__file__).parents[1]) for it in names)
    files += [str(SCHEMA_FILE), *sorted(it for it in own if it.endswith((".py", ".yaml", ".json", ".mo", ".ttf")))]
    stamps = [(file, (it := os.stat(file)).st_mtime_ns, it.st_ctime_ns, it.st_size) for file in files]
    return sha256(ascii([sys.version, stamps]).encode()).digest()
