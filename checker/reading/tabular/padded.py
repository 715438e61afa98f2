"""Reads a query's printed output: columns that are padded with spaces, and a line of dashes under the headers."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise

from wcwidth import wcswidth

from checker.reading.source import Source
from checker.reading.tabular.delimited import DELIMITERS, csv_grids
from checker.reading.tabular.rows import Grid

_DASHES = re.compile(r" *[-=]{2,}(?: +[-=]+)* *")
_WORD = re.compile("[^ ]+")
_LINES_TO_SEARCH = 24
_WIDTHS: tuple[Callable[[str], int], ...] = (wcswidth, len, lambda text: len(text.encode()))
"""Programs pad Chinese by its width on a screen, by characters or by bytes."""


def padded_or_csv_grids(source: Source) -> list[Grid]:
    """The headers will show which is right, since a title may be underlined too."""
    top = source.text.split("\n", _LINES_TO_SEARCH)[:_LINES_TO_SEARCH]
    underlined = [
        ([it.span() for it in _WORD.finditer(dashes)], len(header.split()))
        for header, dashes in pairwise(top)
        if _DASHES.fullmatch(dashes)
        and header.split()[1:]
        and {*DELIMITERS}.isdisjoint(header.expandtabs() if dashes.split()[1:] else header)
    ]
    if not underlined:
        return csv_grids(source)
    # Dashes may stand above the totals too, so among those that mark no columns the first are taken.
    spans, words = max(underlined, key=lambda it: (len(it[0]), it[1] > 2))
    count, source = (len(spans), Source(source.name, source.text.expandtabs())) if spans[1:] else (words, source)
    rows = ((_cells(line, spans, count), number) for number, line in enumerate(source.text.split("\n"), 1))
    return [Grid(rows, source.whole_line), *csv_grids(source)]


def _cells(line: str, spans: Sequence[tuple[int, int]], count: int) -> list[str]:
    """By the dashes above them, else a word to each column. A line that fits neither way stays in one piece."""
    cuts = filter(None, (_cut(line, spans, width) for width in ((len,) if line.isascii() else _WIDTHS)))
    best = max(cuts, key=lambda cells: sum(map(bool, cells)), default=[])
    return best if len(best) == count else words if len(words := line.split()) == count else [line]


def _cut(line: str, spans: Sequence[tuple[int, int]], width: Callable[[str], int]) -> list[str] | None:
    """None if a word stands outside the dashes. The last column may run on."""
    cells = [""] * len(spans)
    for word in _WORD.finditer(line):
        start = width(line[: word.start()])
        column = bisect_right(spans, start, key=lambda it: it[0]) - 1
        if column < 0 or (column < len(spans) - 1 and start + width(word[0]) > spans[column][1]):
            return None
        cells[column] = f"{cells[column]} {word[0]}".lstrip()
    return cells
