"""Text that is edited and still knows where in the document each character came from."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import NamedTuple


class Span(NamedTuple):
    """A stretch of the document's own text."""

    start: int
    end: int

    @property
    def gap(self) -> "Span":
        """The empty stretch at its start: the place of what is missing beside it, which marks no words."""
        return Span(self.start, self.start)


class Traced:
    def __init__(self, text: str, origins: "array[int] | None" = None) -> None:
        self.text = text
        self._origins = array("i", range(len(text) + 1)) if origins is None else origins

    def span(self, start: int, end: int) -> Span:
        return Span(self._origins[start], self._origins[max(end - 1, start)] + 1)

    def part(self, start: int, end: int) -> "Traced":
        return Traced(self.text[start:end], self._origins[start : end + 1])

    def index(self, origin: int) -> int:
        """The position here of the first character that came from `origin` or later."""
        return min(bisect_left(self._origins, origin), len(self.text))

    def line_of(self, origin: int) -> Span:
        at = self.index(origin)
        return self.span(self.text.rfind("\n", 0, at) + 1, (self.text + "\n").index("\n", at))

    def replaced(self, edits: Iterable[tuple[int, int, str]]) -> "Traced":
        """`edits` ascend and do not overlap. What one puts in comes from where it starts."""
        pieces, origins, position = [], array("i"), 0
        for start, end, new in edits:
            pieces += [self.text[position:start], new]
            origins += self._origins[position:start]
            origins.extend([self._origins[start]] * len(new))
            position = end
        return Traced("".join(pieces) + self.text[position:], origins + self._origins[position:])

    def sub(self, pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], str], group: int = 0) -> "Traced":
        matches = pattern.finditer(self.text)
        edits = [(*match.span(group), new if isinstance(new, str) else new(match)) for match in matches]
        return self.replaced(edits) if edits else self
