"""House wordings: plain sentences with named slots, by which users teach the importer."""

import re
from typing import NamedTuple

from checker.core.phrasing import all_of, paragraph, quoted, suggestion
from checker.core.translating import tr
from checker.reading.spellings import SpellingError, folded, tidy

ACTION_FIGURES = ("cash_per_share", "bonus_per_share", "shares_per_share", "rights_per_share", "subscription_price")
_DATES = (
    "announced",
    "halted_from",
    "halted_to",
    "resumes",
    "after_hours_from",
    "issuer_notice_date",
    "final_payment_day",
)
FIELDS = dict.fromkeys(ACTION_FIGURES, "number") | dict.fromkeys(_DATES, "date")
"""Slots for values that a notice states once. A sentence may have any of them."""
ROWS = {
    "symbol": {"old_symbol": "symbol", "becomes": "becomes"},
    "underlying": {"shares": "shares"},
    "multiplier": {"multiplier": "value"},
    "entitlement": {"rights_shares": "rights_shares", "per_shares": "per_shares"},
}
"""Slots that together make a row, with the group of that phrase which each fills."""
RECORDING_SLOTS = FIELDS | {
    slot: "symbol" if row == "symbol" else "number" for row, slots in ROWS.items() for slot in slots
}
_PLAIN_SLOTS = ("number", "date", "months", "symbol", "name")
_SLOT = re.compile(r"\{([^{}]*)\}")
_WORD = re.compile(r"[A-Za-z]+|\d+|\w")
_LOOKS_LIKE_A_PATTERN = re.compile(r"\\[a-zA-Z(.]|\.[*+]|\(\?|\[[^\]]*-[^\]]*\][*+]|\([^()]*\|[^()]*\)")
_LONGEST = 1000
_MOST_NAMES = 3


class ImportOptions(NamedTuple):
    wordings: tuple[str, ...] = ()
    use_cache: bool = True


def vetted_wording(text: str) -> str:
    slots = _SLOT.findall(text)
    words = _SLOT.sub(" ", text)
    if len(text) > _LONGEST or slots.count("name") > _MOST_NAMES:
        raise SpellingError(
            tr(
                "A wording has at most {characters:,} characters and {names} names.",
                characters=_LONGEST,
                names=_MOST_NAMES,
            )
        )
    if pattern := _LOOKS_LIKE_A_PATTERN.search(text):
        raise SpellingError(
            tr("{text} looks like a regular expression. Write the sentence out, with slots.", text=quoted(pattern[0]))
        )
    if "{" in words or "}" in words:
        raise SpellingError(tr("A brace is not closed. A slot is written {example}.", example="{date}"))
    for slot in (slot for slot in slots if slot not in (*_PLAIN_SLOTS, *RECORDING_SLOTS)):
        advice = suggestion(slot, (*_PLAIN_SLOTS, *RECORDING_SLOTS))
        raise SpellingError(paragraph(tr("There is no slot {slot}.", slot=f"{{{slot}}}"), advice))
    if not any(map(str.isalpha, words)):
        raise SpellingError(tr("A wording needs words beside its slots, or it would fit anything."))
    recording = [slot for slot in slots if slot in RECORDING_SLOTS]
    if len(set(recording)) < len(recording):
        raise SpellingError(tr("A slot that records a value stands once in its sentence."))
    for row in (row for row in ROWS.values() if row.keys() & recording and row.keys() != set(recording)):
        raise SpellingError(
            tr("Of the slots that record a value, this sentence must have just {slots}.", slots=all_of(row))
        )
    return " ".join(text.split())


def as_phrase(text: str) -> tuple[str, str] | None:
    """For a wording that records values: its row, or "" for fields, and a pattern like those of wording.yaml."""
    slots = _SLOT.findall(text)
    if RECORDING_SLOTS.keys().isdisjoint(slots):
        return None
    row = next((name for name, of_row in ROWS.items() if of_row.keys() <= set(slots)), "")
    pieces: list[str] = []
    for index, piece in enumerate(_SLOT.split(tidy(text))):
        if index % 2 == 0:
            pieces += ["[臺台]" if folded(word) == "台" else word for word in _WORD.findall(piece)]
        elif piece in RECORDING_SLOTS:
            pieces.append(f"(?P<{ROWS.get(row, {}).get(piece, piece)}>{{{RECORDING_SLOTS[piece]}}})")
        else:
            pieces.append(r"[^。]{1,60}?" if piece == "name" else f"{{{piece}}}")
    return row, r"[^\w\x01]{0,4}".join(pieces)
