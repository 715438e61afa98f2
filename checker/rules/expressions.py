"""A CEL expression from a rule file, with the names that are bound around it."""

import re
from functools import cached_property

from checker.core.locations import DataPath
from checker.rules.cel import POSITION

_WORD = re.compile(r"\w+", re.ASCII)

Binding = tuple[str, str]
Scope = tuple[Binding, ...]


class Expression:
    def __init__(self, text: str, scope: Scope, path: DataPath) -> None:
        self.text = text
        self.scope = scope
        self.path = path
        """Where the expression stands in its file."""

    @cached_property
    def whole(self) -> str:
        """The expression with the bindings that it uses, ready to be evaluated on its own."""
        text = enclosed(self.text)
        used = names_in(self.text)
        for name, value in reversed(self.scope):
            if name in used:
                text = bound(name, value, text)
                used = (used - {name}) | names_in(value)
        return text


def names_in(text: str) -> set[str]:
    return set(_WORD.findall(text))


def enclosed(text: str) -> str:
    # The line feed ends any // comment.
    return f"({text}\n)"


def bound(name: str, value: str, body: str) -> str:
    """CEL evaluates `value` only if `body` reaches `name`, so a guard may come after a `let`."""
    return f"cel.bind({name}, {value}\n, {body})"


def index_name(name: str) -> str:
    return f"{name}_index"


def loop_bindings(name: str, items: str, depth: int) -> Scope:
    position = f"{POSITION}({depth})"
    return ((name, f"{enclosed(items)}[{position}]"), (index_name(name), position))
