"""Small helpers for the sentences that users read."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from checker.core.exact import spell, with_decimals

_LONGEST_QUOTE = 60


def show(value: Any) -> str:
    """A plain value as it stands in a sentence or a table cell."""
    value = with_decimals(value)
    if value is None or value in ([], {}):
        return "nothing"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return spell(value)
    if isinstance(value, list):
        return ", ".join(show(item) for item in value)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {show(item)}" for key, item in value.items()) + "}"
    return str(value)


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}..."'


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def between(first: str | None, last: str | None) -> str:
    """A period, of which one end may be open."""
    return f"from {first} to {last}" if first and last else f"from {first} on" if first else f"up to {last}"


def stretch(first: str, last: str) -> str:
    return first if first == last else f"{first} to {last}"


def either(choices: Iterable[object]) -> str:
    return in_series(choices, "or")


def in_series(items: Iterable[object], conjunction: str) -> str:
    *others, last = map(str, items)
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def in_sentences(texts: Iterable[str]) -> str:
    """Each that is not empty gets its full stop."""
    return " ".join(f"{it}." for it in texts if it)


def nearest(word: str, choices: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[:_LONGEST_QUOTE], list(choices), n=1)), None)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or all of them where none is near."""
    choices = list(choices)
    match = nearest(word, choices)
    return f'Did you mean "{match}"?' if match else f"Use {either(choices)}."
