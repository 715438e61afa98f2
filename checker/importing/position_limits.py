"""Reads Section III."""

import re
from collections import defaultdict
from typing import Any

from checker.core.translating import translatable
from checker.importing.stated import Stated
from checker.importing.stream import Phrase, Stream
from checker.importing.traced import Span
from checker.reading.spellings import spell_date, spell_number

_ROLES = {"individual": "自然人", "institution": "法人", "market_maker": "造市者"}
_FIGURE = re.compile(r"[\d,.]+")


def read_position_limits(stream: Stream, section: Span) -> dict[str, Any]:
    stated: list[Stated | None] = [
        Stated(not phrase.text("negation"), phrase.span) for phrase in stream.take("combined", section)
    ]
    combined = stream.only(stated, translatable("whether positions are combined"))
    for phrase in stream.take("restated_sizes", section):
        stream.restated_sizes += _figures(stream, phrase)
    periods = _periods(stream, section)
    if combined is None and not periods:
        stream.cannot_read("position_limits.combined", section.gap)
    return {"combined": combined, "in_shares": periods}


def _periods(stream: Stream, section: Span) -> list[dict[str, Any]]:
    """Periods stand one under another or side by side. Either way, each holder's nth figure is the nth period's."""
    phrases = stream.find(stream.wording.phrases["period"], section)
    if not phrases:
        return []
    periods = [
        {field: stream.value(phrase, field, spell_date) for field in ("from", "to")}
        for phrase in stream.mark_read(phrases)
    ]
    by_role = _figures_by_role(stream, section)
    for role in _ROLES:
        if len(by_role[role]) == len(periods):
            for period, figure in zip(periods, by_role[role], strict=True):
                period[role] = figure
        elif by_role[role] or role != "market_maker":
            stream.cannot_read(
                f"position_limits.in_shares[].{role}", by_role[role][0].span if by_role[role] else phrases[0].span.gap
            )
    return periods


def _figures_by_role(stream: Stream, section: Span) -> dict[str, list[Stated]]:
    """Each holder has a row, or a column."""
    by_role: dict[str, list[Stated]] = defaultdict(list)
    if headers := stream.take("limit_columns", section):
        header = headers[0].match[0]
        roles = sorted(
            (role for role, word in _ROLES.items() if word in header), key=lambda it: header.index(_ROLES[it])
        )
        below = Span(headers[0].span.end, section.end)
        figures = [figure for phrase in stream.take("limit_figures", below) for figure in _figures(stream, phrase)]
        return by_role | {role: figures[column :: len(roles)] for column, role in enumerate(roles)}
    for phrase in stream.take("limit", section):
        by_role[next(role for role in _ROLES if phrase.text(role))] += _figures(stream, phrase)
    return by_role


def _figures(stream: Stream, phrase: Phrase) -> list[Stated]:
    figures = _FIGURE.finditer(phrase.match.string, *phrase.match.span("figures"))
    return [stream.spelt(figure[0], stream.traced.span(*figure.span()), spell_number) for figure in figures]
