"""Where a stretch of a document's text stands on its pages."""

from checker.core.clippings import Box
from checker.importing.extraction import Extracted
from checker.importing.traced import Span

_NARROW, _WIDE = " .,:;!'’\"()[]/-fijlrtI", "mwMW"


def boxes_of(extracted: Extracted, span: Span) -> list[Box]:
    """One for each line. A part of a word is placed by the usual widths of its characters."""
    boxes: list[Box] = []
    for first, last, page, left, top, right, bottom in extracted.boxes:
        if first < span.end and span.start < last:
            widths = [*map(_width, extracted.source.text[first:last])]
            start, end = (left + (right - left) * sum(widths[: max(at - first, 0)]) // sum(widths) for at in span)
            box = Box(page, start, top, end, bottom)
            boxes.append(_joined(boxes.pop(), box) if boxes and _goes_on(boxes[-1], box) else box)
    return boxes


def _width(character: str) -> int:
    """In hundredths of the type's size."""
    if character in _NARROW:
        return 29
    if not character.isascii():
        return 100
    return 80 if character in _WIDE else 67 if character.isupper() else 47 if character.islower() else 51


def _goes_on(box: Box, after: Box) -> bool:
    return box.page == after.page and box.top < (after.top + after.bottom) / 2 < box.bottom


def _joined(box: Box, other: Box) -> Box:
    left, top = min(box.left, other.left), min(box.top, other.top)
    return Box(box.page, left, top, max(box.right, other.right), max(box.bottom, other.bottom))
