"""Puts the words of a page in order: a line for each table row or line of prose, with tabs between cells."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from checker.importing.marks import CHINESE_CHARACTER
from checker.importing.pages.page import Page, Word, lines_of
from checker.importing.pages.ruled_rows import ruled_rows
from checker.reading.looks import Piece, joined

SCALE = 10_000
"""A box is given in this many parts of its page's width and height."""
_SPACE, _CELL_GAP = 0.15, 0.9
"""In sizes of the type."""
_TAKE_NO_ROOM = ("hidden", "annotation")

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
                top, bottom = int((item.baseline - item.size) * high), int((item.baseline + item.size / 4) * high)
                for first, last, left, right in _parts(item):
                    boxes.append(
                        (offset + first, offset + last, number, int(left * wide), top, int(right * wide), bottom)
                    )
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


def _parts(word: Word) -> Iterator[tuple[int, int, float, float]]:
    """The word, or each of its characters where their places are known: its offsets, its left and its right."""
    if not word.middles:
        yield 0, len(word.text), word.left, word.right
    inked = (index for index, it in enumerate(word.text) if not it.isspace())
    for index, middle in zip(inked, word.middles, strict=False):
        half = word.size * (0.3 if word.text[index].isascii() else 0.5)
        yield index, index + 1, middle - half, middle + half


def _items(page: Page) -> Iterator[Item]:
    rows, prose = ruled_rows(page._replace(words=[it for it in page.words if it.look not in _TAKE_NO_ROOM]))
    lines = [(line[0].baseline, list(_spaced(line, _TAB))) for line in lines_of(prose)]
    lines += [(top, [item for cell in cells for item in (_TAB, *_unwrapped(cell.words))][1:]) for top, cells in rows]
    followers = _followers(page)
    for _, items in sorted(lines, key=lambda line: line[0]):
        for item in (*items, _BREAK):
            yield item
            yield from _unspaced(followers.pop(item, []))
    for line in lines_of(word for words in followers.values() for word in words):
        yield from (*_unspaced(line), _BREAK)
    others: list[Item] = [*page.aside, *page.annotations]
    for item in others:
        yield item
        yield _BREAK


def _followers(page: Page) -> dict[Item | None, list[Word]]:
    """Words that take no room may stand in the very place of others. Each follows the one before it in its line."""
    followers: dict[Item | None, list[Word]] = defaultdict(list)
    for line in lines_of(page.words) if any(it.look in _TAKE_NO_ROOM for it in page.words) else ():
        last = next((it for it in line if it.look not in _TAKE_NO_ROOM), None)
        for word in line:
            if word.look in _TAKE_NO_ROOM:
                followers[last].append(word)
            else:
                last = word
    return followers


def _unspaced(words: list[Word]) -> Iterator[Item]:
    """The blanks between them are left out with them."""
    for item in _spaced(words, _BLANK) if words else ():
        yield item if isinstance(item, Word) else Piece(" ", words[0].look)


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
    for number, line in enumerate(lines_of(cell)):
        yield from [_BLANK] if number and not is_chinese else []
        yield from _spaced(line, _BLANK)
