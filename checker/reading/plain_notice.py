"""Reads a notice that is written the ordinary way, several times as fast as its tree can be built.

libyaml itself is quick, but PyYAML makes three Python objects of each token, which would be the largest
cost of a run. This takes a small part of YAML whose meaning is beyond doubt: one `key: value` or item
to a line, with lists and groups that end on their line. At anything else it gives up, and the tree reader
decides. It never reports. A property test holds it to the tree reader's values.
"""

import re
from typing import Any

from checker.core.locations import DataPath
from checker.reading import limits
from checker.reading.nodes import NULLS
from checker.reading.spellings import SpellingError, remembered
from checker.reading.values import Field, notice_field

_LONGEST_LINE = 200
_QUOTED = r"""\"[^"\\]*"|'[^']*'"""
_VALUE = rf"[\[{{][^#]*[\]}}]|{_QUOTED}|(?:-?\w|\.\./)[\w .,&()/'-]*?"
# Anything else gives an empty piece.
_FLOW_PIECE = re.compile(rf" *(?:([\[\]{{}},]|[a-z_]+:(?= )|{_QUOTED}|-?\w[\w .&()/'-]*?(?= *[,\]}}]))|.)")
_CLOSERS = {"[": "]", "{": "}"}
_LINE = re.compile(rf"(?P<indent> *)(?P<dash>- )?(?:(?P<key>[a-z_]+):(?: +|$))?(?P<value>{_VALUE})?(?: +#.*| *)")
_BLANK = re.compile(r" *(#.*)?")

_DASH = "-"
_Token = tuple[int, str | None, str | None]
"""A column, then a key or the dash of an item, then a value as it is written."""
_END: _Token = (-1, None, None)


class _NotPlainError(Exception):
    pass


def read_plain_notice(text: str) -> dict[str, Any] | None:
    # A value takes at least one character, so a short text cannot pass the limit on values.
    if len(text) > limits.VALUES:
        return None
    try:
        tokens = [token for line in text.removeprefix("---\n").split("\n") for token in _tokens(line)]
        tokens.append(_END)
        tokens.reverse()
        notice = _group(tokens, notice_field()) if tokens[-1][0] == 0 else None
    except (_NotPlainError, SpellingError):
        return None
    return notice if tokens == [_END] else None


def line_holding(text: str, path: DataPath) -> tuple[int, str, DataPath] | None:
    """For a text that was read here, the one line that holds the value: its number, its text and the path in it."""
    columns: list[float] = []
    steps: list[str | int] = []
    for number, line in enumerate(text.split("\n"), 1):
        tokens = () if line == "---" else _tokens(line)
        for column, key, _ in tokens:
            # A dash may stand right under its key, and still belongs to it.
            depth, index = column + 0.5 * (key == _DASH), 0
            while columns and columns[-1] >= depth:
                last = steps.pop()
                index = last + 1 if columns.pop() == depth and isinstance(last, int) else 0
            if key:
                columns.append(depth)
                steps.append(index if key == _DASH else key)
        if tokens and tokens[-1][2] and tuple(steps) == path[: len(steps)]:
            on_line = (0 if key == _DASH else key for _, key, _ in tokens if key)
            return number, line, (*on_line, *path[len(steps) :])
    return None


@remembered
def _tokens(line: str) -> tuple[_Token, ...]:
    if len(line) > _LONGEST_LINE or not line.isprintable():
        raise _NotPlainError
    if _BLANK.fullmatch(line):
        return ()
    parts = _LINE.fullmatch(line)
    if not parts or not (parts["key"] or (parts["dash"] and parts["value"])):
        raise _NotPlainError
    column, content = len(parts["indent"]), (parts["key"], parts["value"])
    return ((column, _DASH, None), (column + 2, *content)) if parts["dash"] else ((column, *content),)


def _group(tokens: list[_Token], field: Field) -> dict[str, Any]:
    """It goes only where the schema has a field, so the schema's own depth bounds the nesting."""
    column, fields = tokens[-1][0], field.fields
    group: dict[str, Any] = {}
    while tokens[-1][0] == column:
        _, key, value = tokens.pop()
        if key is None or key not in fields or key in group:
            raise _NotPlainError
        if value is not None:
            group[key] = _value(fields[key], value)
        elif tokens[-1][1] == _DASH and tokens[-1][0] >= column:
            group[key] = _items(tokens, fields[key].item)
        elif tokens[-1][0] > column:
            group[key] = _group(tokens, fields[key])
        else:
            raise _NotPlainError
    return group


def _items(tokens: list[_Token], field: Field | None) -> list[Any]:
    dash = tokens[-1]
    items: list[Any] = []
    while tokens[-1] == dash:
        tokens.pop()
        if field is None or len(items) == limits.LIST_ITEMS:
            raise _NotPlainError
        items.append(_group(tokens, field) if tokens[-1][1] else _value(field, tokens.pop()[2]))
    return items


@remembered
def _value(field: Field | None, written: str | None) -> Any:
    """Notices share the lists and groups that this gives, so nothing may change them."""
    pieces = (
        ["", *reversed(_FLOW_PIECE.findall(written))] if written and written[0] in _CLOSERS else ["", written or ""]
    )
    value = _flow(pieces, field)
    if len(pieces) != 1:
        raise _NotPlainError
    return value


def _flow(pieces: list[str], field: Field | None) -> Any:
    """`pieces` are in reverse, and end in an empty one that nothing accepts."""
    piece = pieces.pop()
    if field is None or piece in NULLS or piece in ",]}" or piece.endswith(":"):
        raise _NotPlainError
    if piece not in _CLOSERS:
        return field.spell(piece[1:-1] if piece[0] in "\"'" else piece)
    items, group, separator = [], {}, ","
    while separator == ",":
        if piece == "[":
            items.append(_flow(pieces, field.item))
        else:
            key, colon, _ = pieces.pop().partition(":")
            if not colon or key in group:
                raise _NotPlainError
            group[key] = _flow(pieces, field.fields.get(key))
        separator = pieces.pop()
    if separator != _CLOSERS[piece]:
        raise _NotPlainError
    return items or group
