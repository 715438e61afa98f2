"""A notice as the rules see it: plain values, and a way back to where each one stands."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from checker.errors import UnreadableError
from checker.findings import Finding
from checker.locations import DataPath, Location
from checker.reading.nodes import Tree
from checker.reading.parsing import parse
from checker.reading.source import Source
from checker.reading.validation import schema_faults, schema_finding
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
    trees = parse(source)
    if not trees:
        raise UnreadableError("The file holds no notice.", Location(source.name))
    return [_document(tree) for tree in trees]


def _document(tree: Tree) -> Document:
    misspelt: Misspelt = {}
    data = typed(tree.root, notice_field(), misspelt)
    findings = tuple(
        schema_finding(fault, tree.locate(fault.path, at_key=fault.is_in_key))
        for fault in schema_faults(data, misspelt)
    )
    return Document(data, tree.locate, findings)
