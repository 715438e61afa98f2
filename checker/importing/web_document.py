"""The text of a web page as a browser lays it out, each character still knowing its place in the file."""

import re
from collections.abc import Sequence

from checker.importing.marks import FOOTNOTE_MARK
from checker.importing.traced import Traced
from checker.reading.looks import LEFT_OUT, Look, Passage, is_mark
from checker.reading.source import Source
from checker.reading.web.parser import Attributes, WebParser

CELL_TAGS = frozenset({"td", "th", "dd"})
LINE_TAGS = frozenset({"br", "p", "div", "li", "tr", "table", "dt", "pre", "hr", *(f"h{n}" for n in range(1, 7))})
ORDINAL_ENDS = ("st", "nd", "rd", "th")
_BLANKS = re.compile(r"[ \t\n]+")


class _Document(WebParser):
    def __init__(self, source: Source, passages: Sequence[Passage]) -> None:
        super().__init__(source, passages)
        self.edits: list[tuple[int, int, str]] = []
        self._kept_until = 0
        self._pending: list[str] = []
        self._is_preformatted = False

    def opened(self, tag: str, attributes: Attributes) -> None:
        self._passed(tag, is_start=True)

    def closed(self, tag: str) -> None:
        self._passed(tag, is_start=False)

    def _passed(self, tag: str, *, is_start: bool) -> None:
        self._pending.append("\t" if tag in CELL_TAGS else "\n" if tag in LINE_TAGS else "")
        self._is_preformatted = is_start if tag == "pre" else self._is_preformatted

    def shown(self, text: str, look: Look) -> None:
        """The file's own characters are kept, with their entities, since `text` has lost their places."""
        start, end, whole = self.at, self.end_of(text), self.source.text
        if look in LEFT_OUT:
            return
        if look == "raised" and is_mark(text):
            self._pending.append("" if text in ORDINAL_ENDS else FOOTNOTE_MARK)
            return
        self.edits.append((self._kept_until, start, "".join(self._pending)))
        if not self._is_preformatted:
            self.edits += [(*it.span(), " ") for it in _BLANKS.finditer(whole, start, end) if it[0].strip(" ")]
        self._kept_until, self._pending = end, []

    def text(self) -> Traced:
        self.read()
        return Traced(self.source.text).replaced([*self.edits, (self._kept_until, len(self.source.text), "")])


def shown_text(source: Source, passages: Sequence[Passage]) -> Traced:
    return _Document(source, passages).text()
