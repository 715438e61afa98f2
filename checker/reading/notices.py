"""A notice as the rules see it: plain values, and a way back to where each one stands."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from checker.errors import UnreadableError
from checker.findings import Finding
from checker.locations import DataPath, Location
from checker.reading.nodes import Tree
from checker.reading.parsing import parse
from checker.reading.plain_notice import read_plain_notice
from checker.reading.source import Source
from checker.reading.validation import is_valid, schema_faults, schema_finding
from checker.reading.values import Misspelt, notice_field, typed

Locate = Callable[[DataPath], tuple[Location, ...]]


@dataclass(frozen=True)
class Document:
    """One notice of a file. Its data fits the schema unless one of its findings is an error."""

    data: Any
    locate: Locate
    findings: tuple[Finding, ...] = ()

    @property
    def is_sound(self) -> bool:
        return all(finding.severity != "error" for finding in self.findings)


def read_notices(source: Source) -> list[Document]:
    if (data := read_plain_notice(source.text)) and is_valid(data):
        return [Document(data, _LazyTree(source).locate)]
    trees = parse(source)
    if not trees:
        raise UnreadableError("The file holds no notice.", Location(source.name))
    return [_document(tree) for tree in trees]


class _LazyTree:
    """Most notices have no finding, and so never need their positions."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._tree: Tree | None = None

    def locate(self, path: DataPath) -> tuple[Location, ...]:
        self._tree = self._tree or parse(self._source)[0]
        return self._tree.locate(path)


def _document(tree: Tree) -> Document:
    misspelt: Misspelt = {}
    data = typed(tree.root, notice_field(), misspelt)
    findings = tuple(
        schema_finding(fault, tree.locate(fault.path, at_key=fault.is_in_key))
        for fault in schema_faults(data, misspelt)
    )
    return Document(data, tree.locate, findings)
