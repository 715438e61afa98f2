"""Checks the field names in an expression against the schema.

CEL does not: `has(contract.symbl)` is false in silence, and a rule built on it would never fail.
"""

from checker.core.phrasing import quoted, suggestion
from checker.core.translating import tr, translatable
from checker.rules import syntax_tree as syntax
from checker.rules.cel import CelError, Runtime, UnknownNameError
from checker.rules.comparisons import unlike
from checker.rules.expressions import Expression
from checker.rules.vocabulary import ANYTHING, FIGURE, NULL, NUMBER, SCALAR, TEXT, TRUTH, Shape, Vocabulary, list_shape

_EXACT_FORMS = {"_+_": "add", "_-_": "sub", "_*_": "mul", "_/_": "mul"}
_SELECTS = frozenset({"_?._", "_[_]", "_[?_]"})
_KEEPS_SHAPE = frozenset({"value", "orValue", "or", "dyn", "sort", "distinct", "reverse", "slice", "_+_", "-_"})
_CONSTANTS = {"double": FIGURE, "int": NUMBER, "string": TEXT, "bool": TRUTH, "null": NULL}
_NO_ITEM = Shape(kind="null")
_KINDS_OF_RESULTS = {
    **dict.fromkeys(("size", "int", "double", "_-_", "_*_", "_/_", "_%_", "indexOf"), NUMBER.kind),
    **dict.fromkeys(("string", "substring", "join", "replace", "trim", "lowerAscii", "upperAscii"), TEXT.kind),
    **dict.fromkeys(("contains", "startsWith", "endsWith", "matches"), TRUTH.kind),
}


class NameChecker:
    def __init__(self, runtime: Runtime, vocabulary: Vocabulary) -> None:
        self._runtime = runtime
        self._variables = vocabulary.variables
        self._results = {function.name: function.result for function in vocabulary.functions}
        self._every_field = set(Shape(self._variables | self._results).field_names())
        self.doubts: dict[str, str] = {}
        """For each comparison of unlike things that has been met, what is wrong with it."""

    def shape(self, expression: Expression) -> Shape:
        """The shape of an expression's value. Raises `CelError` if it does not compile or names no field."""
        self._runtime.require_well_formed(expression.text)
        return self._shape(syntax.read_syntax(self._runtime.serialized(expression.whole)), self._variables)

    def _shape(self, node: syntax.Syntax, scope: dict[str, Shape]) -> Shape:
        match node:
            case syntax.Constant():
                return _CONSTANTS.get(node.type, SCALAR)
            case syntax.Identifier():
                return scope.get(node.name, ANYTHING)
            case syntax.Select():
                field = self._field(self._shape(node.operand, scope), node.field)
                return field._replace(kind=TRUTH.kind) if node.is_test else field
            case syntax.Call():
                return self._call(node, [self._shape(argument, scope) for argument in node.arguments])
            case syntax.ListLiteral():
                return list_shape(_richest([self._shape(item, scope) for item in node.items] or [_NO_ITEM]))
            case syntax.MapLiteral():
                return self._map(node, scope)
            case syntax.Comprehension():
                start = self._shape(node.start, scope)
                item = self._shape(node.items, scope).item or ANYTHING
                step = self._shape(node.step, scope | {node.variable: item, node.accumulator: start})
                return self._shape(node.result, scope | {node.accumulator: _richest([start, step])})

    def _map(self, node: syntax.MapLiteral, scope: dict[str, Shape]) -> Shape:
        fields = {}
        for key, value in node.entries:
            self._shape(key, scope)
            fields[_text(key) or ""] = self._shape(value, scope)
        self._every_field.update(fields)
        return ANYTHING if "" in fields or not fields else Shape(fields)

    def _field(self, owner: Shape, name: str) -> Shape:
        known = self._every_field if owner.fields is None else owner.fields
        if name not in known:
            advice = suggestion(name, sorted(known)) if known else tr("This value has no fields.")
            raise UnknownNameError(
                tr("the schema has no field {name} here. {advice}", name=quoted(name), advice=advice)
            )
        return ANYTHING if owner.fields is None else owner.fields[name]

    def _call(self, node: syntax.Call, shapes: list[Shape]) -> Shape:
        function = node.function
        if doubt := unlike(function, shapes):
            self.doubts[repr(node)] = doubt
        if function in _EXACT_FORMS and any(shape.is_figure for shape in shapes):
            cause = translatable("{operator} on money or shares is binary floating point. Use {exact}(a, b)")
            raise CelError(tr(cause, operator=function[1], exact=_EXACT_FORMS[function]))
        if function in _SELECTS:
            name = _text(node.arguments[1])
            return self._field(shapes[0], name) if name is not None else shapes[0].item or ANYTHING
        if function == "@in" and shapes[1].fields and (name := _text(node.arguments[0])) is not None:
            self._field(shapes[1], name)
        if function == "_?_:_":
            return _richest(shapes[1:])
        if function == "flatten":
            return shapes[0].item or ANYTHING
        if function in _KEEPS_SHAPE:
            return _richest(shapes)
        return self._results.get(function) or Shape(kind=_KINDS_OF_RESULTS.get(function))


def _text(node: syntax.Syntax) -> str | None:
    return node.text if isinstance(node, syntax.Constant) else None


def _richest(shapes: list[Shape]) -> Shape:
    """Of the values that a choice may give, the one that says most: the others are `null`, `[]` and the like."""
    return _agreeing(max(shapes, key=_richness, default=ANYTHING), shapes)


def _agreeing(shape: Shape, choices: list[Shape]) -> Shape:
    """With a kind only where all the choices have the same."""
    choices = [choice for choice in choices if choice.kind != "null"]
    if all(choice is shape for choice in choices):
        return shape
    kinds = {choice.kind for choice in choices}
    fields = shape.fields and {
        name: _agreeing(field, [(choice.fields or {}).get(name, ANYTHING) for choice in choices])
        for name, field in shape.fields.items()
    }
    item = shape.item and _agreeing(shape.item, [choice.item or ANYTHING for choice in choices])
    return Shape(fields, item, shape.is_figure, kinds.pop() if len(kinds) == 1 else None)


def _richness(shape: Shape) -> int:
    if shape.item:
        return 3 + _richness(shape.item)
    return 1 if shape.fields is None else 2 * shape.is_figure + 3 * len(shape.fields)
