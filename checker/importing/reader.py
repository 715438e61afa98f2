"""Reads a published text as a notice, section by section."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from checker.errors import UnreadableError
from checker.findings import SYNTAX, Finding
from checker.importing.contracts import read_adjustments, read_effective_date, read_standard_contracts
from checker.importing.extraction import Extracted
from checker.importing.footnotes import read_footnotes, read_governing_language
from checker.importing.layout import lay_out
from checker.importing.leftovers import unused
from checker.importing.letter import read_action, read_issuer, read_letter
from checker.importing.markup import without_markup
from checker.importing.patterns import wording
from checker.importing.position_limits import read_position_limits
from checker.importing.stream import WHOLE, Problem, Stated, Stream, TooManyRowsError
from checker.importing.traced import Span
from checker.locations import DataPath, Location, format_path
from checker.reading import limits
from checker.reading.notices import Document
from checker.reading.source import Source
from checker.reading.validation import schema_faults, schema_finding
from checker.wording import quoted

_CHINESE = re.compile("[\u4e00-\u9fff]")


@dataclass(frozen=True)
class Imported:
    document: Document
    stated: dict[str, Any]
    """The notice with a `Stated` for each value."""
    is_scanned: bool


class _Sections(NamedTuple):
    head: Span
    adjusted: Span
    standard: Span | None
    limits: Span | None


def read_published(extracted: Extracted) -> Imported:
    source = extracted.source
    text = without_markup(source.text, is_html=extracted.is_html)
    if len(text.text) > limits.DOCUMENT_CHARACTERS:
        cause = f"The text is longer than the limit of {limits.DOCUMENT_CHARACTERS:,} characters."
        raise UnreadableError(cause, Location(source.name))
    layout = lay_out(text, wording(), is_scanned=extracted.is_scanned)
    if not layout.labels or not any(title.search(" ".join(text.text.split())) for title in wording().titles):
        cause = "This is not a contract adjustment notice: it lacks the title or the table of adjusted terms."
        raise UnreadableError(cause, Location(source.name))
    try:
        stream = Stream(layout, wording())
        stated = _without_blanks(_read(stream, _sections(stream)))
    except TooManyRowsError:
        cause = f"There are more rows than the limit of {limits.DOCUMENT_ROWS}."
        raise UnreadableError(cause, Location(source.name)) from None
    return Imported(_document(stated, stream.problems, source), stated, extracted.is_scanned)


def _sections(stream: Stream) -> _Sections:
    headings, labels = stream.layout.headings, stream.layout.labels
    first_row = labels[0].span.start
    above = [it.span.start for it in headings if it.name == "contracts" and it.span.start < first_row]
    # The title may look like a heading, but the issuer's codes come after it.
    codes = [it.span.end for it in stream.find(wording().phrases["issuer"], Span(0, first_row))]
    start = min((at for at in above if at >= max(codes, default=0)), default=_line_start(stream, first_row))

    def first(name: str, otherwise: list[int]) -> int | None:
        starts = [it.span.start for it in headings if it.name == name and it.span.start > first_row]
        return next(iter(starts or otherwise), None)

    standard = first("standard", [it.span.start for it in labels if it.name == "launch_date"])
    limited = first(
        "limits",
        [
            _line_start(stream, it.span.start)
            for it in stream.find(wording().phrases["combined"], Span(start, WHOLE.end))
        ],
    )

    def section(begins: int) -> Span:
        return Span(
            begins, min((other for other in (standard, limited) if other and other > begins), default=WHOLE.end)
        )

    return _Sections(
        Span(0, start), section(start), section(standard) if standard else None, section(limited) if limited else None
    )


def _line_start(stream: Stream, origin: int) -> int:
    lines = stream.layout.lines
    start = lines.text.rfind("\n", 0, lines.index(origin)) + 1
    return lines.span(start, start).start


def _line_end(stream: Stream, origin: int) -> int:
    lines = stream.layout.lines
    end = (lines.text + "\n").index("\n", lines.index(origin))
    return lines.span(end, end).start


def _read(stream: Stream, sections: _Sections) -> dict[str, Any]:
    """The most telling phrases are taken first, so that the vaguer ones cannot mistake their figures."""
    body = Span(sections.head.end, WHOLE.end)
    is_chinese = len(_CHINESE.findall(stream.unread)) * 5 > len(stream.unread)
    for span in stream.layout.damaged:
        stream.fail("This figure is damaged. Correct the text; the importer does not guess.", span)
    letter = read_letter(stream, sections.head)
    issuer = read_issuer(stream, sections.head)
    action = read_action(stream, sections.head)
    footnotes = read_footnotes(stream, body)
    governing_language = read_governing_language(stream)
    position_limits = read_position_limits(stream, sections.limits) if sections.limits else {}
    effective_date = read_effective_date(stream, sections.adjusted)
    adjustments = read_adjustments(stream, sections.adjusted)
    standard_contracts = read_standard_contracts(stream, sections.standard) if sections.standard else []
    title = next((phrase.span for phrase in stream.find(wording().titles)), Span(0, 1))
    notice = {
        "format": Stated(1, title),
        "language": Stated("zh" if is_chinese else "en", title),
        "letter": letter,
        "issuer": issuer,
        "action": action,
        "effective_date": effective_date,
        "adjustments": adjustments,
        "footnotes": footnotes,
        "standard_contracts": standard_contracts,
        "position_limits": position_limits,
        "governing_language": governing_language,
    }
    _report_unused(stream, sections, _without_blanks(notice), is_chinese=is_chinese)
    return notice


def _report_unused(stream: Stream, sections: _Sections, notice: dict[str, Any], *, is_chinese: bool) -> None:
    values = list(_flattened(notice, ()).items())
    symbols = {it.value for path, it in values if path[-1] in ("symbol", "becomes")}
    sizes = {it.value for path, it in values if path[-1] == "shares"}
    for size in (size for size in stream.restated_sizes if size.value not in sizes):
        cause = f"The size {quoted(str(size.value))} was not used, and no contract of the notice has it."
        stream.problems.append(Problem(cause, size.span, is_fatal=False))
    # A table ends where its footnotes or the closing clause begin, or else with the last line that was read.
    last_values = [it.span.end for path, it in values if path[0] in ("adjustments", "standard_contracts")]
    tables = []
    for section in filter(None, (sections.adjusted, sections.standard)):
        last = max((end for end in last_values if section.start < end <= section.end), default=section.start)
        marks = [span.start for span in stream.layout.footnotes if section.start < span.start < section.end]
        has_prose = any(last < it.span.start < section.end for path, it in values if path[0] != "position_limits")
        tables.append(Span(section.start, min(marks, default=_line_end(stream, last) if has_prose else section.end)))
    stream.problems += unused(stream, tables, Span(sections.head.end, WHOLE.end), symbols, is_chinese=is_chinese)


def _without_blanks(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: kept for key, item in value.items() if (kept := _without_blanks(item))}
    if isinstance(value, list):
        return [_without_blanks(item) for item in value]
    return None if value is None or value.value is None else value


def _flattened(value: Any, path: DataPath) -> dict[DataPath, Stated]:
    if isinstance(value, Stated):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {inner: stated for key, item in items for inner, stated in _flattened(item, (*path, key)).items()}


def _plain(value: Any) -> Any:
    if isinstance(value, Stated):
        return value.value
    return {key: _plain(item) for key, item in value.items()} if isinstance(value, dict) else [*map(_plain, value)]


def _document(stated: dict[str, Any], problems: list[Problem], source: Source) -> Document:
    values = _flattened(stated, ())

    def locate(path: DataPath) -> tuple[Location, ...]:
        """The value itself, else the first value of the nearest field around it that the document has."""
        spans = (
            it.span
            for length in range(len(path), -1, -1)
            for known, it in values.items()
            if known[:length] == path[:length]
        )
        return (source.location(*next(spans), format_path(path)),)

    # A field that failed at its label is not named again for each contract that lacks it.
    unique = {(it.cause if it.is_fatal else it.span): it for it in reversed(problems)}
    worst_first = sorted(unique.values(), key=lambda it: (not it.is_fatal, it.span))[: limits.FINDINGS_OF_A_RULE]
    findings = [
        Finding(SYNTAX, "error" if it.is_fatal else "warning", it.cause, source.location(*it.span))
        for it in worst_first
    ]
    data = _plain(stated)
    if not any(problem.is_fatal for problem in problems):
        findings += [schema_finding(fault, locate(fault.path)) for fault in schema_faults(data, {})]
    return Document(data, locate, tuple(findings))
