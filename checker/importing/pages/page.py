"""What is known of a page before its words are put in order."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from checker.reading.looks import Look, Piece

LONGEST_STAMP = 200
"""In characters. A scanner may add a line of its own to a picture."""
_SAME_LINE = 0.4
"""In sizes of the type."""


class Word(NamedTuple):
    """From the top left of the upright page."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    look: Look = "plain"
    middles: tuple[float, ...] = ()
    """For a whole line that OCR gives as one word, where each character other than a blank stands."""


class Rule(NamedTuple):
    """A straight line of a table: where it lies across its direction, and where it starts and ends along it."""

    at: float
    start: float
    end: float


class Page(NamedTuple):
    width: float
    height: float
    turn: float
    """Degrees anticlockwise that set the page upright, from how a viewer shows it."""
    words: list[Word]
    across: Sequence[Rule] = ()
    down: Sequence[Rule] = ()
    aside: Sequence[Piece] = ()
    """Text that runs along a margin, or on a diagonal."""
    annotations: Sequence[Word] = ()
    is_scanned: bool = False
    doubts: Sequence[str] = ()
    """The figures and symbols that a second reading did not find."""


def lines_of(words: Iterable[Word]) -> list[list[Word]]:
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.baseline):
        if not lines or word.baseline - lines[-1][0].baseline > _SAME_LINE * word.size:
            lines.append([])
        lines[-1].append(word)
    return [sorted(line, key=lambda word: word.left) for line in lines]
