"""The function `words`, with which a rule has a value translated wherever a person reads it.

Anywhere else it gives the original, so that conditions, waivers and programs get the same in every locale.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from checker.core.locales import ENGLISH, speaking
from checker.core.phrasing import show
from checker.rules.vocabulary import TEXT, Function

_LITERAL = re.compile(r"""\bwords\(\s*(?:'([^'\\]+)'|"([^"\\]+)")\s*[,)]""")
_POSITION = re.compile(r"\{(\d)\}")

_translate = ContextVar[Callable[[str], str]]("translate", default=str)


def words(text: str | None, values: Sequence[Any] = ()) -> str | None:
    with speaking(ENGLISH):
        filling = {str(position): show(value) for position, value in enumerate(values)}
    return text and _POSITION.sub(lambda it: filling.get(it[1], it[0]), _translate.get()(text))


@contextmanager
def words_translated(translate: Callable[[str], str]) -> Iterator[None]:
    before = _translate.set(translate)
    try:
        yield
    finally:
        _translate.reset(before)


def words_in(expression: str) -> list[str]:
    """The texts that it gives to `words` as they stand."""
    return [single or double for single, double in _LITERAL.findall(expression)] if "words" in expression else []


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
