"""The only module that touches the CEL runtime."""

import re
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from cel_expr_python import cel
from cel_expr_python.ext import ext_bindings, ext_lists, ext_optional, ext_strings

from checker.core.interrupts import shelter, stop_if_interrupted
from checker.core.phrasing import quoted
from checker.core.translating import tr
from checker.rules.vocabulary import Function, Kind

shelter(__name__)

Activation = Any

POSITION = "_position"
"""`_position(n)` is the index that the nth enclosing loop has reached."""

_TYPES: dict[Kind, list[cel.Type]] = {
    "text": [cel.Type.STRING],
    "text or null": [cel.Type.STRING, cel.Type.NULL],
    "int": [cel.Type.INT],
    "figure": [cel.Type.INT, cel.Type.DOUBLE, cel.Type.MAP],
    "figure or list": [cel.Type.INT, cel.Type.DOUBLE, cel.Type.MAP, cel.Type.LIST],
    "list": [cel.Type.LIST],
    "group": [cel.Type.MAP],
}
_WORD, _PLAIN_TEXT = re.compile(r"\w+"), re.compile(r"'[\w ]*'")
_OPTIONAL = "Unimplemented type: 17"
_UNSORTABLE = "sort(): list elements must have the same type"
_UNDECLARED = re.compile(r"undeclared reference to '(\w+)")
_RUNTIME_NOISE = re.compile(r"^[A-Z_]+: |ERROR: <input>:-?\d+:\d+: | \(in container ''\)| \[[A-Z_]+\]$")


class CelError(Exception):
    """An expression does not compile, or gave an error in place of a value."""


class UnknownNameError(CelError):
    pass


class Runtime:
    """Compiles each expression once, when it is first used."""

    def __init__(self, variables: Iterable[str], functions: Sequence[Function], *, is_built_in: bool = False) -> None:
        """Built-in rules are not checked for types again, which starts sooner and runs faster."""
        self._is_built_in = is_built_in
        self._functions = {function.name for function in functions}
        self.variables = set(variables)
        self._names: dict[str, set[str]] = {}
        position = cel.Overload(POSITION, return_type=cel.Type.INT, parameters=[cel.Type.INT])
        self._environment = cel.NewEnv(
            variables=dict.fromkeys(self.variables, cel.Type.DYN),
            functions=[cel.FunctionDecl(POSITION, [position]), *_declarations(functions)],
            extensions=[
                ext_bindings.ExtBindings(),
                ext_lists.ExtLists(),
                ext_optional.ExtOptional(),
                ext_strings.ExtStrings(),
            ],
            options=cel.Options(enable_pratt_parser=True),
        )
        self._compiled: dict[str, cel.Expression] = {}
        self._broken: dict[str, str] = {}

    def activate(self, variables: dict[str, Any], positions: Sequence[int]) -> Activation:
        """`positions` is read at each use, so one activation serves a whole loop."""
        position = cel.Function(POSITION, [cel.Type.INT], False, positions.__getitem__, cel.Type.INT)
        return self._environment.Activation(variables, [position])

    def activate_for(self, text: str, variables: dict[str, Any]) -> Activation:
        """An activation costs by the variable, so this has only those that the expression names, for one use."""
        if (names := self._names.get(text)) is None:
            names = self._names[text] = self.variables.intersection(re.findall(r"(?<![.\w])\w+", text))
        return {name: variables[name] for name in names if name in variables}

    def evaluate(self, text: str, activation: Activation, *, is_built_in: bool = True) -> Any:
        """The runtime crashes in giving out an optional inside a map, so a house rule's value is looked into first."""
        result = self._result(text, activation)
        try:
            if not is_built_in:
                _look_into(result)
            value = result.plain_value()
        except RuntimeError as error:
            raise _explained(str(error)) from None
        # An error comes as text that begins with its code and a colon. To ask for the type is slow.
        if isinstance(value, str) and ":" in value and result.type() == cel.Type.ERROR:
            raise _explained(value)
        return value

    def length(self, text: str, activation: Activation) -> int | None:
        """Of the list that the expression gives, whatever its items are. None for any other result."""
        try:
            items = self._result(text, activation).value()
        except RuntimeError:
            return None
        return len(items) if isinstance(items, list) else None

    def _result(self, text: str, activation: Activation) -> Any:
        try:
            expression = self._compile(text)
            return expression.eval(None, activation) if type(activation) is dict else expression.eval(activation)
        except RuntimeError as error:
            raise _explained(str(error)) from None
        finally:
            stop_if_interrupted()

    def evaluate_for(self, text: str, variables: dict[str, Any]) -> Any:
        return self.evaluate(text, self.activate_for(text, variables))

    def constant(self, text: str) -> Any:
        """The value of an expression that only calls functions on text, as `has_table('products')` does, else None."""
        if not self._functions.issuperset(_WORD.findall(_PLAIN_TEXT.sub("", text))):
            return None
        try:
            return self.evaluate_for(text, {})
        except CelError:
            return None

    def compiles(self, text: str) -> bool:
        try:
            self._compile(text)
        except CelError:
            return False
        return True

    def serialized(self, text: str) -> bytes:
        """The expression's syntax tree as a `cel.expr.CheckedExpr` message."""
        return bytes(self._compile(text).serialize())

    def require_well_formed(self, text: str) -> None:
        try:
            self._environment.compile(text, disable_check=True)
        except RuntimeError as error:
            raise _explained(str(error)) from None

    def _compile(self, text: str) -> cel.Expression:
        if text not in self._compiled and text not in self._broken:
            try:
                self._compiled[text] = self._environment.compile(_with_own_slots(text), disable_check=self._is_built_in)
            except RuntimeError as error:
                self._broken[text] = str(error)
        if text in self._broken:
            raise _explained(self._broken[text])
        return self._compiled[text]


def _with_own_slots(text: str) -> str:
    """Works round a fault in cel-expr-python 0.1.4 that gives wrong values in silence.

    When `all` or `exists` stops early it leaves its variable in a slot, and a later `cel.bind` that
    reuses the slot takes that for its own value. Within the value of a binding no slot is reused.
    """
    return f"cel.bind(_whole, {text}\n, _whole)"


def _declarations(functions: Sequence[Function]) -> list[cel.FunctionDecl]:
    overloads: dict[str, list[cel.Overload]] = {}
    for function in functions:
        own = overloads.setdefault(function.name, [])
        # The runtime picks an overload by the concrete type of each argument; `dyn` matches nothing.
        for types in product(*(_TYPES[kind] for kind in function.parameters.values())):
            own.append(cel.Overload(f"{function.name}_{len(own)}", cel.Type.DYN, list(types), impl=function.call))
    return [cel.FunctionDecl(*it) for it in overloads.items()]


def _look_into(result: Any) -> None:
    value = result.value()
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _look_into(item)


def _explained(message: str) -> CelError:
    first_line = message.partition("\n")[0]
    if undeclared := _UNDECLARED.search(first_line):
        return UnknownNameError(tr("there is no field, fact or function {name}", name=quoted(undeclared[1])))
    if message == _OPTIONAL:
        return CelError(
            tr("this gives an optional value. End it with .orValue(null), or write [?a.?b] to leave out what is absent")
        )
    if _UNSORTABLE in message:
        return CelError(
            tr("sort takes values of one type, and 3 and 2.5 are of two. For figures, write sortBy(it, double(it))")
        )
    return CelError(_RUNTIME_NOISE.sub("", first_line))
