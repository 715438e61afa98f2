"""The words and the rules that a page of a PDF draws."""

import ctypes
import math
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import pypdfium2.raw as pdfium

from checker.importing.marks import RAISED
from checker.importing.pages.typeset import Page, Rule, Word

_LINE_END_HYPHEN = str.maketrans("\x02\ufffe", "--")
_ASKEW_DEGREES = 10
_THICKEST_RULE = 3
_MOST_SEGMENTS = 5000
_SAMPLES = 40
_FIRST_CHINESE = "\u2e80"

Point = tuple[float, float]


class TextLayer:
    def __init__(self, page: Any) -> None:
        self._page = page
        self._text_page = page.get_textpage()
        self._handle = self._text_page.raw
        self._matrix = pdfium.FS_MATRIX()
        self.length: int = self._text_page.count_chars()

    def is_unmapped(self) -> bool:
        """Whether its fonts do not say which characters their glyphs are."""
        codes = {index: pdfium.FPDFText_GetUnicode(self._handle, index) for index in self._samples()}
        printed = {index: code for index, code in codes.items() if code not in (10, 13, 32)}
        unmapped = sum(
            code < 32 or 0xE000 <= code <= 0xF8FF or pdfium.FPDFText_HasUnicodeMapError(self._handle, index) == 1
            for index, code in printed.items()
        )
        return unmapped * 4 > len(printed)

    def page(self) -> Page:
        """Upright is the way in which most of its text runs. Text on a diagonal is a watermark."""
        angles = Counter(angle for angle in map(self._angle, self._samples()) if angle is not None)
        upright = max(angles, key=angles.__getitem__, default=0)
        left, bottom, right, top = self._page.get_bbox()
        place: Callable[[float, float], Point] = {
            0: lambda x, y: (x - left, top - y),
            90: lambda x, y: (y - bottom, x - left),
            180: lambda x, y: (right - x, y - bottom),
            270: lambda x, y: (top - y, right - x),
        }[upright]
        width, height = (top - bottom, right - left) if upright % 180 else (right - left, top - bottom)
        words, aside = self._words(upright, place)
        across, down = [], []
        for (x, y), (other_x, other_y) in ((place(*start), place(*end)) for start, end in _strokes(self._page)):
            if abs(y - other_y) < 1 < abs(x - other_x):
                across.append(Rule(y, min(x, other_x), max(x, other_x)))
            elif abs(x - other_x) < 1 < abs(y - other_y):
                down.append(Rule(x, min(y, other_y), max(y, other_y)))
        turn = (self._page.get_rotation() - upright) % 360
        return Page(max(width, 1), max(height, 1), turn, list(_flattened(words)), across, down, aside)

    def _samples(self) -> range:
        return range(0, self.length, self.length // _SAMPLES + 1)

    def _angle(self, index: int) -> int | None:
        """A quarter turn, or None for a diagonal. Leaves the character's matrix in `_matrix`."""
        pdfium.FPDFText_GetMatrix(self._handle, index, self._matrix)
        degrees = math.degrees(math.atan2(self._matrix.b, self._matrix.a))
        quarters = round(degrees / 90)
        return quarters * 90 % 360 if abs(degrees - quarters * 90) < _ASKEW_DEGREES else None

    def _characters(self) -> str:
        text: str = self._text_page.get_text_range()
        if len(text) != self.length:
            text = "".join(
                chr(min(pdfium.FPDFText_GetUnicode(self._handle, it), 0x10FFFF)) for it in range(self.length)
            )
        return text.translate(_LINE_END_HYPHEN)

    def _words(self, upright: int, place: Callable[[float, float], Point]) -> tuple[list[Word], str]:
        """Only the box is asked of each character. Its angle and size are asked again where its height changes."""
        words: list[list[Any]] = []
        aside = []
        box, x, y = pdfium.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
        band, angle, baseline, size = (0.0, 0.0), None, 0.0, 0.0
        word: list[Any] | None = None
        for index, character in enumerate(self._characters()):
            if character.isspace():
                aside.append(" " if angle != upright else "")
                continue
            pdfium.FPDFText_GetLooseCharBox(self._handle, index, box)
            (left, top), (right, bottom) = place(box.left, box.top), place(box.right, box.bottom)
            if left > right:
                left, right = right, left
            if band != (top, bottom):
                band, angle, word = (top, bottom), self._angle(index), None
                pdfium.FPDFText_GetCharOrigin(self._handle, index, x, y)
                baseline = place(x.value, y.value)[1]
                size = abs(pdfium.FPDFText_GetFontSize(self._handle, index)) * math.hypot(
                    self._matrix.c, self._matrix.d
                )
            if angle != upright:
                aside.append("" if angle is None else character)
            elif (
                word
                and word[1] <= left < word[2] + 0.15 * size
                and (character < _FIRST_CHINESE) == (word[0] < _FIRST_CHINESE)
            ):
                word[0] += character
                word[2] = right
            else:
                words.append(word := [character, left, right, baseline, size])
        return [Word(*word) for word in words], " ".join("".join(aside).split())


def _flattened(words: list[Word]) -> Iterator[Word]:
    """Otherwise a raised footnote number becomes one more digit of the figure before it, or a line of its own."""
    base = None
    for word in words:
        if (
            base is not None
            and word.size < 0.9 * base.size
            and 0.15 * base.size < base.baseline - word.baseline < base.size
            and -base.size < word.left - base.right < 4 * base.size
        ):
            yield word._replace(text=word.text.translate(RAISED), baseline=base.baseline, size=base.size)
        else:
            yield (base := word)


def _strokes(page: Any) -> Iterator[tuple[Point, Point]]:
    """Straight pieces of the page's paths. A filled box that is not thin is shading."""
    room = _MOST_SEGMENTS
    for path, matrices in _paths(page.raw, pdfium.FPDFPage_CountObjects, pdfium.FPDFPage_GetObject, ()):
        count = pdfium.FPDFPath_CountSegments(path)
        if (room := room - count) < 0:
            return
        segments = [pdfium.FPDFPath_GetPathSegment(path, index) for index in range(count)]
        points = [_point(segment, matrices) for segment in segments]
        fill, is_stroked = ctypes.c_int(), ctypes.c_int()
        pdfium.FPDFPath_GetDrawMode(path, fill, is_stroked)
        if (
            is_stroked.value
            or count > 5
            or min((max(it) - min(it) for it in zip(*points, strict=True)), default=0) < _THICKEST_RULE
        ):
            lines = (pdfium.FPDFPathSegment_GetType(it) == pdfium.FPDF_SEGMENT_LINETO for it in segments[1:])
            yield from (ends for ends, is_line in zip(pairwise(points), lines, strict=True) if is_line)


def _paths(parent: Any, count: Any, get: Any, outer: tuple[Any, ...]) -> Iterator[tuple[Any, tuple[Any, ...]]]:
    for index in range(count(parent)):
        item = get(parent, index)
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind in (pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_FORM):
            pdfium.FPDFPageObj_GetMatrix(item, matrix := pdfium.FS_MATRIX())
            if kind == pdfium.FPDF_PAGEOBJ_PATH:
                yield item, (matrix, *outer)
            else:
                yield from _paths(item, pdfium.FPDFFormObj_CountObjects, pdfium.FPDFFormObj_GetObject, (matrix, *outer))


def _point(segment: Any, matrices: tuple[Any, ...]) -> Point:
    raw_x, raw_y = ctypes.c_float(), ctypes.c_float()
    pdfium.FPDFPathSegment_GetPoint(segment, raw_x, raw_y)
    x, y = raw_x.value, raw_y.value
    for it in matrices:
        x, y = it.a * x + it.c * y + it.e, it.b * x + it.d * y + it.f
    return x, y
