"""The `{places}` in a text that values fill. `{{` and `}}` stand for a brace."""

import re
from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")

PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([^{}]+)\}")
_PLACEHOLDER_OR_BRACE = rf"{PLACEHOLDER.pattern}|[{{}}]"


def pieces_of(text: str, value_for: Callable[[str], Value]) -> tuple[str | Value, ...]:
    """Text and values in turn. `value_for` gets what stands between the braces."""
    if "{" not in text and "}" not in text:
        return (text,)
    pieces: list[str | Value] = []
    position = 0
    for match in PLACEHOLDER.finditer(text):
        pieces += text[position : match.start()], value_for(match[1]) if match[1] else match[0][0]
        position = match.end()
    return (*pieces, text[position:])


def placeholders_in(text: str) -> set[str]:
    """With their braces. A brace that stands alone counts as one, since `str.format` would pair it with another."""
    return {it[0] for it in re.finditer(_PLACEHOLDER_OR_BRACE, text)} - {"{{", "}}"}


def is_faithful(translation: str, original: str) -> bool:
    """Only such a translation is used, so none can hide a figure or reach a value that the original does not."""
    return placeholders_in(translation) == placeholders_in(original)
