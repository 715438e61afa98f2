"""The vocabulary that rules are written in, and the facts behind it."""

from typing import Any

from checker.checking.functions import ARITHMETIC, DATES, calendar_functions
from checker.market.calendar import Calendar
from checker.resources import notice_schema
from checker.rules.vocabulary import Vocabulary, empty_value, shape_of

_NOTICE = shape_of(notice_schema())
_FIELDS = _NOTICE.fields or {}
_BESIDE_FIELDS = {"notice": _NOTICE}
_EMPTY = {name: empty_value(shape) for name, shape in (_FIELDS | _BESIDE_FIELDS).items()}


def vocabulary(calendar: Calendar) -> Vocabulary:
    return Vocabulary(_FIELDS | _BESIDE_FIELDS, (*ARITHMETIC, *DATES, *calendar_functions(calendar)))


def variables_of(notice: dict[str, Any]) -> dict[str, Any]:
    return {**_EMPTY, **notice, "notice": notice}
