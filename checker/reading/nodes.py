"""A YAML document as text and positions, before any value is given a type."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from checker.core.locations import DataPath, Location, format_path
from checker.reading.source import Source
from checker.reading.spellings import spell_key

NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_OTHER_SEPARATOR = re.compile(r"[，、､；;]|\d{6}\s+\d{6}")


@dataclass(slots=True)
class Scalar:
    start: int
    end: int
    text: str
    is_plain: bool

    @property
    def is_null(self) -> bool:
        return self.is_plain and self.text in NULLS


@dataclass(slots=True)
class Sequence:
    start: int
    end: int
    is_flow: bool
    items: list["Node"] = field(default_factory=list)

    def as_one_text(self) -> Scalar | None:
        """Where YAML took several items for one, since what parts them is no plain comma."""
        texts = [it.text for it in self.items if isinstance(it, Scalar)]
        is_joined = len(texts) == len(self.items) and any(map(_OTHER_SEPARATOR.search, texts))
        return Scalar(self.start, self.end, ", ".join(texts), is_plain=False) if is_joined else None


@dataclass(slots=True)
class Mapping:
    start: int
    end: int
    is_flow: bool
    entries: dict[str, tuple[Scalar, "Node"]] = field(default_factory=dict)
    """By the key's plain spelling, so that `Launch Date` and `launch_date` are one key."""


@dataclass(slots=True)
class Alias:
    """A value that is written elsewhere and used here, through `*name` or a merge key."""

    start: int
    end: int
    target: "Scalar | Sequence | Mapping"


Node = Scalar | Sequence | Mapping | Alias


def written(node: Node) -> Scalar | Sequence | Mapping:
    return node.target if isinstance(node, Alias) else node


@dataclass(frozen=True)
class Tree:
    """One document of a file."""

    source: Source
    root: Node

    def locate(self, path: DataPath, *, at_key: bool = False) -> tuple[Location, ...]:
        """Where the value at `path` stands, or the nearest value around it if it is absent.

        An aliased value has two places: where it is used, then where it is written.
        """
        steps = list(self._descend(path))
        key, node = steps[-1]
        target = written(node)
        is_absent = len(steps) <= len(path) and not isinstance(target, Scalar)
        is_bare = not target.text if isinstance(target, Scalar) else not target.is_flow
        shown: Node = key if key and (at_key or is_absent or is_bare) else target
        aliases = [node for _, node in steps if isinstance(node, Alias)]
        name = format_path(path)
        return tuple(self.source.location(spot.start, spot.end, name) for spot in (*aliases[:1], shown))

    def node_at(self, path: DataPath) -> Node:
        return list(self._descend(path))[-1][1]

    def _descend(self, path: DataPath) -> Iterator[tuple[Scalar | None, Node]]:
        node = self.root
        yield None, node
        for step in path:
            parent = written(node)
            key = None
            if isinstance(parent, Mapping) and isinstance(step, str) and spell_key(step) in parent.entries:
                key, node = parent.entries[spell_key(step)]
            elif isinstance(parent, Sequence) and parent.is_flow and (whole := parent.as_one_text()):
                node = whole
            elif isinstance(parent, Sequence) and isinstance(step, int) and step < len(parent.items):
                node = parent.items[step]
            else:
                return
            yield key, node
