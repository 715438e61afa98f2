"""All the facts: their names and shapes for a rule's author, and their values for a rule."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from types import ModuleType
from typing import Any, NamedTuple, get_args

from checker.core.locations import DataPath
from checker.core.resources import notice_schema
from checker.facts import (
    event,
    history,
    holdings,
    listings,
    live,
    months,
    neighbours,
    opening,
    products,
    reductions,
    repeats,
    rights,
    sizes,
    stated,
    table_conflicts,
    tables,
    translation,
    votes,
    witnessed,
)
from checker.facts.subjects import ItemFacts, NoticeFacts
from checker.rules.vocabulary import Shape, list_shape, shape_of, shape_of_type

_Find = Callable[[Any], Any]
_IsWanted = Callable[["Fact", type], bool]

_VARIABLE, _FIELD = re.compile(r"(?<![.\w])\w+"), re.compile(r"""[.'"][?\s]*(\w+)""")
_MODULES = (
    stated,
    history,
    sizes,
    rights,
    event,
    votes,
    months,
    neighbours,
    repeats,
    translation,
    tables,
    reductions,
    table_conflicts,
    opening,
    holdings,
    products,
    listings,
    live,
    witnessed,
)


class Fact(NamedTuple):
    name: str
    subjects: tuple[type, ...]
    find: _Find
    result: Any
    module: ModuleType

    @property
    def meaning(self) -> str:
        return " ".join((self.find.__doc__ or "").split())

    @property
    def items(self) -> type[ItemFacts[Any]] | None:
        """For a list whose items have facts of their own."""
        item = next(iter(get_args(self.result)), None)
        return item if isinstance(item, type) and issubclass(item, ItemFacts) else None


def _facts_in(module: ModuleType) -> Iterator[Fact]:
    for name, find in vars(module).items():
        if getattr(find, "is_fact", False) and find.__module__ == module.__name__:
            subject, result = find.__annotations__.values()
            yield Fact(name, get_args(subject) or (subject,), find, result, module)


FACTS = [fact for module in _MODULES for fact in _facts_in(module)]
OF_THE_NOTICE_ALONE = frozenset(it.name for it in FACTS if it.module is stated)


def _facts_of(subject: type) -> dict[str, Fact]:
    return {it.name: it for it in FACTS if subject in it.subjects}


def shapes_of(subject: type = NoticeFacts, path: DataPath = ()) -> dict[str, Shape]:
    """The fields that the schema gives the subject, and its facts."""
    stated_shape = shape_of(notice_schema())
    for step in path:
        stated_shape = (stated_shape.fields or {})[str(step)]
        stated_shape = stated_shape.item or stated_shape
    shapes = dict(stated_shape.fields or {})
    for fact in _facts_of(subject).values():
        if items := fact.items:
            item = Shape(shapes_of(items, path + items.PATH), kind="a group")
            shapes[fact.name] = list_shape(item)._replace(stands_at=items.PATH)
        else:
            shapes[fact.name] = shape_of_type(fact.result)
    return shapes


class FactSheet:
    """Gives a subject's fields, with those of its facts that are wanted."""

    def __init__(self, is_wanted: _IsWanted, subject: type = NoticeFacts) -> None:
        self._finders = [
            (name, _each(fact.find, FactSheet(is_wanted, fact.items).of) if fact.items else fact.find)
            for name, fact in _facts_of(subject).items()
            if is_wanted(fact, subject)
        ]

    @classmethod
    def for_expression(cls, text: str, *, has_whole_items: bool) -> "FactSheet":
        """A fact of the notice is named as a variable, and one of an item after a dot or in quotes.

        A house rule may also read an item whole, or by a name that it works out, so it needs whole items.
        """
        variables, fields = set(_VARIABLE.findall(text)), set(_FIELD.findall(text))

        def is_wanted(fact: Fact, subject: type) -> bool:
            return fact.name in variables if subject is NoticeFacts else has_whole_items or fact.name in fields

        return cls(is_wanted)

    def of(self, subject: NoticeFacts | ItemFacts[Any], defaults: dict[str, Any] | None = None) -> dict[str, Any]:
        values = {**defaults, **subject.data} if defaults else {**subject.data}
        try:
            for name, find in self._finders:
                values[name] = find(subject)
        except (LookupError, ValueError):
            # A rule's example may lack a field. Only the rules that use a fact of that field are then stopped.
            for name, find in self._finders:
                with suppress(LookupError, ValueError):
                    values[name] = find(subject)
        return values


def _each(find_items: _Find, values_of: _Find) -> _Find:
    return lambda subject: [*map(values_of, find_items(subject))]
