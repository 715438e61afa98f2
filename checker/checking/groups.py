"""Which files can bear on each other. A run checks each such group in one piece, and so does the editor."""

import posixpath
from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import Generic, NamedTuple, TypeVar

from checker.core.notice import codes_of, superseded_name
from checker.reading.notices import Document

_Name = TypeVar("_Name", int, str)

_FILE, _CORRECTED = "file name", "corrected file"


class ReadFile(NamedTuple):
    name: str
    digest: str
    ties: tuple[Hashable, ...]
    """Files that share one are in one group."""
    documents: list[Document]

    @classmethod
    def of(cls, name: str, digest: str, documents: list[Document]) -> "ReadFile":
        ties: set[Hashable] = {(_FILE, posixpath.basename(name))}
        for notice in (document.data for document in documents if document.is_sound):
            ties |= codes_of(notice)
            if "supersedes" in notice:
                ties.update((kind, superseded_name(notice["supersedes"])) for kind in (_FILE, _CORRECTED))
        return cls(name, digest, tuple(ties), documents)


class Grouping(Generic[_Name]):
    def __init__(self) -> None:
        self.files: dict[_Name, ReadFile] = {}
        self._tied: dict[Hashable, list[_Name]] = defaultdict(list)

    def enter(self, name: _Name, file: ReadFile) -> None:
        self.remove(name)
        self.files[name] = file
        for tie in file.ties:
            self._tied[tie].append(name)

    def remove(self, name: _Name) -> None:
        for tie in self.files.pop(name).ties if name in self.files else ():
            self._tied[tie].remove(name)

    def group_of(self, name: _Name) -> list[_Name]:
        names, ties, waiting = {name}, set[Hashable](), [name]
        while waiting:
            for tie in self.files[waiting.pop()].ties:
                if tie not in ties and self._binds(tie):
                    ties.add(tie)
                    waiting += (other for other in self._tied[tie] if other not in names)
                    names.update(self._tied[tie])
        return sorted(names)

    def _binds(self, tie: Hashable) -> bool:
        """Files of one name have to do with each other only if a correction names them."""
        return not (isinstance(tie, tuple) and tie[0] == _FILE) or bool(self._tied.get((_CORRECTED, tie[1])))

    def groups(self) -> Iterator[list[_Name]]:
        grouped: set[_Name] = set()
        for name in self.files:
            if name not in grouped:
                grouped.update(group := self.group_of(name))
                yield group
