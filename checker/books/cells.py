"""How each field of the books is read, in the spellings of back-office systems. None stands for an empty cell."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from checker.core.due import AMOUNTS
from checker.core.exact import rounded
from checker.core.phrasing import quoted
from checker.core.symbols import ContractType
from checker.core.translating import tr
from checker.market.calendar import TAIPEI
from checker.market.tables.cells import unless_error
from checker.reading import spellings
from checker.reading.spellings import CURRENCY, SpellingError, is_week, remembered, spell_code, spell_key, split_list

_EMPTY = re.compile(r"(?:NT)?[-—─$ ]*|(?i:N/?A|[(\[<]?NULL[)\]>]?|NONE)|NaN|nan|\\N|無|不適用")
_WHOLE_NUMBER = re.compile(r"^(\d+)\.0$")
_CODE = re.compile(r"[A-Z0-9]{1,8}")
_WEEKDAY = re.compile(r" ?\((?:週|星期)?[一二三四五六日]\)")
_TIME = re.compile(
    r"[T ](?P<half>[上下]午)? ?(?P<hour>[01]?\d|2[0-3]):(?P<minute>\d\d)(?::\d\d(?:[.,:]\d+)?)? ?(?P<meridiem>[AP]M)? ?"
    r"(?:Asia/Taipei|(?P<zone>Z|UTC|GMT|(?:UTC|GMT)?(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?\D*))?$",
    re.IGNORECASE,
)
_AMOUNT = re.compile(r"(?P<before>\D*?)(?P<digits>\.?\d[\d,.]*(?:E[+-]?\d+)?)(?P<after>\D*)")
_UNITS = re.compile(rf"{CURRENCY}|元|/?股|(?<=R)\.| ", re.IGNORECASE)
_SIGNS = {
    **dict.fromkeys(("", "+", "CR", "(CR)", "貸", "(貸)"), ""),
    **dict.fromkeys(("-", "()", "DR", "(DR)", "借", "(借)"), "-"),
}
"""By all that stands around the digits, but for the unit."""
_DECIMALS = 9
"""Any further ones are a binary float's noise, as in 2009.9999999999998."""
_ROC_MONTH = re.compile(r"(1\d\d)(\d\d)")
# A spreadsheet turns 2026/07 into the first day of that month.
_FIRST_OF_A_MONTH = re.compile(r"(\d{4})[-/](\d\d?)[-/]0?1")
_TYPES: dict[str, ContractType] = {
    **dict.fromkeys(("futures", "future", "fut", "f", "期貨", "股票期貨"), "futures"),
    **dict.fromkeys(("options", "option", "opt", "o", "選擇權", "股票選擇權"), "options"),
}


def _day(text: str) -> str:
    """A time with a zone is on the day that it then is in Taipei."""
    text = _WEEKDAY.sub("", text)
    time = _TIME.search(text)
    day = spellings.spell_date(text[: time.start()] if time else text)
    if not (time and time["zone"]):
        return day
    half, hour = (time["half"] or time["meridiem"] or "").upper(), int(time["hour"])
    clock = timedelta(hours=hour % 12 + 12 * (half in ("下午", "PM")) if half else hour, minutes=int(time["minute"]))
    ahead = timedelta(hours=int(time["hours"] or 0), minutes=int(time["minutes"] or 0))
    try:
        moment = datetime.fromisoformat(day) + clock + (ahead if time["sign"] == "-" else -ahead)
        return (moment + TAIPEI.utcoffset(None)).date().isoformat()
    except OverflowError:
        raise SpellingError(tr("{text} is not a day of the calendar.", text=quoted(text))) from None


def _code(text: str) -> str:
    """One that is mistyped is kept, so that a rule can say so."""
    if not _CODE.fullmatch(code := spell_code(text)):
        raise SpellingError(tr("{text} is not a symbol or a code.", text=quoted(text)))
    return code


def _type(text: str) -> ContractType:
    if spell_key(text) not in _TYPES:
        raise SpellingError(tr("{text} is neither futures nor options.", text=quoted(text)))
    return _TYPES[spell_key(text)]


def _amount(text: str) -> int | float:
    """A number with at most one mark of its sign, before it, after it or around it."""
    parts = _AMOUNT.fullmatch(text.upper())
    if parts and (sign := _SIGNS.get(_UNITS.sub("", parts["before"] + parts["after"]))) is not None:
        with suppress(SpellingError):
            number = spellings.spell_decimal(sign + parts["digits"])
            return spellings.as_figure(rounded(number, _DECIMALS, "half_up"), text)
    raise SpellingError(
        tr("{text} is not an amount. Write it as 1,600.5, -1600, (1600) or 1600 DR.", text=quoted(text))
    )


def _months(text: str) -> list[int]:
    def plain(item: str) -> str:
        parts = _ROC_MONTH.fullmatch(item) or _FIRST_OF_A_MONTH.fullmatch(item)
        return f"{parts[1]}/{parts[2]}" if parts else item

    return spellings.spell_months(",".join(plain(it) for it in split_list(text) if not is_week(it)))


def _weeks(text: str) -> list[str]:
    """The column may have months too."""
    _months(text)
    return [*map(spellings.spell_week, filter(is_week, split_list(text)))]


def _cell(read: Callable[[str], Any]) -> Callable[[str], Any]:
    """Fixed-width exports pad with NUL, and data frames write a code, a date or a month as a decimal."""

    @remembered
    def read_cell(text: str) -> Any:
        text = unless_error(_WHOLE_NUMBER.sub(r"\1", text.rstrip("\0 ")))
        return None if _EMPTY.fullmatch(text) else read(text)

    return read_cell


READERS = {
    "effective_date": _cell(_day),
    **dict.fromkeys(("symbol", "becomes", "stock_code"), _cell(_code)),
    "type": _cell(_type),
    **dict.fromkeys(AMOUNTS, _cell(_amount)),
    "months": _cell(_months),
    "weeks": _cell(_weeks),
}
