"""Builds trees from libyaml's events.

Events, unlike PyYAML's composer, come one at a time and keep the place of an alias. So each limit
is applied before the work that it guards against, and no tag ever builds an object.
"""

import re
from dataclasses import dataclass
from typing import Any, NoReturn

import yaml

from checker.core.errors import UnreadableError
from checker.core.phrasing import quoted
from checker.core.translating import tr
from checker.reading import limits
from checker.reading.events import event_reader, without_harmless_tabs
from checker.reading.nodes import Alias, Mapping, Node, Scalar, Sequence, Tree, written
from checker.reading.source import Source
from checker.reading.spellings import spell_key
from checker.reading.syntax_errors import explain, explain_duplicate, too_deep

_MERGE_KEY = "<<"
_STANDARD_TAG = re.compile(r"!|tag:yaml\.org,2002:(str|int|float|bool|null|timestamp|map|seq|merge)")
_COLON_NEXT = re.compile(r"\s*:")


@dataclass(frozen=True)
class _Anchored:
    node: Scalar | Sequence | Mapping
    values: int
    height: int


def parse(source: Source) -> list[Tree]:
    """Every document in the text that is not empty."""
    try:
        return _Builder(source, source.text).documents()
    except yaml.YAMLError as error:
        failure = error
    if (text := without_harmless_tabs(source.text)) != source.text:
        try:
            return _Builder(source, text).documents()
        except yaml.YAMLError as error:
            failure = error
    raise explain(failure, source)


def _is_end(event: object) -> bool:
    return isinstance(event, yaml.CollectionEndEvent)


class _Builder:
    def __init__(self, source: Source, text: str) -> None:
        self._source = source
        self._next_event = event_reader(text)
        self._anchors: dict[str, _Anchored] = {}
        self._values = 0
        self._deepest = 0

    def documents(self) -> list[Tree]:
        trees = []
        while (event := self._next_event()) is not None:
            if isinstance(event, yaml.DocumentStartEvent):
                self._anchors.clear()
                root = self._node(self._next_event(), 1)
                if not (isinstance(root, Scalar) and root.is_null):
                    trees.append(Tree(self._source, root))
        return trees

    def _node(self, event: Any, depth: int) -> Node:
        start, end = event.start_mark.index, event.end_mark.index
        kind: object = type(event)
        if kind is yaml.ScalarEvent and not (event.anchor or event.tag):
            self._count(1, depth, start, end)
            return Scalar(start, end, event.value, not event.style)
        if kind is yaml.AliasEvent:
            return self._alias(event.anchor, start, end, depth)
        if event.tag and not _STANDARD_TAG.fullmatch(event.tag):
            cause = tr(
                "The tag {tag} is not read here. Remove it, or put quotes around the value.", tag=quoted(event.tag)
            )
            self._refuse(cause, start, end)
        values_before, deepest_before = self._values, self._deepest
        self._deepest = 0
        self._count(1, depth, start, end)
        node: Scalar | Sequence | Mapping
        if kind is yaml.ScalarEvent:
            node = Scalar(start, end, event.value, not event.style)
        elif kind is yaml.SequenceStartEvent:
            node = self._sequence(Sequence(start, end, bool(event.flow_style)), depth)
        else:
            node = self._mapping(Mapping(start, end, bool(event.flow_style)), depth)
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(node, self._values - values_before, self._deepest - depth)
        self._deepest = max(self._deepest, deepest_before)
        return node

    def _alias(self, name: str, start: int, end: int, depth: int) -> Alias:
        anchored = self._anchors.get(name)
        if anchored is None:
            self._refuse(tr("The alias *{name} needs a finished value marked &{name} above it.", name=name), start, end)
        self._count(anchored.values, depth + anchored.height, start, end)
        return Alias(start, end, anchored.node)

    def _count(self, values: int, depth: int, start: int, end: int) -> None:
        self._values += values
        if depth > self._deepest:
            self._deepest = depth
        if depth > limits.NESTING:
            self._refuse(too_deep(), start, end)
        if self._values > limits.VALUES:
            cause = tr("With its aliases expanded, the file passes the limit of {most:,} values.", most=limits.VALUES)
            self._refuse(cause, start, end)

    def _sequence(self, sequence: Sequence, depth: int) -> Sequence:
        while not _is_end(event := self._next_event()):
            item = self._node(event, depth + 1)
            if len(sequence.items) == limits.LIST_ITEMS:
                cause = tr("The list is longer than the limit of {most:,} items.", most=limits.LIST_ITEMS)
                self._refuse(cause, item.start, item.end)
            sequence.items.append(item)
        sequence.end = event.end_mark.index
        return sequence

    def _mapping(self, mapping: Mapping, depth: int) -> Mapping:
        value: Node | None = None
        while not _is_end(event := self._next_event()):
            key = self._key(self._node(event, depth + 1))
            if mapping.is_flow and isinstance(value, Scalar):
                self._refuse_split_value(value, key)
            value = self._node(self._next_event(), depth + 1)
            name = spell_key(key.text)
            if name in mapping.entries:
                raise explain_duplicate(mapping, mapping.entries[name][0], key, self._source)
            mapping.entries[name] = (key, value)
        mapping.end = event.end_mark.index
        if _MERGE_KEY in mapping.entries:
            self._merge(mapping, mapping.entries.pop(_MERGE_KEY)[1])
        return mapping

    def _key(self, node: Node) -> Scalar:
        key = written(node)
        if not isinstance(key, Scalar):
            self._refuse(tr("A key must be a word, not a list or a group of fields."), node.start, node.end)
        return key

    def _merge(self, mapping: Mapping, merged: Node) -> None:
        for use in merged.items if isinstance(merged, Sequence) else [merged]:
            other = written(use)
            if not isinstance(other, Mapping):
                self._refuse(tr("A merge key (<<) takes a group of fields, or a list of them."), use.start, use.end)
            for name, (key, value) in other.entries.items():
                borrowed = Alias(use.start, use.end, written(value)) if isinstance(use, Alias) else value
                mapping.entries.setdefault(name, (key, borrowed))

    def _refuse_split_value(self, value: Scalar, key: Scalar) -> None:
        """Inside braces YAML ends a value at a comma, so that `2,000` is 2 and a key `000`."""
        text = self._source.text
        if value.is_plain and not _COLON_NEXT.match(text, key.end):
            whole = quoted(text[value.start : key.end])
            cause = tr(
                "Inside braces a comma ends a value, so {value} falls in two. Put quotes around it.", value=whole
            )
            self._refuse(cause, value.start, key.end)

    def _refuse(self, cause: str, start: int, end: int) -> NoReturn:
        raise UnreadableError(cause, self._source.location(start, end))
