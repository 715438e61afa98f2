"""Reads an OpenDocument text as a word processor shows it, with its tracked changes accepted."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from checker.core.translating import tr_as
from checker.importing.office.flow import Flow
from checker.reading import unread
from checker.reading.looks import LEFT_OUT, Look, Passage, Style
from checker.reading.office_package import Package, attributes, child, descendants, is_on, opened_package, tag_of
from checker.reading.open_styles import OpenStyles

_NO_TEXT = frozenset({"tracked-changes", "automatic-styles", "ruby-text", "script", "forms", "index-title-template"})
_CHARACTERS = {"tab": "\t", "line-break": "\n", "s": " "}
_FAMILIES = {"p": "paragraph", "h": "paragraph", "span": "text", "a": "text"} | {
    tag: tag for tag in ("section", "table", "table-row", "table-cell")
}
_SHAPES = ("frame", "custom-shape", "rect", "line", "polyline", "polygon", "path", "ellipse", "circle", "g", "control")


def read_open_text(content: bytes) -> tuple[str, list[Passage]]:
    with opened_package(content, tr_as("a kind of file", "document")) as package:
        return _Document(package).read()


class _Around(NamedTuple):
    styles: OpenStyles
    style: Style = Style()
    forced: Look | None = None
    """Why all that lies in it is left out."""
    is_body: bool = True

    def looking(self, look: Look) -> "_Around":
        return self._replace(forced=self.forced or look)


class _Document:
    def __init__(self, package: Package) -> None:
        self._content, self._common = package.part("content.xml"), package.optional_part("styles.xml")
        self._deletions = {
            attributes(region).get("id"): deletion
            for region in descendants(self._content, "changed-region")
            if (deletion := child(region, "deletion")) is not None
        }
        self._open_deletions: set[str | None] = set()
        self._flow = Flow()
        self._readers: dict[str, Callable[[Element, _Around], None]] = {
            "table-row": self._row,
            "table-cell": self._cell,
            "covered-table-cell": lambda it, around: self._within(it, around.looking("hidden")),
            "note": self._note,
            "annotation": lambda it, _: self._flow.aside(_words(it), "annotation"),
            "text-box": self._text_box,
            **dict.fromkeys(("p", "h"), self._paragraph),
            **dict.fromkeys(("hidden-text", "hidden-paragraph"), self._hidden_field),
            **dict.fromkeys(("change", "change-start", "change-end"), self._change),
            **dict.fromkeys(_SHAPES, self._shape),
        }

    def read(self) -> tuple[str, list[Passage]]:
        margin = _Around(OpenStyles(self._common), is_body=False)
        margins = self._margins()
        first = [part for part in margins if tag_of(part).startswith("header")][:1]
        for part in first:
            self._element(part, margin)
        has_backdrop = any(
            attributes(it).get("run-through") == "background" for it in descendants(self._content, "graphic-properties")
        )
        style = Style(background=None) if has_backdrop else Style()
        self._within(self._content, _Around(OpenStyles(self._common, self._content), style))
        for part in (part for part in margins if part not in first):
            self._flow.at_the_end(partial(self._element, part, margin))
        return self._flow.finished()

    def _margins(self) -> list[Element]:
        """The headers and footers of the page styles that are in use, each text once."""
        pages = {attributes(it).get("name"): it for it in descendants(self._common, "master-page")}
        abouts = [attributes(it) for it in self._content.iter()]
        applied = {it.get(key) for it in abouts for key in ("style-name", "parent-style-name")}
        abouts += (it for it in map(attributes, descendants(self._common, "style")) if it.get("name") in applied)
        names = [*(it.get("master-page-name") for it in abouts), "Standard" if "Standard" in pages else [*pages, ""][0]]
        names += [attributes(pages[name]).get("next-style-name") for name in names if name in pages]
        parts = (part for name in dict.fromkeys(names) if name in pages for part in pages[name])
        shown = sorted((it for it in parts if is_on(attributes(it).get("display", ""))), key=_is_for_later_pages)
        by_text: dict[str, Element] = {}
        for part in shown:
            by_text.setdefault("".join(part.itertext()).strip(), part)
        return [*by_text.values()]

    def _element(self, element: Element, around: _Around) -> None:
        tag, about = tag_of(element), attributes(element)
        if tag in _CHARACTERS:
            self._add(_CHARACTERS[tag] * (2 if about.get("c", "1") != "1" else 1), around)
        elif tag not in _NO_TEXT:
            if tag in _FAMILIES:
                style = around.styles.applied(around.style, _FAMILIES[tag], about.get("style-name", ""))
                around = around._replace(style=style)
            if about.get("display") == "none" or about.get("visibility") in ("collapse", "filter"):
                around = around.looking("hidden")
            elif about.get("display") == "condition":
                around = _depending(around, about)
            self._readers.get(tag, self._within)(element, around)

    def _within(self, element: Element, around: _Around) -> None:
        has_text = "opendocument:xmlns:text" in element.tag
        self._add(element.text if has_text else "", around)
        for inner in element:
            self._element(inner, around)
            self._add(inner.tail if has_text else "", around)

    def _look(self, around: _Around) -> Look:
        return around.forced or ("deleted" if self._open_deletions else around.style.look)

    def _add(self, text: str | None, around: _Around) -> None:
        if text:
            look = self._look(around)
            self._flow.add(text if text in _CHARACTERS.values() else text.replace("\n", " "), look)

    def _paragraph(self, paragraph: Element, around: _Around) -> None:
        fields = (it for inner in paragraph for it in (inner, *inner) if tag_of(it) == "hidden-paragraph")
        for field in fields:
            around = _depending(around, attributes(field))
        self._within(paragraph, around)
        self._flow.end_paragraph()

    def _row(self, row: Element, around: _Around) -> None:
        self._within(row, around)
        self._flow.end_line()

    def _cell(self, cell: Element, around: _Around) -> None:
        with self._flow.cell():
            self._within(cell, around)

    def _hidden_field(self, field: Element, around: _Around) -> None:
        about = attributes(field)
        self._add("".join(field.itertext()) or about.get("string-value"), _depending(around, about))

    def _change(self, mark: Element, around: _Around) -> None:
        """Deleted text is kept apart from the body, or left in it between two marks."""
        name = attributes(mark).get("change-id")
        if tag_of(mark) == "change-end":
            self._open_deletions.discard(name)
        elif (deletion := self._deletions.pop(name, None)) is not None:
            self._add(_words(deletion), around.looking("deleted"))
            self._open_deletions.update([name] if tag_of(mark) == "change-start" else [])

    def _note(self, note: Element, around: _Around) -> None:
        self._add("*", around._replace(style=around.style._replace(is_raised=True)))
        for body in descendants(note, "note-body"):
            self._flow.at_the_end(partial(self._note_body, body, self._apart(around)))

    def _note_body(self, body: Element, around: _Around) -> None:
        self._add("* ", around)
        self._within(body, around)

    def _text_box(self, box: Element, around: _Around) -> None:
        self._flow.after_paragraph(partial(self._within, box, around))

    def _shape(self, shape: Element, around: _Around) -> None:
        """Where it lies is known only once the page is laid out. One in a header is always behind the text."""
        about = attributes(shape)
        stated = around.styles.properties("graphic", about.get("style-name", ""))
        inside = self._apart(around)._replace(style=Style(background=None))
        is_in_front = stated.get("wrap") == "run-through" and stated.get("run-through") != "background"
        is_floating = about.get("anchor-type") != "as-char" and around.is_body and not inside.forced
        if not (words := _words(shape)) and is_in_front and is_floating:
            self._flow.aside(unread.SHAPE_OVER_TEXT, "unread")
        elif "WaterMark" in about.get("name", ""):
            self._flow.aside(words, "watermark")
        elif tag_of(shape) == "frame":
            self._within(shape, inside)
        elif words:
            self._text_box(shape, inside)

    def _apart(self, around: _Around) -> _Around:
        """A note or a box takes no style from where it is anchored, but is gone if that place is."""
        look = self._look(around)
        return around._replace(style=Style(), forced=look if look in LEFT_OUT and look != "struck" else None)


def _depending(around: _Around, about: dict[str, str]) -> _Around:
    """On a condition, whose last outcome the file may have saved."""
    if about.get("is-hidden") == "true":
        return around.looking("hidden")
    return around._replace(style=around.style._replace(is_unsure=True))


def _words(element: Element) -> str:
    paragraphs = (it for it in element.iter() if tag_of(it) in ("p", "h"))
    return " ".join("".join(it.itertext()) for it in paragraphs).strip()


def _is_for_later_pages(margin: Element) -> bool:
    return not tag_of(margin).endswith("-first")
