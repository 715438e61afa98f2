"""Reads what stands above the tables: the cover letter or the title, the issuer and the corporate action."""

import re
from functools import partial
from typing import Any

from checker.core.exact import spell, to_decimal
from checker.core.translating import translatable
from checker.importing.house import ACTION_FIGURES, FIELDS
from checker.importing.marks import CHINESE_CHARACTER
from checker.importing.numerals import spell_figure
from checker.importing.stated import Stated
from checker.importing.stream import Phrase, Stream
from checker.importing.traced import Span
from checker.reading.looks import STANDING
from checker.reading.spellings import spell_code, spell_date, spell_number

_CHINESE_GAP = re.compile(r" (?=[^ -~])|(?<=[^ -~]) ")


def read_letter(stream: Stream, head: Span) -> dict[str, Any]:
    letter = {}
    for field, spell_value in (("number", str), ("date", spell_date)):
        name = f"letter_{field}"
        letter[field] = stream.only([stream.value(it, field, spell_value) for it in stream.take(name, head)], name)
        if cue := stream.cue(name, head):
            stream.cannot_read(f"letter.{field}", cue)
    return letter


def read_issuer(stream: Stream, head: Span) -> dict[str, Any]:
    products = stream.find(stream.wording.phrases["product"], head)
    issuers = stream.find(stream.wording.phrases["issuer"], head)[:1]
    if not issuers:
        stream.cannot_read(translatable("issuer (name and stock code)"), stream.traced.span(0, 1).gap)
        return {}
    (phrase,) = stream.mark_read(issuers)
    name = stream.span(phrase, "name") if phrase.text("name") else _line_before(stream, phrase)
    issuer = {
        "name": _as_written(stream, _name_alone(stream, name)),
        "product_code": stream.value(products[0] if products else phrase, "product_code"),
        "stock_code": stream.value(phrase, "stock_code", spell_code),
    }
    for field in (field for field, value in issuer.items() if value is None):
        stream.cannot_read(f"issuer.{field}", phrase.span)
    return issuer


def read_action(stream: Stream, head: Span) -> dict[str, Any]:
    figures = {}
    for field in reversed(ACTION_FIGURES):
        phrases = stream.find(stream.wording.phrases[field], head)
        rivals = stream.find(stream.wording.rivals.get(field, []), head)
        if len(phrases) == 1 and len(rivals) <= 1:
            figures[field] = _per_share(stream, stream.mark_read(phrases)[0], field)
        if field in stream.wording.rivals:
            others = [figures[field]] if field in figures else [_per_share(stream, it, field) for it in phrases]
            if _left_unread_if_they_differ(stream, [*stream.taught[field], *others]):
                figures[field], stream.taught[field] = None, []
    announced = stream.mark_read(stream.find(stream.wording.phrases["announced"], head)[:1])
    action = {
        "announced": stream.value(announced[0], "announced", spell_date) if announced else None,
        **_halt(stream),
        **{field: figures.get(field) for field in ACTION_FIGURES},
    }
    return {field: stream.only([*stream.taught[field], stated], field) for field, stated in action.items()}


def read_taught(stream: Stream) -> None:
    """The values in house wordings, which have first claim on them."""
    for pattern in stream.wording.taught:
        for phrase in stream.find([pattern]):
            for field in phrase.match.groupdict():
                spell_value = spell_date if FIELDS[field] == "date" else spell_number
                stream.taught[field].append(stream.value(phrase, field, spell_value))
                stream.mark_span_read(stream.span(phrase, field))


def read_date(stream: Stream, field: str) -> Stated | None:
    dates = [stream.value(phrase, field, spell_date) for phrase in stream.take(field)]
    return stream.only([*stream.taught[field], *dates], field)


def _left_unread_if_they_differ(stream: Stream, amounts: list[Stated | None]) -> bool:
    """Either may be a part of the whole, or correct the other. The audit then reports both."""
    stated = [*filter(None, amounts)]
    differ = len({it.value for it in stated}) > 1
    for amount in stated if differ else ():
        stream.mark_span_unread(amount.span)
    return differ


def _halt(stream: Stream) -> dict[str, Stated | None]:
    phrases = stream.take("halt")
    first = stream.only([stream.value(phrase, "halted_from", spell_date) for phrase in phrases], "halted_from")
    lasts = [stream.value(it, "halted_to", partial(_day_after, first.value)) for it in phrases if first and first.value]
    return {"halted_from": first, "halted_to": stream.only(lasts, "halted_to"), "resumes": read_date(stream, "resumes")}


def _day_after(first: str, text: str) -> str:
    """The end of a period may leave out the year, or the year and the month, that its start gives."""
    year, month, _ = map(int, first.split("-"))
    if (parts := re.fullmatch(r"(?:(\d+)月)?\d+日", text)) is None:
        return spell_date(text)
    return spell_date(f"{year + (int(parts[1]) < month)}年{text}" if parts[1] else f"{year}年{month}月{text}")


def _per_share(stream: Stream, phrase: Phrase, field: str) -> Stated | None:
    figure = stream.value(phrase, field, spell_figure)
    if figure is None or figure.value is None or not phrase.text("thousand"):
        return figure
    digits = spell(to_decimal(figure.value).scaleb(-3))
    return Stated(spell_number(digits), figure.span, digits)


def _line_before(stream: Stream, codes: Phrase) -> Span:
    """In English the name stands before the codes in brackets: all since the title or a date, else one line."""
    above = Span(0, codes.span.start)
    stops = stream.find([*stream.wording.titles, *stream.wording.labelled["effective_date"]], above)
    lines = stream.layout.lines
    end = len(lines.text[: lines.index(codes.span.start)].rstrip())
    start = lines.index(stops[-1].span.end) if stops else lines.text.rfind("\n", 0, end) + 1
    # Words after the title on its own line, such as "Withdrawn", are no part of a name below it.
    start = lines.text.find("\n", start, end) + 1 or start
    start = end - len(lines.text[start:end].lstrip(" \t\n:-"))
    return lines.span(start, end) if start < end else Span(0, 0)


def _name_alone(stream: Stream, span: Span) -> Span:
    """Without the lines below its legal form, or a word such as "Withdrawn" at either end. The audit reports those."""
    lines = stream.layout.lines
    start, end = lines.index(span.start), lines.index(span.end)
    forms = [it.end() for pattern in stream.wording.name_ends for it in pattern.finditer(lines.text, start, end)]
    end = max(forms, default=end)
    for word in STANDING.finditer(lines.text[:end], start):
        if not _has_letters(lines.text[start : word.start()]):
            start = word.end()
        elif not _has_letters(lines.text[word.end() : end]):
            end = word.start()
    name = lines.text[start:end]
    start, end = end - len(name.lstrip(" \t\n:-)]】")), start + len(name.rstrip(" \t\n:-([【"))
    return lines.span(start, end) if start < end else Span(0, 0)


def _has_letters(text: str) -> bool:
    return any(map(str.isalnum, text))


def _as_written(stream: Stream, span: Span) -> Stated | None:
    name = " ".join(stream.as_laid_out(span).split())
    stream.mark_span_read(span)
    return Stated(_CHINESE_GAP.sub("", name) if CHINESE_CHARACTER.search(name) else name, span) if name else None
