"""What a rule may name: variables with their shapes, and functions."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, Union, get_args, get_origin, is_typeddict

from checker.core.locations import DataPath
from checker.core.resources import resolved
from checker.core.translating import translatable

Kind = Literal["text", "text or null", "int", "figure", "figure or list", "list", "group"]


class Shape(NamedTuple):
    """What can be selected from a value. `fields` is None where nothing is known."""

    fields: "dict[str, Shape] | None" = None
    item: "Shape | None" = None
    is_figure: bool = False
    kind: str | None = None
    """In words, where it is sure. "null" goes with any other."""
    stands_at: DataPath | None = None
    """For a list of facts: the field of the notice, from the same owner, whose items they are about."""

    @property
    def has_own_place(self) -> bool:
        """It is a group whose field `place` says where it stands."""
        return "place" in (self.fields or ())

    def field_names(self) -> Iterator[str]:
        for name, shape in (self.fields or {}).items():
            yield name
            yield from shape.field_names()
        if self.item:
            yield from self.item.field_names()


_GROUP = translatable("a group")
ANYTHING = Shape()
SCALAR = Shape({})
TEXT = Shape({}, kind=translatable("text"))
NUMBER = Shape({}, kind=translatable("a number"))
TRUTH = Shape({}, kind=translatable("true or false"))
NULL = Shape({}, kind="null")
FIGURE = NUMBER._replace(is_figure=True)
_BY_SCHEMA_TYPE = {"number": FIGURE, "integer": NUMBER, "string": TEXT, "boolean": TRUTH}
_BY_PYTHON_TYPE = {int: NUMBER, str: TEXT, bool: TRUTH}


def list_shape(item: Shape) -> Shape:
    return Shape({}, item, kind=translatable("a list"))


def shape_of(part: dict[str, Any]) -> Shape:
    _, schema = resolved(part)
    if "properties" in schema:
        return Shape({name: shape_of(child) for name, child in schema["properties"].items()}, kind=_GROUP)
    if "items" in schema:
        return list_shape(shape_of(schema["items"]))
    return _BY_SCHEMA_TYPE.get(str(schema["type"]), SCALAR)


def shape_of_type(annotation: Any) -> Shape:
    """Of a fact, from its type in Python."""
    if is_typeddict(annotation):
        return Shape({name: shape_of_type(it) for name, it in annotation.__annotations__.items()}, kind=_GROUP)
    origin, arguments = get_origin(annotation), [it for it in get_args(annotation) if it is not NoneType]
    if origin is list:
        return list_shape(shape_of_type(arguments[0]))
    if origin is Literal:
        return TEXT
    if float in arguments and str in arguments:
        return ANYTHING._replace(is_figure=True)
    if origin in (Union, UnionType):
        return FIGURE if float in arguments else shape_of_type(arguments[0]) if len(arguments) == 1 else SCALAR
    return _BY_PYTHON_TYPE.get(annotation, ANYTHING)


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
