"""Finds where the published document states each disputed value."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import Any

from checker.checking.sources import read_source
from checker.core.clippings import NOT_STATED, Clipping, Line, is_of_something_missing, value_at
from checker.core.errors import UnreadableError
from checker.core.findings import Finding, worst_first
from checker.core.locations import Location, parse_path
from checker.core.results import Result
from checker.importing.boxes import boxes_of
from checker.importing.extraction import Extracted, extract
from checker.importing.house import ImportOptions
from checker.importing.traced import Span
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.discovery import DOCUMENT_SUFFIXES
from checker.reading.isolation.parent import isolated

_MOST_PICTURES = 300
"""Each adds some 10 kB to a report. Later findings get the document's lines."""
_BESIDE = 160


def with_clippings(result: Result, options: ImportOptions) -> Result:
    places = dict(_published_places(result, options))
    by_file = defaultdict(list)
    for finding in worst_first((*result.findings, *result.waived)):
        if place := places.get(finding.places):
            by_file[place.file].append((finding.places, place))
    clippings: dict[tuple[Location, ...], Clipping] = {}
    room = _MOST_PICTURES
    for file, wanted in by_file.items():
        with suppress(UnreadableError):
            made = _clippings(file, [place for _, place in wanted], options, room)
            clippings |= zip((key for key, _ in wanted), made, strict=True)
            room -= sum(bool(clipping.picture) for clipping in made)
    return replace(result, clippings=clippings)


def _published_places(result: Result, options: ImportOptions) -> Iterator[tuple[tuple[Location, ...], Location]]:
    notices = {notice.id: notice for notice in result.notices}
    findings = sorted((*result.findings, *result.waived), key=lambda it: (it.file, it.document))
    for (file, number), group in groupby(findings, lambda it: (it.file, it.document)):
        if (notice := notices.get((file, number))) is None:
            continue
        if file.lower().endswith(DOCUMENT_SUFFIXES):
            shown = (it for it in group if not (it.path and notice.data) or _is_on_a_value(it, notice.data))
            yield from ((it.places, it.location) for it in shown if it.location.text)
        elif notice.source and (document := read_source(file, notice.source, options)).locate:
            name, stated = document.locate(())[0].file, document.variables["document"]
            for finding in group:
                if named := [place for place in finding.related if place.file == name]:
                    yield from ((finding.places, it) for it in named[:1] if value_at(stated, it.path) is not None)
                elif _is_on_a_value(finding, stated):
                    yield finding.places, document.locate(parse_path(finding.path))[0]


def _is_on_a_value(finding: Finding, stated: Any) -> bool:
    """The place of a whole section, or of what is missing, is that of some innocent value nearby."""
    value = value_at(stated, finding.path)
    is_group = any(isinstance(it, dict) for it in (value if isinstance(value, list) else [value]))
    return (
        value is not None and not is_group and finding.path not in NOT_STATED and not is_of_something_missing(finding)
    )


def _clippings(file: str, places: list[Location], options: ImportOptions, room: int) -> list[Clipping]:
    content = read_bytes(file, limits.DOCUMENT_BYTES)
    extracted = extract(file, content, use_cache=options.use_cache)
    clippings = [Clipping(file, _lines(extracted, place)) for place in places]
    boxes = {index: box for index, place in enumerate(places[:room]) if (box := _box(extracted, place))}
    with suppress(UnreadableError):
        arguments = (extracted.turns, list(boxes.values()))
        pictures = isolated("checker.importing.pages.clips:clips", file, content, *arguments) if boxes else []
        for (index, box), picture in zip(boxes.items(), pictures, strict=True):
            clippings[index] = clippings[index]._replace(page=box[0] + 1, picture=picture)
    return clippings


def _lines(extracted: Extracted, place: Location) -> tuple[Line, ...]:
    """The value's line, between the nearest two that are not blank."""
    others = [Line(n, text) for n, text in enumerate(extracted.source.text.split("\n"), 1) if text.strip()]
    above = [Line(number, _end_of(text)) for number, text, *_ in others if number < place.line][-1:]
    below = [Line(number, _start_of(text)) for number, text, *_ in others if number > place.line][:1]
    text, start, end = place.text, place.column - 1, place.end_column - 1
    return (*above, Line(place.line, _end_of(text[:start]), text[start:end], _start_of(text[end:])), *below)


def _start_of(text: str) -> str:
    return text if len(text) <= _BESIDE else f"{text[:_BESIDE]}…"


def _end_of(text: str) -> str:
    return text if len(text) <= _BESIDE else f"…{text[-_BESIDE:]}"


def _box(extracted: Extracted, place: Location) -> list[int] | None:
    """As `clips` takes it."""
    span = Span(*(extracted.source.offset(place.line, column - 1) for column in (place.column, place.end_column)))
    if span.start == span.end or not (boxes := boxes_of(extracted, span)):
        return None
    page = boxes[0].page
    _, lefts, tops, rights, bottoms = zip(*(box for box in boxes if box.page == page), strict=True)
    words = [box for box in extracted.boxes if box[2] == page]
    text_edges = (min(box[3] for box in words), max(box[5] for box in words))
    return [page, *text_edges, min(lefts), min(tops), max(rights), max(bottoms)]
