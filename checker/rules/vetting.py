"""Compiles the expressions of a rule that the tests have not vetted, and checks the names in them."""

from collections.abc import Iterable, Iterator

from checker.core.findings import RULE_COMPARISON, Finding
from checker.reading.configuration import Configuration
from checker.rules.cel import CelError, Runtime
from checker.rules.expressions import Expression
from checker.rules.model import Rule
from checker.rules.names import NameChecker
from checker.rules.terms import Terms
from checker.rules.vocabulary import Shape, Vocabulary, list_shape

_variables_by_terms: dict[str, dict[str, Shape]] = {}
"""By the digest of the terms. They take longer to vet than a house rule does, and a process may make several runs."""


class Vetter:
    def __init__(self, runtime: Runtime, vocabulary: Vocabulary, terms: Terms) -> None:
        if (digest := terms.file.digest) not in _variables_by_terms:
            _variables_by_terms[digest] = _variables_with(terms, runtime, vocabulary)
        self._names = NameChecker(runtime, vocabulary._replace(variables=_variables_by_terms[digest]))

    def doubts(self, rule: Rule) -> Iterator[Finding]:
        """Raises for a broken rule. A doubt is given once, though a `let` is a part of all that use it."""
        doubts = self._names.doubts
        doubts.clear()
        for expression in rule.expressions:
            known = len(doubts)
            _shapes(self._names, rule.file, [expression])
            place = rule.file.locate(expression.path)
            yield from (Finding(RULE_COMPARISON, "warning", it, place) for it in list(doubts.values())[known:])


def _variables_with(terms: Terms, runtime: Runtime, vocabulary: Vocabulary) -> dict[str, Shape]:
    plain = NameChecker(runtime, vocabulary)
    variables = dict(vocabulary.variables)
    for field, section in [(None, terms.of_notice), *terms.of_items.items()]:
        shapes = _shapes(plain, terms.file, (term.value for term in section))
        added = {term.name: shape for term, shape in zip(section, shapes, strict=True) if not term.is_internal}
        if field and (item := variables[field].item):
            added = {field: list_shape(item._replace(fields=(item.fields or {}) | added))}
        variables |= added
    return variables


def _shapes(names: NameChecker, file: Configuration, expressions: Iterable[Expression]) -> list[Shape]:
    shapes = []
    for expression in expressions:
        try:
            shapes.append(names.shape(expression))
        except CelError as error:
            cause = str(error) if str(error).endswith(("?", ".")) else f"{error}."
            raise file.error(expression.path, f"This expression is broken: {cause}") from None
    return shapes
