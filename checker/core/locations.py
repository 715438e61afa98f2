"""Places in files, and the paths that name a value inside a document."""

import json
import re
from functools import lru_cache
from typing import NamedTuple

DataPath = tuple[str | int, ...]
Place = str
"""A `Ground` or a `Location` as one piece of ASCII text, which is how it passes through a rule."""

_STEP = re.compile(r"(\w+)|\[(\d+)\]")


class Location(NamedTuple):
    """A stretch of one line. Lines and columns count characters from 1; `end_column` is exclusive."""

    file: str
    line: int = 1
    column: int = 1
    end_column: int = 1
    path: str = ""
    text: str = ""
    """The whole line, so that a report can quote it without opening the file again."""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


class Ground(NamedTuple):
    """A value of a notice, before its line has been looked up."""

    owner: str
    """Tells the notice that holds it from all others of the run."""
    path: DataPath


def place_at(location: Location) -> Place:
    return json.dumps(location)


def place_in(owner: str, path: str = "") -> Place:
    return f"{owner} {path}"


def parse_place(place: Place) -> Ground | Location:
    if place.startswith("["):
        return Location(*json.loads(place))
    owner, _, path = place.rpartition(" ")
    return Ground(owner, parse_path(path))


def format_path(path: DataPath) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


@lru_cache(maxsize=4096)
def parse_path(text: str) -> DataPath:
    return tuple(name or int(index) for name, index in _STEP.findall(text))
