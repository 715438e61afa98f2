"""What two renderings of a page, with some of its text and with none, show in the place of a character."""

import re
from math import ceil
from typing import Any

from PIL import Image, ImageChops

from checker.importing.pages.glyphs import Box, Glyph
from checker.reading.looks import FAINT, INVISIBLE, Look

_ANY_INK, _CLEAR_INK = (re.compile(rb"[\x%02x-\xff]" % least) for least in (INVISIBLE, FAINT))
_SLIVER, _MOST = 0.3, 0.7
"""Shares of a digit's height that show. Up to the first it is hidden, and up to the second it is unclear."""
_DIGIT_HEIGHT = 0.7
_THICKEST_STRIKE = 0.5
"""Of a character's height, for two lines."""
_SHORTEST_ROW = 10
"""In heights of a character."""
_BESIDE = 3
"""In pixels."""
_STRONG = 100
"""In levels of 255. What is fainter than this behind a figure is a tint or a watermark."""

Pixels = tuple[int, int, int, int]


class Paper:
    """The page with no text: its rules, boxes, pictures and annotations."""

    def __init__(self, picture: Image.Image, scale: float) -> None:
        self.picture = picture
        self.width, self._height = picture.size
        self.scale = scale

    def pixels(self, box: Box, inset: float = 0) -> Pixels:
        """`inset` is the share of its width that is left off each side, where a neighbour's ink may reach."""
        left, top, right, bottom = box
        scale, margin = self.scale, (right - left) * inset
        left, top, right, bottom = (left + margin) * scale, top * scale, (right - margin) * scale, bottom * scale
        if not (0 <= left <= right <= self.width and 0 <= top <= bottom <= self._height):
            left, right = sorted(min(max(it, 0), self.width) for it in (left, right))
            top, bottom = sorted(min(max(it, 0), self._height) for it in (top, bottom))
        return int(left), int(top), ceil(right), ceil(bottom)

    def levels(self, box: Box, inset: float = 0) -> tuple[int, int]:
        """The darkest and the lightest."""
        extrema: Any = self._crop(box, inset).getextrema()
        return extrema or (255, 255)

    def is_marked(self, box: Box, inset: float = 0, least: int = FAINT) -> bool:
        darkest, lightest = self.levels(box, inset)
        return lightest - darkest >= least

    def crossing(self, glyph: Glyph) -> Look:
        if self._is_struck(glyph):
            return "struck"
        left, top, right, bottom = glyph.outline
        middle = (left, top + (bottom - top) / 5, right, bottom - (bottom - top) / 5)
        return "unclear" if glyph.text.isdigit() and self.is_marked(middle, 0.2, _STRONG) else "plain"

    def _is_struck(self, glyph: Glyph) -> bool:
        """By a thin line across all of it, with paper above and below."""
        left, top, right, bottom = box = self.pixels(glyph.body, 0.1)
        levels, width = self.picture.crop(box).tobytes(), max(right - left, 1)
        rows = [levels[start : start + width] for start in range(0, len(levels), width)]
        if len(rows) < 3 or max(rows[0] + rows[-1]) - min(rows[0] + rows[-1]) >= INVISIBLE:
            return False
        paper = rows[0][0]
        lined = [top + at for at, row in enumerate(rows) if max(paper - max(row), min(row) - paper) >= INVISIBLE]
        if not 0 < len(lined) <= _THICKEST_STRIKE * len(rows):
            return False
        strongest = max(lined, key=lambda at: abs(rows[at - top][0] - paper))
        return not self._turns_a_corner(left, strongest, paper, bottom - top)

    def _turns_a_corner(self, column: int, row: int, paper: int, height: int) -> bool:
        """As the edge of a seal or the stroke of a watermark does. Only the strike of a whole row ends at rules."""
        line = self._row(row, 0, self.width)

        def is_ink(level: int) -> bool:
            return (level - paper) / (line[column] - paper) > 1 / 2

        def branches(end: int) -> int:
            beside = (self._row(row + it, end - _BESIDE, end + _BESIDE) for it in (-height // 3, height // 3))
            return sum(any(map(is_ink, it)) for it in beside)

        left, right = (
            next((at for at in range(column, edge, step) if not is_ink(line[at])), edge)
            for step, edge in ((-1, 0), (1, self.width - 1))
        )
        allowed = {0, 2} if right - left > _SHORTEST_ROW * height else {0}
        return not allowed.issuperset((branches(left), branches(right)))

    def _row(self, row: int, left: int, right: int) -> bytes:
        return self.picture.crop((max(left, 0), row, min(right, self.width), row + 1)).tobytes()

    def has_a_picture(self, glyph: Glyph) -> bool:
        """Something is drawn in its place, and it is no rule that runs on above and below."""
        left, top, right, bottom = glyph.outline
        margin = glyph.size / 5
        strips = ((left, top - margin, right, top - margin / 2), (left, bottom + margin / 2, right, bottom + margin))
        return self.is_marked(glyph.outline, 0.2) and not all(self.is_marked(it, 0.2) for it in strips)

    def _crop(self, box: Box, inset: float) -> Image.Image:
        return self.picture.crop(self.pixels(box, inset))


class Ink:
    """Where the text changes the page."""

    def __init__(self, paper: Paper, with_text: Image.Image) -> None:
        self._paper = paper
        self._change = ImageChops.difference(paper.picture, with_text).tobytes()

    def look_of(self, glyph: Glyph) -> Look:
        if not (glyph.text.isdigit() and glyph.turn == 0):
            return "hidden" if self._first_row(self._paper.pixels(glyph.outline), _ANY_INK) is None else "plain"
        box = self._paper.pixels(glyph.outline, 0.2)
        whole = min(glyph.outline[3] - glyph.outline[1], _DIGIT_HEIGHT * glyph.size) * self._paper.scale
        if self._height(box, _CLEAR_INK) > _MOST * whole:
            return "plain"
        return "unclear" if self._height(box, _ANY_INK) > _SLIVER * whole else "hidden"

    def _height(self, box: Pixels, ink: re.Pattern[bytes]) -> int:
        first, last = self._first_row(box, ink), self._first_row(box, ink, from_below=True)
        return 0 if first is None or last is None else last - first + 1

    def _first_row(self, box: Pixels, ink: re.Pattern[bytes], *, from_below: bool = False) -> int | None:
        (left, top, right, bottom), width = box, self._paper.width
        for row in range(bottom - 1, top - 1, -1) if from_below else range(top, bottom):
            if ink.search(self._change, row * width + left, row * width + right):
                return row
        return None
