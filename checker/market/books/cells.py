"""How each field of the books is read, in the spellings of back-office systems. None stands for an empty cell."""

import re
from collections.abc import Callable
from typing import Any

from checker.core.due import AMOUNTS
from checker.core.phrasing import quoted
from checker.core.symbols import ContractType
from checker.core.translating import tr
from checker.market.tables import cells
from checker.reading.spellings import SpellingError, is_week, remembered, spell_code, spell_key, split_list

_EMPTY = re.compile(r"[\W_]*|N/?A|NULL|NONE|無")
_WHOLE_NUMBER = re.compile(r"^(\d+)\.0$")
_CODE = re.compile(r"[A-Z0-9]{1,8}")
_TIME = re.compile(r"[T ](?:[上下]午 ?)?\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M|\+08:?00)?$", re.IGNORECASE)
_WEEKDAY = re.compile(r" ?\((?:週|星期)?[一二三四五六日]\)")
_DEBIT = re.compile(r"(?P<currency>[^\d(+-]*)\((?P<bracketed>[^()+-]+)\)|(?P<trailing>[^()+-]*\d)-")
_ROC_MONTH = re.compile(r"(1\d\d)(\d\d)")
# A spreadsheet turns 2026/07 into the first day of that month.
_FIRST_OF_A_MONTH = re.compile(r"(\d{4})[-/](\d\d?)[-/]0?1")
_TYPES: dict[str, ContractType] = {
    **dict.fromkeys(("futures", "future", "fut", "f", "期貨", "股票期貨"), "futures"),
    **dict.fromkeys(("options", "option", "opt", "o", "選擇權", "股票選擇權"), "options"),
}


def _day(text: str) -> Any:
    return cells.day(_TIME.sub("", _WEEKDAY.sub("", text)))


def _code(text: str) -> str | None:
    """One that is mistyped is kept, so that a rule can say so."""
    if _EMPTY.fullmatch(code := spell_code(text)):
        return None
    if not _CODE.fullmatch(code):
        raise SpellingError(tr("{text} is not a symbol or a code.", text=quoted(text)))
    return code


def _type(text: str) -> ContractType | None:
    if not _EMPTY.fullmatch(spell_code(text)) and spell_key(text) not in _TYPES:
        raise SpellingError(tr("{text} is neither futures nor options.", text=quoted(text)))
    return _TYPES.get(spell_key(text))


def _amount(text: str) -> Any:
    """Accountants write a debit as (1,600) or 1,600-."""
    debit = _DEBIT.fullmatch(text)
    try:
        return cells.number(f"-{debit['currency'] or ''}{debit['bracketed'] or debit['trailing']}" if debit else text)
    except SpellingError:
        # For an error that quotes the cell as it stands.
        return cells.number(text)


def _months(text: str) -> Any:
    def plain(item: str) -> str:
        parts = _ROC_MONTH.fullmatch(item) or _FIRST_OF_A_MONTH.fullmatch(item)
        return f"{parts[1]}/{parts[2]}" if parts else item

    return cells.months(",".join(map(plain, split_list(text))))


def _weeks(text: str) -> Any:
    """The column may have months too."""
    if not all(map(is_week, split_list(text))):
        _months(text)
    return cells.weeks(text)


def _cell(read: Callable[[str], Any]) -> Callable[[str], Any]:
    """Fixed-width exports pad with NUL, and data frames write a code, a date or a month as a decimal."""
    return remembered(lambda text: read(cells.unless_error(_WHOLE_NUMBER.sub(r"\1", text.rstrip("\0 ")))))


READERS = {
    "effective_date": _cell(_day),
    **dict.fromkeys(("symbol", "becomes", "stock_code"), _cell(_code)),
    "type": _cell(_type),
    **dict.fromkeys(AMOUNTS, _cell(cells.in_units(_amount))),
    "months": _cell(_months),
    "weeks": _cell(_weeks),
}
