"""Keeps what was read from PDFs and scans in the user's cache folder. Any trouble with it only costs time."""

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

from checker.core.locales import current_locale
from checker.core.repository import repository_root
from checker.core.resources import SCHEMA_FILE
from checker.core.version import VERSION


def cached(name: str, content: bytes, read: Callable[[], Any], circumstances: object = None) -> Any:
    """`read` gives plain JSON values, which depend on the content and `circumstances` alone. None is not kept."""
    folder = _folder(Path(name).parent)
    if folder is None:
        return read()
    # What is read may hold remarks, which are in the locale of the run.
    about = ascii((circumstances, current_locale())).encode()
    key = sha256(_reader_version() + about + content).hexdigest()
    with suppress(OSError, ValueError):
        seal, _, stored = (folder / key).read_bytes().partition(b"\n")
        if seal == _seal(key, stored):
            return json.loads(stored)
    if (value := read()) is None:
        return None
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
def _reader_version() -> bytes:
    """When each file of the reader, and each library under it, was installed or last edited."""
    libraries = (find_spec(module) for module in ("pypdfium2", "PIL", "rapidocr", "onnxruntime"))
    files = [spec.origin for spec in libraries if spec and spec.origin]
    package = Path(__file__).parents[1]
    own = [it for name in ("core", "reading", "importing", "locales") for it in (package / name).rglob("*.*")]
    files += sorted(str(it) for it in (*own, SCHEMA_FILE) if it.suffix in (".py", ".yaml", ".json", ".mo", ".ttf"))
    stamps = [(file, (status := os.stat(file)).st_mtime_ns, status.st_size) for file in files]
    return sha256(ascii([VERSION, stamps]).encode()).digest()
