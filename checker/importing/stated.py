"""A notice whose values each know where the document states them."""

from typing import Any, NamedTuple

from checker.core.locations import DataPath
from checker.importing.traced import Span


class Stated(NamedTuple):
    value: Any
    span: Span
    digits: str = ""
    """A figure as the document has it, with its trailing zeros."""


def without_blanks(value: Any) -> Any:
    """Drops the fields that the document does not state, and those that could not be read."""
    if isinstance(value, dict):
        return {key: kept for key, item in value.items() if (kept := without_blanks(item))}
    if isinstance(value, list):
        return [without_blanks(item) for item in value]
    return None if value is None or value.value is None else value


def by_path(value: Any, path: DataPath = ()) -> dict[DataPath, Stated]:
    if isinstance(value, Stated):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {inner: stated for key, item in items for inner, stated in by_path(item, (*path, key)).items()}


def plain(value: Any) -> Any:
    if isinstance(value, Stated):
        return value.value
    return {key: plain(item) for key, item in value.items()} if isinstance(value, dict) else [*map(plain, value)]
