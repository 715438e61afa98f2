"""A published document as a report shows it: a piece beside a finding, or its pages beside the notice."""

from functools import reduce
from operator import getitem
from typing import Any, NamedTuple

from checker.core.findings import Finding
from checker.core.locations import DataPath, parse_path

NOT_STATED = ("format", "language")
"""The fields that no words of a document state."""


def is_of_something_missing(finding: Finding) -> bool:
    return finding.found is None and finding.expected is not None


def value_at(data: Any, path: str) -> Any:
    """None where the notice or the document has none."""
    try:
        return reduce(getitem, parse_path(path), data)
    except (LookupError, TypeError):
        return None


class Line(NamedTuple):
    number: int
    before: str
    marked: str = ""
    after: str = ""


class Clipping(NamedTuple):
    file: str
    lines: tuple[Line, ...]
    page: int = 0
    """From 1, where there is a picture."""
    picture: str = ""
    """A PNG image in Base64, with the value marked."""


class Box(NamedTuple):
    """In ten-thousandths of the upright page, from its top left."""

    page: int
    left: int
    top: int
    right: int
    bottom: int


class ReadValue(NamedTuple):
    paths: tuple[DataPath, ...]
    """Where the notice has it, or would. One row of a table may serve several contracts."""
    boxes: tuple[Box, ...]
    """One for each line that it stands on."""


class PagePicture(NamedTuple):
    width: int
    height: int
    png: str
    """In Base64."""


class PublishedPages(NamedTuple):
    file: str
    pictures: tuple[PagePicture, ...] = ()
    values: tuple[ReadValue, ...] = ()
    why_not_shown: str = ""
