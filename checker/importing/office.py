"""The text of a Word or OpenDocument file: a line for each paragraph or table row, with tabs between cells."""

import io
import re
import zipfile
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers.expat import ExpatError, ParserCreate

from checker.importing.marks import RAISED, STRUCK_OUT
from checker.reading import limits
from checker.reading.isolation.child import RefusedError

_WORD_PARTS = re.compile(r"word/(document|footnotes|endnotes|header\d*|footer\d*)\.xml")
_LEFT_OUT = frozenset(
    {"del", "moveFrom", "Fallback", "instrText", "pPr", "rPr", "tracked-changes", "annotation", "note-citation"}
)
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "line-break": "\n", "noBreakHyphen": "-", "s": "  "}
_ABOVE = re.compile("super|[1-9]")
_PARAGRAPHS, _ROWS, _CELLS = ("p", "h"), ("tr", "table-row"), ("tc", "table-cell")


def office_text(content: bytes) -> str:
    """Runs in a child. Tracked deletions and comments are left out, as on the printed page."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = sorted(filter(_WORD_PARTS.fullmatch, archive.namelist())) or ["content.xml"]
            if sum(archive.getinfo(name).file_size for name in names) > limits.DOCUMENT_BYTES:
                raise RefusedError(
                    f"The document unpacks to more than the limit of {limits.DOCUMENT_BYTES // 1024:,} KiB."
                )
            return "".join(_Part(_parsed(archive.read(name))).text() for name in names)
    except RecursionError:
        raise RefusedError("The document is nested too deeply to be a notice.") from None
    except (zipfile.BadZipFile, KeyError, ParseError, ExpatError, RuntimeError):
        raise RefusedError("The document is damaged, or needs a password.") from None


def _parsed(xml: bytes) -> Element:
    """A parser repeats a namespace, or what a DTD defines, for each element, so a first pass holds those in bounds."""

    def declared(_prefix: str, namespace: str | None) -> None:
        if len(namespace or "") > (most := limits.XML_NAMESPACE_CHARACTERS):
            raise RefusedError(f"An XML namespace is longer than the limit of {most} characters.")

    def defined(*_: object) -> None:
        raise RefusedError("The document has a DTD of its own. Save it again from a word processor.")

    parser = ParserCreate(namespace_separator="}")
    parser.StartNamespaceDeclHandler = declared
    parser.AttlistDeclHandler = parser.EntityDeclHandler = defined
    parser.Parse(xml, True)
    return fromstring(xml)


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


class _Look(NamedTuple):
    is_hidden: bool
    is_struck: bool
    is_raised: bool


def _look(properties: dict[str, str]) -> _Look:
    def is_on(*names: str) -> bool:
        return any(properties.get(name, "none") not in ("none", "false", "0") for name in names)

    return _Look(
        is_on("vanish") or properties.get("display") == "none",
        is_on("strike", "dstrike", "text-line-through-style"),
        properties.get("vertAlign") == "superscript" or bool(_ABOVE.match(properties.get("text-position", ""))),
    )


class _Part:
    """Each element is visited once, and each character is worked on once however deep it lies."""

    def __init__(self, root: Element) -> None:
        self._root = root
        self._notes: list[Element] = []
        self._rows_and_cells = 0
        self._styles = {
            _attributes(style).get("name"): _look(dict(pair for it in style for pair in _attributes(it).items()))
            for style in root.iter()
            if _local(style.tag) == "style"
        }

    def text(self) -> str:
        body = self._text(self._root, is_raised=False)
        return body + "".join(self._text(part, is_raised=False) for note in self._notes for part in note)

    def _text(self, element: Element, *, is_raised: bool) -> str:
        tag = _local(element.tag)
        if tag == "note":
            self._notes.append(element)
        if tag in _LEFT_OUT or tag == "note":
            return ""
        if tag in _CHARACTERS:
            return _CHARACTERS[tag]
        if tag in ("r", "span"):
            return self._run(element, is_raised=is_raised)
        met_before = self._rows_and_cells
        text = self._contents(element, is_raised=is_raised)
        holds_a_table = self._rows_and_cells > met_before
        self._rows_and_cells += tag in _ROWS or tag in _CELLS
        if tag in _CELLS:
            # A cell that holds a table of its own only frames it.
            return f"\n{text}" if holds_a_table else " ".join(text.split()) + "\t"
        return text.rstrip("\t") + "\n" if tag in _PARAGRAPHS or tag in _ROWS else text

    def _contents(self, element: Element, *, is_raised: bool) -> str:
        """Word keeps its text in `t` alone. OpenDocument mixes it with the elements of a paragraph."""
        has_text = _local(element.tag) == "t" or "opendocument:xmlns:text" in element.tag
        pieces = [_as_shown(element.text, is_raised=is_raised)] if has_text else []
        for child in element:
            pieces.append(self._text(child, is_raised=is_raised))
            if has_text:
                pieces.append(_as_shown(child.tail, is_raised=is_raised))
        return "".join(pieces)

    def _run(self, run: Element, *, is_raised: bool) -> str:
        marks = (mark for it in run if _local(it.tag) == "rPr" for mark in it)
        look = self._styles.get(_attributes(run).get("style-name", "")) or _look(
            {_local(mark.tag): _attributes(mark).get("val", "true") for mark in marks}
        )
        if look.is_hidden:
            return ""
        text = self._contents(run, is_raised=is_raised or (look.is_raised and not look.is_struck))
        return STRUCK_OUT + text if look.is_struck and text.strip() else text


def _as_shown(text: str | None, *, is_raised: bool) -> str:
    return (text or "").translate(RAISED) if is_raised else text or ""
