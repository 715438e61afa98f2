"""What the sheets of an XLSX file show beyond their values."""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from checker.reading.looks import BLACK, WHITE, Colour, Look, Piece, Style, blended, hex_colour
from checker.reading.office_package import Package, attributes, child, children, descendants, is_on, number, tag_of
from checker.reading.tabular.rows import NO_RESULT
from checker.reading.tabular.workbooks.overlay import Cell, Overlay, cell_named, column_named, in_format

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_USUAL_CELL = {"cy": 190_500, "cx": 609_600}
"""In the units of a drawing, of which a point has 12,700."""
_INDEXED = {"0": BLACK, "8": BLACK, "1": WHITE, "9": WHITE}
_THEME = ("lt1", "dk1", "lt2", "dk2", *(f"accent{it}" for it in range(1, 7)))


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
        theme = package.optional_part(package.related(self._main, "theme", "xl/theme/theme1.xml"))
        stated = {tag_of(it): it[0].attrib for scheme in descendants(theme, "clrScheme") for it in scheme if len(it)}
        self._theme = {"0": WHITE, "1": BLACK} | {
            str(at): hex_colour(stated[name].get("lastClr") or stated[name].get("val", ""))
            for at, name in enumerate(_THEME)
            if name in stated
        }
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
        overlay.hidden_columns = [
            range(int(number(it.get("min", ""), 1)) - 1, int(number(it.get("max", ""))))
            for it in _items(sheet, "cols")
            if _is_shut(it, "width")
        ]
        at = -1
        for row in _items(sheet, "sheetData"):
            at, column = int(number(row.get("r", ""), at + 2)) - 1, -1
            overlay.hidden_rows += [range(at, at + 1)] if _is_shut(row, "ht") else []
            for cell in row:
                column = column_named(cell.attrib["r"].rstrip("0123456789")) if "r" in cell.attrib else column + 1
                if len(cell):
                    self._put(overlay, (at, column), cell, *self._style(cell.get("s", "0"), cell.get("t", "n"), paper))
        for merge in _items(sheet, "mergeCells"):
            first, _, last = merge.get("ref", "").partition(":")
            overlay.merges.append((cell_named(first), cell_named(last or first)))
        for anchor in self._package.optional_part(self._package.related(name, "drawing")).iter():
            if corners := [_corner(it) for it in anchor if tag_of(it) in ("from", "to")]:
                overlay.drawings.append((corners[0], _moved(corners[-1], attributes(child(anchor, "ext")))))
        for comment in descendants(self._package.optional_part(self._package.related(name, "comments")), "comment"):
            overlay.comments[cell_named(comment.get("ref", ""))] = "".join(
                it.text or "" for it in descendants(comment, "t")
            )
        return overlay

    def _put(self, overlay: Overlay, place: Cell, cell: Element, style: Style, look: Look) -> None:
        parts, kind = {tag_of(it): it for it in cell}, cell.get("t")
        value = parts["v"].text or "" if "v" in parts else None
        is_unsaved = value is None or (not value and kind != "str") or (value == "0" and self._is_uncalculated)
        text = _at(self._strings, value or "") if kind == "s" else parts.get("is")
        if kind == "e" or (is_unsaved and text is None and "f" in parts):
            overlay.put(place, look, [Piece(value if kind == "e" and value else NO_RESULT)])
        elif text is not None and (runs := [*children(text, "r")]):
            pieces = [Piece(_text(it), self._in_font(style, child(it, "rPr")).look) for it in runs]
            overlay.put(place, "plain", pieces)
        else:
            overlay.put(place, look)

    def _style_of(self, index: str, kind: str, paper: Colour | None) -> tuple[Style, Look]:
        about = attributes(_at(self._formats, index))
        fill = _at(self._fills, about.get("fillId", ""))
        pattern = attributes(child(fill, "patternFill")).get("patternType", "none")
        if pattern != "none" or child(fill, "gradientFill") is not None:
            paper = self._colour(child(fill, "patternFill", "fgColor")) if pattern == "solid" else None
        style = self._in_font(Style(colour=BLACK, background=paper), _at(self._fonts, about.get("fontId", "")))
        style = in_format(style, self._number_formats.get(about.get("numFmtId"), "")[:255], is_text=kind != "n")
        return style, style.look

    def _in_font(self, style: Style, font: Element | None) -> Style:
        if font is None:
            return style
        stated = {tag_of(it): it.get("val", "") for it in font}
        return style._replace(
            is_struck=is_on(stated.get("strike", "0")),
            is_raised=stated.get("vertAlign") in ("superscript", "subscript"),
            points=number(stated.get("sz", ""), style.points),
            colour=self._colour(child(font, "color")) if "color" in stated else BLACK,
        )

    def _colour(self, element: Element | None) -> Colour | None:
        """None for one of the old palette, but for its black and white."""
        about = attributes(element)
        colour = self._theme.get(about.get("theme", "")) or _INDEXED.get(about.get("indexed", ""))
        colour, tint = colour or hex_colour(about.get("rgb", "")), number(about.get("tint", ""))
        return colour and blended(WHITE if tint > 0 else BLACK, abs(tint), colour)


def _corner(marker: Element) -> Cell:
    stated = {tag_of(it): int(number(it.text or "")) for it in marker}
    return stated.get("row", 0), stated.get("col", 0)


def _moved(corner: Cell, extent: dict[str, str]) -> Cell:
    """By the size of a drawing that is anchored at one corner only, in cells of the usual size."""
    down, across = (int(number(extent.get(side, "")) / usual) for side, usual in _USUAL_CELL.items())
    return corner[0] + down, corner[1] + across


def _is_shut(line: Element, size: str) -> bool:
    return is_on(line.get("hidden", "0")) or number(line.get(size, ""), 1) < 0.5


def _items(parent: Element, tag: str) -> list[Element]:
    return [item for group in children(parent, tag) for item in group]


def _at(items: list[Element], index: str) -> Element | None:
    return items[int(index)] if index.isdecimal() and int(index) < len(items) else None


def _text(run: Element) -> str:
    return _ESCAPE.sub(lambda it: chr(int(it[1], 16)), "".join(it.text or "" for it in children(run, "t")))
