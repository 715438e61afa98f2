"""The subject, the title and the tables of a notice name the same contracts."""

import re
from collections.abc import Iterator
from typing import Any

from checker.importing.remarks import Remark, disagreement
from checker.importing.stream import Stream
from checker.importing.traced import Span
from checker.market.life import is_standard, kind_of

_SYMBOL = re.compile(r"(?<![A-Za-z0-9])[A-Z]{2}[A-Z0-9](?![A-Za-z0-9])")


def subject_symbols(stream: Stream, head: Span) -> dict[str, Span]:
    phrases = stream.find_anywhere(stream.wording.phrases["subject_symbols"], head)
    found = (match for it in phrases for match in _SYMBOL.finditer(it.match.string, *it.match.span()))
    return {match[0]: stream.traced.span(*match.span()) for match in found}


def disagreements(stream: Stream, head: Span, contracts: list[dict[str, Any]]) -> Iterator[Remark]:
    adjusted = {contract["symbol"].value: contract["symbol"].span for contract in contracts if "symbol" in contract}
    made = {contract["becomes"].value for contract in contracts if "becomes" in contract}
    named = subject_symbols(stream, head)
    absent = [symbol for symbol in named if symbol not in adjusted and symbol not in made]
    for symbol in absent:
        yield disagreement(f"The subject names {symbol}, and no table does.", named[symbol], symbol, sorted(adjusted))
    for symbol in (it for it in adjusted if named and not absent and is_standard(it) and it not in named):
        yield disagreement(
            f"A table adjusts {symbol}, and the subject does not name it.", adjusted[symbol], symbol, list(named)
        )
    title = title_of(stream)
    if title and not absent and adjusted:
        kinds = {
            "選擇權": any(kind_of(it) == "options" for it in adjusted),
            "期貨": any(kind_of(it) == "futures" for it in adjusted),
        }
        has_two_futures = len({symbol[:2] for symbol in adjusted if kind_of(symbol) == "futures"}) > 1
        words, span = title
        is_in_subject = any(
            "小型" in it.match[0] for it in stream.find_anywhere(stream.wording.phrases["subject"], head)
        )
        kinds |= {"小型": has_two_futures} if words.count("期貨") > 1 or (has_two_futures and is_in_subject) else {}
        for word in (word for word, is_adjusted in kinds.items() if is_adjusted != (word in words)):
            says = "names" if word in words else "does not name"
            yield disagreement(
                f"The title {says} {word}, but the tables adjust {', '.join(adjusted)}.", span, words, list(adjusted)
            )


def title_of(stream: Stream) -> tuple[str, Span] | None:
    """A line of its own, which may have been taken for a heading."""
    lines = [heading.whole for heading in stream.layout.headings] + [stream.layout.lines]
    found = [
        ("".join(match[0].split()), text.span(*match.span()))
        for text in lines
        for pattern in stream.wording.title_lines
        for match in pattern.finditer(text.text)
    ]
    return min(found, key=lambda title: title[1], default=None)
