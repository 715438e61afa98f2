"""Reads Section III."""

import re
from collections import defaultdict
from typing import Any

from checker.importing.stated import Stated
from checker.importing.stream import Phrase, Stream
from checker.importing.traced import Span
from checker.reading.spellings import spell_date, spell_number

_ROLES = ("individual", "institution", "market_maker")
_FIGURE = re.compile(r"[\d,.]+")


def read_position_limits(stream: Stream, section: Span) -> dict[str, Any]:
    stated: list[Stated | None] = [
        Stated(not phrase.text("negation"), phrase.span) for phrase in stream.take("combined", section)
    ]
    combined = stream.only(stated, "whether positions are combined")
    if combined is None:
        stream.cannot_read("position_limits.combined", Span(section.start, section.start + 1))
    for phrase in stream.take("restated_sizes", section):
        stream.restated_sizes += _figures(stream, phrase)
    return {"combined": combined, "in_shares": _periods(stream, section)}


def _periods(stream: Stream, section: Span) -> list[dict[str, Any]]:
    """Periods stand one under another or side by side. Either way, each holder's nth figure is the nth period's."""
    phrases = stream.find(stream.wording.phrases["period"], section)
    if not phrases:
        return []
    periods = [
        {field: stream.value(phrase, field, spell_date) for field in ("from", "to")}
        for phrase in stream.mark_read(phrases)
    ]
    by_role: dict[str, list[Stated]] = defaultdict(list)
    for phrase in stream.take("limit", section):
        by_role[next(role for role in _ROLES if phrase.text(role))] += _figures(stream, phrase)
    for role in _ROLES:
        if len(by_role[role]) == len(periods):
            for period, figure in zip(periods, by_role[role], strict=True):
                period[role] = figure
        elif by_role[role] or role != "market_maker":
            stream.cannot_read(f"position_limits.in_shares[].{role}", (by_role[role] or phrases)[0].span)
    return periods


def _figures(stream: Stream, phrase: Phrase) -> list[Stated]:
    figures = _FIGURE.finditer(phrase.match.string, *phrase.match.span("figures"))
    return [stream.spelt(figure[0], stream.traced.span(*figure.span()), spell_number) for figure in figures]
