"""What there is to say about a place in a notice."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.phrasing import WEEKDAYS, labelled, paragraph
from checker.core.resources import notice_schema, resolved
from checker.core.results import Result
from checker.core.translating import tr, translatable
from checker.market.calendar import Calendar, DayStatus, OutsideCalendarError
from checker.reading.nodes import Mapping, Node, Scalar, Sequence, written
from checker.reading.parsing import parse
from checker.reading.source import Source
from checker.reading.spellings import SpellingError, spell_date, spell_month, spell_week

_STANDINGS = {
    DayStatus.OPEN: translatable("{day} is a trading day."),
    DayStatus.CLOSED: translatable("{day} is not a trading day."),
    DayStatus.CLOSED_AT_SHORT_NOTICE: translatable("{day} is a day on which the market was closed at short notice."),
    DayStatus.PROJECTED_HOLIDAY: translatable("{day} is a projected holiday, not yet confirmed."),
    DayStatus.UNKNOWN: translatable("{day} is outside the calendar's years."),
}
_ITEM = re.compile(r"\d[\dW/-]*")


def hover(source: Source, line: int, column: int, result: Result, calendar: Calendar) -> list[str]:
    """Paragraphs of plain text. `line` and `column` count from 1."""
    offset = source.offset(source.whole_line(line).line, column - 1)
    paragraphs = []
    for tree in _trees(source, line):
        paragraphs += _about(tree, notice_schema(), source.text, offset, calendar)
    rules = [
        (it, result.described[it.rule])
        for it in (*result.findings, *result.waived)
        if (it.file, it.line) == (source.name, line) and it.column <= column <= it.location.end_column
    ]
    for finding, rule in rules:
        paragraphs.append(labelled(rule.id, paragraph(rule.requirement, tr("Basis: {basis}", basis=rule.basis))))
        paragraphs += [labelled(finding.check_id, rule.requirement_of(finding.check))] if finding.check else []
    return [*dict.fromkeys(paragraphs)]


def _trees(source: Source, line: int) -> list[Node]:
    """Text that is half written further down does not hide what stands above it."""
    for text in (source.text, "\n".join(source.text.split("\n")[:line])):
        with suppress(UnreadableError):
            return [tree.root for tree in parse(Source(source.name, text))]
    return []


def _about(node: Node, part: dict[str, Any], text: str, offset: int, calendar: Calendar) -> list[str]:
    """Of the innermost field that holds the offset."""
    kind, schema = resolved(part)
    if isinstance(node, Mapping):
        for name, (key, value) in node.entries.items():
            field = schema.get("properties", {}).get(name)
            if field and (key.start <= offset < key.end or value.start <= offset < value.end):
                inner = _about(value, field, text, offset, calendar)
                is_leaf = offset < key.end or "properties" not in resolved(resolved(field)[1].get("items", field))[1]
                help_ = field.get("description") or resolved(field)[1].get("description", "")
                return [*inner, labelled(name, tr(help_))] if is_leaf else inner
    elif isinstance(node, Sequence):
        return [it for item in node.items for it in _about(item, schema.get("items", part), text, offset, calendar)]
    elif node.start <= offset < node.end and isinstance(scalar := written(node), Scalar):
        words = (it[0] for it in _ITEM.finditer(text, node.start, node.end) if it.start() <= offset < it.end())
        with suppress(SpellingError, OutsideCalendarError):
            return list(_in_the_calendar(kind, next(words, "") if kind.endswith("s") else scalar.text, calendar))
    return []


def _in_the_calendar(kind: str, text: str, calendar: Calendar) -> Iterator[str]:
    if kind == "date":
        day = date.fromisoformat(spell_date(text))
        yield tr(_STANDINGS[calendar.status(day)], day=_with_weekday(day))
    elif kind.startswith("month"):
        yield _settles(month := spell_month(text), calendar.settlement_day(month))
    elif kind.startswith("week"):
        yield _settles(week := spell_week(text), calendar.week_settlement_day(week))


def _settles(expiry: int | str, day: date) -> str:
    return tr("{expiry} settles on {day}.", expiry=expiry, day=_with_weekday(day))


def _with_weekday(day: date) -> str:
    return tr("{weekday} {day}", weekday=tr(WEEKDAYS[day.weekday()]), day=day)
