"""Small helpers for the sentences that users read, in the current locale."""

from collections.abc import Iterable
from decimal import Decimal
from functools import reduce
from typing import Any

from checker.core.exact import spell, with_decimals
from checker.core.translating import tr, tr_as, tr_count, translatable

WEEKDAYS = (
    translatable("Monday"),
    translatable("Tuesday"),
    translatable("Wednesday"),
    translatable("Thursday"),
    translatable("Friday"),
    translatable("Saturday"),
    translatable("Sunday"),
)
_LONGEST_QUOTE = 60


def show(value: Any) -> str:
    """A plain value as it stands in a sentence or a table cell."""
    value = with_decimals(value)
    if value is None or value in ([], {}):
        return tr("nothing")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return spell(value)
    if isinstance(value, list):
        return in_list(map(show, value))
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {show(item)}" for key, item in value.items()) + "}"
    return str(value)


def quoted(text: str) -> str:
    return tr('"{text}"', text=text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}...")


def counted_notices(count: int) -> str:
    return tr_count("{count:,} notice", "{count:,} notices", count)


def between(first: str | None, last: str | None) -> str:
    """A period, of which one end may be open."""
    if first and last:
        return tr("from {first} to {last}", first=first, last=last)
    return tr("from {first} on", first=first) if first else tr("up to {last}", last=last)


def stretch(first: str, last: str) -> str:
    return first if first == last else tr("{first} to {last}", first=first, last=last)


def in_list(items: Iterable[object]) -> str:
    return tr_as("between the items of a list", ", ").join(map(str, items))


def in_clauses(clauses: Iterable[str]) -> str:
    return tr_as("between clauses", "; ").join(clauses)


def either(choices: Iterable[object]) -> str:
    *others, last = map(str, choices)
    return tr("{others} or {last}", others=in_list(others), last=last) if others else last


def all_of(items: Iterable[object]) -> str:
    *others, last = map(str, items)
    return tr("{others} and {last}", others=in_list(others), last=last) if others else last


def paragraph(*sentences: str) -> str:
    """Those that are not empty, one after the other. Chinese puts no space between them."""
    first, *others = [*filter(None, sentences)] or [""]
    return reduce(lambda text, it: tr("{text} {next_sentence}", text=text, next_sentence=it), others, first)


def labelled(label: str, text: str) -> str:
    return tr("{label}: {text}", label=label, text=text)


def sentence(text: str) -> str:
    return tr("{sentence}.", sentence=text)


def in_sentences(texts: Iterable[str]) -> str:
    """Each that is not empty gets its full stop."""
    return paragraph(*map(sentence, filter(None, texts)))


def nearest(word: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[:_LONGEST_QUOTE], list(choices), n=1, cutoff=likeness)), None)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or all of them where none is near."""
    choices = list(choices)
    match = nearest(word, choices)
    return tr('Did you mean "{match}"?', match=match) if match else tr("Use {choices}.", choices=either(choices))
