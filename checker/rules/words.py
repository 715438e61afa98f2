"""The function `words`, with which a rule has a value translated wherever a person reads it.

It always gives the original, and the value is translated afterwards. So no expression can tell the locale.
"""

import re
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from typing import Any

from checker.core.locales import ENGLISH, speaking
from checker.core.phrasing import show
from checker.rules.vocabulary import TEXT, Function

_LITERAL = r"""\bwords\(\s*(?:'([^'\\]+)'|"([^"\\]+)")\s*[,)]"""
_POSITION = re.compile(r"\{(\d)\}")

_Phrase = tuple[str, Sequence[Any]]
_given = ContextVar[dict[str, _Phrase] | None]("given", default=None)
"""What `words` has given during `in_words`, each with what it was made of."""


def words(text: str | None, values: Sequence[Any] = ()) -> str | None:
    if text is None:
        return None
    with speaking(ENGLISH):
        original = _filled(text, values)
    if (given := _given.get()) is not None:
        given[original] = text, values
    return original


def in_words(evaluate: Callable[[], Any], translate: Callable[[str], str]) -> Any:
    """The value, translated if `words` gave it. So is each item of a list."""
    given: dict[str, _Phrase] = {}
    before = _given.set(given)
    try:
        value = evaluate()
    finally:
        _given.reset(before)

    def translated(item: Any) -> Any:
        if not isinstance(item, str) or item not in given:
            return item
        text, values = given[item]
        return _filled(translate(text), [it if it == item else translated(it) for it in values])

    return [*map(translated, value)] if isinstance(value, list) else translated(value)


def _filled(text: str, values: Sequence[Any]) -> str:
    filling = {str(position): show(value) for position, value in enumerate(values)}
    return _POSITION.sub(lambda it: filling.get(it[1], it[0]), text)


def words_in(expression: str) -> list[str]:
    """The texts that it gives to `words` as they stand."""
    return [single or double for single, double in re.findall(_LITERAL, expression)]


WORDS = (
    Function(
        "words",
        {"text": "text or null"},
        "The text itself. In a message, and in a report's found and expected values, it is "
        "[translated](chinese.md#house-rules).",
        words,
        TEXT,
    ),
    Function("words", {"text": "text", "values": "list"}, "The same, with the values for `{0}`, `{1}`.", words, TEXT),
)
