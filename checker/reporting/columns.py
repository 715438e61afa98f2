"""Measures and wraps text by the columns of a terminal, where a Chinese character takes two."""

import re

_CHINESE = r"\u2e80-\u9fff\uf900-\ufaff\uff00-\uff60"
# A word or a Chinese character, with the punctuation that may not be parted from it.
_UNBROKEN = rf"\s*[（「『]*(?:[{_CHINESE}]|[^\s{_CHINESE}]+)[，。、；：？！）」』]*"


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    return max(wcswidth(text), 0)


def wrapped(text: str, columns: int) -> str:
    if width(text) == len(text):
        from textwrap import fill

        return fill(text, columns)
    lines: list[str] = []
    for piece in re.findall(_UNBROKEN, text):
        if lines and width(lines[-1] + piece) <= columns:
            lines[-1] += piece
        else:
            lines.append(piece.lstrip())
    return "\n".join(lines)
