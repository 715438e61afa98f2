"""Reports what the importer did not use, so that a new kind of term cannot vanish."""

import re
from collections.abc import Collection, Iterator

from checker.importing.patterns import READ
from checker.importing.stream import Problem, Stream
from checker.importing.traced import Span
from checker.wording import quoted

_FIGURE = re.compile(r"(?<![A-Za-z\d])[A-Z]{2}\d(?!\d)|\d(?:[\d,./年月-]{0,30}\d)?[年月日]?")
_SYMBOL = re.compile(r"(?<![A-Za-z0-9])[A-Z]{2}[A-Z0-9](?![A-Za-z0-9])")
_UNREAD_RUN = re.compile(f"[^{READ}]+")
_TWO_CELLS = re.compile(r"^[ \t]{0,80}(\S[^\t\n]{0,60}?)(?: {0,3}\t| {3})[ \t]{0,200}\S[^\n]{0,200}", re.MULTILINE)
# Less than this is what scanning leaves of a table's rules and marks. A Chinese character counts as three letters.
_LEAST_LETTERS = 12


def unused(
    stream: Stream, tables: list[Span], body: Span, symbols: Collection[str], *, is_chinese: bool
) -> list[Problem]:
    """`tables` are the stretches where any word may be a term. Elsewhere only figures and table rows count."""
    stream.mark_read([phrase for phrase in stream.find([_SYMBOL]) if phrase.match[0] in symbols])
    stream.mark_read(stream.find(stream.wording.harmless))
    problems = []
    for span in (*_rows(stream, body), *(span for table in tables for span in _words(stream, table))):
        if _letters(stream.unread_in(span)):
            problems.append(_problem(stream, "The table text", span))
            stream.mark_span_read(span)
    for phrase in stream.mark_read(stream.find([_FIGURE])):
        problems.append(_problem(stream, "The figure or date", phrase.span))
    if is_chinese:
        problems += [_problem(stream, "The symbol", phrase.span) for phrase in stream.find([_SYMBOL])]
    return problems


def _rows(stream: Stream, body: Span) -> Iterator[Span]:
    """Lines with two cells, of which nothing was read."""
    lines = stream.layout.lines
    for row in _TWO_CELLS.finditer(lines.text, lines.index(body.start), lines.index(body.end)):
        span = lines.span(row.start(1), row.start() + len(row[0].rstrip()))
        if _letters(row[1]) > 3 and READ not in stream.unread_in(span):
            yield span


def _words(stream: Stream, table: Span) -> Iterator[Span]:
    for phrase in stream.find([_UNREAD_RUN], table):
        run = phrase.match[0]
        if _letters(run) >= _LEAST_LETTERS:
            skipped = len(run) - len(run.lstrip(" .,。:)"))
            yield stream.traced.span(phrase.match.start() + skipped, phrase.match.end())


def _letters(text: str) -> int:
    return sum(1 if character.isascii() else 3 for character in text if character.isalpha())


def _problem(stream: Stream, what: str, span: Span) -> Problem:
    text = " ".join(stream.as_laid_out(span).split())
    return Problem(
        f"{what} {quoted(text)} was not used. Check whether it is a term of the notice.", span, is_fatal=False
    )
