"""What the sheets of an XLSX file show beyond their values."""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from checker.reading.looks import BLACK, WHITE, Colour, Look, Piece, Style, hex_colour
from checker.reading.office_package import Package, attributes, child, children, descendants, is_on, number, tag_of
from checker.reading.tabular.rows import NO_RESULT
from checker.reading.tabular.workbooks.overlay import Cell, Overlay

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d{1,7})")
_NUMBERED_COLOURS = {("theme", "0"): WHITE, ("theme", "1"): BLACK} | {
    ("indexed", index): colour for colour, indexes in ((BLACK, "08"), (WHITE, "19")) for index in indexes
}
_SHOWS_NO_NUMBER = re.compile(r'(?:""| )?;(?:""| )?(?:;|$)')
_MOST_COLUMNS = 16_384


def xlsx_overlays(package: Package) -> dict[str, Overlay]:
    return dict(_Workbook(package).overlays())


class _Workbook:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._main = package.related("", "officeDocument", "xl/workbook.xml")
        self._workbook = package.part(self._main)
        styles = package.optional_part(package.related(self._main, "styles", "xl/styles.xml"))
        self._fonts, self._fills, self._formats = (_items(styles, it) for it in ("fonts", "fills", "cellXfs"))
        self._number_formats = {it.get("numFmtId"): it.get("formatCode", "") for it in _items(styles, "numFmts")}
        self._strings = [*package.optional_part(package.related(self._main, "sharedStrings", "xl/sharedStrings.xml"))]
        # A program that cannot calculate saves 0 for each formula, and asks Excel to work them out on opening.
        self._is_uncalculated = is_on(attributes(child(self._workbook, "calcPr")).get("fullCalcOnLoad", "0"))
        self._style = cache(self._style_of)

    def overlays(self) -> Iterator[tuple[str, Overlay]]:
        relationships = self._package.relationships(self._main)
        for about in map(attributes, _items(self._workbook, "sheets")):
            is_visible = about.get("state", "visible") == "visible"
            yield about["name"], self._overlay(relationships[about["id"]].part) if is_visible else Overlay(True)

    def _overlay(self, name: str) -> Overlay:
        sheet, overlay = self._package.part(name), Overlay()
        # Either may give a cell a fill that its own format does not have.
        paper = None if any(tag_of(it) in ("tableParts", "conditionalFormatting") for it in sheet) else WHITE
        for place, cell, is_hidden in _cells(sheet):
            style, shows_numbers = self._style(int(number(cell.get("s", ""))), paper)
            is_hidden |= not shows_numbers and cell.get("t", "n") == "n"
            self._put(overlay, place, cell, style._replace(is_hidden=is_hidden))
        for merge in _items(sheet, "mergeCells"):
            first, _, last = merge.get("ref", "").partition(":")
            overlay.merges.append((_place(first), _place(last or first)))
        for comment in descendants(self._package.optional_part(self._package.related(name, "comments")), "comment"):
            overlay.comments[_place(comment.get("ref", ""))] = "".join(
                it.text or "" for it in descendants(comment, "t")
            )
        return overlay

    def _put(self, overlay: Overlay, place: Cell, cell: Element, style: Style) -> None:
        kind, saved = cell.get("t"), child(cell, "v")
        value = "" if saved is None else saved.text or ""
        is_unsaved = saved is None or (not value and kind != "str") or (value == "0" and self._is_uncalculated)
        text = child(cell, "is") if kind == "inlineStr" else _at(self._strings, value) if kind == "s" else None
        if kind == "e" or (is_unsaved and text is None and child(cell, "f") is not None):
            overlay.put(place, style.look, [Piece(value if kind == "e" and value else NO_RESULT)])
        elif text is not None and (runs := [*children(text, "r")]):
            look: Look = "hidden" if style.is_hidden else "plain"
            overlay.put(place, look, [Piece(_text(it), _in_font(style, child(it, "rPr")).look) for it in runs])
        else:
            overlay.put(place, style.look)

    def _style_of(self, index: int, paper: Colour | None) -> tuple[Style, bool]:
        """And whether its number format shows a number at all."""
        about = attributes(_at(self._formats, str(index)))
        fill = _at(self._fills, about.get("fillId", ""))
        pattern = attributes(child(fill, "patternFill")).get("patternType", "none")
        if pattern != "none" or child(fill, "gradientFill") is not None:
            paper = _colour(child(fill, "patternFill", "fgColor")) if pattern == "solid" else None
        style = _in_font(Style(colour=BLACK, background=paper), _at(self._fonts, about.get("fontId", "")))
        return style, not _SHOWS_NO_NUMBER.match(self._number_formats.get(about.get("numFmtId"), ""))


def _cells(sheet: Element) -> Iterator[tuple[Cell, Element, bool]]:
    """Each that holds something, and whether its row or its column is hidden."""
    hidden_columns = bytearray(_MOST_COLUMNS)
    for columns in (it for it in _items(sheet, "cols") if _is_shut(it, "width")):
        first, last = (min(max(int(number(columns.get(it, ""))), 1), _MOST_COLUMNS) for it in ("min", "max"))
        hidden_columns[first - 1 : last] = b"\1" * (last - first + 1)
    row_index = -1
    for row in _items(sheet, "sheetData"):
        row_index, column, is_hidden = int(number(row.get("r", ""), row_index + 2)) - 1, -1, _is_shut(row, "ht")
        for cell in children(row, "c"):
            column = _place(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
            if len(cell):
                yield (row_index, column), cell, is_hidden or any(hidden_columns[column : column + 1])


def _is_shut(line: Element, size: str) -> bool:
    return is_on(line.get("hidden", "0")) or number(line.get(size, ""), 1) < 0.5


def _in_font(style: Style, font: Element | None) -> Style:
    if font is None:
        return style
    stated = {tag_of(it): it.get("val", "") for it in font}
    return style._replace(
        is_struck=is_on(stated.get("strike", "0")),
        is_raised=stated.get("vertAlign") in ("superscript", "subscript"),
        points=number(stated.get("sz", ""), style.points),
        colour=_colour(child(font, "color")) if "color" in stated else BLACK,
    )


def _colour(element: Element | None) -> Colour | None:
    """None for one of the theme's or the palette's, but for their black and white."""
    about = attributes(element)
    if number(about.get("tint", "")):
        return None
    return next((_NUMBERED_COLOURS[it] for it in about.items() if it in _NUMBERED_COLOURS), None) or hex_colour(
        about.get("rgb", "")
    )


def _items(parent: Element, tag: str) -> list[Element]:
    return [item for group in children(parent, tag) for item in group]


def _at(items: list[Element], index: str) -> Element | None:
    return items[int(index)] if index.isdecimal() and int(index) < len(items) else None


def _text(run: Element) -> str:
    return "".join(it.text or "" for it in children(run, "t"))


def _place(reference: str) -> Cell:
    if not (found := _REFERENCE.fullmatch(reference)):
        raise KeyError(reference)
    letters = found[1].upper()[::-1]
    return int(found[2]) - 1, sum((ord(it) - ord("A") + 1) * 26**power for power, it in enumerate(letters)) - 1
