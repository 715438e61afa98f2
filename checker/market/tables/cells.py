"""How each kind of cell is read. None stands for unknown."""

import re
from collections.abc import Callable
from typing import Any

from checker.core.exact import to_decimal, to_figure
from checker.core.phrasing import quoted
from checker.core.symbols import PRODUCT_CODE_PATTERN, SYMBOL_PATTERN
from checker.core.translating import tr
from checker.reading import spellings
from checker.reading.spellings import SpellingError, is_week, remembered, spell_code, spell_number, split_list, tidy
from checker.reading.tabular.rows import NO_RESULT

_SYMBOL = re.compile(f"{SYMBOL_PATTERN}|{PRODUCT_CODE_PATTERN}")
STOCK_CODE = re.compile(r"\d{4}\w{0,2}")
_PLACEHOLDER = re.compile(r"[\W_]*|.*(?:公告|未定|待定|不適用).*|無|N/?A|TB[AD]|null|none", re.IGNORECASE)
_ERROR_VALUE = re.compile(r"#[^\W\d][\w/]{1,14}[!?]|#N/A|#{3,}|Err:\d{3}")
_TAG = re.compile("<[^<>]{1,200}>")
_UNIT = re.compile(" ?(?:元/)?股$")
_KNOWN_EVENTS = re.compile("(?:[除權息及與暨、, ]|現增|現金增資|減資|退還現金|退還股款|以?彌補虧損)+")
_YES, _NO = ("●", "◎", "是", "Y", "V", "TRUE"), ("-", "否", "N", "FALSE")


class LostZerosError(SpellingError):
    """A spreadsheet took the column for numbers, so its other codes may have lost zeros too."""


def in_column(title: str, error: SpellingError) -> str:
    return tr("In the column {column}: {cause}", column=title, cause=error)


def unless_error(text: str) -> str:
    """An error value is no name or kind of event either, and does not mean that the cell is empty."""
    if text == NO_RESULT:
        raise SpellingError(tr("The formula has no saved result. Open the file in a spreadsheet and save it."))
    if _ERROR_VALUE.fullmatch(text):
        raise SpellingError(tr("{text} is a spreadsheet's error value.", text=quoted(text)))
    return text


@remembered
def is_symbol(text: str) -> bool:
    return bool(_SYMBOL.fullmatch(spell_code(text)))


def symbol(text: str) -> str:
    if not is_symbol(text):
        raise SpellingError(tr("{text} is not a product code or a contract symbol.", text=quoted(text)))
    return spell_code(text)


def _unless_placeholder(read: Callable[[str], Any]) -> Callable[[str], Any]:
    """TWSE wraps its placeholders in markup, even in JSON."""
    return remembered(lambda text: None if _PLACEHOLDER.fullmatch(plain := _TAG.sub("", text)) else read(plain))


@_unless_placeholder
def stock_code(text: str) -> str:
    code = spell_code(text).removesuffix(".0")
    if re.fullmatch(r"\d{1,3}", code):
        raise LostZerosError(
            tr("The security code {code} has lost its leading zeros. Use the table as it was published.", code=code)
        )
    if not STOCK_CODE.fullmatch(code):
        raise SpellingError(tr("{text} is not a security code.", text=quoted(text)))
    return code


@_unless_placeholder
def size(text: str) -> int | float:
    if re.fullmatch(r"\d\d?\.000", text):
        raise SpellingError(
            tr("{text} is ambiguous: does the point separate thousands? Use a comma, or nothing.", text=quoted(text))
        )
    return spell_number(text)


@_unless_placeholder
def per_thousand(text: str) -> Any:
    return to_figure(to_decimal(spell_number(text)).scaleb(-3))


@_unless_placeholder
def months(text: str) -> list[int]:
    return spellings.spell_months(",".join(item for item in split_list(text) if not is_week(item)))


@_unless_placeholder
def weeks(text: str) -> list[str]:
    return [spellings.spell_week(item) for item in split_list(text) if is_week(item)]


def mark(text: str) -> bool:
    if text.upper().startswith(_YES):
        return True
    if not text or text.upper().startswith(_NO):
        return False
    raise SpellingError(tr("{text} is neither a mark nor empty.", text=quoted(text)))


def names_event(*words: str) -> Callable[[str], bool | None]:
    """A kind of event that is not known, such as a merger's, may include any."""
    return lambda text: (
        True if any(word in text for word in words) else False if _KNOWN_EVENTS.fullmatch(text) else None
    )


def has_hours(text: str) -> bool:
    return any(map(str.isdigit, text))


def in_units(read: Callable[[str], Any]) -> Callable[[str], Any]:
    """For a figure that is followed by 股 or 元/股."""
    return lambda text: read(_UNIT.sub("", text))


def labelled(label: str, read: Callable[[str], Any]) -> Callable[[str], Any]:
    """For a term in TPEx's 詳細資料, a cell that holds a small table in HTML."""

    def term(text: str) -> Any:
        from html import unescape

        found = re.search(rf"{label} ?: ?([^ :]*)", tidy(unescape(_TAG.sub(" ", text))))
        return in_units(read)(found[1]) if found else None

    return term


def day_in_link(parts: int) -> Callable[[str], str | None]:
    """The second part of TWSE's 詳細資料: the halt in 6531,20211007,20211018, or the detail's day in 2911,20240227."""
    return lambda text: spellings.spell_date(text.split(",")[1]) if text.count(",") == parts - 1 else None


day = _unless_placeholder(spellings.spell_date)
number = _unless_placeholder(spell_number)
