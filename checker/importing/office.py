"""The text of a Word or OpenDocument file: a line for each paragraph or table row, with tabs between cells."""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from checker.importing.marks import RAISED, STRUCK_OUT
from checker.reading import limits
from checker.reading.isolation.child import RefusedError

_WORD_PARTS = re.compile(r"word/(document|footnotes|endnotes|header\d*|footer\d*)\.xml")
_LEFT_OUT = frozenset(
    {"del", "moveFrom", "Fallback", "instrText", "pPr", "rPr", "tracked-changes", "annotation", "note-citation"}
)
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "line-break": "\n", "noBreakHyphen": "-", "s": "  "}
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
            return "".join(_Part(fromstring(archive.read(name))).text() for name in names)
    except (zipfile.BadZipFile, KeyError, ParseError, RuntimeError):
        raise RefusedError("The document is damaged, or needs a password.") from None


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


class _Part:
    def __init__(self, root: Element) -> None:
        self._root = root
        self._notes: list[Element] = []
        self._styles = {
            _attributes(style).get("name"): {name: value for it in style for name, value in _attributes(it).items()}
            for style in root.iter()
            if _local(style.tag) == "style"
        }

    def text(self) -> str:
        body = self._text(self._root)
        return body + "".join(self._text(part) for note in self._notes for part in note)

    def _text(self, element: Element) -> str:
        tag = _local(element.tag)
        if tag == "note":
            self._notes.append(element)
        if tag in _LEFT_OUT or tag == "note":
            return ""
        if tag in _CHARACTERS:
            return _CHARACTERS[tag]
        text = "".join(self._contents(element))
        if tag in _CELLS:
            # A cell that holds a table of its own only frames it.
            is_frame = any(_local(inner.tag) in _ROWS for inner in element.iter())
            return f"\n{text}" if is_frame else " ".join(text.split()) + "\t"
        if tag in _PARAGRAPHS or tag in _ROWS:
            return text.rstrip("\t") + "\n"
        return self._styled(element, text) if tag in ("r", "span") else text

    def _contents(self, element: Element) -> Iterator[str]:
        """Word keeps its text in `t` alone. OpenDocument mixes it with the elements of a paragraph."""
        has_text = _local(element.tag) == "t" or "opendocument:xmlns:text" in element.tag
        yield (element.text or "") * has_text
        for child in element:
            yield self._text(child) + (child.tail or "") * has_text

    def _styled(self, run: Element, text: str) -> str:
        marks = (mark for it in run if _local(it.tag) == "rPr" for mark in it)
        style = {_local(mark.tag): _attributes(mark).get("val", "true") for mark in marks}
        style |= self._styles.get(_attributes(run).get("style-name"), {})

        def is_on(*names: str) -> bool:
            return any(style.get(name, "none") not in ("none", "false", "0") for name in names)

        if is_on("vanish") or style.get("display") == "none":
            return ""
        if text.strip() and is_on("strike", "dstrike", "text-line-through-style"):
            return STRUCK_OUT + text
        is_raised = style.get("vertAlign") == "superscript" or re.match("super|[1-9]", style.get("text-position", ""))
        return text.translate(RAISED) if is_raised else text
