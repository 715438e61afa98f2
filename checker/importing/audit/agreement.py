"""Which contracts the subject, the title and the tables of a published notice each name."""

import re
from collections.abc import Iterator
from typing import Any

from checker.core.symbols import SYMBOL_PATTERN, Symbol, parse_symbol
from checker.importing.remarks import Naming
from checker.importing.stream import WHOLE, Stream
from checker.importing.traced import Span
from checker.reading.looks import STANDING

_SYMBOL = re.compile(f"(?<![A-Za-z0-9]){SYMBOL_PATTERN}(?![A-Za-z0-9])")
_NO_PART_OF_A_NAME = re.compile(r"^(?:附件[一二三四五\d]?|有關|關於|旨揭|本次|辦理)+|[\W_]")


def subject_symbols(stream: Stream, head: Span) -> dict[str, Span]:
    phrases = stream.find_anywhere(stream.wording.phrases["subject_symbols"], head)
    found = (match for it in phrases for match in _SYMBOL.finditer(it.match.string, *it.match.span()))
    return {match[0]: stream.traced.span(*match.span()) for match in found}


def namings(stream: Stream, head: Span, stated: dict[str, Any]) -> Iterator[Naming]:
    contracts = stated.get("adjustments", [])
    yield from _headings(stream, contracts, stated.get("standard_contracts", []))
    adjusted = {contract["symbol"].value: contract["symbol"].span for contract in contracts if "symbol" in contract}
    made = [contract["becomes"].value for contract in contracts if "becomes" in contract]
    named = subject_symbols(stream, head)
    yield from (Naming("subject", symbol, [*adjusted, *made], span) for symbol, span in named.items())
    for symbol, span in adjusted.items() if named else ():
        if parse_symbol(symbol).is_standard:
            yield Naming("table", symbol, [*named], span)
    if adjusted and (title := title_of(stream)):
        yield from _kinds_of_contract(stream, head, [*map(parse_symbol, adjusted)], *title)


def bare_name(name: str) -> str:
    return _NO_PART_OF_A_NAME.sub("", STANDING.sub("", name))


def companies(in_title: str, in_subject: str, title: Span, *, is_scanned: bool) -> Naming:
    """Two names may be of one company if OCR read them, or if one is some characters of the other in their order."""
    shorter, longer = sorted(map(bare_name, (in_title, in_subject)), key=len)
    rest = iter(longer)
    is_alike = is_scanned or all(character in rest for character in shorter)
    return Naming("short-name" if is_alike else "company", in_title, [in_subject], title)


def _headings(stream: Stream, adjusted: list[dict[str, Any]], relaunched: list[dict[str, Any]]) -> Iterator[Naming]:
    """A heading is for the tables up to the next one. The position limits are for what is relaunched."""
    headings = stream.layout.headings
    symbols = [it["symbol"] for it in (*adjusted, *relaunched) if "symbol" in it]
    ends = [*(it.span.start for it in headings[1:]), WHOLE.end]
    for heading, end in zip(headings, ends, strict=False):
        if heading.name == "limits":
            own = [it["symbol"] for it in relaunched or adjusted if "symbol" in it]
        else:
            own = [it for it in symbols if heading.span.start <= it.span.start < end]
        if own and (kind := stream.wording.word("type", heading.text)):
            yield Naming("heading", kind, sorted({parse_symbol(it.value).type for it in own}), heading.span)


def _kinds_of_contract(stream: Stream, head: Span, symbols: list[Symbol], title: str, span: Span) -> Iterator[Naming]:
    """A mini counts only where the title or the subject shows that this notice's writer names minis."""
    futures = {it.root for it in symbols if it.type == "futures"}
    kinds = {"期貨": bool(futures), "選擇權": any(it.type == "options" for it in symbols)}
    subjects = stream.find_anywhere(stream.wording.phrases["subject"], head)
    if title.count("期貨") > 1 or (len(futures) > 1 and any("小型" in it.match[0] for it in subjects)):
        kinds["小型"] = len(futures) > 1
    in_title, in_tables = [it for it in kinds if it in title], [it for it in kinds if kinds[it]]
    yield from (Naming("title", kind, in_tables, span) for kind in in_title)
    yield from (Naming("untitled", kind, in_title, span) for kind in in_tables)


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
