"""Reads scanned pages, whichever way up they lie, in one language for the whole document."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import zip_longest
from typing import Any

from PIL import ImageOps

from checker.importing.marks import FIGURE_OR_SYMBOL
from checker.importing.pages.engines import RAPID_OCR
from checker.importing.pages.page import Page, Rule, lines_of
from checker.importing.pages.pictures import (
    Picture,
    cleaned,
    frames,
    level_turn,
    rules_in,
    turned,
    wiped_if_blank,
    with_strikes,
    without,
)
from checker.importing.pages.rapid import Rapid
from checker.importing.pages.tesseract import Tesseract
from checker.importing.pages.typeset import typeset
from checker.reading import limits
from checker.reading.isolation.child import allow_memory

_TELLING_WORDS = {
    "en": re.compile(r"\b(?:the|and|of|contracts?|shall)\b", re.IGNORECASE),
    "zh": re.compile("契 ?約|調 ?整|期 ?[貨間]|公 ?司|部 ?位|標 ?的|[自法] ?[然人]|\\d ?股"),
}
_TELLING_WORDS["any"] = re.compile("|".join(it.pattern for it in _TELLING_WORDS.values()), re.IGNORECASE)
_ENOUGH_WORDS = 4
_FAR_LESS = 0.8
_QUARTER_TURNS = (0, 2, 1, 3)
"""A table's rules can outweigh its lines, so a page that looks level may still lie on its side."""


def read_image(content: bytes, engine: str | None) -> dict[str, Any]:
    """Empty if no engine is given."""
    pictures = decoded(frames(content))
    return typeset(recognise(pictures, engine)) if engine else {}


def decoded(pictures: Iterable[Picture]) -> list[Picture]:
    allow_memory(limits.OCR_MEMORY)
    return [wiped_if_blank(cleaned(picture)) for picture in pictures]


def recognise(
    pictures: Sequence[Picture], engine_name: str, others: Sequence[Page] = (), offered: Sequence[Page | None] = ()
) -> list[Page]:
    """`others` are the document's other pages. `offered` is what a scanner has read in each picture."""
    known_text = _text(others)
    engine = Rapid() if engine_name == RAPID_OCR else Tesseract(engine_name)
    scans = [_Scan(engine, picture) for picture in pictures]
    languages = [it for it in engine.languages if _sense(known_text, it) >= _ENOUGH_WORDS] or engine.languages
    fits = (
        language
        for quarters in _QUARTER_TURNS
        for language in languages
        if _sense(_text(scan.reading(quarters, language) for scan in scans), language) >= _ENOUGH_WORDS
    )
    language = next(fits, languages[0]) if len(languages) > 1 else languages[0]
    return [scan.page(language, page) for scan, page in zip_longest(scans, offered)]


class _Scan:
    def __init__(self, engine: Rapid | Tesseract, picture: Picture) -> None:
        self._engine = engine
        self._picture = picture
        self._turn = level_turn(picture)
        self.reading = cache(self._reading)

    def page(self, language: str, offered: Page | None) -> Page:
        """OCR can turn one digit into another without a trace, but seldom in the same way at two sizes."""
        page = self._upright(language)
        if not page.words:
            return page
        upright = turned(self._picture, page.turn)
        page = page._replace(words=with_strikes(upright, page.words))
        view = self._text_alone(upright, page.across, page.down)
        again = self._engine.words(ImageOps.contain(view, (self._engine.other_size,) * 2), language)
        first, second = _figures(page), _figures(page._replace(words=again))
        if offered and (sense := _sense(_text([offered]), "any")) >= _ENOUGH_WORDS:
            # The scanner's text is taken where the picture bears out its figures, or where ours makes far less sense.
            stated, own_sense = _figures(offered), _sense(_text([page]), "any")
            is_borne_out = stated in (first, second) and sense >= own_sense
            if (is_borne_out or own_sense < _FAR_LESS * sense) and all(it.look == "plain" for it in page.words):
                return offered._replace(doubts=sorted(Counter(stated) - (Counter(first) | Counter(second))))
        return page._replace(doubts=sorted({*first} - {*second}))

    def _upright(self, language: str) -> Page:
        """In the first way up in which it makes sense."""
        pages = []
        for quarters in _QUARTER_TURNS:
            pages.append(self.reading(quarters, language))
            if not pages[-1].words or _sense(_text(pages[-1:]), language) >= _ENOUGH_WORDS:
                break
        return max(pages, key=lambda page: _sense(_text([page]), language))

    def _reading(self, quarters: int, language: str) -> Page:
        view = turned(self._picture, degrees := self._turn + 90 * quarters)
        across, down = rules_in(view)
        words = self._engine.words(self._text_alone(view, across, down), language)
        return Page(view.width, view.height, degrees, words, across, down, is_scanned=True)

    def _text_alone(self, view: Picture, across: Sequence[Rule], down: Sequence[Rule]) -> Picture:
        return without(view, across, down, spare_clean_paper=self._engine.needs_sharp_strokes)


def _figures(page: Page) -> list[str]:
    """From top to bottom."""
    return [it for line in lines_of(page.words) for word in line for it in FIGURE_OR_SYMBOL.findall(word.text)]


def _text(pages: Iterable[Page]) -> str:
    """Of the words that lie level. An engine may also read those that run down a page on its side."""
    return " ".join(word.text for page in pages for word in page.words if word.right - word.left > word.size / 2)


def _sense(text: str, language: str) -> int:
    return len(_TELLING_WORDS[language].findall(text))
