"""What a rule may name: variables with their shapes, and functions."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from checker.core.resources import resolved

Kind = Literal["text", "text or null", "int", "figure", "list", "group"]


class Shape(NamedTuple):
    """What can be selected from a value. `fields` is None where nothing is known."""

    fields: "dict[str, Shape] | None" = None
    item: "Shape | None" = None
    is_figure: bool = False
    kind: str | None = None
    """In words, where it is sure. "null" goes with any other."""

    def field_names(self) -> Iterator[str]:
        for name, shape in (self.fields or {}).items():
            yield name
            yield from shape.field_names()
        if self.item:
            yield from self.item.field_names()


ANYTHING = Shape()
SCALAR = Shape({})
TEXT = Shape({}, kind="text")
NUMBER = Shape({}, kind="a number")
TRUTH = Shape({}, kind="true or false")
NULL = Shape({}, kind="null")
FIGURE = NUMBER._replace(is_figure=True)
_BY_SCHEMA_TYPE = {"number": FIGURE, "integer": NUMBER, "string": TEXT, "boolean": TRUTH}


def list_shape(item: Shape) -> Shape:
    return Shape({}, item, kind="a list")


def shape_of(part: dict[str, Any]) -> Shape:
    _, schema = resolved(part)
    if "properties" in schema:
        return Shape({name: shape_of(child) for name, child in schema["properties"].items()}, kind="a group")
    if "items" in schema:
        return list_shape(shape_of(schema["items"]))
    return _BY_SCHEMA_TYPE.get(str(schema["type"]), SCALAR)


def empty_value(shape: Shape) -> Any:
    """What a variable holds when the notice lacks it, so that `has(footnotes.dividends)` is false."""
    return [] if shape.item else {} if shape.fields else None


class Function(NamedTuple):
    name: str
    parameters: dict[str, Kind]
    meaning: str
    call: Callable[..., Any]
    result: Shape = SCALAR

    def remembered(self) -> "Function":
        return self._replace(call=lru_cache(maxsize=65_536)(self.call))


class Vocabulary(NamedTuple):
    variables: dict[str, Shape]
    functions: tuple[Function, ...]
