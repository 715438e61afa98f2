"""Reports what the importer did not use, so that a new kind of term cannot vanish."""

import re
from collections.abc import Iterator

from checker.core.locations import DataPath
from checker.core.phrasing import quoted
from checker.importing.patterns import READ
from checker.importing.sections import Sections
from checker.importing.stated import Stated
from checker.importing.stream import WHOLE, Problem, Stream
from checker.importing.tables import labels_in
from checker.importing.traced import Span

_CONTRACT_LISTS = ("adjustments", "standard_contracts")
_FIGURE = re.compile(r"(?<![A-Za-z\d])[A-Z]{2}\d(?!\d)|\d(?:[\d,./年月-]{0,30}\d)?[年月日]?")
_SYMBOL = re.compile(r"(?<![A-Za-z0-9])[A-Z]{2}[A-Z0-9](?![A-Za-z0-9])")
_UNREAD_RUN = re.compile(f"[^{READ}]+")
_TWO_CELLS = re.compile(r"^[ \t]{0,80}(\S[^\t\n]{0,60}?)(?: {0,3}\t| {3})[ \t]{0,200}\S[^\n]{0,200}", re.MULTILINE)
# Less than this is what scanning leaves of a table's rules and marks. A Chinese character counts as three letters.
_LEAST_LETTERS = 12


def unused(
    stream: Stream, sections: Sections, values: dict[DataPath, Stated], *, is_chinese: bool
) -> Iterator[Problem]:
    """In a table any word may be a term. Elsewhere only figures, symbols and table rows count."""
    yield from _second_notice(stream, sections)
    sizes = {it.value for path, it in values.items() if path[-1] == "shares"}
    yield from (_problem(stream, "The size", it.span) for it in stream.restated_sizes if it.value not in sizes)
    symbols = {it.value for path, it in values.items() if path[-1] in ("symbol", "becomes")}
    stream.mark_read([phrase for phrase in stream.find([_SYMBOL]) if phrase.match[0] in symbols])
    stream.mark_read(stream.find(stream.wording.harmless))
    tables = [_table_of(stream, section, values) for section in (sections.adjusted, sections.standard) if section]
    for span in (*_rows(stream, sections.body), *(span for table in tables for span in _words(stream, table))):
        if _letters(stream.unread_in(span)):
            yield _problem(stream, "The table text", span)
            stream.mark_span_read(span)
    yield from (_problem(stream, "The figure or date", it.span) for it in stream.mark_read(stream.find([_FIGURE])))
    if is_chinese:
        yield from (_problem(stream, "The symbol", phrase.span) for phrase in stream.find([_SYMBOL]))


def _second_notice(stream: Stream, sections: Sections) -> Iterator[Problem]:
    for label in labels_in(stream, Span(sections.adjusted.end, WHOLE.end), "effective_date")[:1]:
        yield Problem("A second notice seems to begin here. Give each notice a document of its own.", label.span)


def _table_of(stream: Stream, section: Span, values: dict[DataPath, Stated]) -> Span:
    """Up to the first footnote. Where that has lost its mark, up to the end of the last row that was read."""
    inside = {path: it.span for path, it in values.items() if section.start <= it.span.start < section.end}
    last = max((span.end for path, span in inside.items() if path[0] in _CONTRACT_LISTS), default=section.start)
    prose = min((span.start for span in inside.values() if span.start > last), default=None)
    marks = [span.start for span in stream.layout.footnotes if section.start < span.start < (prose or section.end) + 1]
    return Span(section.start, min(marks, default=stream.layout.lines.line_of(last).end if prose else section.end))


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
