"""Collects the pieces of a document: a line for each paragraph or table row, with tabs between cells."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from checker.core.translating import tr
from checker.reading import limits
from checker.reading.isolation.child import RefusedError
from checker.reading.looks import LEFT_OUT, Look, Passage, Piece, joined

_BLANKS = re.compile(r"\s+")

Writing = Callable[[], None]


class Flow:
    def __init__(self) -> None:
        self._pieces: list[Piece] = []
        self._room = limits.TEXT_BYTES
        self._cells = 0
        self._floating: list[Writing] = []
        self._notes: list[Writing] = []

    def add(self, text: str | None, look: Look = "plain") -> None:
        if text:
            self._room -= len(text)
            if self._room < 0:
                raise RefusedError(
                    tr("The text is longer than the limit of {most:,} characters.", most=limits.DOCUMENT_CHARACTERS)
                )
            self._pieces.append(Piece(text, look))

    def end_line(self) -> None:
        while self._pieces and self._pieces[-1].text == "\t":
            self._pieces.pop()
        self.add("\n")

    def end_paragraph(self) -> None:
        self.end_line()
        floating, self._floating = self._floating, []
        for write in floating:
            write()

    def after_paragraph(self, write: Writing) -> None:
        """For a text box, whose anchor may stand in the middle of a figure."""
        self._floating.append(write)

    def at_the_end(self, write: Writing) -> None:
        self._notes.append(write)

    def aside(self, text: str, look: Look) -> None:
        """On a line of its own at the end."""

        def write() -> None:
            self.add(text, look)
            self.end_line()

        self.at_the_end(write)

    @contextmanager
    def cell(self) -> Iterator[None]:
        """Its paragraphs make one line. A cell that holds a table of its own only frames it."""
        start, cells_before = len(self._pieces), self._cells
        self.add(" ")
        yield
        if self._cells > cells_before:
            self._pieces[start] = Piece("\n")
        else:
            self._pieces[start:] = [*_on_one_line(self._pieces[start:]), Piece("\t")]
        self._cells += 1

    def finished(self) -> tuple[str, list[Passage]]:
        for write in self._notes:
            write()
        return joined(self._pieces)


def _on_one_line(pieces: list[Piece]) -> list[Piece]:
    line, is_after_blank = [], True
    for text, look in pieces:
        text = _BLANKS.sub(" ", text)
        if look not in LEFT_OUT:
            text = text.lstrip() if is_after_blank else text
            is_after_blank = text.endswith(" ") if text else is_after_blank
        line += [Piece(text, look)] if text else []
    return line[:-1] if line and line[-1].text == " " else line
