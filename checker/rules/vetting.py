"""Compiles the expressions of a rule, and checks the names in them."""

from collections.abc import Iterator

from checker.core.findings import RULE_COMPARISON, Finding
from checker.core.phrasing import paragraph, sentence
from checker.core.translating import tr
from checker.rules.cel import CelError, Runtime, UnknownNameError
from checker.rules.model import Rule
from checker.rules.names import NameChecker
from checker.rules.vocabulary import Vocabulary


def doubts_about(rule: Rule, vocabulary: Vocabulary) -> Iterator[Finding]:
    """Raises for a broken rule. A doubt is given once, though a `let` is a part of all that use it."""
    names = NameChecker(Runtime(vocabulary.variables, vocabulary.functions), vocabulary)
    for expression in rule.expressions:
        known = len(names.doubts)
        try:
            names.shape(expression)
        except CelError as error:
            cause = str(error) if str(error).endswith(("?", ".", "？", "。")) else sentence(str(error))
            cause = tr("This expression is broken: {cause}", cause=cause)
            if isinstance(error, UnknownNameError):
                cause = paragraph(
                    cause, tr("If an earlier release had this name, CHANGELOG.md says what to write now.")
                )
            raise rule.file.error(expression.path, cause) from None
        place = rule.file.locate(expression.path)
        yield from (Finding(RULE_COMPARISON, "warning", it, place) for it in list(names.doubts.values())[known:])
