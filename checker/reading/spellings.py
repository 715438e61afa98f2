"""The ways in which people write dates, months, numbers, codes and words, and their one plain form."""

import re
import unicodedata
from datetime import date
from decimal import Decimal
from functools import lru_cache

from checker.core.exact import MOST_DIGITS, to_figure
from checker.core.locales import LOCALES
from checker.core.phrasing import either, quoted
from checker.core.translating import tr
from checker.reading import limits

ROC_YEAR_OFFSET = 1911

MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)

_LONGEST_VALUE = 100
_PLAIN_CHARACTERS = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_PLAIN_CHARACTERS |= dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2212"), "-")
_FOOTNOTE_MARK = re.compile("[\u00b2\u00b3\u00b9\u2070-\u2089]")

_YEAR = r"(?:(?:中華)?民國 ?)?(?P<year>\d{2,4})"
_NAME = r"(?P<month>[a-z]{3,9})\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_MIDNIGHT = re.compile(r"[t ]00?:00(:00(\.0+)?)? ?(z|[+-]\d\d?(:?\d\d)?)?$")
_DATES = (
    re.compile(r"(?P<year>\d{3,4}) ?[-/.] ?(?P<month>\d\d?) ?[-/.] ?(?P<day>\d\d?)"),
    # ROC 99 is 2010. Two digits that could also be a day or a month are ambiguous.
    re.compile(r"(?P<year>9\d)[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)"),
    re.compile(rf"{_YEAR} ?年 ?(?P<month>\d\d?) ?月 ?(?P<day>\d\d?) ?日?"),
    re.compile(r"(?P<year>\d{4}|[01]\d\d)(?P<month>\d\d)(?P<day>\d\d)"),
    re.compile(rf"{_NAME} {_DAY}(?:, ?| )(?P<year>\d{{4}})"),
    re.compile(rf"{_DAY}[ -]{_NAME},?[ -](?P<year>\d{{4}})"),
)
_AMBIGUOUS_DATE = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d{2,4}")
_MONTHS = (
    re.compile(r"(?P<year>\d{4})(?P<month>\d\d)"),
    re.compile(r"(?P<year>\d{3,4})[-/.](?P<month>\d\d?)"),
    re.compile(rf"{_YEAR} ?年 ?(?P<month>\d\d?) ?月"),
    re.compile(rf"{_NAME} (?P<year>\d{{4}})"),
)
_WEEK = re.compile(r"(?P<month>\d[\d/.年月 -]{3,10}?)[ -]?W(?P<week>\d)", re.IGNORECASE)
_MONTH_ALONE = re.compile(r"(\d\d?) ?月")
_LIST_SEPARATOR = re.compile(
    r"[,;、及和與&]|(?<![a-z])and(?![a-z])|(?:(?<=\d{6})|(?<=W\d))[ /](?=\d{6})", re.IGNORECASE
)
CURRENCY = r"(?:nt ?\$|ntd|twd|\$|新[臺台]幣)"
_NUMBER = re.compile(
    rf"(?P<sign>[+-]?) ?(?:{CURRENCY} ?(?P<inner_sign>[+-]?))?"
    r"(?P<digits>(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?P<exponent>e[+-]?\d\d?)?(?: ?元)?"
)
_BOOLEANS = {"true": True, "yes": True, "false": False, "no": False}

remembered = lru_cache(maxsize=16_384)


class SpellingError(ValueError):
    """The text is not a value of the kind asked for. The message says what to write."""


def tidy(text: str) -> str:
    """Full-width forms made narrow, invisible characters dropped and spaces evened out."""
    if not text.isascii():
        # NFKC would turn a footnote mark into one more digit of the figure before it.
        text = unicodedata.normalize("NFKC", _FOOTNOTE_MARK.sub("^", text).translate(_PLAIN_CHARACTERS))
    return " ".join(text.split())


def folded(text: str) -> str:
    """For comparing. 台 and 臺 are two forms of one character."""
    return text.replace("臺", "台")


@remembered
def spell_key(text: str) -> str:
    return tidy(text).lower().replace(" ", "_").replace("-", "_")


@remembered
def spell_code(text: str) -> str:
    return tidy(text).upper()


@remembered
def spell_locale(text: str) -> str:
    for locale in LOCALES:
        if spell_key(locale) == spell_key(text):
            return locale
    raise SpellingError(
        tr("{text} is not a locale of noticecheck. Use {locales}.", text=quoted(text), locales=either(LOCALES))
    )


def spell_boolean(text: str) -> bool:
    try:
        return _BOOLEANS[spell_key(text)]
    except KeyError:
        raise SpellingError(tr("{text} is neither true nor false.", text=quoted(text))) from None


@remembered
def spell_date(text: str) -> str:
    plain = _MIDNIGHT.sub("", tidy(text)[:_LONGEST_VALUE].lower())
    parts = _first_match(_DATES, plain)
    if parts is None and _AMBIGUOUS_DATE.fullmatch(plain):
        raise SpellingError(tr("{text} is ambiguous: which is the day? Write it as YYYY-MM-DD.", text=quoted(text)))
    if parts is None:
        raise SpellingError(tr("{text} is not a date. Write it as YYYY-MM-DD.", text=quoted(text)))
    try:
        return date(*_year_and_month(parts), int(parts["day"])).isoformat()
    except ValueError:
        raise SpellingError(tr("{text} is not a day of the calendar.", text=quoted(text))) from None


@remembered
def spell_month(text: str) -> int:
    if is_week(text):
        raise SpellingError(
            tr("{text} is a week. Weeks go in delivery_weeks, beside delivery_months.", text=quoted(text))
        )
    parts = _first_match(_MONTHS, tidy(text)[:_LONGEST_VALUE].lower())
    year, month = _year_and_month(parts) if parts else (0, 0)
    if not 1 <= month <= 12 or year < 1000:
        raise SpellingError(tr("{text} is not a month. Write it as YYYYMM.", text=quoted(text)))
    return year * 100 + month


def spell_months(text: str) -> list[int]:
    """A list in one string. In Chinese a month takes the year of the month before it."""
    months: list[int] = []
    for item in split_list(text):
        alone = _MONTH_ALONE.fullmatch(item)
        months.append(spell_month(f"{months[-1] // 100}-{alone[1]}" if alone and months else item))
    return months


def is_week(text: str) -> bool:
    return bool(_WEEK.fullmatch(tidy(text)[:_LONGEST_VALUE]))


@remembered
def spell_week(text: str) -> str:
    parts = _WEEK.fullmatch(tidy(text)[:_LONGEST_VALUE])
    if parts is None or not "1" <= parts["week"] <= "5":
        raise SpellingError(
            tr("{text} is not a week. Write it as 202609W4, for the month's fourth Wednesday.", text=quoted(text))
        )
    return f"{spell_month(parts['month'])}W{parts['week']}"


def spell_weeks(text: str) -> list[str]:
    return [spell_week(item) for item in split_list(text)]


def split_list(text: str) -> list[str]:
    items = [item for part in _LIST_SEPARATOR.split(tidy(text)) if (item := part.strip())]
    if len(items) > limits.LIST_ITEMS:
        raise SpellingError(tr("The list is longer than the limit of {most} items.", most=limits.LIST_ITEMS))
    return items


@remembered
def spell_number(text: str) -> int | float:
    return as_figure(spell_decimal(text), text)


def as_figure(number: Decimal, text: str) -> int | float:
    """In the travelling form of `checker.core.exact`."""
    if isinstance(figure := to_figure(number), dict):
        raise _too_long(text)
    return figure


def spell_decimal(text: str) -> Decimal:
    if len(text) > _LONGEST_VALUE:
        raise _too_long(text)
    parts = _NUMBER.fullmatch(tidy(text).lower())
    if parts is None or (parts["sign"] and parts["inner_sign"]):
        raise SpellingError(
            tr("{text} is not a number. A comma may only separate thousands, as in 2,120.1821.", text=quoted(text))
            if "," in text
            else tr("{text} is not a number. Write digits, as in 2,120.1821.", text=quoted(text))
        )
    sign = parts["sign"] or parts["inner_sign"] or ""
    return Decimal(sign + parts["digits"].replace(",", "") + (parts["exponent"] or ""))


def _too_long(number: str) -> SpellingError:
    return SpellingError(tr("{text} has more digits than the limit of {most}.", text=quoted(number), most=MOST_DIGITS))


def _first_match(patterns: tuple[re.Pattern[str], ...], text: str) -> re.Match[str] | None:
    return next((match for pattern in patterns if (match := pattern.fullmatch(text))), None)


def _year_and_month(parts: re.Match[str]) -> tuple[int, int]:
    year, month = int(parts["year"]), parts["month"]
    # ROC 202 would be 2113: a year such as that is a Gregorian one that lost a digit.
    year += ROC_YEAR_OFFSET if 0 < year < 190 else 0
    if year < 1000:
        return 0, 0
    if month.isdigit():
        return year, int(month)
    return year, next((number for number, name in enumerate(MONTH_NAMES, 1) if name.startswith(month)), 0)
