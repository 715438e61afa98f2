"""Terms: values that several rules need, defined once in CEL and worked out once for each notice."""

from typing import Any, NamedTuple

from checker.reading.configuration import Configuration
from checker.rules.cel import CelError, Runtime
from checker.rules.expressions import Expression, Scope, bound, loop_bindings

NOTICE = "notice"
"""The section whose terms are variables. Any other section adds fields to the items of that list."""

_ITEM = "item"
_TEXT = {"type": "string", "required": True}
TERMS_SECTION = {"type": "dict", "valuesrules": {"type": "dict", "schema": {"means": _TEXT, "is": _TEXT}}}


class Term(NamedTuple):
    name: str
    meaning: str
    value: Expression


class Terms:
    def __init__(self, file: Configuration) -> None:
        self.file = file
        self.of_notice = self._section(NOTICE, ())
        shared = _bindings(self.of_notice)
        self.of_items = {
            field: self._section(field, (*shared, *loop_bindings(_ITEM, field, 0)))
            for field in file.values
            if field != NOTICE
        }
        self.names = {term.name for terms in (self.of_notice, *self.of_items.values()) for term in terms}
        per_list = (f"{field}.map({_ITEM}, {_as_map(terms)})" for field, terms in self.of_items.items())
        self._all_at_once = _with_terms(self.of_notice, f"[{', '.join([_map_of(self.of_notice), *per_list])}]")

    def _section(self, section: str, scope: Scope) -> list[Term]:
        terms: list[Term] = []
        for name, entry in self.file.values.get(section, {}).items():
            value = Expression(entry["is"], (*scope, *_bindings(terms)), (section, name, "is"))
            terms.append(Term(name, entry["means"], value))
        return terms

    def added_to(self, variables: dict[str, Any], runtime: Runtime) -> dict[str, Any]:
        try:
            of_notice, *of_lists = runtime.evaluate(
                self._all_at_once, runtime.activate_for(self._all_at_once, variables)
            )
        except CelError:
            of_notice, *of_lists = self._one_by_one(variables, runtime)
        added: dict[str, Any] = variables | of_notice
        for field, values in zip(self.of_items, of_lists, strict=True):
            added[field] = [item | terms for item, terms in zip(variables[field], values, strict=True)]
        return added

    def _one_by_one(self, variables: dict[str, Any], runtime: Runtime) -> list[Any]:
        """Leaves out the terms that have no value, so that only the rules which use them are stopped."""

        def values(terms: list[Term], index: int) -> dict[str, Any]:
            activation = runtime.activate(variables, [index])
            known = {}
            for term in terms:
                try:
                    known[term.name] = runtime.evaluate(term.value.whole, activation)
                except CelError:
                    continue
            return known

        of_lists = (
            [values(terms, index) for index in range(len(variables[field]))] for field, terms in self.of_items.items()
        )
        return [values(self.of_notice, 0), *of_lists]


def _bindings(terms: list[Term]) -> Scope:
    return tuple((term.name, term.value.text) for term in terms)


def _map_of(terms: list[Term]) -> str:
    return "{" + ", ".join(f"'{term.name}': {term.name}" for term in terms) + "}"


def _as_map(terms: list[Term]) -> str:
    return _with_terms(terms, _map_of(terms))


def _with_terms(terms: list[Term], body: str) -> str:
    for term in reversed(terms):
        body = bound(term.name, term.value.text, body)
    return body
