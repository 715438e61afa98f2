"""Chinese has a space beside a Latin word or a number, and none between its own characters or beside its punctuation.

A translator cannot know which a placeholder will hold, so the space is written, and dropped here where it is wrong.
"""

from collections.abc import Iterable
from unicodedata import category, east_asian_width


def joined(pieces: Iterable[str]) -> str:
    """The pieces are text and values in turn, and begin and end with text. A value is never changed."""
    parts = [*pieces]
    for index in range(1, len(parts), 2):
        before, value, after = parts[index - 1 : index + 2]
        if before.endswith(" ") and _touches(value, value[:1], before[-2:-1]):
            parts[index - 1] = before[:-1]
        if after.startswith(" ") and _touches(value, value[-1:], after[1:2]):
            parts[index + 1] = after[1:]
    return "".join(parts)


def _touches(value: str, edge: str, neighbour: str) -> bool:
    """A file's name keeps its space, which shows where it begins."""
    is_file = "." in value or "/" in value
    return is_wide(edge) and (category(edge).startswith("P") or (is_wide(neighbour) and not is_file))


def is_wide(character: str) -> bool:
    return bool(character) and east_asian_width(character) in "WF"
