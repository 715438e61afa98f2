"""The `{places}` in a text that values fill. `{{` and `}}` stand for a brace."""

import re

PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([^{}]+)\}")
_PLACEHOLDER_OR_BRACE = re.compile(rf"{PLACEHOLDER.pattern}|[{{}}]")


def placeholders_in(text: str) -> set[str]:
    """With their braces. A brace that stands alone counts as one, since `str.format` would pair it with another."""
    return {it[0] for it in _PLACEHOLDER_OR_BRACE.finditer(text)} - {"{{", "}}"}


def is_faithful(translation: str, original: str) -> bool:
    """Only such a translation is used, so none can hide a figure or reach a value that the original does not."""
    return placeholders_in(translation) == placeholders_in(original)
