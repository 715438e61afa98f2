"""Gives a text in the current locale, from the gettext catalogues in checker/locales.

A text is a whole sentence or label, written as a literal so that `make generated` finds it. Its `{placeholders}`
are filled from the keyword arguments.
"""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, ParamSpec, TypeVar

from checker.core.locales import ENGLISH, LOCALES, current_locale
from checker.core.placeholders import is_faithful, pieces_of
from checker.core.spacing import joined

if TYPE_CHECKING:
    from gettext import GNUTranslations

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")
_is_faithful = cache(is_faithful)


def tr(text: str, /, **values: object) -> str:
    if (locale := current_locale()) == ENGLISH or not text:
        return text.format_map(values) if values else text
    return _guarded(_catalogue(locale).gettext(text), text, values)


def tr_count(singular: str, plural: str, count: int, /, **values: object) -> str:
    """The number fills `{count}`, which the singular may leave out."""
    values["count"] = count
    if (locale := current_locale()) == ENGLISH:
        return (singular if count == 1 else plural).format_map(values)
    return _guarded(_catalogue(locale).ngettext(singular, plural, count), plural, values)


def tr_as(context: str, text: str, /, **values: object) -> str:
    """For a short text that is translated otherwise elsewhere. `context` says which use this is."""
    if (locale := current_locale()) == ENGLISH:
        return text.format_map(values) if values else text
    return _guarded(_catalogue(locale).pgettext(context, text), text, values)


def translatable(text: str, /) -> str:
    """Marks a constant for the catalogue, and leaves it in English. It goes through `tr` where it is shown."""
    return text


def cache_by_locale(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """For a function whose result holds translated text."""
    by_locale: dict[str, Callable[..., _Result]] = {locale: lru_cache(maxsize=4096)(function) for locale in LOCALES}

    def cached(*arguments: _Parameters.args, **named: _Parameters.kwargs) -> _Result:
        return by_locale[current_locale()](*arguments, **named)

    return cached


def catalogue_file(locale: str, suffix: str) -> Path:
    return Path(__file__).parents[1] / "locales" / locale.replace("-", "_") / "LC_MESSAGES" / f"noticecheck{suffix}"


def filled(text: str, values: Mapping[str, object]) -> str:
    """A text that is already in the current locale, with its values."""
    if current_locale() == ENGLISH:
        return text.format_map(values)
    return joined(pieces_of(text, lambda inner: f"{{{inner}}}".format_map(values)))


def _guarded(translation: str, original: str, values: Mapping[str, object]) -> str:
    text = translation if translation is original or _is_faithful(translation, original) else original
    return filled(text, values) if values else text


@cache
def _catalogue(locale: str) -> "GNUTranslations":
    from gettext import GNUTranslations

    with catalogue_file(locale, ".mo").open("rb") as file:
        return GNUTranslations(file)
