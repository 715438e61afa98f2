"""Puts the words of a page in order: a line for each table row or line of prose, with tabs between cells."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from checker.importing.marks import CHINESE_CHARACTER
from checker.reading.looks import LEFT_OUT, Look, Piece, joined

LONGEST_STAMP = 200
"""In characters. A scanner may add a line of its own to a picture."""
SCALE = 10_000
"""A box is given in this many parts of its page's width and height."""
_SAME_LINE, _SPACE, _CELL_GAP = 0.4, 0.15, 0.9
"""In sizes of the type."""
_TOUCHING = 1 / 200
"""In widths of the page."""


class Word(NamedTuple):
    """From the top left of the upright page."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    look: Look = "plain"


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


Item = Word | Piece
_BREAK, _TAB, _BLANK = Piece("\n"), Piece("\t"), Piece(" ")


def typeset(pages: Sequence[Page]) -> dict[str, Any]:
    """`boxes` has each word's offsets in the text, its page, and its left, top, right and bottom."""
    pieces, boxes, offset = [], [], 0
    for number, page in enumerate(pages):
        wide, high = SCALE / page.width, SCALE / page.height
        for item in _items(page):
            pieces.append(Piece(item.text, item.look))
            if isinstance(item, Word):
                _, left, right, baseline, size, _ = item
                box = (left * wide, (baseline - size) * high, right * wide, (baseline + size / 4) * high)
                boxes.append((offset, offset + len(item.text), number, *map(int, box)))
            offset += len(item.text)
    text, passages = joined(pieces)
    return {
        "text": text,
        "passages": passages,
        "is_scanned": any(page.is_scanned for page in pages),
        "doubts": [doubt for page in pages for doubt in page.doubts],
        "boxes": boxes,
        "turns": [page.turn for page in pages],
    }


def _items(page: Page) -> Iterator[Item]:
    """Words that are left out come after the page, since they may stand in the very place of others."""
    rows, prose = _rows(page._replace(words=[it for it in page.words if it.look not in LEFT_OUT]))
    lines = [(line[0].baseline, list(_spaced(line, _TAB))) for line in _lines(prose)]
    lines += [(top, [item for cell in cells for item in (_TAB, *_unwrapped(cell))][1:]) for top, cells in rows]
    for _, items in sorted(lines, key=lambda line: line[0]):
        yield from (*items, _BREAK)
    for look in sorted(LEFT_OUT):
        for line in _lines(it for it in page.words if it.look == look):
            yield from (*_spaced(line, _TAB), _BREAK)
    others: list[Item] = [*page.aside, *page.annotations]
    for item in others:
        yield item
        yield _BREAK


def _rows(page: Page) -> tuple[list[tuple[float, list[list[Word]]]], list[Word]]:
    """The ruled rows with text in two cells or more, each with its top, and all other words."""
    slack = page.width * _TOUCHING
    across, down = _joined(page.across, slack), _joined(page.down, slack)
    cells: dict[tuple[float, float], list[Word]] = defaultdict(list)
    prose: list[Word] = []
    box = (0.0, 0.0, 0.0, 0.0)
    for word in page.words:
        x, y = (word.left + word.right) / 2, word.baseline - word.size / 3
        if not (box[0] < x < box[1] and y == box[3]):
            box = (*_cell_around(x, y, across, down, slack), y)
        (cells[box[2], box[0]] if box[1] else prose).append(word)
    rows: list[tuple[float, list[tuple[float, list[Word]]]]] = []
    for (top, left), words in sorted(cells.items()):
        if not rows or top - rows[-1][0] > slack:
            rows.append((top, []))
        rows[-1][1].append((left, words))
    prose += [word for _, row in rows if len(row) == 1 for word in row[0][1]]
    return [(top, [words for _, words in sorted(row)]) for top, row in rows if len(row) > 1], prose


def _cell_around(x: float, y: float, across: list[Rule], down: list[Rule], slack: float) -> tuple[float, float, float]:
    """Its left, right and top, or zeros. An underline does not reach both sides, and so starts no row."""
    sides = [rule for rule in down if rule.start < y < rule.end]
    left = max((rule for rule in sides if rule.at < x), default=None)
    right = min((rule for rule in sides if rule.at > x), default=None)
    if left is None or right is None:
        return 0, 0, 0
    above = (it.at for it in across if it.at < y and it.start < left.at + slack and it.end > right.at - slack)
    return left.at, right.at, max(left.start, right.start, *above)


def _joined(rules: Iterable[Rule], slack: float) -> list[Rule]:
    """Most programs draw a rule cell by cell, and some draw it double."""
    bands: list[list[Rule]] = []
    for rule in sorted(rules):
        if not bands or rule.at - bands[-1][0].at > slack:
            bands.append([])
        bands[-1].append(rule)
    joined: list[Rule] = []
    for band in bands:
        first = len(joined)
        for _, start, end in sorted(band, key=lambda rule: rule.start):
            if len(joined) > first and start <= joined[-1].end + slack:
                joined[-1] = joined[-1]._replace(end=max(end, joined[-1].end))
            else:
                joined.append(Rule(band[0].at, start, end))
    return joined


def _lines(words: Iterable[Word]) -> list[list[Word]]:
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.baseline):
        if not lines or word.baseline - lines[-1][0].baseline > _SAME_LINE * word.size:
            lines.append([])
        lines[-1].append(word)
    return [sorted(line, key=lambda word: word.left) for line in lines]


def _spaced(line: list[Word], wide_gap: Piece) -> Iterator[Item]:
    yield line[0]
    for before, word in pairwise(line):
        gap = (word.left - before.right) / max(word.size, 1)
        if gap > _SPACE:
            yield wide_gap if gap > _CELL_GAP else _BLANK
        yield word


def _unwrapped(cell: list[Word]) -> Iterator[Item]:
    """Chinese wraps anywhere, even inside a figure, and English only at a space."""
    is_chinese = any(CHINESE_CHARACTER.search(word.text) for word in cell)
    for number, line in enumerate(_lines(cell)):
        yield from [_BLANK] if number and not is_chinese else []
        yield from _spaced(line, _BLANK)
