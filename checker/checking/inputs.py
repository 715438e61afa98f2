"""Opens one input, whatever its kind, as notices or as the reason why there are none."""

import os
from collections.abc import Callable
from functools import partial
from hashlib import sha256
from typing import TYPE_CHECKING, NamedTuple, NoReturn

from checker.core.errors import UnreadableError
from checker.core.findings import SYNTAX, Finding
from checker.core.locations import DataPath, Location
from checker.core.translating import tr
from checker.importing.house import ImportOptions
from checker.importing.rule_ids import PLAINLY_SHOWN
from checker.reading import limits
from checker.reading.binary import kind_of
from checker.reading.decoding import decode, read_bytes, refuse_if_larger
from checker.reading.discovery import DOCUMENT_SUFFIXES, MISNAMED_SUFFIXES, UNREAD_DOCUMENT_SUFFIXES
from checker.reading.notices import Document, read_notices

if TYPE_CHECKING:
    from checker.importing.reader import Imported

_DEFAULTS = ImportOptions()


class Input(NamedTuple):
    name: str
    is_named: bool = True
    """The user named this file, rather than a folder that holds it."""
    content: bytes | None = None
    """Given where the notice is not to be read from disk."""
    only: int | None = None
    """The one document of the file to take, counted from 0."""


class Opened(NamedTuple):
    digest: str
    documents: list[Document]


def open_input(given: Input, options: ImportOptions = _DEFAULTS) -> Opened:
    if given.name.lower().endswith(MISNAMED_SUFFIXES):
        return _open(given, limits.DOCUMENT_BYTES, lambda _: _refuse_name(given.name))
    if given.name.lower().endswith(DOCUMENT_SUFFIXES + UNREAD_DOCUMENT_SUFFIXES):
        digest, documents = open_published(given, options)
        return Opened(digest, [*map(_with_likely_causes, documents)])
    return _open(given, limits.YAML_BYTES, lambda content: _read_yaml(given.name, content))


def _refuse_name(name: str) -> NoReturn:
    stem, suffix = os.path.splitext(os.path.basename(name))
    cause = tr(
        "This file is not read, since {suffix} was added to its name. Save it as {name}.", suffix=suffix, name=stem
    )
    raise UnreadableError(cause, Location(name))


def _with_likely_causes(document: Document) -> Document:
    """No rule runs on a document that cannot be read, and what its page does not show may be why."""
    unseen = (it for it in document.remarks or () if it.rule == PLAINLY_SHOWN and not document.is_sound)
    causes = (Finding(SYNTAX, "warning", it.message, it.location) for it in unseen)
    return document._replace(findings=(*document.findings, *causes))


def _read_yaml(name: str, content: bytes) -> list[Document]:
    if kind_of(content) != "text":
        raise UnreadableError(tr("This is no text file, and so not YAML or JSON."), Location(name))
    return read_notices(decode(name, content))


def open_published(given: Input, options: ImportOptions) -> Opened:
    return _open(
        given, limits.DOCUMENT_BYTES, lambda content: [import_input(given._replace(content=content), options).document]
    )


def import_input(given: Input, options: ImportOptions = _DEFAULTS) -> "Imported":
    from checker.importing.extraction import extract
    from checker.importing.reader import read_published

    content = _content(given, limits.DOCUMENT_BYTES)
    return read_published(extract(given.name, content, use_cache=options.use_cache), options.wordings)


def _content(given: Input, most: int) -> bytes:
    if given.content is None:
        return read_bytes(given.name, most)
    refuse_if_larger(given.name, len(given.content), most)
    return given.content


def _open(given: Input, most_bytes: int, read: Callable[[bytes], list[Document]]) -> Opened:
    digest = ""
    try:
        content = _content(given, most_bytes)
        digest = sha256(content).hexdigest()
        documents = read(content)
    except UnreadableError as error:
        return Opened(digest, [Document(None, partial(_always, error.location), (error.as_finding(),))])
    return Opened(digest, documents if given.only is None else documents[given.only :][:1])


def _always(place: Location, _: DataPath) -> tuple[Location, ...]:
    return (place,)
