"""Cuts strips out of pages and marks a value on each. It runs in the child process."""

import io
from base64 import b64encode
from collections.abc import Sequence

from PIL import ImageDraw

from checker.importing.pages.pdf import open_pdf
from checker.importing.pages.pictures import Picture, cleaned, frames, rendered, turned
from checker.importing.pages.typeset import SCALE
from checker.reading import limits
from checker.reading.isolation.child import allow_memory

_WIDTH = 1100
_GREYS = 8
_PALETTE = [*(level * 255 // (_GREYS - 1) for level in range(_GREYS) for _ in "RGB"), 171, 31, 31]
_ABOVE_AND_BELOW, _BESIDE = 380, 200


def clips(content: bytes, is_pdf: bool, turns: Sequence[float], wanted: Sequence[Sequence[int]]) -> list[str]:
    """Each of `wanted` is a page, the left and right of its text, and the value's left, top, right and bottom."""
    allow_memory(limits.DOCUMENT_MEMORY)
    numbers = {page for page, *_ in wanted}
    if is_pdf:
        document = open_pdf(content)
        pictures = {number: rendered(document[number], 2.5) for number in numbers}
    else:
        pictures = {number: frame for number, frame in enumerate(frames(content)) if number in numbers}
    pages = {number: _sized(turned(cleaned(picture), turns[number])) for number, picture in pictures.items()}
    return [_strip(pages[page], *box) for page, *box in wanted]


def _sized(page: Picture) -> Picture:
    return page.resize((_WIDTH, max(min(page.height * _WIDTH // page.width, 4 * _WIDTH), 1)))


def _strip(page: Picture, start: int, end: int, left: int, top: int, right: int, bottom: int) -> str:
    def pixels(*box: int) -> tuple[int, int, int, int]:
        a, b, c, d = (min(max(at, 0), SCALE) * side // SCALE for at, side in zip(box, page.size * 2, strict=True))
        return a, b, max(c, a + 1), max(d, b + 1)

    picture = page.point(lambda level: round(level * (_GREYS - 1) / 255))
    picture.putpalette(_PALETTE)
    ImageDraw.Draw(picture).rectangle(pixels(left - 45, top - 15, right + 45, bottom + 25), outline=_GREYS, width=3)
    strip = picture.crop(pixels(start - _BESIDE, top - _ABOVE_AND_BELOW, end + _BESIDE, bottom + _ABOVE_AND_BELOW))
    file = io.BytesIO()
    strip.save(file, "PNG", optimize=True, bits=4)
    return b64encode(file.getvalue()).decode()
