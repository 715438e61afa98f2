"""Terms: values that several rules need, defined once in CEL and worked out once for each notice."""

from typing import Any, NamedTuple

from checker.reading.configuration import Configuration
from checker.rules.cel import CelError, Runtime
from checker.rules.expressions import Expression, Scope, bound, enclosed, loop_bindings, names_in

NOTICE = "notice"
"""The section whose terms are variables. Any other section adds fields to the items of that list."""

_ITEM = "item"
_TEXT = {"type": "string", "required": True}
TERMS_SECTION = {
    "type": "dict",
    "valuesrules": {"type": "dict", "schema": {"means": _TEXT, "is": _TEXT, "internal": {"allowed": ["true"]}}},
}


class Term(NamedTuple):
    name: str
    meaning: str
    value: Expression
    is_internal: bool
    """Only other terms use it, so it is worked out only when they do."""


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
        self.names = {term.name for terms in (self.of_notice, *self.of_items.values()) for term in shown(terms)}
        # CEL nests no deeper than 32 and each binding takes a level, so the two kinds take a call each.
        per_list = (f"{field}.map({_ITEM}, {_as_map(terms)})" for field, terms in self.of_items.items())
        self._all_of_notice = _as_map(self.of_notice)
        self._all_of_items = f"[{', '.join(per_list)}]"

    def _section(self, section: str, scope: Scope) -> list[Term]:
        terms: list[Term] = []
        for name, entry in self.file.values.get(section, {}).items():
            value = Expression(entry["is"], (*scope, *_bindings(terms)), (section, name, "is"))
            terms.append(Term(name, entry["means"], value, "internal" in entry))
        return terms

    def added_to(self, variables: dict[str, Any], runtime: Runtime) -> dict[str, Any]:
        try:
            of_notice = runtime.evaluate_for(self._all_of_notice, variables)
            of_lists = runtime.evaluate_for(self._all_of_items, variables | of_notice)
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
            for term in shown(terms):
                try:
                    known[term.name] = runtime.evaluate(term.value.whole, activation)
                except CelError:
                    continue
            return known

        of_lists = (
            [values(terms, index) for index in range(len(variables[field]))] for field, terms in self.of_items.items()
        )
        return [values(self.of_notice, 0), *of_lists]


def shown(terms: list[Term]) -> list[Term]:
    return [term for term in terms if not term.is_internal]


def _bindings(terms: list[Term]) -> Scope:
    return tuple((term.name, term.value.text) for term in terms)


def _as_map(terms: list[Term]) -> str:
    """Only a term that several places use takes a level of the nesting."""
    texts = {term.name: term.value.text for term in terms}
    for term in terms:
        users = [name for name, text in texts.items() if name != term.name and term.name in names_in(text)]
        if term.is_internal and len(users) == 1:
            texts[users[0]] = bound(term.name, texts.pop(term.name), enclosed(texts[users[0]]))
    used = names_in(" ".join(texts.values()))
    entries = (f"'{it.name}': {it.name if it.name in used else enclosed(texts[it.name])}" for it in shown(terms))
    return _within(tuple(binding for binding in texts.items() if binding[0] in used), "{" + ", ".join(entries) + "}")


def _within(scope: Scope, body: str) -> str:
    for name, text in reversed(scope):
        body = bound(name, text, body)
    return body
