"""Turns the values of a well-formed rule file into a rule."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from checker.core.locations import DataPath, parse_path
from checker.core.outcomes import PASSED, Description, Outcome, lacking_data
from checker.reading.configuration import Configuration, listed
from checker.reading.spellings import spell_key
from checker.rules import model
from checker.rules.expressions import Expression, Scope, loop_bindings
from checker.rules.model import Part
from checker.rules.vocabulary import ANYTHING, Shape

_PLAIN_PATH = re.compile(r"[A-Za-z_]\w*(\.\w+|\[\d+\])*")

_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([^{}]+)\}")
_INHERITED = ("severity", "message", "at", "related", "found", "expected")
_DOES_NOT_APPLY = Outcome("skipped", "it does not apply to this notice")


@dataclass(frozen=True)
class _Context:
    """What a block of a rule file takes from the blocks around it."""

    shapes: dict[str, Shape]
    inherited: dict[str, tuple[Any, DataPath]]
    scope: Scope = ()
    depth: int = 0


def build_rule(file: Configuration, topic: str, variables: dict[str, Shape]) -> model.Rule:
    values = file.values
    severity: Any = spell_key(values["severity"])
    witness = spell_key(values["witness"]) if "witness" in values else None
    description = Description(
        values["id"],
        severity,
        values["requirement"],
        values["basis"],
        topic,
        witness,
        values.get("confirms") != "false",
    )
    builder = _Builder(file)
    across = builder.across(values["across"]) if "across" in values else None
    body = builder.block(values, (), _Context(variables, {}))
    return model.Rule(description, body, across, file, tuple(builder.expressions))


class _Builder:
    def __init__(self, file: Configuration) -> None:
        self._file = file
        self.expressions: list[Expression] = []

    def across(self, values: dict[str, str]) -> model.Across:
        def expression(key: str, default: str = "") -> Expression:
            return self._expression(values.get(key, default), (), ("across", key))

        return model.Across(
            keys=expression("keys"),
            order_by=expression("order_by", "''"),
            against=expression("against", "true"),
            if_unpaired=Outcome("skipped", values["if_unpaired"]) if "if_unpaired" in values else PASSED,
            rows=expression("rows") if "rows" in values else None,
            row_key=expression("row_key") if "rows" in values else None,
            if_no_rows=lacking_data(values.get("if_no_rows", "there are no rows")),
        )

    def block(self, values: dict[str, Any], path: DataPath, context: _Context) -> Part:
        """Keys take effect in the order for_each, let, when, skip, whatever their order in the file."""
        own = {key: (values[key], (*path, key)) for key in _INHERITED if key in values}
        context = replace(context, inherited=context.inherited | own)
        layers: list[Callable[[Part], Part]] = []
        for name, text in values.get("for_each", {}).items():
            loop, context = self._loop(name, text, (*path, "for_each", name), context)
            layers.append(loop)
        for name, text in values.get("let", {}).items():
            value, origin = self._expression(text, context.scope, (*path, "let", name)), _origin(text)
            layers.append(partial(model.Let, name, value, origin))
            shapes = context.shapes | {name: _shape_at(origin, context.shapes)}
            context = replace(context, scope=(*context.scope, (name, text)), shapes=shapes)
        if "when" in values:
            condition = self._expression(values["when"], context.scope, (*path, "when"))
            layers.append(partial(model.Gate, condition, True, _DOES_NOT_APPLY))
        for reason, text in values.get("skip", {}).items():
            condition = self._expression(text, context.scope, (*path, "skip", reason))
            layers.append(partial(model.Gate, condition, False, lacking_data(reason)))
        part = self._core(values, path, context)
        for layer in reversed(layers):
            part = layer(part)
        return part

    def _loop(self, name: str, text: str, path: DataPath, context: _Context) -> tuple[Callable[[Part], Part], _Context]:
        origin = _origin(text)
        shape = _shape_at(origin, context.shapes)
        is_over_list = shape.item is not None or shape.fields is None
        items = _items_at(text, shape, is_over_list) if origin else text
        lacking = f"the notice has no {text.rpartition('.')[2]}"
        if_empty = Outcome("skipped", lacking) if origin else _DOES_NOT_APPLY
        expression = self._expression(items, context.scope, path)
        inner = _Context(
            context.shapes | {name: shape.item or shape},
            {"at": (name, path)} | context.inherited if origin else context.inherited,
            (*context.scope, *loop_bindings(name, items, context.depth)),
            context.depth + 1,
        )
        return partial(model.Loop, name, expression, origin, is_over_list, if_empty), inner

    def _core(self, values: dict[str, Any], path: DataPath, context: _Context) -> Part:
        for key in ("checks", "steps"):
            if key in values:
                parts = (self.block(child, (*path, key, index), context) for index, child in enumerate(values[key]))
                return model.Group(tuple(parts), stops_at_failure=key == "steps")
        if "assert" not in values:
            raise self._file.error(path, 'Add one of the keys "assert", "checks" and "steps".')
        if "message" not in context.inherited:
            raise self._file.error((*path, "assert"), 'Add the key "message" to say what is wrong when this fails.')
        return self._assertion(self._expression(values["assert"], context.scope, (*path, "assert")), context)

    def _assertion(self, condition: Expression, context: _Context) -> model.Assertion:
        def given(key: str, default: Any = None) -> tuple[Any, DataPath]:
            return context.inherited.get(key, (default, condition.path))

        def value(key: str) -> Expression:
            text, path = given(key, "null")
            return self._expression(text, context.scope, path)

        found, expected = value("found"), value("expected")
        related, related_path = given("related", [])
        severity: Any = spell_key(given("severity")[0])
        return model.Assertion(
            condition,
            severity,
            self._template(*given("message"), (*context.scope, ("found", found.text), ("expected", expected.text))),
            self._place(*given("at", "notice"), context.scope),
            tuple(self._place(text, (*related_path, i), context.scope) for i, text in enumerate(listed(related))),
            found,
            expected,
        )

    def _place(self, text: str, path: DataPath, scope: Scope) -> model.Place:
        fixed_part = text.partition("{")[0].rstrip(".[")
        if not _PLAIN_PATH.fullmatch(fixed_part):
            raise self._file.error(path, "This must be a path to a value, such as adjustment.underlying.shares.")
        self._expression(fixed_part, scope, path)
        return model.Place(self._template(text, path, scope), Expression(str(parse_path(text)[0]), scope, path))

    def _template(self, text: str, path: DataPath, scope: Scope) -> model.Template:
        pieces: list[str | Expression] = []
        position = 0
        for match in _PLACEHOLDER.finditer(text):
            pieces.append(text[position : match.start()])
            pieces.append(self._expression(match[1], scope, path) if match[1] else match[0][0])
            position = match.end()
        return (*pieces, text[position:])

    def _expression(self, text: str, scope: Scope, path: DataPath) -> Expression:
        self.expressions.append(Expression(text, scope, path))
        return self.expressions[-1]


def _origin(text: str) -> DataPath | None:
    return parse_path(text) if _PLAIN_PATH.fullmatch(text) else None


def _shape_at(path: DataPath | None, shapes: dict[str, Shape]) -> Shape:
    if path is None:
        return ANYTHING
    shape = Shape(shapes)
    for step in path:
        shape = (shape.item if isinstance(step, int) else (shape.fields or {}).get(step)) or ANYTHING
    return shape


def _items_at(path: str, shape: Shape, is_list: bool) -> str:
    """CEL for the items at a path: none if it is absent, and the value itself if it is no list."""
    optional = path.replace(".", ".?").replace("[", "[?")
    if optional != path:
        return f"{optional}.orValue([])" if is_list else f"[?{optional}]"
    if is_list:
        return path
    return f"size({path}) > 0 ? [{path}] : []" if shape.fields else f"{path} != null ? [{path}] : []"
