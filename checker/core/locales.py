"""The locale in which a run speaks to people. What it finds, and what programs read, is the same in each."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

ENGLISH = "en"
CHINESE = "zh-TW"
TRANSLATED_LOCALES = (CHINESE,)
LOCALES = (ENGLISH, *TRANSLATED_LOCALES)

_current = ContextVar("locale", default=ENGLISH)
current_locale = _current.get


def speak(locale: str) -> None:
    """From now on, in this thread or context."""
    _current.set(locale)


@contextmanager
def speaking(locale: str) -> Iterator[None]:
    before = _current.set(locale)
    try:
        yield
    finally:
        _current.reset(before)
