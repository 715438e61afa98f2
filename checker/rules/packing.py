"""Rewrites an expression to take its values by their positions in a list, and not by their names.

CEL copies all that it is given, and an item of a list costs it a fraction of what a variable or a field does.
"""

import re
from collections.abc import Collection, Mapping
from typing import Any

from checker.rules.expressions import names_in

PACKED = "_packed"

_WHOLE_NOTICES = frozenset({"notice", "document", "other"})
"""They stay variables, which CEL copies only if they are read."""
_TEXT = r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
_PIECE = re.compile(rf"({_TEXT}|\.[\s?]*\w+|\w+\b(?!\s*\())")
"""Text, a field, or a name that is no function's."""
_FIELD = re.compile(rf"{_TEXT}|\.[\s?]*\w+|\bhas[\s(]+\w+|(\w+)\.(\w+)\b(?!\s*\()")
_BOUND = re.compile(r"\.\s*\w+\s*\([\s(]*(\w+)[\s)]*,")
_BEYOND_THE_PATTERNS = re.compile(r"""//|'''|\"\"\"|`|\b[bB]?[rR][bB]?['"]""")
"""A comment, or a rare form of quoting. Such an expression is left as it is."""


class PackedVariables:
    """`is_fund` becomes `_packed[0]`, unless the expression anywhere gives that name to something else."""

    def __init__(self, text: str, variables: Collection[str]) -> None:
        is_plain = not _BEYOND_THE_PATTERNS.search(text)
        pieces = _PIECE.split(text)
        named = set(variables).intersection(pieces if is_plain else names_in(text))
        self._packed = sorted(named.difference(_WHOLE_NOTICES, _BOUND.findall(text))) if is_plain else []
        self._others = named.difference(self._packed)
        items = {name: f"{PACKED}[{position}]" for position, name in enumerate(self._packed)}
        self.text = "".join([items.get(piece, piece) for piece in pieces])

    def of(self, variables: dict[str, Any]) -> dict[str, Any]:
        """The variables for `text`. Raises `KeyError` if one that is packed is missing."""
        others = {name: variables[name] for name in self._others if name in variables}
        return {PACKED: [*map(variables.__getitem__, self._packed)], **others}


class PackedFields:
    """In a loop over `adjustments`, `contract.root` becomes an item of `contract._packed`, unless the name is rebound.

    Only for built-in rules: a house rule may read an item whole, and would miss the fields that were packed.
    """

    def __init__(self, offered: Mapping[str, Collection[str]]) -> None:
        """`offered` has, by list, the fields of an item that may be packed."""
        self._offered = offered
        self.taken: dict[str, list[str]] = {}
        """By list, the fields whose values each item must hold, in this order, in its field `_packed`."""

    def in_loop(self, name: str, list_name: str, body: str) -> str:
        if list_name not in self._offered or _BEYOND_THE_PATTERNS.search(body) or name in _BOUND.findall(body):
            return body
        taken, values = self.taken.setdefault(list_name, []), f"{PACKED}_{name}"

        def rewritten(match: re.Match[str]) -> str:
            if match[1] != name or match[2] not in self._offered[list_name]:
                return match[0]
            if match[2] not in taken:
                taken.append(match[2])
            return f"{values}[{taken.index(match[2])}]"

        packed = _FIELD.sub(rewritten, body)
        return body if packed == body else f"cel.bind({values}, {name}.{PACKED}, {packed})"
