"""Which files can bear on one another, so that an edit is checked with those and not with a whole archive."""

import posixpath
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

from checker.checking.corrections import superseded_name
from checker.checking.members import Checked


class Neighbours:
    def __init__(self) -> None:
        self._ties: dict[str, set[Hashable]] = {}
        self._files: dict[Hashable, set[str]] = defaultdict(set)

    def enter(self, file: str, notices: Iterable[Checked]) -> None:
        self.remove(file)
        self._ties[file] = {("file", posixpath.basename(file)), *(tie for it in notices for tie in _ties(it))}
        for tie in self._ties[file]:
            self._files[tie].add(file)

    def remove(self, file: str) -> None:
        for tie in self._ties.pop(file, ()):
            self._files[tie].discard(file)

    def around(self, file: str) -> list[str]:
        """The file, its neighbours and theirs, in the order in which `check` would find them in one folder."""
        files, ties, waiting = {file}, set[Hashable](), [file]
        while waiting:
            new_ties = self._ties[waiting.pop()] - ties
            new_files = {other for tie in new_ties for other in self._files[tie]} - files
            ties |= new_ties
            files |= new_files
            waiting += new_files
        return sorted(files)


def _ties(checked: Checked) -> Iterator[Hashable]:
    """What rules across notices pair by, what history follows, and what a correction names."""
    for rule, entry in enumerate(checked.entries):
        yield from ((rule, key) for key in (entry[0] if entry else ()))
    if checked.supersedes:
        yield "file", superseded_name(checked.supersedes)
    if data := checked.notice.unpack():
        for company in filter(None, (data["issuer"], data.get("action", {}).get("successor"))):
            yield from (("code", company[key]) for key in ("product_code", "stock_code") if key in company)
        yield from (("code", it[key][:2]) for it in data["adjustments"] for key in ("symbol", "becomes") if key in it)
