"""The text of one file, able to turn an offset into a line and column."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate, count
from operator import add

from checker.core.locations import Location

_LONGEST_QUOTED_LINE = 400


class Source:
    """Decoded text whose lines all end in a line feed."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    def __reduce__(self) -> tuple[type, tuple[str, str]]:
        return Source, (self.name, self.text)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *map(add, accumulate(map(len, self.text.split("\n"))), count(1))]

    def location(self, start: int, end: int, path: str = "") -> Location:
        """Where the characters from `start` to `end` stand, cut at the end of their first line."""
        start = min(start, max(len(self.text) - 1, 0))
        number = bisect_right(self._line_starts, start)
        line_start = self._line_starts[number - 1]
        line = self.text[line_start : self._line_starts[number] - 1]
        column = start - line_start + 1
        end_column = max(min(end - line_start, len(line.rstrip())) + 1, column + 1)
        return Location(self.name, number, column, end_column, path, line)

    def unquoted_if_long(self, start: int, end: int) -> Location:
        """For a file that may be one line of megabytes, which no row should carry a copy of."""
        number = bisect_right(self._line_starts, start)
        line_start = self._line_starts[number - 1]
        if self._line_starts[number] - line_start <= _LONGEST_QUOTED_LINE:
            return self.location(start, end)
        return Location(self.name, number, start - line_start + 1, end - line_start + 1)

    def offset(self, line: int, column: int) -> int:
        """Of a line counted from 1 and a column counted from 0."""
        return self._line_starts[line - 1] + column

    def whole_line(self, number: int) -> Location:
        number = min(number, len(self._line_starts) - 1)
        return self.location(self._line_starts[number - 1], self._line_starts[number])
