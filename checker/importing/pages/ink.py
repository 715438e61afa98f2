"""What two renderings of a page, with some of its text and with none, show in the place of a character."""

from math import ceil
from typing import Any

from PIL import Image, ImageChops

from checker.importing.pages.glyphs import Box, Glyph
from checker.reading.looks import FAINT, INVISIBLE, Look

_SEEN = [0] * INVISIBLE + [255] * (256 - INVISIBLE)
_SLIVER, _MOST = 0.3, 0.7
"""Shares of a digit's height that show. Up to the first it is hidden, and up to the second it is unclear."""
_DIGIT_HEIGHT = 0.7
_STRONG = 100
"""In levels of 255. What is fainter than this behind a figure is a tint or a watermark."""

Pixels = tuple[int, int, int, int]


class Paper:
    """The page with no text: its rules, boxes, pictures and annotations."""

    def __init__(self, picture: Image.Image, scale: float) -> None:
        self.picture = picture
        self._scale = scale

    def pixels(self, box: Box, inset: float = 0) -> Pixels:
        """`inset` is the share of its width that is left off each side, where a neighbour's ink may reach."""
        left, top, right, bottom = box
        scale, margin = self._scale, (right - left) * inset
        return int((left + margin) * scale), int(top * scale), ceil((right - margin) * scale), ceil(bottom * scale)

    def levels(self, box: Box, inset: float = 0) -> tuple[int, int]:
        """The darkest and the lightest."""
        extrema: Any = self._crop(box, inset).getextrema()
        return extrema or (255, 255)

    def is_marked(self, box: Box, inset: float = 0, least: int = FAINT) -> bool:
        darkest, lightest = self.levels(box, inset)
        return lightest - darkest >= least

    def crossing(self, glyph: Glyph) -> Look:
        """A line that strikes a character out runs across all of it, with paper above and below."""
        body = (glyph.left, glyph.baseline - 0.72 * glyph.size, glyph.right, glyph.baseline - 0.04 * glyph.size)
        band = self._crop(body, 0.1)
        rows = [band.tobytes()[at * band.width :][: band.width] for at in range(band.height * bool(band.width))]
        if len(rows) > 2 and abs(min(rows[0]) - max(rows[-1])) < FAINT > abs(max(rows[0]) - min(rows[-1])):
            paper = rows[0][0]
            if any(paper - max(row) >= FAINT or min(row) - paper >= FAINT for row in rows[1:-1]):
                return "struck"
        left, top, right, bottom = glyph.outline
        middle = (left, top + (bottom - top) / 5, right, bottom - (bottom - top) / 5)
        return "unclear" if glyph.text.isdigit() and self.is_marked(middle, 0.2, _STRONG) else "plain"

    def _crop(self, box: Box, inset: float) -> Image.Image:
        return self.picture.crop(_within(self.pixels(box, inset), self.picture))


class Ink:
    """Where the text changes the page."""

    def __init__(self, paper: Paper, with_text: Image.Image) -> None:
        self._paper = paper
        self._change = ImageChops.difference(paper.picture, with_text)
        self._seen = self._change.point(_SEEN)
        self._bytes = self._seen.tobytes()
        self._width, self._height = self._seen.size

    def look_of(self, glyph: Glyph) -> Look:
        if glyph.text.isdigit() and glyph.turn == 0:
            return self._look_of_digit(glyph)
        left, top, right, bottom = box = self._paper.pixels(glyph.outline)
        middle = (top + bottom) // 2 * self._width
        if 0 <= left < right <= self._width and top >= 0 and self._bytes.find(255, middle + left, middle + right) >= 0:
            return "plain"
        return "plain" if self._seen.crop(_within(box, self._seen)).getbbox() else "hidden"

    def _look_of_digit(self, glyph: Glyph) -> Look:
        box = _within(self._paper.pixels(glyph.outline, 0.2), self._seen)
        _, top, _, bottom = self._seen.crop(box).getbbox() or (0, 0, 0, 0)
        whole = min(glyph.outline[3] - glyph.outline[1], _DIGIT_HEIGHT * glyph.size)
        share = (bottom - top) / max(self._paper.pixels((0, 0, 0, whole))[3], 1)
        if share <= _SLIVER:
            return "hidden"
        strongest: Any = self._change.crop(box).getextrema()[1]
        return "unclear" if share <= _MOST or strongest < FAINT else "plain"


def _within(box: Pixels, picture: Image.Image) -> Pixels:
    width, height = picture.size
    left, top = min(max(box[0], 0), width), min(max(box[1], 0), height)
    return left, top, min(max(box[2], left), width), min(max(box[3], top), height)
