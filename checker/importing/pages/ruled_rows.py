"""Sorts the words of a page into the cells that its rules make, as far as the rules can be believed."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from checker.importing.pages.page import Page, Rule, Word, lines_of

_TOUCHING = 1 / 200
"""In widths of the page."""
_WIDEST_LEADING = 1.6
"""In sizes of the type."""


class Cell(NamedTuple):
    left: float
    right: float
    words: list[Word]


class RuledRow(NamedTuple):
    top: float
    cells: list[Cell]

    @property
    def words(self) -> list[Word]:
        return [word for cell in self.cells for word in cell.words]


def ruled_rows(page: Page) -> tuple[list[RuledRow], list[Word]]:
    """The rows with text in two cells or more, and all other words, which are read line by line."""
    slack = page.width * _TOUCHING
    across, down = _joined(page.across, slack), _joined(page.down, slack)
    cells: dict[tuple[float, float, float], list[Word]] = defaultdict(list)
    prose: list[Word] = []
    left = right = top = height = 0.0
    for word in page.words:
        x, y = (word.left + word.right) / 2, word.baseline - word.size / 3
        if not (left < x < right and y == height):
            (left, right, top), height = _cell_around(x, y, across, down, slack), y
        (cells[top, left, right] if right else prose).append(word)
    boxed: list[RuledRow] = []
    for (top, left, right), words in sorted(cells.items()):
        if not boxed or top - boxed[-1].top > slack:
            boxed.append(RuledRow(top, []))
        boxed[-1].cells.append(Cell(left, right, words))
    rows = []
    for row in boxed:
        row.cells.sort()
        if len(row.cells) > 1 and _is_one_row(row, page):
            rows.append(row)
        else:
            prose += row.words
    return rows, prose


def _is_one_row(row: RuledRow, page: Page) -> bool:
    """A rule across may be faint, broken or never drawn. Its box then has several labels, or half a row."""
    if not page.is_scanned:
        # A label may be broken in two by hand, and contracts side by side cannot be read line by line.
        return _entries(row.cells[0]) <= (2 if len(row.cells) > 2 else 1)
    words = row.words
    top, bottom = min(it.baseline - it.size / 2 for it in words), max(it.baseline + it.size / 2 for it in words)
    has_rule_above = any(abs(it.at - row.top) <= page.width * _TOUCHING for it in page.across)
    if not has_rule_above or sum(top < it.baseline < bottom for it in page.words) > len(words):
        return False
    return _entries(row.cells[0]) == 1 if len(row.cells) > 2 else len(lines_of(row.cells[0].words)) == 1


def _entries(cell: Cell) -> int:
    """A line that only wraps follows closely on one that had no room for its first word."""

    def wraps(line: list[Word], following: list[Word]) -> bool:
        first = following[0]
        word = first.text.partition(" ")[0] if first.text.isascii() else first.text[0]
        width = (first.right - first.left) * len(word) / len(first.text)
        room = cell.right - cell.left - (line[-1].right - line[0].left) - 2 * first.size
        return width > room and first.baseline - line[0].baseline < _WIDEST_LEADING * first.size

    return 1 + sum(not wraps(*pair) for pair in pairwise(lines_of(cell.words)))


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
