"""Where in a folder an imported notice goes."""

import os
from pathlib import Path
from typing import Any, NamedTuple

from checker.checking.inputs import Input, open_input
from checker.core.errors import NoticecheckError
from checker.core.translating import tr
from checker.reading.notice_text import HOLE, file_name
from checker.running.imports import Reading

_VERSIONS = range(1, 100)
"""A revision that moves the day keeps its number, so some may be absent."""


class Place(NamedTuple):
    path: Path
    source: str
    supersedes: str | None


class Shelf:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._origin_of: dict[Path, str] = {}

    def place_for(self, reading: Reading) -> Place:
        fields, source = reading.fields or {}, self._source(reading.name)
        supersedes = None
        if HOLE in (fields["effective_date"], fields["issuer"]["product_code"]):
            name = f"{Path(reading.name).stem}.yaml"
        elif reading.is_correction:
            # The same document goes to the same file again.
            last = max((it for it in _VERSIONS if self._source_of(fields, it) is not None), default=1)
            version = next((it for it in range(2, last + 1) if self._source_of(fields, it) == source), last + 1)
            name, corrected = file_name(fields, version), file_name(fields, version - 1)
            supersedes = corrected if (self._folder / corrected).is_file() else None
        else:
            name = file_name(fields)
        path = self._folder / name
        if (origin := self._origin_of.setdefault(path, reading.name)) != reading.name:
            raise NoticecheckError(tr("{file} is the file of {document} too.", document=origin, file=path))
        return Place(path, source, supersedes)

    def _source(self, name: str) -> str:
        document = os.path.realpath(name)
        try:
            return os.path.relpath(document, os.path.realpath(self._folder)).replace(os.sep, "/")
        except ValueError:
            # On Windows no relative path leads to another drive.
            return document.replace(os.sep, "/")

    def _source_of(self, fields: dict[str, Any], version: int) -> str | None:
        """None where there is no such file."""
        path = self._folder / file_name(fields, version)
        if not os.path.lexists(path):
            return None
        data = open_input(Input(str(path))).documents[0].data
        return str(data.get("source", "")) if isinstance(data, dict) else ""
