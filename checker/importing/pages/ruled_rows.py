"""Sorts the words of a page into the cells that its rules make, as far as the rules can be believed."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from checker.importing.pages.page import Page, Rule, Word, lines_of
from checker.importing.patterns import row_labels

_TOUCHING = 1 / 200
"""In widths of the page."""
_TWO_SHORT_LABELS = 20
"""In characters."""


class Cell(NamedTuple):
    left: float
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
    cells: dict[tuple[float, float], list[Word]] = defaultdict(list)
    prose: list[Word] = []
    left = right = top = height = 0.0
    for word in page.words:
        x, y = (word.left + word.right) / 2, word.baseline - word.size / 3
        if not (left < x < right and y == height):
            (left, right, top), height = _cell_around(x, y, across, down, slack), y
        (cells[top, left] if right else prose).append(word)
    boxed: list[RuledRow] = []
    for (top, left), words in sorted(cells.items()):
        if not boxed or top - boxed[-1].top > slack:
            boxed.append(RuledRow(top, []))
        boxed[-1].cells.append(Cell(left, words))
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
    # The sides of a position stand in a second column of labels. A value is longer, and may have a label's words.
    inner = (it for it in row.cells[1:-1] if sum(len(word.text) for word in it.words) <= _TWO_SHORT_LABELS)
    if any(_labels_in(cell) > 1 for cell in (row.cells[0], *inner)):
        return False
    if not page.is_scanned:
        return True
    words = row.words
    top, bottom = min(it.baseline - it.size / 2 for it in words), max(it.baseline + it.size / 2 for it in words)
    has_rule_above = any(abs(it.at - row.top) <= page.width * _TOUCHING for it in page.across)
    return has_rule_above and sum(top < it.baseline < bottom for it in page.words) == len(words)


def _labels_in(cell: Cell) -> int:
    """Each begins a line, and may be wrapped over the next ones."""
    lines = ["".join(word.text for word in line).replace(" ", "").lower() for line in lines_of(cell.words)]
    if len(lines) < 2:
        return len(lines)
    text, starts = "".join(lines), accumulate(map(len, lines[:-1]), initial=0)
    count = end = 0
    for start in starts:
        if start >= end and (label := next((it for it in row_labels() if text.startswith(it, start)), "")):
            count, end = count + 1, start + len(label)
    return count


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
