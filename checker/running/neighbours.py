"""The notices that lie beside one and may bear on it, found without parsing a whole archive."""

import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from checker.core.errors import NoticecheckError
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.discovery import NOTICE_SUFFIXES


def neighbours_of(file: str, stock_codes: Collection[str]) -> list[str]:
    """The other files in its folder that have one of those codes, or its name, somewhere in them."""
    folder, name = os.path.split(file)
    marks, found = [it.encode(errors="replace") for it in (*stock_codes, name)], []
    with suppress(OSError):
        for other in sorted(it for it in os.listdir(folder or ".") if it.lower().endswith(NOTICE_SUFFIXES)):
            with suppress(NoticecheckError):
                # Without its zero bytes, UTF-16 spells a code as the other encodings do.
                content = read_bytes(os.path.join(folder, other), limits.YAML_BYTES).replace(b"\0", b"")
                found += (
                    [Path(folder, other).as_posix()] if other != name and any(map(content.__contains__, marks)) else []
                )
    return found
