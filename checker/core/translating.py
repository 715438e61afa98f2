"""Gives a text in the current locale, from the gettext catalogues in checker/locales.

A text is a whole sentence or label, written as a literal so that `make generated` finds it. Its `{placeholders}`
are filled from the keyword arguments.
"""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from checker.core.locales import ENGLISH, current_locale
from checker.core.placeholders import is_faithful

if TYPE_CHECKING:
    from gettext import GNUTranslations

_is_faithful = cache(is_faithful)


def tr(text: str, /, **values: object) -> str:
    if (locale := current_locale()) != ENGLISH:
        text = _guarded(_catalogue(locale).gettext(text), text) if text else text
    return text.format_map(values) if values else text


def tr_count(singular: str, plural: str, count: int, /, **values: object) -> str:
    """The number fills `{count}`, which the singular may leave out."""
    text = singular if count == 1 else plural
    if (locale := current_locale()) != ENGLISH:
        translation = _catalogue(locale).ngettext(singular, plural, count)
        text = translation if _is_faithful(translation, plural) else text
    return text.format_map(values | {"count": count})


def tr_as(context: str, text: str, /, **values: object) -> str:
    """For a short text that is translated otherwise elsewhere. `context` says which use this is."""
    if (locale := current_locale()) != ENGLISH:
        text = _guarded(_catalogue(locale).pgettext(context, text), text)
    return text.format_map(values) if values else text


def translatable(text: str, /) -> str:
    """Marks a constant for the catalogue, and leaves it in English. It goes through `tr` where it is shown."""
    return text


def catalogue_file(locale: str, suffix: str) -> Path:
    return Path(__file__).parents[1] / "locales" / locale.replace("-", "_") / "LC_MESSAGES" / f"noticecheck{suffix}"


def _guarded(translation: str, original: str) -> str:
    return original if translation is original or not _is_faithful(translation, original) else translation


@cache
def _catalogue(locale: str) -> "GNUTranslations":
    from gettext import GNUTranslations

    with catalogue_file(locale, ".mo").open("rb") as file:
        return GNUTranslations(file)
