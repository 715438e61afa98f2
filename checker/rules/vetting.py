"""Compiles the expressions of a rule that the tests have not vetted, and checks the names in them."""

from collections.abc import Iterator

from checker.core.findings import RULE_COMPARISON, Finding
from checker.core.phrasing import sentence
from checker.core.translating import tr
from checker.rules.cel import CelError, Runtime
from checker.rules.model import Rule
from checker.rules.names import NameChecker
from checker.rules.vocabulary import Vocabulary


class Vetter:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._names = NameChecker(Runtime(vocabulary.variables, vocabulary.functions), vocabulary)

    def doubts(self, rule: Rule) -> Iterator[Finding]:
        """Raises for a broken rule. A doubt is given once, though a `let` is a part of all that use it."""
        doubts = self._names.doubts
        doubts.clear()
        for expression in rule.expressions:
            known = len(doubts)
            try:
                self._names.shape(expression)
            except CelError as error:
                cause = str(error) if str(error).endswith(("?", ".", "？", "。")) else sentence(str(error))
                raise rule.file.error(expression.path, tr("This expression is broken: {cause}", cause=cause)) from None
            place = rule.file.locate(expression.path)
            yield from (Finding(RULE_COMPARISON, "warning", it, place) for it in list(doubts.values())[known:])
