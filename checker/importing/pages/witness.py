"""Asks the rendered page how each of its characters looks.

A character is shown if the page is different in its place without it. That one test finds white and invisible type,
and what is covered, clipped, cropped away or on a layer that is turned off.
"""

import ctypes
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from statistics import median
from typing import Any

import pypdfium2.raw as pdfium
from PIL import Image

from checker.importing.pages.glyphs import Glyph, Glyphs
from checker.importing.pages.ink import Ink, Paper
from checker.importing.pages.overlaps import box_of, is_copy, is_stroke, overlapping, runs_of
from checker.reading.looks import INVISIBLE, SMALLEST_POINTS

_LONGER_SIDE = 1684
"""In pixels: two to a point of A4."""
_A4_POINTS = 842
_OVERSIZE = 1.8
_MOST_LAYERS = 4

Pair = tuple[Glyph, Glyph]


class Witness:
    def __init__(self, page: Any, glyphs: Glyphs) -> None:
        self._page = page
        self._glyphs = glyphs
        self._texts = {_address(it): it for it in glyphs.drawn.texts}
        self._scale = _LONGER_SIDE / max(glyphs.width, glyphs.height)
        self._smallest = SMALLEST_POINTS * min(glyphs.height / _A4_POINTS, 1)
        self.paper = Paper(self._rendered(()), self._scale)

    def judged(self) -> list[Glyph]:
        """Each with its look, but for the copies by which some programs make bold type."""
        glyphs = [*self._glyphs]
        if not glyphs:
            return []
        runs = [*runs_of([it for it in glyphs if it.turn == 0])]
        pairs = [*overlapping(runs)]
        usual = median([run[0].size for run in runs] or [0])
        laid_over = {self._address_of(it) for it in _laid_over(glyphs, pairs, usual)}
        apart = {it for it in glyphs if self._address_of(it) in laid_over} if laid_over else set()
        self._look_at([it for it in glyphs if it not in apart], self._texts.keys() - laid_over)
        self._look_at([*apart], laid_over)
        unseen = {it for it in apart if it.look == "hidden"}
        for glyph in apart:
            glyph.look = "watermark" if glyph.turn is None else "annotation"
        pairs = [pair for pair in pairs if apart.isdisjoint(pair)]
        for objects, own in self._layers(pairs):
            self._look_at([it for it in own if it.look != "hidden"], objects)
        for run in (it for it in runs if self.paper.is_marked(box_of(it), least=INVISIBLE)):
            self._cross(run)
        needless = unseen | _settle_overprints(pairs)
        return [it for it in glyphs if it not in needless]

    def _rendered(self, shown: Iterable[int]) -> Image.Image:
        """With those text objects alone."""
        left_off = [self._texts[it] for it in self._texts.keys() - shown]
        for item in left_off:
            pdfium.FPDFPageObj_SetIsActive(item, False)
        rotation = (self._glyphs.upright - self._page.get_rotation()) % 360
        picture: Image.Image = self._page.render(self._scale, rotation, grayscale=True).to_pil()
        for item in left_off:
            pdfium.FPDFPageObj_SetIsActive(item, True)
        return picture

    def _look_at(self, glyphs: Sequence[Glyph], objects: Iterable[int]) -> None:
        if not glyphs:
            return
        ink = Ink(self.paper, self._rendered(objects))
        for glyph in glyphs:
            glyph.look = ink.look_of(glyph)
            if max(glyph.size, glyph.outline[3] - glyph.outline[1]) < self._smallest:
                glyph.look = "hidden"

    def _layers(self, pairs: Sequence[Pair]) -> Iterator[tuple[set[int], list[Glyph]]]:
        """Where two texts stand in one place, the ink may be either's. So they are drawn apart, in few renderings."""
        rivals, own = defaultdict(set), defaultdict(set)
        for pair in pairs if not all(is_copy(*it) for it in pairs) else ():
            for glyph, other in (pair, pair[::-1]):
                rivals[self._address_of(glyph)].add(self._address_of(other))
                own[self._address_of(glyph)].add(glyph)
        layer_of: dict[int, int] = {}
        for item, others in rivals.items():
            taken = {layer_of.get(other) for other in others}
            layer_of[item] = next(layer for layer in count() if layer not in taken)
        for layer in range(_MOST_LAYERS):
            objects = {item for item in layer_of if layer_of[item] == layer}
            yield objects, [glyph for item in objects for glyph in own[item]]

    def _cross(self, run: Sequence[Glyph]) -> None:
        for glyph in (it for it in run if it.look in ("plain", "unclear")):
            if (look := self.paper.crossing(glyph)) != "plain":
                glyph.look = look

    def _address_of(self, glyph: Glyph) -> int:
        return _address(self._glyphs.object_of(glyph))


def _address(item: Any) -> int:
    return ctypes.cast(item, ctypes.c_void_p).value or 0


def _laid_over(glyphs: Sequence[Glyph], pairs: Sequence[Pair], usual: float) -> Iterator[Glyph]:
    """Watermarks and stamps: text on a diagonal, and large text across other text."""
    yield from (it for it in glyphs if it.turn is None)
    for smaller, larger in (sorted(pair, key=lambda it: it.size) for pair in pairs):
        if larger.size > _OVERSIZE * max(usual, smaller.size):
            yield larger


def _settle_overprints(pairs: Sequence[Pair]) -> set[Glyph]:
    """Of two characters that both show in one place, the later is read. Gives those that add nothing."""
    copies = set()
    for first, second in (pair for pair in pairs if all(it.look != "hidden" for it in pair)):
        if is_copy(first, second):
            copies.add(second)
        elif is_stroke(first) != is_stroke(second):
            stroke, struck = (first, second) if is_stroke(first) else (second, first)
            struck.look = "struck"
            copies.add(stroke)
        elif any(it.text.isalnum() for it in (first, second)):
            first.look, second.look = "hidden", "unclear"
    return copies
