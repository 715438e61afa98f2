"""How a piece of text looks on its page, and what follows from that in every kind of file.

A reader says only how each piece looks. Whether it is then read, left out or reported is decided here.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from checker.core.phrasing import quoted
from checker.core.symbols import SYMBOL_PATTERN
from checker.core.translating import tr, translatable
from checker.reading import unread

Look = Literal["plain", "raised", "unclear", "hidden", "deleted", "struck", "annotation", "watermark", "unread"]
"""`raised` is lowered text too. `unread` is something shown that is no text, and its piece only describes it."""

LEFT_OUT = frozenset[Look]({"hidden", "deleted", "struck", "annotation", "watermark", "unread"})
UNREADABLE = "\ufffd"
"""Stands where the page shows something else than the file's character, and nothing that can be read."""
RAISED = str.maketrans("0123456789註", "⁰¹²³⁴⁵⁶⁷⁸⁹*")

INVISIBLE, FAINT = 20, 50
"""How far ink is from its paper, in levels of 255, below which it cannot be seen, or may be overlooked."""
SMALLEST_POINTS = 2.5
NARROWEST_PERCENT = 10
LIFTED_POINTS = 2
"""How far off its line smaller type is a footnote mark."""

_REMARKS: dict[Look, str] = {
    "unclear": translatable("{text} is read, but the page may not show it so. Compare it with the page."),
    "hidden": translatable("The file holds {text}, which the page does not show. It is left out."),
    "deleted": translatable("A tracked change deletes {text}. It is left out."),
    "struck": translatable("{text} is struck out. It is left out."),
    "annotation": translatable("An annotation says {text}. It is not read."),
    "watermark": translatable("A watermark says {text}."),
    "unread": translatable("{text} is not read, and may change what the page shows. Compare the values with the page."),
}
_FIGURE = re.compile(rf"\d|(?<![A-Za-z])(?!ETF){SYMBOL_PATTERN}(?![A-Za-z0-9])")
_MORE_THAN_A_YEAR = re.compile(r"(?<!\d)(?!20\d\d(?!\d))\d|^[\d ]+$")
_MARK = re.compile(r"[^\w.,]{0,2}(?:註|note)? ?(?:\d{0,2}|\d(?:, ?\*?\d){1,3}|[a-z]|st|nd|rd|th)\W{0,2}", re.IGNORECASE)
STANDING = re.compile(
    r"\b(?:withdrawn|cancell?ed|void|revoked|rescinded|superseded|replaced|obsolete|invalid|postponed|suspended"
    r"|draft|revised|amended|corrected|correction|(?:not|no longer) valid|do not use)\b"
    "|作廢|撤回|撤銷|取消|廢止|註銷|無效|停用|延期|草稿|草案|修正|更正",
    re.IGNORECASE,
)
"""Words that call a document's standing into question."""

Colour = tuple[int, ...]
BLACK, WHITE = (0, 0, 0), (255, 255, 255)


class Piece(NamedTuple):
    text: str
    look: Look = "plain"


class Passage(NamedTuple):
    """A piece that is not plain, and where it stands in the whole text."""

    text: str
    look: Look
    start: int
    end: int


class Style(NamedTuple):
    """What the styles of a document, a page or a sheet come to for one piece of text."""

    is_hidden: bool = False
    is_struck: bool = False
    is_raised: bool = False
    is_unsure: bool = False
    """Programs, or a condition that cannot be told here, differ on whether it is shown."""
    points: float = 12
    colour: Colour | None = None
    """None where the program picks one that can be read."""
    background: Colour | None = WHITE
    """None where it is not known, as on a picture."""

    @property
    def look(self) -> Look:
        levels = zip(self.colour or (), self.background or WHITE, strict=False)
        contrast = max((abs(ink - paper) for ink, paper in levels), default=255)
        if self.is_hidden or self.points < SMALLEST_POINTS or (contrast < INVISIBLE and self.background):
            return "hidden"
        if self.is_struck:
            return "struck"
        if self.is_raised:
            return "raised"
        return "unclear" if self.is_unsure or contrast < FAINT else "plain"


def hex_colour(text: str) -> Colour | None:
    """Of RRGGBB, with anything before it. None for a word such as `auto`."""
    found = re.search("[0-9A-Fa-f]{6}$", text)
    return tuple(bytes.fromhex(found[0])) if found else None


def blended(colour: Colour, opacity: float, behind: Colour) -> Colour:
    return tuple(round(over * opacity + under * (1 - opacity)) for over, under in zip(colour, behind, strict=True))


def is_mark(text: str) -> bool:
    """Whether raised text is a footnote's mark or the end of an ordinal. A whole figure, or its decimals, is not."""
    return bool(_MARK.fullmatch(text.strip()))


def settled(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """Neighbours of one look as one piece. Raised text that is no mark is plain."""
    for look, alike in groupby(pieces, key=lambda it: it.look):
        text = "".join(it.text for it in alike)
        yield Piece(text, "plain" if look == "raised" and not is_mark(text) else look)


def joined(pieces: Iterable[Piece]) -> tuple[str, list[Passage]]:
    """What is left out stays in the text, so that a finding can point at it. A raised digit becomes ²."""
    texts, passages, offset = [], [], 0
    for text, look in settled(pieces):
        texts.append(text.translate(RAISED) if look == "raised" else text)
        if text and look not in ("plain", "raised"):
            passages.append(Passage(text, look, offset, offset + len(text)))
        offset += len(text)
    return "".join(texts), passages


def remark_on(text: str, look: Look, beside: str = "") -> str | None:
    """None where the user need not know. `beside` is the characters that touch it, as digits do a point."""
    words = " ".join(text.split())
    has_figure = words.isnumeric() or any(map(str.isdigit, beside)) or _FIGURE.search(words)
    if (
        not words
        or look not in _REMARKS
        or (look in ("unclear", "deleted") and not has_figure)
        or (look == "hidden" and not (has_figure or STANDING.search(words)))
        or (look == "watermark" and not (STANDING.search(words) or _MORE_THAN_A_YEAR.search(words)))
    ):
        return None
    return tr(_REMARKS[look], text=unread.translated(words) if look == "unread" else quoted(words))
