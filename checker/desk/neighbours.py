"""The notices that lie beside one and may bear on it, found without parsing a whole archive."""

import os
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path

from checker.checking.inputs import Input, open_input
from checker.core.errors import NoticecheckError
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.running.session import Session


def with_neighbours(given: Input, history: Sequence[str], session: Session) -> list[Input]:
    """It, and the others of `history`, by default those in its folder."""
    if given.content is not None or not os.path.isfile(given.name):
        return [given, *session.inputs(history)]
    if history:
        others = session.inputs(history)
        return [
            given,
            *(it for it in others if not (os.path.exists(it.name) and os.path.samefile(it.name, given.name))),
        ]
    documents = open_input(given, session.settings.importing).documents
    codes = {it.data["issuer"]["stock_code"] for it in documents if it.is_sound}
    return [given, *(Input(name, is_named=False) for name in _neighbours_of(given.name, codes))]


def _neighbours_of(file: str, stock_codes: Collection[str]) -> list[str]:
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
