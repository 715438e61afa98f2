"""Reads the syntax tree that the CEL compiler made.

The runtime gives it out only as protocol buffer bytes, and its Python message classes are not
published with it. The field numbers are those of cel/expr/syntax.proto.
"""

from typing import NamedTuple

_FIXED_64, _LENGTH_PREFIXED = 1, 2
_CONSTANT, _IDENTIFIER, _SELECT, _CALL, _LIST, _MAP, _COMPREHENSION = range(3, 10)
_STRING_VALUE = 6
_TYPES = {1: "null", 2: "bool", 3: "int", 4: "int", 5: "double", _STRING_VALUE: "string"}


class Constant(NamedTuple):
    text: str | None
    type: str


class Identifier(NamedTuple):
    name: str


class Select(NamedTuple):
    operand: "Syntax"
    field: str
    is_test: bool
    """As in `has(operand.field)`."""


class Call(NamedTuple):
    function: str
    arguments: "list[Syntax]"
    """The receiver of a method comes first."""


class ListLiteral(NamedTuple):
    items: "list[Syntax]"


class MapLiteral(NamedTuple):
    entries: "list[tuple[Syntax, Syntax]]"


class Comprehension(NamedTuple):
    variable: str
    items: "Syntax"
    accumulator: str
    start: "Syntax"
    step: "Syntax"
    result: "Syntax"


Syntax = Constant | Identifier | Select | Call | ListLiteral | MapLiteral | Comprehension


class _Message:
    """The fields of one message. Numbers are passed over, since no name is a number."""

    def __init__(self, content: bytes) -> None:
        self.fields: dict[int, list[bytes]] = {}
        position = 0
        while position < len(content):
            tag, position = _varint(content, position)
            if tag & 7 == _FIXED_64:
                size = 8
            else:
                number, position = _varint(content, position)
                size = number if tag & 7 == _LENGTH_PREFIXED else 0
            self.fields.setdefault(tag >> 3, []).append(content[position : position + size])
            position += size

    def text(self, number: int) -> str:
        return self.fields[number][0].decode()

    def messages(self, number: int) -> "list[_Message]":
        return [_Message(content) for content in self.fields.get(number, ())]

    def expressions(self, *numbers: int) -> list[Syntax]:
        return [_syntax(message) for number in numbers for message in self.messages(number)]


def read_syntax(serialized: bytes) -> Syntax:
    checked_expression = _Message(serialized).messages(2)[0]
    return checked_expression.expressions(4)[0]


def _syntax(expression: _Message) -> Syntax:
    kind = max(expression.fields)
    body = expression.messages(kind)[0]
    if kind == _CONSTANT:
        text = body.text(_STRING_VALUE) if _STRING_VALUE in body.fields else None
        return Constant(text, _TYPES.get(max(body.fields), ""))
    if kind == _IDENTIFIER:
        return Identifier(body.text(1))
    if kind == _SELECT:
        return Select(body.expressions(1)[0], body.text(2), 3 in body.fields)
    if kind == _CALL:
        return Call(body.text(2), body.expressions(1, 3))
    if kind == _LIST:
        return ListLiteral(body.expressions(1))
    if kind == _MAP:
        pairs = (entry.expressions(3, 4) for entry in body.messages(2))
        return MapLiteral([(pair[0], pair[-1]) for pair in pairs])
    items, start, step, result = body.expressions(2, 4, 6, 7)
    return Comprehension(body.text(1), items, body.text(3), start, step, result)


def _varint(content: bytes, position: int) -> tuple[int, int]:
    number = shift = 0
    while content[position] & 0x80:
        number |= (content[position] & 0x7F) << shift
        position, shift = position + 1, shift + 7
    return number | content[position] << shift, position + 1
