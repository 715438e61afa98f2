"""Writes the font of blocks that stands in for each font that a PDF does not embed."""

import unicodedata

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.ttLib.tables._g_l_y_f import Glyph

from checker.importing.pages.fonts import STAND_IN_FILE, STAND_IN_NAME

_BLOCKS = {
    "narrow": (40, 0, 180, 700),
    "point": (60, 0, 190, 120),
    "dash": (50, 200, 270, 300),
    "digit": (50, 0, 450, 700),
    "wide": (100, -60, 900, 760),
}
"""In thousandths of the type's size. Each lies within the least room that a font gives such a character."""
_OF_FIGURES = dict.fromkeys("0123456789", "digit") | dict.fromkeys(".,", "point") | dict.fromkeys("-−–", "dash")
_MANY_TO_ONE = 13
_FIRST_WIDE, _HALF_WIDTH = 0x2E80, range(0xFF61, 0xFFF0)
_CHARACTERS = range(0x40000)


def _block_of(character: str) -> str | None:
    """Private and unassigned codes get one too, so that the font is the same with each version of Unicode."""
    if character.isspace() or unicodedata.category(character) == "Cc":
        return None
    if ord(character) >= _FIRST_WIDE and ord(character) not in _HALF_WIDTH:
        return "wide"
    return _OF_FIGURES.get(character, "narrow")


def _drawn(left: int, bottom: int, right: int, top: int) -> Glyph:
    pen = TTGlyphPen(None)
    pen.moveTo((left, bottom))
    for corner in ((left, top), (right, top), (right, bottom)):
        pen.lineTo(corner)
    pen.closePath()
    return pen.glyph()


def main() -> None:
    builder = FontBuilder(1000)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder([".notdef", *_BLOCKS])
    builder.setupGlyf({".notdef": Glyph()} | {name: _drawn(*box) for name, box in _BLOCKS.items()})
    # PDFium moves or squeezes a glyph whose width is not the one that the PDF gives, unless it has none.
    builder.setupHorizontalMetrics({".notdef": (0, 0)} | {name: (0, box[0]) for name, box in _BLOCKS.items()})
    builder.setupHorizontalHeader(ascent=880, descent=-120)
    builder.setupNameTable({"familyName": STAND_IN_NAME, "styleName": "Regular"})
    builder.setupCharacterMap({})
    characters = CmapSubtable.newSubtable(_MANY_TO_ONE)
    characters.platformID, characters.platEncID, characters.language = 3, 10, 0
    characters.cmap = {code: block for code in _CHARACTERS if (block := _block_of(chr(code)))}
    builder.font["cmap"].tables = [characters]
    builder.save(STAND_IN_FILE)


if __name__ == "__main__":
    main()
