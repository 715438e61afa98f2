"""What the sheets of an OpenDocument spreadsheet show beyond their values."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element

from checker.reading.looks import Piece, Style
from checker.reading.office_package import Package, attributes, child, children, descendants, number, tag_of
from checker.reading.open_styles import OpenStyles
from checker.reading.tabular.rows import NO_RESULT
from checker.reading.tabular.workbooks.overlay import Cell, Overlay, cell_named

_VALUES = frozenset({"value", "date-value", "time-value", "boolean-value", "string-value"})
_ERROR = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_MOST_REPEATS = 1000
"""Of a cell that holds something, each way. Empty ones are repeated to the end of the sheet."""


def ods_overlays(package: Package) -> dict[str, Overlay]:
    content = package.part("content.xml")
    styles = OpenStyles(package.optional_part("styles.xml"), content)
    sheets = (it for body in descendants(content, "spreadsheet") for it in children(body, "table"))
    return {attributes(sheet).get("name", ""): _overlay(sheet, styles) for sheet in sheets}


def _overlay(sheet: Element, styles: OpenStyles) -> Overlay:
    overlay = Overlay(styles.applied(Style(), "table", attributes(sheet).get("style-name", "")).is_hidden)
    columns = [*_placed(descendants(sheet, "table-column"), "columns")]
    starts = [places.start for places, _, _ in columns]
    lines = [] if overlay.is_hidden else [*_placed(descendants(sheet, "table-row"), "rows")]
    overlay.hidden_rows, overlay.hidden_columns = (
        [places for places, _, about in it if about.get("visibility", "visible") != "visible"]
        for it in (lines, columns)
    )
    for rows, row, of_row in lines:
        for places, cell, about in _placed(iter(row), "columns"):
            if not (len(cell) or "formula" in about or "number-rows-spanned" in about or about.keys() & _VALUES):
                continue
            for column in places[:_MOST_REPEATS]:
                of_column = columns[bisect_right(starts, column) - 1][2] if columns else {}
                usual = of_row.get("default-cell-style-name") or of_column.get("default-cell-style-name", "Default")
                style = styles.applied(Style(), "table-cell", about.get("style-name", usual))
                for place in product(rows[:_MOST_REPEATS], [column]):
                    _put(overlay, place, cell, style, styles)
    return overlay


def _placed(lines: Iterator[Element], of: str) -> Iterator[tuple[range, Element, dict[str, str]]]:
    start = 0
    for line in lines:
        about = attributes(line)
        end = start + max(int(number(about.get(f"number-{of}-repeated", ""), 1)), 1)
        yield range(start, end), line, about
        start = end


def _put(overlay: Overlay, place: Cell, cell: Element, style: Style, styles: OpenStyles) -> None:
    about, paragraphs = attributes(cell), [*children(cell, "p")]
    pieces = [piece for it in paragraphs for piece in (Piece(" "), *_pieces(it, style, styles))][1:]
    text = "".join(piece.text for piece in pieces)
    if "formula" in about and (cell.get(_ERROR) == "error" or text.startswith(("#", "Err:"))):
        overlay.put(place, style.look, [Piece(text or NO_RESULT)])
    elif "formula" in about and not paragraphs and about.keys().isdisjoint(_VALUES):
        overlay.put(place, style.look, [Piece(NO_RESULT)])
    elif any(piece.look != style.look for piece in pieces if piece.text.strip()):
        overlay.put(place, "hidden" if style.is_hidden else "plain", pieces)
    else:
        # A number format may show nothing of a value.
        overlay.put(place, "hidden" if paragraphs and not text and not about.keys().isdisjoint(_VALUES) else style.look)
    if (comment := child(cell, "annotation")) is not None:
        overlay.comments[place] = " ".join("".join(it.itertext()) for it in children(comment, "p"))
    for shape in (it for it in cell if "xmlns:drawing" in it.tag):
        end = re.search(r"[A-Z]{1,3}\$?\d{1,7}$", attributes(shape).get("end-cell-address", ""))
        overlay.drawings.append((place, cell_named(end[0]) if end else place))
    rows, columns = (int(number(about.get(f"number-{it}-spanned", ""), 1)) for it in ("rows", "columns"))
    if rows * columns > 1:
        overlay.merges.append((place, (place[0] + rows - 1, place[1] + columns - 1)))


def _pieces(element: Element, style: Style, styles: OpenStyles) -> Iterator[Piece]:
    if tag_of(element) == "span":
        style = styles.applied(style, "text", attributes(element).get("style-name", ""))
    yield Piece(" " if tag_of(element) in ("s", "tab", "line-break") else element.text or "", style.look)
    for inner in element:
        yield from (*_pieces(inner, style, styles), Piece(inner.tail or "", style.look))
