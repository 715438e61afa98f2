"""Compiles wording.yaml."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from checker.core.locations import DataPath
from checker.importing.house import as_phrase
from checker.reading.configuration import Configuration, read_configuration

Patterns = list[re.Pattern[str]]

READ = "\x01"
"""Takes the place of each character that has been read, so that nothing is read twice."""

_FILE = Path(__file__).with_name("wording.yaml")
_PART = re.compile(r"\{([a-z_]+)\}")
_GAP = re.compile(r"~(\d+)")
_ESCAPE_OR_CLASS = r"\\.|\[(?:\\.|[^\]\\])*\]"
_SPACE = re.compile(rf"({_ESCAPE_OR_CLASS})| \??")
_UNBOUNDED = re.compile(r"[*+]|\{\d*,\}")


class Wording:
    def __init__(self, house_wordings: Sequence[str]) -> None:
        self._file = _wording_file()
        values = self._file.values
        self.labels: dict[str, list[str]] = values["labels"]
        self.page_furniture = self._list(("page_furniture",))
        self.footnote_starts = self._list(("footnote_starts",))
        self.footnote_marks = self._list(("footnote_marks",))
        self.broken_figures = self._list(("broken_figures",))
        self.damaged_figures = self._list(("damaged_figures",))
        self.damaged_in_scans = self._list(("damaged_in_scans",))
        self.damaged_labels = self._lists("damaged_labels")
        self.headings = self._lists("headings")
        self.titles = self._list(("titles",), in_stream=True)
        self.title_lines = self._list(("title_lines",))
        self.name_ends = self._list(("name_ends",))
        self.token = self._compile(
            "|".join(f"(?P<{kind}>{it})" for kind, it in values["tokens"].items()), ("tokens",), in_stream=True
        )
        self.phrases = self._lists("phrases", in_stream=True)
        self.labelled = self._lists("labelled", in_stream=True)
        self.cues = self._lists("cues", in_stream=True)
        self.rivals = self._lists("rivals", in_stream=True)
        self.words = {
            kind: {word: self._compile(text, ("words", kind, word), in_stream=True) for word, text in words.items()}
            for kind, words in values["words"].items()
        }
        self.taught: Patterns = []
        """The house wordings that record fields."""
        for row, text in filter(None, map(as_phrase, house_wordings)):
            (self.phrases[row] if row else self.taught).insert(0, self._compile(text, ("phrases",), in_stream=True))

    def word(self, kind: str, text: str) -> str | None:
        return next((word for word, pattern in self.words[kind].items() if pattern.search(text)), None)

    def _lists(self, section: str, *, in_stream: bool = False) -> dict[str, Patterns]:
        return {name: self._list((section, name), in_stream=in_stream) for name in self._file.values[section]}

    def _list(self, path: DataPath, *, in_stream: bool = False) -> Patterns:
        texts: Any = self._file.values
        for step in path:
            texts = texts[step]
        return [self._compile(text, (*path, index), in_stream=in_stream) for index, text in enumerate(texts)]

    def _compile(self, text: str, path: DataPath, *, in_stream: bool) -> re.Pattern[str]:
        try:
            while _PART.search(text):
                text = _PART.sub(lambda name: f"(?:{self._file.values['parts'][name[1]]})", text)
            if is_unbounded(text):
                raise self._file.error(path, "Give each repeat an upper bound, such as {0,20}.")
            if in_stream:
                text = _with_optional_spaces(_GAP.sub(rf"[^\\d{READ}]{{0,\1}}?", text), " ?")
            elif path[0] == "headings":
                text = _with_optional_spaces(text, " {0,4}")
            return re.compile(text, re.IGNORECASE | re.MULTILINE)
        except (re.error, KeyError) as error:
            raise self._file.error(path, f"This pattern is broken: {error}.") from None


def is_unbounded(pattern: str) -> bool:
    return bool(_UNBOUNDED.search(re.sub(_ESCAPE_OR_CLASS, "", pattern)))


def _with_optional_spaces(pattern: str, spaces: str) -> str:
    # A look-behind must keep its fixed width.
    pieces = re.split(r"(\(\?<[!=][^()]*\))", pattern)
    pieces[::2] = [_SPACE.sub(lambda match: match[1] or spaces, piece) for piece in pieces[::2]]
    return "".join(pieces)


@cache
def _wording_file() -> Configuration:
    return read_configuration(_FILE, own_names=("currency", "basis"))


@cache
def row_labels() -> list[str]:
    """In lower case and without spaces, the longest first. No pattern is compiled for this."""
    values = _wording_file().values
    labels = (label for group in (*values["labels"].values(), values["limit_labels"]) for label in group)
    return sorted((label.replace(" ", "").lower() for label in labels), key=len, reverse=True)


@cache
def wording(house_wordings: tuple[str, ...] = ()) -> Wording:
    return Wording(house_wordings)
