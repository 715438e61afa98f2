"""Reads the contracts of Sections I and II."""

from collections.abc import Callable, Iterator
from typing import Any

from checker.core.symbols import parse_symbol
from checker.core.translating import translatable
from checker.importing.remarks import Naming
from checker.importing.stated import Stated
from checker.importing.stream import WHOLE, Phrase, Stream
from checker.importing.tables import Rows, contract_rows, labels_in
from checker.importing.traced import Span
from checker.reading.spellings import spell_date, spell_months, spell_number, spell_weeks

_FIELD_OF_ROW = {"months": "delivery_months", "clause": "fair_value", "side": "position_value"}
_AMOUNT_OF = {"long": translatable("the long side's amount"), "short": translatable("the short side's amount")}


def read_effective_date(stream: Stream, section: Span) -> Stated | None:
    labels = labels_in(stream, section, "effective_date")
    dates = [stream.value(phrase, "date", spell_date) for phrase in stream.take_beside(labels, section)]
    if not dates:
        stream.cannot_read("effective_date", labels[0].span if labels else section.gap)
    return stream.only(dates, translatable("the effective date"))


def read_adjustments(stream: Stream, section: Span) -> list[dict[str, Any]]:
    phrases = [it for name in ("clause", "rounding", "underlying") for it in stream.take(name, section)]
    phrases += [it for name in ("side", "symbol", "multiplier") for it in _with_labelled(stream, section, name)]
    phrases += _expiries(stream, section)
    _require_values(stream, section, phrases, ("symbol", "months", "underlying", "multiplier", "clause", "side"))
    if not any(phrase.name == "side" for phrase in phrases):
        for label in labels_in(stream, section, "position"):
            stream.cannot_read("position_value", label.span)
    stream.namings += _labelled_sides(stream, section, phrases)
    contracts = contract_rows(stream, section, phrases)
    return [_adjustment(stream, rows) for rows in contracts]


def read_standard_contracts(stream: Stream, section: Span) -> list[dict[str, Any]]:
    phrases = stream.take_beside(labels_in(stream, section, "launch_date"), section)
    phrases += stream.take("underlying", section) + _with_labelled(stream, section, "symbol")
    phrases += _expiries(stream, section)
    _require_values(stream, section, phrases, ("symbol", "launch_date", "months", "underlying"))
    return [
        {
            "type": _type(stream, rows),
            "symbol": _read(stream, rows, "symbol", "symbol", str),
            "launch_date": _read(stream, rows, "launch_date", "date", spell_date),
            "underlying": _underlying(stream, rows),
            "delivery_months": _read(stream, rows, "months", "months", _spell_months),
            "delivery_weeks": _weeks(stream, rows),
        }
        for rows in contract_rows(stream, section, phrases)
    ]


def read_resumption(stream: Stream, section: Span, effective_date: Stated | None) -> Stated | None:
    """One label may say that the effective date is also the day on which trading resumes."""
    return effective_date if any("恢復" in it.text for it in labels_in(stream, section, "effective_date")) else None


def _expiries(stream: Stream, section: Span) -> list[Phrase]:
    return stream.take("weeks", section) + stream.take("months", section)


def _weeks(stream: Stream, rows: Rows) -> Stated | None:
    phrase = rows.first("weeks")
    return stream.value(phrase, "weeks", spell_weeks) if phrase else None


def _with_labelled(stream: Stream, section: Span, name: str) -> list[Phrase]:
    """The phrases that say what they are, and a bare value for each label that has none of those."""
    phrases = stream.take(name, section)
    return phrases + stream.take_beside(stream.unanswered(labels_in(stream, section, name), phrases), section)


def _require_values(stream: Stream, section: Span, phrases: list[Phrase], names: tuple[str, ...]) -> None:
    for name in names:
        labels = labels_in(stream, section, name)
        unanswered = [label.span for label in stream.unanswered(labels, [it for it in phrases if it.name == name])]
        cue = stream.cue(name, section) if name in stream.wording.cues else None
        for span in [cue] if cue else unanswered:
            stream.cannot_read(_FIELD_OF_ROW.get(name, name), span)
    if not labels_in(stream, section, "symbol") and not any(phrase.name == "symbol" for phrase in phrases):
        stream.cannot_read("symbol", section.gap)


def _required(stream: Stream, rows: Rows, name: str) -> Phrase | None:
    if rows.first(name) is None:
        stream.cannot_read(_FIELD_OF_ROW.get(name, name), rows.phrases["symbol"][0].span.gap)
    return rows.first(name)


def _read(stream: Stream, rows: Rows, name: str, group: str, spell: Callable[[str], Any]) -> Stated | None:
    phrase = _required(stream, rows, name)
    return stream.value(phrase, group, spell) if phrase else None


def _spell_months(text: str) -> list[int]:
    return spell_months(text.replace("份", ""))


def _type(stream: Stream, rows: Rows) -> Stated | None:
    """By the heading. Without one, an option's symbol in a document that speaks of options."""
    symbol = rows.phrases["symbol"][0]
    speaks_of_options = stream.wording.word("type", stream.traced.text) == "options"
    is_option = (
        rows.type == "options"
        if rows.type
        else speaks_of_options and parse_symbol(symbol.text("symbol")).type == "options"
    )
    return Stated("options", symbol.span) if is_option else None


def _adjustment(stream: Stream, rows: Rows) -> dict[str, Any]:
    symbol = rows.phrases["symbol"][0]
    months = _read(stream, rows, "months", "months", _spell_months)
    earlier_sizes = [
        stream.value(it, "before", spell_number) for it in rows.phrases["underlying"] + rows.phrases["multiplier"]
    ]
    return {
        "type": _type(stream, rows),
        "symbol": stream.value(symbol, "symbol"),
        "becomes": stream.value(symbol, "becomes"),
        "delivery_months": months,
        "delivery_weeks": _weeks(stream, rows),
        "before": {"shares": stream.only(earlier_sizes, translatable("the earlier size"))},
        "underlying": _underlying(stream, rows),
        "fair_value": _fair_value(stream, rows, months),
        "multiplier": _multiplier(stream, rows),
        "position_value": _position_value(stream, rows),
    }


def _underlying(stream: Stream, rows: Rows) -> dict[str, Any]:
    if (phrase := _required(stream, rows, "underlying")) is None:
        return {}
    for name, field in (("basis", "basis"), ("rights", "subscription_rights"), ("cash", "cash")):
        if not phrase.text(name) and (cue := stream.cue(name, stream.after(phrase))):
            stream.cannot_read(f"underlying.{field}", cue)
    return {
        "shares": stream.value(phrase, "shares", spell_number),
        "basis": stream.word(phrase, "basis"),
        "subscription_rights": stream.value(phrase, "rights", bool),
        "cash": stream.value(phrase, "cash", spell_number),
    }


def _multiplier(stream: Stream, rows: Rows) -> dict[str, Any]:
    if (phrase := _required(stream, rows, "multiplier")) is None:
        return {}
    unchanged = Stated(bool(phrase.text("unchanged")), stream.span(phrase, "unchanged"))
    return {"value": stream.value(phrase, "value", spell_number), "unchanged": unchanged}


def _fair_value(stream: Stream, rows: Rows, delivery_months: Stated | None) -> dict[str, Any]:
    phrases = rows.phrases["clause"]
    if not phrases:
        for rounding in rows.phrases["rounding"]:
            stream.cannot_read("fair_value.clauses", rounding.span.gap)
        return {}
    clauses = []
    for phrase in phrases:
        months = stream.value(phrase, "months", _spell_months)
        if months is None and len(phrases) > 1:
            stream.cannot_read("fair_value.clauses[].months", phrase.span)
        rights_shares = stream.value(phrase, "rights_shares", spell_number)
        # A sole clause that names no month speaks of them all.
        clauses.append(
            {
                "months": months or delivery_months,
                "rights_shares": rights_shares,
                "price_day": stream.word(phrase, "day"),
            }
        )
    if (rounded := rows.first("rounding")) is None:
        stream.cannot_read(translatable("fair_value.rounding (and currency)"), phrases[-1].span.gap)
        return {"clauses": clauses}
    return {
        "clauses": clauses,
        "rounding": stream.word(rounded, "rounding"),
        "currency": stream.word(rounded, "currency"),
    }


def _position_value(stream: Stream, rows: Rows) -> dict[str, Any]:
    phrases = rows.phrases["side"]
    sides: dict[str, list[Stated | None]] = {"long": [], "short": []}
    for phrase in phrases:
        label = _side_label(stream, phrase)
        side = stream.wording.word("side", phrase.text("side") or label)
        direction = stream.wording.word("direction", phrase.text("direction") or label)
        amount = stream.value(phrase, "amount", spell_number)
        if side and direction and amount:
            is_down = direction == "down" and amount.value
            sides[side].append(Stated(-amount.value, amount.span) if is_down else amount)
    for side, amounts in sides.items():
        if phrases and not amounts:
            stream.cannot_read(f"position_value.{side}", phrases[0 if side == "long" else -1].span.gap)
    return {side: stream.only(amounts, _AMOUNT_OF[side]) for side, amounts in sides.items()}


def _labelled_sides(stream: Stream, section: Span, phrases: list[Phrase]) -> Iterator[Naming]:
    """In Chinese a row says twice, in its label and in its value, which side goes which way."""
    said = [(it.text("side"), it.text("direction")) for it in phrases if it.name == "side" and it.text("side")]
    for label in labels_in(stream, section, "side") if said and all(direction for _, direction in said) else ():
        if not label.text.isascii():
            # Each value is put in the label's words, so that the two can be compared as text.
            values = [f"{side}{label.text[2:-2]}{direction}{label.text[-1]}" for side, direction in said]
            yield Naming("label", label.text, values, label.span)


def _side_label(stream: Stream, phrase: Phrase) -> str:
    """The label before the amount, or inside its wrapped words."""
    labels = labels_in(stream, Span(WHOLE.start, phrase.span.end), "side")
    return labels[-1].text if labels else ""
