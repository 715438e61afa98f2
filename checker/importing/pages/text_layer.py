"""The words and the rules of a page of a PDF, each word as the page shows it."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Any

import pypdfium2.raw as pdfium

from checker.importing.pages.annotations import annotations_of
from checker.importing.pages.fonts import is_drawn_as_blocks
from checker.importing.pages.glyphs import Glyph, Glyphs
from checker.importing.pages.page import LONGEST_STAMP, Page, Rule, Word
from checker.importing.pages.pictures import Picture, rendered
from checker.importing.pages.witness import Witness
from checker.reading.looks import LEFT_OUT, UNREADABLE, Piece

_FIRST_CHINESE = "\u2e80"
_LEAST_CHARACTERS = 20


class TextLayer:
    def __init__(self, page: Any, glyphs: Glyphs) -> None:
        drawn, witness = glyphs.drawn, Witness(page, glyphs)
        self._pdf_page, self._glyphs = page, glyphs
        self._judged = judged = witness.judged()
        across, down = _rules(glyphs)
        turn = (page.get_rotation() - glyphs.upright) % 360
        hidden = [it for it in judged if it.look == "hidden"]
        in_pictures = [it for it in hidden if witness.paper.has_a_picture(it)]
        level = [it for it in judged if it.turn == 0]
        words = [*_flattened(_words(level)), *_replaced(in_pictures, level)]
        aside, annotations = [*_aside(judged)], [*annotations_of(page, glyphs)]
        self.page = Page(glyphs.width, glyphs.height, turn, words, across, down, aside, annotations)
        whole = (0, 0, glyphs.width, glyphs.height)
        shown = len(judged) - len(hidden)
        self.is_scan = (
            len(in_pictures) >= _LEAST_CHARACTERS
            or (shown <= LONGEST_STAMP and drawn.area_of_pictures > glyphs.width * glyphs.height / 4)
            or (shown < _LEAST_CHARACTERS and (bool(drawn.pictures) or not shown) and witness.paper.is_marked(whole))
        )
        """It is a picture, perhaps with a scanner's stamp or hidden text, or its text is drawn as outlines."""

    def picture(self) -> Picture:
        """For OCR, which would take the blocks of a font that the file lacks for ink."""
        for text in filter(is_drawn_as_blocks, self._glyphs.drawn.texts):
            pdfium.FPDFPageObj_SetIsActive(text, False)
        return rendered(self._pdf_page)

    def with_what_ocr_cannot_see(self, scanned: Page) -> Page:
        shown = (it for it in self._judged if it.look != "hidden" and is_drawn_as_blocks(self._glyphs.object_of(it)))
        aside = [Piece(text, "annotation")] if (text := _spelt([*shown])) else []
        return scanned._replace(aside=aside, annotations=self.page.annotations)

    def as_a_scanner_read_it(self) -> Page:
        words = [
            it._replace(look="plain") if it.look == "hidden" else it for it in self.page.words if it.text != UNREADABLE
        ]
        return self.page._replace(words=words, aside=(), is_scanned=True)


def _words(glyphs: Sequence[Glyph]) -> list[Word]:
    words: list[list[Any]] = []
    word: list[Any] = []
    last = None
    for glyph in glyphs:
        if (
            last
            and (glyph.baseline, glyph.size, glyph.look) == (last.baseline, last.size, last.look)
            and word[1] <= glyph.left < last.right + 0.15 * glyph.size
            and (glyph.text < _FIRST_CHINESE) == (last.text < _FIRST_CHINESE)
        ):
            word[0] += glyph.text
            word[2] = glyph.right
        else:
            words.append(word := [glyph.text, glyph.left, glyph.right, glyph.baseline, glyph.size, glyph.look])
        last = glyph
    return [Word(*word) for word in words]


def _replaced(in_pictures: Sequence[Glyph], glyphs: Sequence[Glyph]) -> Iterator[Word]:
    """A picture or an annotation shows something for a digit. The rest of the figure is then no figure."""
    for digit in (it for it in in_pictures[:_LEAST_CHARACTERS] if it.text.isdigit() and it.turn == 0):
        on_its_line = (
            it for it in glyphs if it.look != "hidden" and abs(it.baseline - digit.baseline) < digit.size / 2
        )
        if not any(it.left < (digit.left + digit.right) / 2 < it.right for it in on_its_line):
            yield Word(UNREADABLE, digit.left, digit.right, digit.baseline, digit.size)


def _flattened(words: list[Word]) -> Iterator[Word]:
    """Otherwise a raised footnote number becomes one more digit of the figure before it, or a line of its own."""
    base = None
    for word in words:
        if word.look in LEFT_OUT:
            yield word
        elif (
            base is not None
            and word.size < 0.9 * base.size
            and not -0.08 * base.size < base.baseline - word.baseline <= 0.15 * base.size
            and -0.4 * base.size < base.baseline - word.baseline < base.size
            and -base.size < word.left - base.right < 4 * base.size
        ):
            yield word._replace(look="raised", baseline=base.baseline, size=base.size)
        else:
            yield (base := word)


def _aside(glyphs: Sequence[Glyph]) -> Iterator[Piece]:
    for look, alike in groupby((it for it in glyphs if it.turn != 0), key=lambda it: it.look):
        yield Piece(_spelt([*alike]), look)


def _spelt(run: Sequence[Glyph]) -> str:
    """The index of a character skips the blanks before it."""
    return "".join(" " * (it.index > last.index + 1) + it.text for last, it in pairwise([*run[:1], *run]))


def _rules(glyphs: Glyphs) -> tuple[list[Rule], list[Rule]]:
    across, down, strokes = [], [], glyphs.drawn.strokes()
    for (x, y), (other_x, other_y) in ((glyphs.place(*start), glyphs.place(*end)) for start, end in strokes):
        if abs(y - other_y) < 1 < abs(x - other_x):
            across.append(Rule(y, min(x, other_x), max(x, other_x)))
        elif abs(x - other_x) < 1 < abs(y - other_y):
            down.append(Rule(x, min(y, other_y), max(y, other_y)))
    return across, down
