"""Reads the footnotes and the closing clause, wherever they stand."""

import re
from typing import Any

from checker.core.translating import translatable
from checker.importing.stated import Stated
from checker.importing.stream import Phrase, Stream
from checker.importing.traced import Span
from checker.reading.spellings import spell_date, spell_number

_BETWEEN_TERMS = re.compile(r",? ?\band\b ?|[,、及與和]", re.IGNORECASE)
_CITED = {"article": translatable("the cited article"), "paragraph": translatable("the cited paragraph")}


def read_footnotes(stream: Stream, body: Span) -> dict[str, Any]:
    dividends = stream.only(
        [stream.word(it, "day") for it in stream.take("dividend_cutoff", body)], translatable("the cut-off day")
    )
    if dividends is None and (cue := stream.cue("dividends", body)):
        stream.cannot_read("footnotes.dividends.changes_ignored_from", cue)
    subscription = _subscription(stream, body)
    entitlements = [
        {field: stream.value(phrase, field, spell_number) for field in ("rights_shares", "per_shares")}
        for phrase in stream.take("entitlement", body)
    ]
    if cue := stream.cue("entitlement", body):
        stream.cannot_read("footnotes.entitlements", cue)
    return {
        "subscription": subscription,
        "entitlements": entitlements,
        "dividends": {"changes_ignored_from": dividends},
    }


def read_governing_language(stream: Stream) -> Stated | None:
    languages = [stream.word(phrase, "language") for phrase in stream.take("governing_language")]
    if cue := stream.cue("governing_language"):
        stream.cannot_read("governing_language", cue)
    return stream.only(languages, translatable("the governing language"))


def _subscription(stream: Stream, body: Span) -> dict[str, Any]:
    cue = stream.cue("subscription", body)
    dates = stream.take("subscription_dates", body)
    stated = {
        "issuer_notice_date": [stream.value(phrase, "issuer_notice_date", spell_date) for phrase in dates],
        "final_payment_day": [stream.value(phrase, "final_payment_day", spell_date) for phrase in dates],
        "subject_to_announcement": [_terms(stream, phrase) for phrase in stream.take("subscription_terms", body)],
        "changes_ignored_from": [stream.word(phrase, "day") for phrase in stream.take("subscription_cutoff", body)],
    }
    footnote: dict[str, Any] = {
        field: stream.only([*stream.taught[field], *values], field) for field, values in stated.items()
    }
    if not (anchor := cue or next((value.span for value in footnote.values() if value), None)):
        return {}
    for field in (field for field, value in footnote.items() if value is None):
        stream.cannot_read(f"footnotes.subscription.{field}", stream.cue(field, body) or anchor.gap)
    citations = stream.take("citation", body)
    footnote["cites"] = {
        field: stream.only([stream.value(phrase, field, spell_number) for phrase in citations], words)
        for field, words in _CITED.items()
    }
    return footnote


def _terms(stream: Stream, phrase: Phrase) -> Stated | None:
    return stream.value(
        phrase, "terms", lambda text: [stream.wording.word("term", it) for it in _BETWEEN_TERMS.split(text)]
    )
