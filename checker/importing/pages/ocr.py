"""Reads scanned pages, whichever way up they lie."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import Any

from PIL import ImageOps

from checker.importing.marks import FIGURE_OR_SYMBOL
from checker.importing.pages.page import Page, lines_of
from checker.importing.pages.pictures import (
    Picture,
    cleaned,
    frames,
    level_turn,
    rules_in,
    turned,
    with_strikes,
    without,
)
from checker.importing.pages.rapid import words_in
from checker.importing.pages.typeset import typeset
from checker.reading import limits
from checker.reading.isolation.child import allow_memory

_TELLING_WORDS = re.compile(
    r"\b(?:the|and|of|contracts?|shall)\b|契 ?約|調 ?整|期 ?[貨間]|公 ?司|部 ?位|標 ?的|[自法] ?[然人]|\d ?股",
    re.IGNORECASE,
)
_SECOND_SIZE = (1600, 1600)
_ENOUGH_WORDS = 4
_FAR_LESS = 0.8
_QUARTER_TURNS = (0, 2, 1, 3)
"""A table's rules can outweigh its lines, so a page that looks level may still lie on its side."""


def read_image(content: bytes, with_ocr: bool) -> dict[str, Any]:
    """Empty without OCR."""
    pictures = decoded(frames(content))
    return typeset(recognise(pictures)) if with_ocr else {}


def decoded(pictures: Iterable[Picture]) -> list[Picture]:
    allow_memory(limits.OCR_MEMORY)
    return [cleaned(picture) for picture in pictures]


def recognise(pictures: Sequence[Picture], offered: Sequence[Page | None] = ()) -> list[Page]:
    """`offered` is what a scanner has read in each picture."""
    return [_read_twice(*it) for it in zip_longest(pictures, offered)]


def _read_twice(picture: Picture, offered: Page | None) -> Page:
    """OCR can turn one digit into another without a trace, but seldom in the same way at two sizes."""
    page = _upright(picture)
    if not page.words:
        return page
    upright = turned(picture, page.turn)
    page = page._replace(words=with_strikes(upright, page.words))
    again = words_in(ImageOps.contain(without(upright, page.across, page.down), _SECOND_SIZE))
    first, second = _figures(page), _figures(page._replace(words=again))
    if offered and (sense := _sense(offered)) >= _ENOUGH_WORDS:
        # The scanner's text is taken where the picture bears out its figures, or where ours makes far less sense.
        stated, own_sense = _figures(offered), _sense(page)
        is_borne_out = stated in (first, second) and sense >= own_sense
        if (is_borne_out or own_sense < _FAR_LESS * sense) and all(it.look == "plain" for it in page.words):
            return offered._replace(doubts=sorted(Counter(stated) - (Counter(first) | Counter(second))))
    return page._replace(doubts=sorted({*first} - {*second}))


def _upright(picture: Picture) -> Page:
    """In the first way up in which it makes sense."""
    pages, level = [], level_turn(picture)
    for quarters in _QUARTER_TURNS:
        view = turned(picture, degrees := level + 90 * quarters)
        across, down = rules_in(view)
        words = words_in(without(view, across, down))
        pages.append(Page(view.width, view.height, degrees, words, across, down, is_scanned=True))
        if not words or _sense(pages[-1]) >= _ENOUGH_WORDS:
            break
    return max(pages, key=_sense)


def _figures(page: Page) -> list[str]:
    """From top to bottom."""
    return [it for line in lines_of(page.words) for word in line for it in FIGURE_OR_SYMBOL.findall(word.text)]


def _sense(page: Page) -> int:
    """By the words that lie level. The engine may also read those that run down a page on its side."""
    return len(_TELLING_WORDS.findall(" ".join(it.text for it in page.words if it.right - it.left > it.size / 2)))
