"""Reads a Word file as Word shows it, with its tracked changes accepted."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from checker.core.translating import tr_as
from checker.importing.office.flow import Flow
from checker.importing.office.word_styles import Setting, WordStyles
from checker.reading import unread
from checker.reading.looks import LEFT_OUT, LIFTED_POINTS, SMALLEST_POINTS, Look, Passage, is_mark
from checker.reading.office_package import (
    Package,
    attributes,
    child,
    children,
    descendants,
    is_on,
    number,
    opened_package,
    tag_of,
)

_NO_TEXT = frozenset({"Fallback", "pPr", "rPr", "sdtPr", "tblPr", "trPr", "tcPr", "sectPr", "rt"})
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SHOWN_WITH_NO_RESULT = re.compile(r"\s*(?:EQ|FORMDROPDOWN|MACROBUTTON|GOTOBUTTON|SYMBOL|QUOTE|=)", re.IGNORECASE)
_FLOATS_IN_FRONT = re.compile(r"(?=.*position: ?absolute)(?!.*z-index: ?-)(?!.*visibility: ?hidden)", re.DOTALL)
_SMALL_POINTS = 9


def read_word(content: bytes) -> tuple[str, list[Passage]]:
    with opened_package(content, tr_as("a kind of file", "document")) as package:
        return _Document(package).read()


class _Around(NamedTuple):
    setting: Setting
    look: Look = "plain"
    is_body: bool = True

    @property
    def look_apart(self) -> Look:
        """A note or a box takes no look from where it is anchored, but is gone if that place is."""
        return self.look if self.look in ("hidden", "deleted") else "plain"

    def looking(self, look: Look) -> "_Around":
        """What lies in something that is left out is left out with it."""
        return self if self.look in LEFT_OUT else self._replace(look=look)


@dataclass
class _Field:
    instruction: str = ""
    has_result: bool = False


class _Document:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._main = package.related("", "officeDocument", "word/document.xml")
        self._styles = WordStyles(self._part("styles"))
        self._notes = {
            (tag_of(note), attributes(note).get("id")): note
            for kind in ("footnotes", "endnotes")
            for note in self._part(kind)
            if attributes(note).get("type", "normal") == "normal"
        }
        self._flow = Flow()
        self._fields: list[_Field] = []
        self._instructions = 0
        """How many of the open fields have not come to their results."""
        self._line: tuple[float, float] | None = None
        """The lift and the size of the paragraph's last run that is no mark."""
        self._readers: dict[str, Callable[[Element, _Around], None]] = {
            "p": self._paragraph,
            "r": self._run,
            "tbl": self._table,
            "tr": self._row,
            "tc": self._cell,
            "sym": self._symbol,
            "fldChar": self._field_mark,
            "instrText": self._instruction,
            "txbxContent": self._text_box,
            "altChunk": lambda *_: self._flow.aside(unread.EMBEDDED_DOCUMENT, "unread"),
            **dict.fromkeys(("t", "delText"), self._text),
            **dict.fromkeys(("del", "moveFrom"), lambda it, around: self._within(it, around.looking("deleted"))),
            **dict.fromkeys(("sup", "sub"), lambda it, around: self._within(it, around.looking("raised"))),
            **dict.fromkeys(("footnoteReference", "endnoteReference"), self._reference),
            **dict.fromkeys(("footnoteRef", "endnoteRef"), self._note_mark),
            **dict.fromkeys(("anchor", "pict"), self._drawing),
        }

    def read(self) -> tuple[str, list[Passage]]:
        document = self._package.part(self._main)
        has_backdrop = child(document, "background") is not None or any(map(_is_behind, document.iter()))
        page = _Around(Setting(background=None) if has_backdrop else Setting())
        margins = self._margins(document)
        first = [part for tag, part in margins if tag == "headerReference"][:1]
        for part in first:
            self._within(part, page._replace(is_body=False))
        self._within(document, page)
        for part in (part for _, part in margins if part not in first):
            self._flow.at_the_end(partial(self._within, part, page._replace(is_body=False)))
        self._flow.at_the_end(partial(self._unreferenced_notes, page))
        for comment in self._part("comments"):
            paragraphs = ("".join(it.text or "" for it in descendants(p, "t")) for p in descendants(comment, "p"))
            self._flow.aside(" ".join(paragraphs), "annotation")
        return self._flow.finished()

    def _part(self, kind: str) -> Element:
        return self._package.optional_part(self._package.related(self._main, kind, f"word/{kind}.xml"))

    def _margins(self, document: Element) -> list[tuple[str, Element]]:
        """The headers and footers that some page shows, each text once."""
        relationships = self._package.relationships(self._main)
        has_even = _has(self._part("settings"), "evenAndOddHeaders")
        names: dict[str, str] = {}
        for section in descendants(document, "sectPr"):
            for kind, is_used in (("first", _has(section, "titlePg")), ("default", True), ("even", has_even)):
                for reference in (it for it in section if is_used and tag_of(it).endswith("erReference")):
                    if attributes(reference).get("type", "default") == kind:
                        names.setdefault(relationships[attributes(reference)["id"]].part, tag_of(reference))
        by_text: dict[str, tuple[str, Element]] = {}
        for name, tag in names.items():
            part = self._package.part(name)
            by_text.setdefault("".join(part.itertext()).strip() or name, (tag, part))
        return [*by_text.values()]

    def _within(self, element: Element, around: _Around) -> None:
        for inner in element:
            if (tag := tag_of(inner)) in _CHARACTERS:
                self._flow.add(_CHARACTERS[tag], around.look)
            elif tag not in _NO_TEXT:
                self._readers.get(tag, self._within)(inner, around)

    def _text(self, text: Element, around: _Around) -> None:
        if not self._instructions:
            self._flow.add(text.text, around.look)

    def _paragraph(self, paragraph: Element, around: _Around) -> None:
        own, self._line = child(paragraph, "pPr"), None
        self._within(paragraph, around._replace(setting=self._styles.in_paragraph(around.setting, own)))
        self._flow.end_paragraph()

    def _run(self, run: Element, around: _Around) -> None:
        style, lift = self._styles.of_run(around.setting, child(run, "rPr"))
        text = "".join(it.text or "" for it in children(run, "t")).strip()
        line_lift, line_points = self._line or (0, _SMALL_POINTS)
        # Typists also lift a figure a little, at its full size, to line it up with Chinese type.
        moved = abs(lift - line_lift) if lift and is_mark(text) else 0
        is_lifted = moved >= LIFTED_POINTS if style.points < line_points else moved > LIFTED_POINTS and bool(self._line)
        style = style._replace(
            is_raised=style.is_raised or around.look == "raised" or is_lifted,
            is_unsure=style.is_unsure or moved >= LIFTED_POINTS,
        )
        self._line = (lift, style.points) if text and not style.is_raised else self._line
        self._within(run, around.looking(style.look))

    def _table(self, table: Element, around: _Around) -> None:
        self._within(table, around._replace(setting=self._styles.in_table(around.setting, child(table, "tblPr"))))

    def _row(self, row: Element, around: _Around) -> None:
        height = attributes(child(row, "trPr", "trHeight"))
        if height.get("hRule") == "exact" and 0 < number(height.get("val", "")) / 20 < SMALLEST_POINTS:
            around = around.looking("hidden")
        self._within(row, around.looking("deleted") if _has(child(row, "trPr"), "del") else around)
        self._flow.end_line()

    def _cell(self, cell: Element, around: _Around) -> None:
        own = child(cell, "tcPr")
        merges = (attributes(it) for it in (() if own is None else own) if tag_of(it) in ("vMerge", "hMerge"))
        around = around.looking("hidden") if any(it.get("val") != "restart" for it in merges) else around
        around = around.looking("deleted") if _has(own, "cellDel") else around
        with self._flow.cell():
            self._within(cell, around._replace(setting=self._styles.in_cell(around.setting, own)))

    def _symbol(self, symbol: Element, around: _Around) -> None:
        """The font Symbol has its digits and their punctuation where ASCII does."""
        about = attributes(symbol)
        if about.get("font") == "Symbol" and re.fullmatch("(?i)[F0]0(2[C-F]|3[0-9])", code := about.get("char", "")):
            self._flow.add(chr(int(code[2:], 16)), around.look)

    def _field_mark(self, mark: Element, around: _Around) -> None:
        """A field is an instruction, which may hold other fields, and then the result that the page shows."""
        kind = attributes(mark).get("fldCharType")
        if kind == "begin":
            self._fields.append(_Field())
            self._instructions += 1
        elif self._fields:
            field = self._fields.pop() if kind == "end" else self._fields[-1]
            self._instructions -= not field.has_result
            if kind == "end" and not field.has_result and _SHOWN_WITH_NO_RESULT.match(field.instruction):
                self._flow.aside(unread.COMPUTED_FIELD.format(name=field.instruction[:40].strip()), "unread")
            field.has_result = True

    def _instruction(self, text: Element, _around: _Around) -> None:
        if self._fields:
            self._fields[-1].instruction += text.text or ""

    def _note_mark(self, _mark: Element, around: _Around) -> None:
        self._flow.add("*", around.looking("raised").look)

    def _reference(self, reference: Element, around: _Around) -> None:
        about = attributes(reference)
        self._note_mark(reference, around)
        if (note := self._notes.pop((tag_of(reference).removesuffix("Reference"), about.get("id")), None)) is not None:
            self._flow.at_the_end(partial(self._within, note, _Around(Setting(), around.look_apart)))

    def _unreferenced_notes(self, page: _Around) -> None:
        while self._notes:
            self._within(self._notes.popitem()[1], page.looking("hidden"))

    def _text_box(self, box: Element, around: _Around) -> None:
        self._flow.after_paragraph(
            partial(self._within, box, _Around(Setting(background=None), around.look_apart, around.is_body))
        )

    def _drawing(self, drawing: Element, around: _Around) -> None:
        """Where it lies is known only once the page is laid out. One in a header is always behind the text."""
        for words in descendants(drawing, "textpath"):
            self._flow.aside(attributes(words).get("string", ""), "watermark")
        if any(map(_is_hidden, drawing)):
            around = around.looking("hidden")
        has_text = any((it.text or "").strip() for it in descendants(drawing, "t"))
        if around.is_body and around.look not in LEFT_OUT and not has_text and any(_in_front(drawing)):
            self._flow.aside(unread.SHAPE_OVER_TEXT, "unread")
        self._within(drawing, around)


def _has(element: Element | None, tag: str) -> bool:
    return element is not None and any(is_on(attributes(it).get("val", "")) for it in children(element, tag))


def _is_hidden(shape: Element) -> bool:
    about = attributes(shape)
    return is_on(about.get("hidden", "0")) or "visibility:hidden" in about.get("style", "").replace(" ", "")


def _is_behind(shape: Element) -> bool:
    return is_on(shape.get("behindDoc", "0")) or "z-index:-" in shape.get("style", "")


def _in_front(drawing: Element) -> Iterator[bool]:
    """As DrawingML says it, and as the older VML does."""
    yield child(drawing, "wrapNone") is not None and not is_on(attributes(drawing).get("behindDoc", "0"))
    for shape in drawing:
        yield bool(_FLOATS_IN_FRONT.match(attributes(shape).get("style", ""))) and child(shape, "wrap") is None
