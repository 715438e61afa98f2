"""The XML parts of a Word, Excel or OpenDocument file. It runs in the child process."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers.expat import ExpatError, ParserCreate

from checker.core.translating import tr
from checker.reading import limits
from checker.reading.isolation.child import RefusedError


class Relationship(NamedTuple):
    kind: str
    """The last word of its type, such as `styles`."""
    part: str


class Package:
    def __init__(self, archive: zipfile.ZipFile, noun: str) -> None:
        self._archive = archive
        self._noun = noun
        self._members = {it.filename.lower().replace("\\", "/"): it for it in archive.infolist()}
        self._room = limits.DOCUMENT_BYTES

    def has(self, name: str) -> bool:
        return name.lower() in self._members

    def part(self, name: str) -> Element:
        member = self._members[name.lower()]
        self._room -= member.file_size
        if self._room < 0:
            most = limits.DOCUMENT_BYTES // 1024
            raise RefusedError(
                tr("The {noun} unpacks to more than the limit of {most:,} KiB.", noun=self._noun, most=most)
            )
        return self._parsed(self._archive.read(member))

    def optional_part(self, name: str) -> Element:
        return self.part(name) if self.has(name) else Element("")

    def relationships(self, name: str = "") -> dict[str, Relationship]:
        """Of that part, or of the package, by their ids."""
        folder, file = posixpath.split(name)
        listed = map(attributes, self.optional_part(posixpath.join(folder, "_rels", f"{file}.rels")))
        return {
            it.get("Id", ""): Relationship(
                it.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, unquote(it.get("Target", "")))).lstrip("/"),
            )
            for it in listed
        }

    def related(self, name: str, kind: str, usual: str = "") -> str:
        """The part of that kind which belongs to this one, else the usual one."""
        return next((it.part for it in self.relationships(name).values() if it.kind == kind), usual)

    def _parsed(self, xml: bytes) -> Element:
        """A parser repeats a namespace, or what a DTD defines, for each element. A first pass holds those in bounds."""

        def declared(_prefix: str, namespace: str | None) -> None:
            if len(namespace or "") > (most := limits.XML_NAMESPACE_CHARACTERS):
                raise RefusedError(tr("An XML namespace is longer than the limit of {most} characters.", most=most))

        def defined(*_: object) -> None:
            raise RefusedError(
                tr("The {noun} has a DTD of its own. Save it again from an office program.", noun=self._noun)
            )

        parser = ParserCreate(namespace_separator="}")
        parser.StartNamespaceDeclHandler = declared
        parser.AttlistDeclHandler = parser.EntityDeclHandler = defined
        parser.Parse(xml, True)
        return fromstring(xml)


@contextmanager
def opened_package(content: bytes, noun: str) -> Iterator[Package]:
    """`noun` is what a message calls the file, in the locale of the run."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield Package(archive, noun)
    except RecursionError:
        raise RefusedError(tr("The {noun} is nested too deeply to be read.", noun=noun)) from None
    except (zipfile.BadZipFile, zlib.error, KeyError, ParseError, ExpatError, RuntimeError):
        raise RefusedError(tr("The {noun} is damaged, or needs a password.", noun=noun)) from None


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def tag_of(element: Element) -> str:
    """Without its namespace, of which each format has several versions."""
    return _local(element.tag)


def attributes(element: Element | None) -> dict[str, str]:
    return {} if element is None else {_local(name): value for name, value in element.attrib.items()}


def children(element: Element, tag: str) -> Iterator[Element]:
    return (it for it in element if _local(it.tag) == tag)


def descendants(element: Element, tag: str) -> Iterator[Element]:
    return (it for it in element.iter() if _local(it.tag) == tag)


def child(element: Element | None, *path: str) -> Element | None:
    for tag in path:
        element = None if element is None else next(children(element, tag), None)
    return element


def is_on(switch: str) -> bool:
    return switch not in ("0", "false", "off", "none")


def number(text: str, default: float = 0) -> float:
    """The figure in a value such as `10.5pt`."""
    try:
        return float(text.rstrip("%cimnpt"))
    except ValueError:
        return default
