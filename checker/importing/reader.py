"""Reads a published text as a notice, section by section."""

import re
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.findings import SYNTAX, Finding
from checker.core.locations import DataPath, Location, format_path
from checker.core.phrasing import paragraph
from checker.core.translating import tr
from checker.importing.audit.agreement import companies, namings, subject_symbols, title_of
from checker.importing.audit.coverage import Coverage
from checker.importing.audit.known import known
from checker.importing.audit.reporting import Reporter
from checker.importing.audit.tokens import tokens_of
from checker.importing.contracts import read_adjustments, read_effective_date, read_resumption, read_standard_contracts
from checker.importing.extraction import Extracted
from checker.importing.footnotes import read_footnotes, read_governing_language
from checker.importing.layout import lay_out
from checker.importing.letter import read_action, read_date, read_issuer, read_letter, read_taught
from checker.importing.marks import CHINESE_CHARACTER, FIGURE_OR_SYMBOL
from checker.importing.markup import without_markup
from checker.importing.patterns import wording
from checker.importing.position_limits import read_position_limits
from checker.importing.remarks import Naming, Remark, disagreements, not_plainly_shown
from checker.importing.sections import Sections, find_sections
from checker.importing.stated import Stated, by_path, plain, without_blanks
from checker.importing.stream import WHOLE, Problem, Stream, TooManyRowsError
from checker.importing.tables import labels_in
from checker.importing.traced import Span
from checker.reading import limits
from checker.reading.looks import STANDING
from checker.reading.notices import Document
from checker.reading.source import Source
from checker.reading.validation import schema_faults, schema_finding

_SLOT = re.compile(r"\{\w+\}")


@dataclass(frozen=True)
class Imported:
    document: Document
    stated: dict[str, Any]
    """The notice with a `Stated` for each value."""
    problems: list[Problem]
    unknown_wordings: list[str]
    """As house wordings would give them."""


def read_published(extracted: Extracted, house_wordings: tuple[str, ...] = ()) -> Imported:
    source, words = extracted.source, wording(house_wordings)
    text = without_markup(extracted)
    if len(text.text) > limits.DOCUMENT_CHARACTERS:
        cause = tr("The text is longer than the limit of {most:,} characters.", most=limits.DOCUMENT_CHARACTERS)
        raise UnreadableError(cause, Location(source.name))
    layout = lay_out(text, words, is_scanned=extracted.is_scanned)
    if not layout.labels or not any(title.search(" ".join(text.text.split())) for title in words.titles):
        cause = tr("This is not a contract adjustment notice: it lacks the title or the table of adjusted terms.")
        unseen = [it.message for it in islice(not_plainly_shown(extracted.passages, text), 1)]
        raise UnreadableError(paragraph(cause, *unseen), Location(source.name))
    try:
        stream = Stream(layout, words)
        sections = find_sections(stream)
        if start := _second_notice(stream, sections):
            cause = tr("A second notice seems to begin here. Give each notice a document of its own.")
            raise UnreadableError(cause, source.location(*start))
        stated = _read(stream, sections)
    except TooManyRowsError:
        cause = tr("There are more rows than the limit of {most}.", most=limits.DOCUMENT_ROWS)
        raise UnreadableError(cause, Location(source.name)) from None
    for path, value in by_path(stated).items() if extracted.doubts else ():
        figures = FIGURE_OR_SYMBOL.findall(source.text, *value.span) if path[0] not in ("format", "language") else ()
        for figure in (figure for figure in figures if figure in extracted.doubts):
            stream.fail(_doubt_about(figure), value.span)
    named = [*stream.namings, *namings(stream, sections.head, stated)]
    coverage = _coverage(stream, sections, stated, house_wordings)
    if coverage.other_name and (title := title_of(stream)):
        named.append(companies(coverage.short_name, coverage.other_name, title[1], is_scanned=extracted.is_scanned))
    remarks = [
        *islice(not_plainly_shown(extracted.passages, text), limits.FINDINGS_OF_A_RULE),
        *disagreements(named),
        *Reporter(stream, coverage, known(house_wordings)).remarks(),
    ]
    remarks.sort(key=lambda it: it.span)
    subjects = stream.find_anywhere(words.phrases["subject"], sections.head)
    document = _document(stated, stream.problems, remarks, named, extracted)
    document = document._replace(is_correction=any(it.text("correction") for it in subjects))
    teachable = [it.with_slots for it in remarks if it.with_slots and _may_be_taught(it.with_slots, document)]
    return Imported(document, stated, stream.problems, teachable)


def _doubt_about(figure: str) -> str:
    return tr("OCR reads {figure} here, and something else at another size. Scan the page again.", figure=figure)


def _may_be_taught(sentence: str, document: Document) -> bool:
    """To teach one whose values were not read would only hide that. Nor is a "Withdrawn" beside the name harmless."""
    words = _SLOT.sub("", sentence)
    is_about_standing = "{name}" in sentence and STANDING.search(words)
    return any(map(str.isalpha, words)) and not is_about_standing and (document.is_sound or words == sentence)


def _second_notice(stream: Stream, sections: Sections) -> Span | None:
    starts = [
        phrase.span for pattern in stream.wording.phrases["notice_start"] for phrase in stream.find([pattern])[1:2]
    ]
    starts += [label.span for label in labels_in(stream, Span(sections.adjusted.end, WHOLE.end), "effective_date")]
    return min(starts, default=None)


def _coverage(stream: Stream, sections: Sections, stated: dict[str, Any], house_wordings: tuple[str, ...]) -> Coverage:
    values = by_path(stated)
    sizes = {it.value for path, it in values.items() if path[-1] == "shares"}
    for size in (it for it in stream.restated_sizes if it.value not in sizes):
        stream.mark_span_unread(size.span)
    symbols = {it.value for path, it in values.items() if path[-1] in ("symbol", "becomes", "product_code")}
    as_a_whole = {it.span: "issuer" for path, it in values.items() if path[-1] in ("name", "number")}
    figures = (it for path, it in values.items() if path[0] == "action" and not isinstance(it.value, str))
    as_a_whole |= {figure.span: "number" for figure in figures}
    tokens = tokens_of(stream, symbols.union(subject_symbols(stream, sections.head)), as_a_whole)
    title = title_of(stream)
    return Coverage(stream, tokens, known(house_wordings), title[1] if title else None)


def _read(stream: Stream, sections: Sections) -> dict[str, Any]:
    """The most telling phrases are taken first, so that the vaguer ones cannot mistake their figures."""
    is_chinese = len(CHINESE_CHARACTER.findall(stream.unread)) * 5 > len(stream.unread)
    for span in stream.layout.damaged:
        stream.fail(tr("This figure is damaged. Correct the text; the importer does not guess."), span)
    read_taught(stream)
    after_hours_from = read_date(stream, "after_hours_from")
    letter = read_letter(stream, sections.head)
    issuer = read_issuer(stream, sections.head)
    action = read_action(stream, sections.head)
    footnotes = read_footnotes(stream, sections.body)
    governing_language = read_governing_language(stream)
    position_limits = read_position_limits(stream, sections.limits) if sections.limits else {}
    effective_date = read_effective_date(stream, sections.adjusted)
    action["resumes"] = stream.only(
        [action["resumes"], read_resumption(stream, sections.adjusted, effective_date)], "resumes"
    )
    adjustments = read_adjustments(stream, sections.adjusted)
    standard_contracts = read_standard_contracts(stream, sections.standard) if sections.standard else []
    title = next((phrase.span for phrase in stream.find(stream.wording.titles)), Span(0, 1))
    notice = {
        "format": Stated(1, title),
        "language": Stated("zh" if is_chinese else "en", title),
        "letter": letter,
        "issuer": issuer,
        "action": action,
        "effective_date": effective_date,
        "after_hours_from": after_hours_from,
        "adjustments": adjustments,
        "footnotes": footnotes,
        "standard_contracts": standard_contracts,
        "position_limits": position_limits,
        "governing_language": governing_language,
    }
    stated: dict[str, Any] = without_blanks(notice)
    return stated


def _document(
    stated: dict[str, Any], problems: list[Problem], remarks: list[Remark], named: list[Naming], extracted: Extracted
) -> Document:
    source = extracted.source
    locate = partial(_locate, source, {path: it.span for path, it in by_path(stated).items()})
    # A field that failed at its label is not named again for each contract that lacks it.
    unique = sorted({it.cause: it for it in reversed(problems)}.values(), key=lambda it: it.span)
    findings = [
        Finding(SYNTAX, "error", it.cause, _place(source, it.span)) for it in unique[: limits.FINDINGS_OF_A_RULE]
    ]
    data = plain(stated)
    if not problems:
        findings += [schema_finding(fault, locate(fault.path)) for fault in schema_faults(data, {})]
    said = (Finding(it.rule, it.severity, it.message, _place(source, it.span), it.found, it.expected) for it in remarks)
    placed = ((it.part, it.names, it.others, source.location(*it.span)) for it in named)
    return Document(data, locate, tuple(findings), tuple(said), tuple(placed), extracted.is_scanned)


def _place(source: Source, span: Span) -> Location:
    place = source.location(*span)
    return place._replace(end_column=place.column) if span == span.gap else place


def _locate(source: Source, spans: dict[DataPath, Span], path: DataPath) -> tuple[Location, ...]:
    """The value itself, else the first value of the nearest field around it that the document has."""
    nearest = (
        span for length in range(len(path), -1, -1) for known, span in spans.items() if known[:length] == path[:length]
    )
    return (source.location(*next(nearest), format_path(path)),)
