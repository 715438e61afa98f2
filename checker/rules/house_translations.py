"""The gettext file, such as zh-TW.po, in which a folder of house rules brings its own translation."""

import re
from collections.abc import Iterable
from io import BytesIO, StringIO
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import PoFileError, read_po, write_po

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.phrasing import in_list
from checker.core.placeholders import is_faithful, placeholders_in
from checker.core.translating import tr
from checker.reading import limits
from checker.reading.decoding import decode, read_bytes
from checker.reading.source import Source
from checker.rules.model import Rule

_WIDTH = 120
_LINE = re.compile(r'(#.*|(msg\w+(\[\d\])? +)?"(\\[\\"nrt]|[^"\\])*")?')
"""Babel would misread a text that lacks a quote, or that has octal escapes."""
_ENTRY = re.compile(r'^[ \t]*msgid +(?! |(""\s*)+msgstr)', re.MULTILINE)
"""The start of any but the header."""
_BEYOND_BABEL = re.compile(
    r"""
      ^\#~?\|.*                         # the earlier original of a fuzzy entry
    | ^"Plural-Forms:.*INTEGER.*        # a header that was never filled in
    | (?<=\d\d:\d\d):\d\d(?=[-+]\d{4}\\n"$)  # the seconds of a date in the header
    """,
    re.MULTILINE | re.VERBOSE,
)
"""What gettext's own tools may write, and no run needs."""


def read_translations(file: Path) -> dict[str, str]:
    """By original. As in gettext, an entry that is empty or marked `fuzzy` is not used."""
    translations = {}
    for entry in _read(file):
        original, translation = entry.id, entry.string
        if not (isinstance(original, str) and isinstance(translation, str)) or entry.context or entry.fuzzy:
            continue
        if original and translation:
            if not is_faithful(translation, original):
                cause = tr(
                    "A translation must have the placeholders of its original, and no others. These differ: {names}.",
                    names=in_list(sorted(placeholders_in(translation) ^ placeholders_in(original))),
                )
                raise UnreadableError(cause, Location(str(file), entry.lineno or 1))
            translations[original] = translation
    return translations


def updated(file: Path, locale: str, rules: Iterable[Rule]) -> Catalog:
    """With an entry for each text of the rules. A translation whose original is gone waits as a comment."""
    template = Catalog()
    for rule in rules:
        for text in rule.texts:
            template.add(text, locations=[(rule.path.relative_to(file.parent).as_posix(), 0)])
    catalogue = _read(file) if file.exists() else Catalog(locale.replace("-", "_"), header_comment="", fuzzy=False)
    for entry in template:
        if entry.id in catalogue.obsolete and entry.id not in catalogue:
            catalogue[entry.id] = catalogue.obsolete.pop(entry.id)
    catalogue.update(template, update_creation_date=False)
    return catalogue


def as_po(catalogue: Catalog) -> bytes:
    catalogue.charset = "utf-8"
    for entry in catalogue:
        # Babel guesses these from a % or a brace, and gettext's tools would then hold the text to Python's syntax.
        entry.flags -= {"python-format", "python-brace-format"}
    write_po(text := BytesIO(), catalogue, width=_WIDTH, include_lineno=False)
    return text.getvalue().rstrip() + b"\n"


def _read(file: Path) -> Catalog:
    text = _BEYOND_BABEL.sub("", decode(str(file), read_bytes(file, limits.DOCUMENT_BYTES)).text)
    for number, line in enumerate(text.split("\n"), 1):
        if not _LINE.fullmatch(line.strip()):
            raise _invalid(file, number)
    try:
        catalogue = read_po(StringIO(text), abort_invalid=True)
    except PoFileError as error:
        raise _invalid(file, error.lineno + 1) from None
    except (ValueError, LookupError) as error:
        raise UnreadableError(
            tr("This gettext file cannot be read: {error}.", error=error), Location(str(file))
        ) from None
    # Babel keeps only the first of two entries for one text.
    kept, source = {entry.lineno for entry in catalogue}, Source(str(file), text)
    for start in _ENTRY.finditer(text):
        if (number := source.location(start.start(), start.end()).line) not in kept:
            cause = tr("This text has an entry further up. Keep one of the two.")
            raise UnreadableError(cause, Location(str(file), number))
    return catalogue


def _invalid(file: Path, line: int) -> UnreadableError:
    cause = tr('This is no valid entry of a gettext file. Write msgid "original", and below it msgstr "translation".')
    return UnreadableError(cause, Location(str(file), line))
