"""The characters that a page of a PDF holds, and where each would be drawn."""

import ctypes
import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import pypdfium2.raw as pdfium

from checker.importing.pages.drawn import Drawn, Point
from checker.reading.looks import Look

_LINE_END_HYPHEN = str.maketrans("\x02\ufffe", "--")
_ASKEW_DEGREES = 10
_SAMPLES = 40

Box = tuple[float, float, float, float]
"""Its left, top, right and bottom."""


@dataclass(slots=True, eq=False)
class Glyph:
    """From the top left of the upright page."""

    text: str
    index: int
    left: float
    right: float
    baseline: float
    size: float
    outline: Box
    """What its ink takes up."""
    turn: int | None
    """From upright, in degrees. None for a diagonal."""
    look: Look = "plain"

    @property
    def body(self) -> Box:
        """From the top of a capital to just above the baseline, where no underline is."""
        return self.left, self.baseline - 0.72 * self.size, self.right, self.baseline - 0.04 * self.size


class Glyphs:
    """Upright is the way in which most of the text runs."""

    def __init__(self, page: Any) -> None:
        self.drawn = Drawn(page)
        self._text_page = page.get_textpage()
        self._handle = self._text_page.raw
        self._matrix = pdfium.FS_MATRIX()
        self.length: int = self._text_page.count_chars()
        angles = Counter(angle for angle in map(self._angle, self._samples()) if angle is not None)
        self.upright: int = max(angles, key=angles.__getitem__, default=page.get_rotation())
        left, bottom, right, top = page.get_bbox()
        self.place: Callable[[float, float], Point] = {
            0: lambda x, y: (x - left, top - y),
            90: lambda x, y: (y - bottom, x - left),
            180: lambda x, y: (right - x, y - bottom),
            270: lambda x, y: (top - y, right - x),
        }[self.upright]
        width, height = max(right - left, 1), max(top - bottom, 1)
        self.width, self.height = (height, width) if self.upright % 180 else (width, height)

    def is_unmapped(self) -> bool:
        """Whether its fonts do not say which characters their glyphs are."""
        codes = {index: pdfium.FPDFText_GetUnicode(self._handle, index) for index in self._samples()}
        printed = {index: code for index, code in codes.items() if code not in (10, 13, 32)}
        unmapped = sum(
            code < 32 or 0xE000 <= code <= 0xF8FF or pdfium.FPDFText_HasUnicodeMapError(self._handle, index) == 1
            for index, code in printed.items()
        )
        return unmapped * 4 > len(printed)

    def object_of(self, glyph: Glyph) -> Any:
        return pdfium.FPDFText_GetTextObject(self._handle, glyph.index)

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        (x, y), (other_x, other_y) = self.place(left, top), self.place(right, bottom)
        if not self.upright:
            return x, y, other_x, other_y
        return min(x, other_x), min(y, other_y), max(x, other_x), max(y, other_y)

    def __iter__(self) -> Iterator[Glyph]:
        """Only the boxes are asked of each character. Its angle and size are asked again where its height changes."""
        loose, (a, b, c, d) = pdfium.FS_RECTF(), (ctypes.c_double() for _ in range(4))
        band, turn, baseline, size = (0.0, 0.0), None, 0.0, 0.0
        for index, character in self._characters():
            pdfium.FPDFText_GetLooseCharBox(self._handle, index, loose)
            left, top, right, bottom = self.box(loose.left, loose.bottom, loose.right, loose.top)
            if band != (top, bottom):
                band, angle = (top, bottom), self._angle(index)
                turn = None if angle is None else (angle - self.upright) % 360
                pdfium.FPDFText_GetCharOrigin(self._handle, index, a, b)
                baseline = self.place(a.value, b.value)[1]
                size = abs(pdfium.FPDFText_GetFontSize(self._handle, index)) * math.hypot(
                    self._matrix.c, self._matrix.d
                )
            pdfium.FPDFText_GetCharBox(self._handle, index, a, b, c, d)
            yield Glyph(
                character, index, left, right, baseline, size, self.box(a.value, c.value, b.value, d.value), turn
            )

    def _samples(self) -> range:
        return range(0, self.length, self.length // _SAMPLES + 1)

    def _angle(self, index: int) -> int | None:
        """A quarter turn, or None for a diagonal. Leaves the character's matrix in `_matrix`."""
        pdfium.FPDFText_GetMatrix(self._handle, index, self._matrix)
        degrees = math.degrees(math.atan2(self._matrix.b, self._matrix.a))
        quarters = round(degrees / 90)
        return quarters * 90 % 360 if abs(degrees - quarters * 90) < _ASKEW_DEGREES else None

    def _characters(self) -> Iterator[tuple[int, str]]:
        """Without the blanks. PDFium counts a character above U+FFFF as its two halves in UTF-16."""
        text: str = self._text_page.get_text_range()
        if len(text) != self.length or max(text, default="") > "\uffff":
            codes = (pdfium.FPDFText_GetUnicode(self._handle, it) for it in range(self.length))
            text = "".join(chr(min(code, 0x10FFFF)) for code in codes)
        for index, character in enumerate(text.translate(_LINE_END_HYPHEN)):
            if "\ud800" <= character < "\udc00":
                yield index, text[index : index + 2].encode("utf-16", "surrogatepass").decode("utf-16", "replace")[0]
            elif not (character.isspace() or "\udc00" <= character < "\ue000"):
                yield index, character
