"""A notice as the rules see it: plain values, and a way back to where each one stands."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from checker.core.errors import UnreadableError
from checker.core.findings import Finding
from checker.core.locations import DataPath, Location, format_path
from checker.core.translating import tr
from checker.reading.nodes import Tree
from checker.reading.parsing import parse
from checker.reading.plain_notice import line_holding, read_plain_notice
from checker.reading.source import Source
from checker.reading.validation import is_valid, schema_faults, schema_finding
from checker.reading.values import Misspelt, notice_field, typed

Locate = Callable[[DataPath], tuple[Location, ...]]


class Document(NamedTuple):
    """One notice of a file. Its data fits the schema unless one of its findings is an error. It can be pickled."""

    data: Any
    locator: Locate | tuple[str, str]
    """For a notice that was read line by line, the file's name and text, which are quicker to pickle."""
    findings: tuple[Finding, ...] = ()
    remarks: tuple[Finding, ...] | None = None
    """What the importer says of a published text. None for a notice that is no such text."""
    namings: tuple[tuple[str, str, list[str], Location], ...] = ()
    """For a published text: a part of it, what that names, what another part names, and the place."""
    is_scanned: bool = False

    @property
    def is_sound(self) -> bool:
        return not self.findings or all(finding.severity != "error" for finding in self.findings)

    def locate(self, path: DataPath) -> tuple[Location, ...]:
        return self.locator(path) if callable(self.locator) else _locate_in_plain(*self.locator, path)


def read_notices(source: Source) -> list[Document]:
    if (data := read_plain_notice(source.text)) and is_valid(data):
        return [Document(data, (source.name, source.text))]
    trees = parse(source)
    if not trees:
        raise UnreadableError(tr("The file holds no notice."), Location(source.name))
    return [_document(tree) for tree in trees]


def _locate_in_plain(name: str, text: str, path: DataPath) -> tuple[Location, ...]:
    """Most notices have no finding and never need a position. For one that does, a line is usually enough to parse."""
    if (holder := line_holding(text, path)) is None:
        return _tree_of(name, text).locate(path)
    number, line, inner_path = holder
    places = parse(Source(name, line))[0].locate(inner_path)
    return tuple(place._replace(line=number, path=format_path(path)) for place in places)


@lru_cache(maxsize=2)
def _tree_of(name: str, text: str) -> Tree:
    return parse(Source(name, text))[0]


def _document(tree: Tree) -> Document:
    misspelt: Misspelt = {}
    data = typed(tree.root, notice_field(), misspelt)
    findings = tuple(
        schema_finding(fault, tree.locate(fault.path, at_key=fault.is_in_key))
        for fault in schema_faults(data, misspelt)
    )
    return Document(data, tree.locate, findings)
