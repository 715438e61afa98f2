"""Keeps the text of PDFs and scans in the user's cache folder. Any trouble with it only costs time."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from checker.core.repository import repository_root


def cached(name: str, content: bytes, engines: list[str], read: Callable[[], Any]) -> Any:
    folder = _folder(Path(name).parent)
    if folder is None:
        return read()
    key = sha256(_reader_version(tuple(engines)) + content).hexdigest()
    with suppress(OSError, ValueError):
        seal, _, stored = (folder / key).read_bytes().partition(b"\n")
        if seal == _seal(key, stored):
            return json.loads(stored)
    value = read()
    stored = json.dumps(value, separators=(",", ":")).encode()
    # A write that is cut short, or that meets another, fails its seal.
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        (folder / key).write_bytes(_seal(key, stored) + b"\n" + stored)
    return value


def _seal(key: str, stored: bytes) -> bytes:
    return sha256(key.encode() + stored).hexdigest().encode()


def _folder(beside: Path) -> Path | None:
    """None where it lies in the repository being checked, since a pull request could plant a text there."""
    try:
        folder = user_cache_path("noticecheck", appauthor=False) / "pages"
    except RuntimeError:
        return None
    return folder if _is_out_of_reach(os.path.abspath(folder), os.path.abspath(beside), os.getcwd()) else None


@cache
def _is_out_of_reach(folder: str, *places: str) -> bool:
    roots = [root for place in places if (root := repository_root(Path(place)))]
    return not any(
        Path(resolve(folder)).is_relative_to(resolve(root))
        for root in roots
        for resolve in (os.path.abspath, os.path.realpath)
    )


@cache
def _reader_version(engines: tuple[str, ...]) -> bytes:
    """The code of this package, and when each library or program under it was installed."""
    libraries = (find_spec(module) for module in ("pypdfium2", "PIL", "rapidocr", "onnxruntime"))
    files = [*(spec.origin for spec in libraries if spec and spec.origin), *filter(os.path.isabs, engines)]
    code = b"".join(file.read_bytes() for file in sorted(Path(__file__).parent.glob("*.py")))
    return sha256(code + repr([engines, *(os.stat(file).st_mtime_ns for file in files)]).encode()).digest()
