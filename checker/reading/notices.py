"""A notice as the rules see it: plain values, and a way back to where each one stands."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, NamedTuple

from checker.core.errors import UnreadableError
from checker.core.findings import Finding
from checker.core.locations import DataPath, Location
from checker.core.translating import tr
from checker.reading.nodes import Tree
from checker.reading.parsing import parse
from checker.reading.source import Source
from checker.reading.validation import schema_faults, schema_finding
from checker.reading.values import Misspelt, notice_field, typed

Locate = Callable[[DataPath], tuple[Location, ...]]


class Document(NamedTuple):
    """One notice of a file. Its data fits the schema unless one of its findings is an error. It can be pickled."""

    data: Any
    locate: Locate
    findings: tuple[Finding, ...] = ()
    remarks: tuple[Finding, ...] | None = None
    """What the importer says of a published text. None for a notice that is no such text."""
    namings: tuple[tuple[str, str, list[str], Location], ...] = ()
    """For a published text: a part of it, what that names, what another part names, and the place."""
    is_scanned: bool = False
    is_correction: bool = False
    """A published text whose subject says so."""

    @property
    def is_sound(self) -> bool:
        return not self.findings or all(finding.severity != "error" for finding in self.findings)


def read_notices(source: Source) -> list[Document]:
    trees = parse(source)
    if not trees:
        raise UnreadableError(tr("The file holds no notice."), Location(source.name))
    return [_document(tree, number) for number, tree in enumerate(trees)]


def _document(tree: Tree, number: int) -> Document:
    misspelt: Misspelt = {}
    data = typed(tree.root, notice_field(), misspelt)
    findings = tuple(
        schema_finding(fault, tree.locate(fault.path, at_key=fault.is_in_key))
        for fault in schema_faults(data, misspelt)
    )
    return Document(data, partial(_locate, tree.source, number), findings)


def _locate(source: Source, number: int, path: DataPath) -> tuple[Location, ...]:
    """A tree is slow to send to another process, and only a notice with a finding needs its own again."""
    return _trees_of(source)[number].locate(path)


_trees_of = lru_cache(maxsize=8)(parse)
