"""Reads what stands above the tables: the cover letter or the title, the issuer and the corporate action."""

import re
from typing import Any

from checker.core.exact import spell, to_decimal
from checker.importing.stated import Stated
from checker.importing.stream import Phrase, Stream
from checker.importing.traced import Span
from checker.reading.spellings import CHINESE_CHARACTER, spell_code, spell_date, spell_number

_ACTION_FIGURES = ("subscription_price", "rights_per_share", "shares_per_share", "bonus_per_share", "cash_per_share")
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
        stream.cannot_read("issuer (name and stock code)", stream.traced.span(0, 1))
        return {}
    (phrase,) = stream.mark_read(issuers)
    name = stream.span(phrase, "name") if phrase.text("name") else _line_before(stream, phrase)
    issuer = {
        "name": _as_written(stream, name),
        "product_code": stream.value(products[0] if products else phrase, "product_code"),
        "stock_code": stream.value(phrase, "stock_code", spell_code),
    }
    for field in (field for field, value in issuer.items() if value is None):
        stream.cannot_read(f"issuer.{field}", phrase.span)
    return issuer


def read_action(stream: Stream, head: Span) -> dict[str, Any]:
    figures = {}
    for field in _ACTION_FIGURES:
        phrases = stream.find(stream.wording.phrases[field], head)
        rivals = stream.find(stream.wording.rivals.get(field, []), head)
        if len(phrases) == 1 and len(rivals) <= 1:
            figures[field] = _per_share(stream, stream.mark_read(phrases)[0], field)
    announced = stream.mark_read(stream.find(stream.wording.phrases["announced"], head)[:1])
    return {
        "announced": stream.value(announced[0], "announced", spell_date) if announced else None,
        **{field: figures.get(field) for field in reversed(_ACTION_FIGURES)},
    }


def _per_share(stream: Stream, phrase: Phrase, field: str) -> Stated | None:
    figure = stream.value(phrase, field, spell_number)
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
    start = end - len(lines.text[start:end].lstrip(" \t\n:-"))
    return lines.span(start, end) if start < end else Span(0, 0)


def _as_written(stream: Stream, span: Span) -> Stated | None:
    name = " ".join(stream.as_laid_out(span).split())
    stream.mark_span_read(span)
    return Stated(_CHINESE_GAP.sub("", name) if CHINESE_CHARACTER.search(name) else name, span) if name else None
