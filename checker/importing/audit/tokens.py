"""A document as words and values, whatever its layout and punctuation."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from checker.importing.patterns import READ, Wording
from checker.importing.stream import Stream
from checker.importing.traced import Span, Traced
from checker.reading.spellings import folded

SLOTS = {"number": "\ue000", "date": "\ue001", "months": "\ue002", "symbol": "\ue003", "issuer": "\ue004"}
"""What stands for a value that was read. One that was not is its text between these and `UNREAD_END`."""
UNREAD = {kind: chr(ord(code) + 0x10) for kind, code in SLOTS.items()}
UNREAD_END = "\ue020"
BARRIER = "\ue021"
"""No sentence reaches across it."""

_NUMERAL = re.compile(r"[ \t]*(?:\(?[IVXl1|!一二三四五六\d]{1,4}[.,、) ][ \t]*){0,2}", re.IGNORECASE)


class Token(NamedTuple):
    key: str
    """What sentences are matched against. Empty for a full stop, which only says where one ends."""
    word: str
    """As a comparison shows it: a word in lower case, or the slot that a value fills."""
    span: Span


def plain_tokens(text: str, wording: Wording) -> Iterator[Token]:
    """Of a known sentence, in which no figure is a value."""
    return (_token(match, Span(*match.span()), is_read=False) for match in wording.token.finditer(text))


def tokens_of(stream: Stream, symbols: Collection[str], as_a_whole: Mapping[Span, str]) -> list[Token]:
    """`as_a_whole` has the values, by kind, whose text is no figure: names, and numbers in Chinese numerals."""
    tokens = [Token(SLOTS[kind], f"{{{kind}}}", span) for span, kind in as_a_whole.items()]
    masks = sorted((stream.traced.index(span.start), stream.traced.index(span.end)) for span in as_a_whole)
    text = stream.traced.text
    for start, end in masks:
        text = text[:start] + " " * (end - start) + text[end:]
    tokens += _scanned(stream.traced, text, stream.unread, symbols, stream.wording)
    for heading in stream.layout.headings:
        whole = heading.whole
        skipped = _NUMERAL.match(whole.text + " ")
        words = " " * skipped.end() + whole.text[skipped.end() :] if skipped else whole.text
        tokens += _scanned(whole, words, words, symbols, stream.wording)
        tokens += [Token(BARRIER, "", Span(at, at)) for at in heading.span]
    return sorted(tokens, key=lambda token: token.span)


def _scanned(traced: Traced, text: str, unread: str, symbols: Collection[str], wording: Wording) -> Iterator[Token]:
    for match in wording.token.finditer(text):
        kind = match.lastgroup
        span = traced.span(*match.span())
        is_read = match[0] in symbols if kind == "symbol" else kind in SLOTS and unread[match.start()] == READ
        if kind == "list_number" and READ in unread[match.start() : match.end()]:
            yield from (Token(SLOTS["number"], "{number}", span), Token("", "", Span(span.end, span.end)))
        else:
            yield _token(match, span, is_read=is_read)


def _token(match: re.Match[str], span: Span, *, is_read: bool) -> Token:
    kind, text = match.lastgroup or "", folded(match[0].lower())
    if kind in ("list_number", "barrier", "stop"):
        return Token("" if kind == "stop" else BARRIER, "", span)
    if is_read:
        return Token(SLOTS[kind], f"{{{kind}}}", span)
    if kind == "word" or (kind == "symbol" and text.isalpha()):
        return Token(text, text, span)
    return Token(UNREAD[kind] + text + UNREAD_END, text, span)


def is_between(marks: list[int], before: Token, after: Token) -> bool:
    """Whether one of these ascending offsets lies between the two."""
    index = bisect_left(marks, before.span.end)
    return index < len(marks) and marks[index] <= after.span.start
