"""Finds what plain text and Markdown strike out or hide."""

import re

from checker.reading.looks import LEFT_OUT, Passage
from checker.reading.source import Source
from checker.reading.web.styled import styled_passages

_STRUCK = re.compile(r"(?<!~)~~(?![\s~])([^~\n]{1,400})(?<!\s)~~(?!~)|(?:.[\u0335-\u0338]){1,400}")
_STROKES = re.compile("[\u0335-\u0338]")


def passages_in_text(source: Source) -> list[Passage]:
    """Markdown may hold HTML, and Unicode has strokes that combine with any character."""
    found = [it for it in styled_passages(source) if it.look in LEFT_OUT or it.look == "unclear"]
    found += [Passage(it[1] or _STROKES.sub("", it[0]), "struck", *it.span()) for it in _STRUCK.finditer(source.text)]
    passages: list[Passage] = []
    for passage in sorted(found, key=lambda it: it.start):
        if not passages or passage.start >= passages[-1].end:
            passages.append(passage)
    return passages
