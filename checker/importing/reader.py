"""Reads a published text as a notice, section by section."""

from dataclasses import dataclass
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.findings import SYNTAX, Finding
from checker.core.locations import DataPath, Location, format_path
from checker.importing.contracts import read_adjustments, read_effective_date, read_standard_contracts
from checker.importing.extraction import Extracted
from checker.importing.footnotes import read_footnotes, read_governing_language
from checker.importing.layout import lay_out
from checker.importing.leftovers import unused
from checker.importing.letter import read_action, read_issuer, read_letter
from checker.importing.markup import without_markup
from checker.importing.patterns import wording
from checker.importing.position_limits import read_position_limits
from checker.importing.sections import Sections, find_sections
from checker.importing.stated import Stated, by_path, plain, without_blanks
from checker.importing.stream import Problem, Stream, TooManyRowsError
from checker.importing.traced import Span
from checker.reading import limits
from checker.reading.notices import Document
from checker.reading.source import Source
from checker.reading.spellings import CHINESE_CHARACTER
from checker.reading.validation import schema_faults, schema_finding


@dataclass(frozen=True)
class Imported:
    document: Document
    stated: dict[str, Any]
    """The notice with a `Stated` for each value."""
    is_scanned: bool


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
        stated = _read(stream, find_sections(stream))
    except TooManyRowsError:
        cause = f"There are more rows than the limit of {limits.DOCUMENT_ROWS}."
        raise UnreadableError(cause, Location(source.name)) from None
    return Imported(_document(stated, stream.problems, source), stated, extracted.is_scanned)


def _read(stream: Stream, sections: Sections) -> dict[str, Any]:
    """The most telling phrases are taken first, so that the vaguer ones cannot mistake their figures."""
    is_chinese = len(CHINESE_CHARACTER.findall(stream.unread)) * 5 > len(stream.unread)
    for span in stream.layout.damaged:
        stream.fail("This figure is damaged. Correct the text; the importer does not guess.", span)
    letter = read_letter(stream, sections.head)
    issuer = read_issuer(stream, sections.head)
    action = read_action(stream, sections.head)
    footnotes = read_footnotes(stream, sections.body)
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
    stated: dict[str, Any] = without_blanks(notice)
    stream.problems += unused(stream, sections, by_path(stated), is_chinese=is_chinese)
    return stated


def _document(stated: dict[str, Any], problems: list[Problem], source: Source) -> Document:
    values = by_path(stated)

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
    data = plain(stated)
    if not any(problem.is_fatal for problem in problems):
        findings += [schema_finding(fault, locate(fault.path)) for fault in schema_faults(data, {})]
    return Document(data, locate, tuple(findings))
