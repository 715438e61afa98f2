"""Figures in Chinese numerals, such as 肆仟 or 八百五十點五."""

from checker.core.phrasing import quoted
from checker.core.translating import tr
from checker.reading.spellings import SpellingError, spell_number

_DIGITS = {
    character: value
    for value, characters in enumerate(
        ("零〇", "壹一", "貳二兩", "參叁三", "肆四", "伍五", "陸六", "柒七", "捌八", "玖九")
    )
    for character in characters
}
_UNITS = {"拾": 10, "十": 10, "佰": 100, "百": 100, "仟": 1000, "千": 1000}


def spell_figure(text: str) -> int | float:
    if text.isascii():
        return spell_number(text)
    whole, point, decimals = text.partition("點")
    myriads, _, rest = whole.rpartition("萬")
    try:
        number = _below_a_myriad(myriads, is_first=True) * 10_000 + _below_a_myriad(rest, is_first=not myriads)
        return spell_number(f"{number}{'.' * len(point)}{''.join(str(_DIGITS[it]) for it in decimals)}")
    except KeyError:
        raise SpellingError(tr("{text} is not a number that can be read in only one way.", text=quoted(text))) from None


def _below_a_myriad(text: str, *, is_first: bool) -> int:
    """In speech 一千五 is 1,500, so a last digit needs a ten or a zero before it."""
    total, digit, last_unit, takes_ones = 0, None, 10_000, is_first
    for character in text:
        if character in _UNITS and _UNITS[character] < last_unit:
            last_unit = _UNITS[character]
            total += (digit or 1) * last_unit
            digit, takes_ones = None, last_unit == 10
        elif digit:
            raise KeyError(character)
        else:
            digit = _DIGITS[character]
            takes_ones |= digit == 0
    if digit and not takes_ones:
        raise KeyError(text)
    return total + (digit or 0)
