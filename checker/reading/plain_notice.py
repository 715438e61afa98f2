"""Reads a notice that is written the ordinary way, several times as fast as its tree can be built.

libyaml itself is quick, but PyYAML makes three Python objects of each token, which would be the largest
cost of a run. This takes a small part of YAML whose meaning is beyond doubt: one `key: value` or item
to a line, with lists and groups that end on their line. At anything else it gives up, and the tree reader
decides. It never reports. A property test holds it to the tree reader's values.
"""

import re
from collections.abc import Iterator
from itertools import chain
from sys import intern
from typing import Any

from checker.core.locations import DataPath
from checker.reading import limits
from checker.reading.nodes import NULLS
from checker.reading.spellings import SpellingError, remembered
from checker.reading.values import Field, notice_field

_LONGEST_LINE = 200
_QUOTED = r"""\"[^"\\]*"|'[^']*'"""
_VALUE = rf"[\[{{][^#]*[\]}}]|{_QUOTED}|(?:-?\w|\.\./)[\w .,&()/'-]*(?<! )"
# Anything else gives an empty piece.
_FLOW_PIECE = re.compile(rf" *(?:([\[\]{{}},]|[a-z_]+:(?= )|{_QUOTED}|-?\w[\w .&()/'-]*(?<! )(?= *[,\]}}]))|.)")
_CLOSERS = {"[": "]", "{": "}"}
_LINE = re.compile(rf"( *)(- )?(?:([a-z_]+):(?: +|$))?({_VALUE})?(?: +#.*| *)")
_BLANK = re.compile(r" *(#.*)?")

_DASH = "-"
_Token = tuple[int, str, str | None]
"""A column, then any key or the dash of an item, then a value as it is written."""
_END: _Token = (-1, "", None)


class _NotPlainError(Exception):
    pass


def read_plain_notice(text: str) -> dict[str, Any] | None:
    # A value takes at least one character, so a short text cannot pass the limit on values.
    if len(text) > limits.VALUES:
        return None
    try:
        tokens = chain(chain.from_iterable(map(_tokens, text.removeprefix("---\n").split("\n"))), [_END])
        first = next(tokens)
        notice, after = _group(first, tokens, notice_field())
    except (_NotPlainError, SpellingError):
        return None
    return notice if first[0] == 0 and after is _END else None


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
    """Keys are interned, so that all notices share them and they are quick to look up."""
    if len(line) > _LONGEST_LINE or not line.isprintable():
        raise _NotPlainError
    indent, dash, key, value = parts.groups("") if (parts := _LINE.fullmatch(line)) else ("",) * 4
    if dash and (key or value):
        return (len(indent), _DASH, None), (len(indent) + 2, intern(key), value or None)
    if key:
        return ((len(indent), intern(key), value or None),)
    if _BLANK.fullmatch(line):
        return ()
    raise _NotPlainError


def _group(token: _Token, rest: Iterator[_Token], field: Field) -> tuple[dict[str, Any], _Token]:
    """Gives the token after it too. It goes only where the schema has a field, which bounds the nesting."""
    own_column, key, value = token
    column, fields = own_column, field.fields
    group: dict[str, Any] = {}
    while column == own_column:
        if key not in fields or key in group:
            raise _NotPlainError
        token = next(rest)
        if value is not None:
            group[key] = _value(fields[key], value)
        elif token[1] == _DASH and token[0] >= column:
            group[key], token = _items(token, rest, fields[key].item)
        elif token[0] > column:
            group[key], token = _group(token, rest, fields[key])
        else:
            raise _NotPlainError
        column, key, value = token
    return group, token


def _items(dash: _Token, rest: Iterator[_Token], field: Field | None) -> tuple[list[Any], _Token]:
    items: list[Any] = []
    token = dash
    while token == dash:
        if field is None or len(items) == limits.LIST_ITEMS:
            raise _NotPlainError
        _, key, value = token = next(rest)
        item, token = _group(token, rest, field) if key else (_value(field, value), next(rest))
        items.append(item)
    return items, token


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
            group[intern(key)] = _flow(pieces, field.fields.get(key))
        separator = pieces.pop()
    if separator != _CLOSERS[piece]:
        raise _NotPlainError
    return items or group
