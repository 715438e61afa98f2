"""A waiver: a finding that someone has looked at and accepted."""

from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from checker.exact import to_decimal
from checker.locations import Location
from checker.reading.spellings import SpellingError, spell_boolean, spell_date, spell_key, spell_number
from checker.wording import show


@dataclass(frozen=True)
class Waiver:
    notice: str
    """A path from `folder`, or a bare file name."""
    rule: str
    reason: str
    approved_by: str
    expires: str | None
    """The last day on which it holds."""
    found: Any
    """The one found value that it covers, as the settings write it, or None for any."""
    folder: Path
    place: Location

    def covers_value(self, found: Any) -> bool:
        return self.found is None or _is_spelling_of(self.found, found)


def _is_spelling_of(written: Any, value: Any) -> bool:
    if isinstance(written, list):
        return isinstance(value, list) and len(written) == len(value) and all(map(_is_spelling_of, written, value))
    if not isinstance(written, str):
        return False
    if spell_key(written) == spell_key(show(value)):
        return True
    try:
        if isinstance(value, bool):
            return spell_boolean(written) == value
        if isinstance(value, int | Decimal):
            return to_decimal(spell_number(written)) == value
        return isinstance(value, str) and spell_date(written) == value
    except SpellingError:
        return False
