"""Makes pictures of pages for a report: whole ones, and strips with a value marked. It runs in the child process."""

import io
from base64 import b64encode
from collections.abc import Collection, Iterator, Sequence

from PIL import ImageDraw

from checker.importing.pages.pdf import open_pdf
from checker.importing.pages.pictures import Picture, cleaned, frames, rendered, turned
from checker.importing.pages.typeset import SCALE
from checker.reading import binary, limits
from checker.reading.isolation.child import allow_memory

_STRIP_WIDTH, _PAGE_WIDTH = 1100, 1400
_GREYS = 8
_PALETTE = [*(level * 255 // (_GREYS - 1) for level in range(_GREYS) for _ in "RGB"), 171, 31, 31]
_ABOVE_AND_BELOW, _BESIDE = 380, 200


def clips(content: bytes, turns: Sequence[float], wanted: Sequence[Sequence[int]]) -> list[str]:
    """Each of `wanted` is a page, the left and right of its text, and the value's left, top, right and bottom."""
    pages = dict(_upright(content, turns, {page for page, *_ in wanted}, _STRIP_WIDTH))
    return [_strip(pages[page], *box) for page, *box in wanted]


def whole_pages(content: bytes, turns: Sequence[float]) -> list[tuple[int, int, str]]:
    """The fields of a `PagePicture` for each."""
    return [(*page.size, _png(page)) for _, page in _upright(content, turns, range(len(turns)), _PAGE_WIDTH)]


def _upright(
    content: bytes, turns: Sequence[float], numbers: Collection[int], width: int
) -> Iterator[tuple[int, Picture]]:
    """In a few greys, which keeps the file small."""
    allow_memory(limits.DOCUMENT_MEMORY)
    if binary.kind_of(content) != "image":
        document = open_pdf(content)
        pictures = ((number, rendered(document[number], 2.5)) for number in numbers)
    else:
        pictures = ((number, frame) for number, frame in enumerate(frames(content)) if number in numbers)
    for number, picture in pictures:
        page = turned(cleaned(picture), turns[number])
        page = page.resize((width, max(min(page.height * width // page.width, 4 * width), 1)))
        page = page.point(lambda level: round(level * (_GREYS - 1) / 255))
        page.putpalette(_PALETTE)
        yield number, page


def _strip(page: Picture, start: int, end: int, left: int, top: int, right: int, bottom: int) -> str:
    def pixels(*box: int) -> tuple[int, int, int, int]:
        a, b, c, d = (min(max(at, 0), SCALE) * side // SCALE for at, side in zip(box, page.size * 2, strict=True))
        return a, b, max(c, a + 1), max(d, b + 1)

    picture = page.copy()
    ImageDraw.Draw(picture).rectangle(pixels(left - 45, top - 15, right + 45, bottom + 25), outline=_GREYS, width=3)
    return _png(picture.crop(pixels(start - _BESIDE, top - _ABOVE_AND_BELOW, end + _BESIDE, bottom + _ABOVE_AND_BELOW)))


def _png(picture: Picture) -> str:
    file = io.BytesIO()
    picture.save(file, "PNG", bits=4)
    return b64encode(file.getvalue()).decode()
