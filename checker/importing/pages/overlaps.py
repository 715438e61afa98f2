"""Finds the characters of a page that stand in one place."""

from collections.abc import Iterator, Sequence
from itertools import product

from checker.importing.pages.glyphs import Box, Glyph

_SHARED = 0.4
"""Of the smaller of two characters. Kerning and slanted type share less."""
_STEP = 0.12
"""In sizes of the type: less than the narrowest letter, and more than a copy for bold type is moved."""
_STROKES = "-‐‑‒–—―−─━=/\\\u0335\u0336\u0337\u0338"


def runs_of(glyphs: Sequence[Glyph]) -> Iterator[list[Glyph]]:
    """Characters that follow each other closely on one line. The letters of a ligature all have its box."""
    run: list[Glyph] = []
    for glyph in glyphs:
        if run:
            last = run[-1]
            follows = glyph.left < last.right + glyph.size and _middle(glyph) > _middle(last) + _STEP * glyph.size
            is_ligature = glyph.outline == last.outline and glyph.index == last.index + 1 and not glyph.text.isdigit()
            if glyph.baseline != last.baseline or glyph.size != last.size or not (follows or is_ligature):
                yield run
                run = []
        run.append(glyph)
    yield from [run] if run else []


def box_of(run: Sequence[Glyph]) -> Box:
    left, top, _, bottom = run[0].body
    return left, top, run[-1].right, bottom


def overlapping(runs: Sequence[list[Glyph]]) -> Iterator[tuple[Glyph, Glyph]]:
    """The earlier of each pair first."""
    boxed = sorted(((box_of(run), run) for run in runs), key=lambda it: it[0][1])
    for number, ((left, _, right, bottom), run) in enumerate(boxed, 1):
        for later in range(number, len(boxed)):
            (other_left, other_top, other_right, _), other = boxed[later]
            if other_top >= bottom:
                break
            if other_left < right and left < other_right:
                near = [it for it in run if it.left < other_right and other_left < it.right]
                for pair in product(near, [it for it in other if it.left < right and left < it.right]):
                    if pair[0].left < pair[1].right and pair[1].left < pair[0].right and _share_a_place(*pair):
                        yield pair if pair[0].index < pair[1].index else pair[::-1]


def is_copy(glyph: Glyph, other: Glyph) -> bool:
    """Some programs make bold type by printing it again."""
    moved = max(abs(glyph.left - other.left), abs(glyph.baseline - other.baseline))
    return glyph.text == other.text and moved <= _STEP * glyph.size


def is_stroke(glyph: Glyph) -> bool:
    """A typist strikes a word out with these."""
    return glyph.text in _STROKES


def _middle(glyph: Glyph) -> float:
    return (glyph.left + glyph.right) / 2


def _share_a_place(glyph: Glyph, other: Glyph) -> bool:
    if is_copy(glyph, other):
        return True
    if is_stroke(glyph) != is_stroke(other) and abs(glyph.baseline - other.baseline) < _SHARED * glyph.size:
        stroke, struck = (glyph, other) if is_stroke(glyph) else (other, glyph)
        return stroke.left <= _middle(struck) <= stroke.right or struck.left <= _middle(stroke) <= struck.right
    boxes = (glyph.outline, other.outline)
    width = min(it[2] for it in boxes) - max(it[0] for it in boxes)
    height = min(it[3] for it in boxes) - max(it[1] for it in boxes)
    return width > 0 and width * height > _SHARED * min((it[2] - it[0]) * (it[3] - it[1]) for it in boxes)
