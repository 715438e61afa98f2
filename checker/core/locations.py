"""Places in files, and the paths that name a value inside a document."""

import re
from typing import NamedTuple

DataPath = tuple[str | int, ...]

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


def format_path(path: DataPath) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def parse_path(text: str) -> DataPath:
    return tuple(name or int(index) for name, index in _STEP.findall(text))
