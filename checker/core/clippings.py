"""A piece of a published document, to be shown beside a finding."""

from typing import NamedTuple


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
