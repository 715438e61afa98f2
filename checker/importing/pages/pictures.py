"""Turns any page into grey ink on white paper, straightens it, and finds its rules."""

import io
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from statistics import median
from typing import Any

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageOps, ImageSequence

from checker.core.translating import tr
from checker.importing.pages.page import Rule, Word
from checker.reading import limits
from checker.reading.isolation.child import RefusedError

Picture = Image.Image
_DOTS_PER_POINT = 300 / 72
_LONGEST_SIDE = 3600
_FINE = 2200
_DARK, _INK = 200, 150
_SHORTEST_STRIKE = 1.25
"""In sizes of the type. No stroke of a Chinese character is as long."""
_THUMBNAIL = 900
_MOST_TILT = 5


def frames(content: bytes) -> Iterator[Picture]:
    Image.MAX_IMAGE_PIXELS = None  # The stricter limit below is applied before any pixel is decoded.
    try:
        image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "TIFF"))
        if getattr(image, "n_frames", 1) > limits.PDF_PAGES:
            raise RefusedError(tr("The image has more pages than the limit of {most}.", most=limits.PDF_PAGES))
        for frame in ImageSequence.Iterator(image):
            if frame.width * frame.height > limits.IMAGE_PIXELS:
                raise RefusedError(
                    tr("The image has more pixels than the limit of {most:,}.", most=limits.IMAGE_PIXELS)
                )
            picture = _grey(ImageOps.exif_transpose(frame))
            picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
            yield picture
    except OSError:
        raise RefusedError(tr("The file is damaged, or is no PNG, JPEG or TIFF image.")) from None


def rendered(page: Any, dots_per_point: float = _DOTS_PER_POINT) -> Picture:
    scale = min(dots_per_point, _LONGEST_SIDE / max(*page.get_size(), 1))
    picture: Picture = page.render(scale=scale, grayscale=True).to_pil().convert("L")
    return picture


def _grey(image: Picture) -> Picture:
    """A plain conversion would clip 16 bits to white, and show what is transparent as black."""
    if image.mode.startswith(("I", "F")):
        levels = image.convert("I").convert("F") if image.mode != "F" else image
        brightest: Any = levels.getextrema()[1]
        return levels.point(lambda level: level * (255 / (brightest or 1))).convert("L")
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("L")
    return image.convert("L")


def turned(picture: Picture, degrees: float) -> Picture:
    quarters = round(degrees / 90) * 90
    picture = picture.rotate(quarters, expand=True)
    return picture.rotate(degrees - quarters, Image.Resampling.BICUBIC, fillcolor=255)


def cleaned(picture: Picture) -> Picture:
    """With the paper white, grain and all. Ink covers far less than a fifth of a page."""
    totals = list(accumulate(picture.histogram()))
    paper = max(bisect_left(totals, totals[-1] / 5), 1)
    return picture.point(lambda level: min(level * 255 // paper, 255))


def level_turn(picture: Picture) -> float:
    """The turn that makes the lines of text level. The page may still be upside down."""
    small = picture.copy()
    small.thumbnail((_THUMBNAIL, _THUMBNAIL))

    def sharpness(degrees: float) -> float:
        view = turned(small, degrees).convert("F")
        column = view.resize((1, view.height), Image.Resampling.BOX)
        rows: list[Any] = [column.getpixel((0, row)) for row in range(view.height)]
        return float(sum((above - below) ** 2 for above, below in pairwise(rows)))

    steps = range(-2 * _MOST_TILT, 2 * _MOST_TILT + 1)
    coarse = max((quarter + step / 2 for quarter in (0, 90) for step in steps), key=sharpness)
    return max((coarse + step / 20 for step in range(-5, 6)), key=sharpness)


def rules_in(picture: Picture) -> tuple[list[Rule], list[Rule]]:
    """Those across and those down. A rule down may be as short as one row is high."""
    side = max(picture.size)
    return _strokes(picture, side // 14), _strokes(picture.transpose(Image.Transpose.TRANSPOSE), side // 55)


def with_strikes(picture: Picture, words: Sequence[Word]) -> list[Word]:
    """A word with a line through it becomes unclear. OCR reads through it, and a long one is erased as a rule."""
    strokes = _strokes(picture, int(_SHORTEST_STRIKE * median(it.size for it in words)), _INK)

    def is_struck(word: Word) -> bool:
        middle = word.baseline - word.size / 3
        return any(
            abs(at - middle) < word.size / 5 and min(end, word.right) - max(start, word.left) > word.size / 3
            for at, start, end in strokes
        )

    return [word._replace(look="unclear") if is_struck(word) else word for word in words]


def _strokes(picture: Picture, shortest: int, dark: int = _DARK) -> list[Rule]:
    """A thin rule that is not quite level steps from one row of pixels to the next, so two rows count as one."""
    thickened = ImageChops.darker(picture, ImageChops.offset(picture, 0, 1))
    pixels, width = thickened.point(lambda level: 0 if level < dark else 255).tobytes(), picture.width
    stroke = re.compile(b"\\0{%d,}" % max(shortest, 1))
    return [
        Rule(row, run.start() - row * width, run.end() - row * width)
        for row in range(picture.height)
        for run in stroke.finditer(pixels, row * width, (row + 1) * width)
    ]


def without(picture: Picture, across: Sequence[Rule], down: Sequence[Rule]) -> Picture:
    """OCR would read a table's rules, and specks, as letters."""
    picture = picture.filter(ImageFilter.MedianFilter(3)) if max(picture.size) > _FINE else picture.copy()
    eraser = ImageDraw.Draw(picture)
    for at, start, end in across:
        eraser.rectangle((start - 2, at - 2, end + 2, at + 1), 255)
    for at, start, end in down:
        eraser.rectangle((at - 2, start - 2, at + 1, end + 2), 255)
    return picture
