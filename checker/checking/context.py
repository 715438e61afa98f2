"""The vocabulary that rules are written in, and the facts behind it."""

from typing import Any

from checker.checking.functions import ARITHMETIC, COMPARING, DATES, ROW, calendar_functions, table_functions
from checker.core.resources import notice_schema
from checker.market.calendar import Calendar
from checker.market.tables import Tables
from checker.rules.vocabulary import SCALAR, Shape, Vocabulary, empty_value, list_shape, shape_of

_NOTICE = shape_of(notice_schema())
SOURCE_VARIABLES = {
    "document": _NOTICE,
    "document_problems": list_shape(Shape({"cause": SCALAR, "is_fatal": SCALAR})),
    "source_problem": SCALAR,
}
_VARIABLES = (_NOTICE.fields or {}) | {"notice": _NOTICE} | SOURCE_VARIABLES
_EMPTY = {name: empty_value(shape) for name, shape in _VARIABLES.items()}
# These have no empty value: a rule that is not across notices must fail on them, not pass.
_ACROSS_ONLY = {"other": _NOTICE, "key": SCALAR, "row": ROW}


def vocabulary(calendar: Calendar, tables: Tables) -> Vocabulary:
    functions = (*ARITHMETIC, *DATES, *calendar_functions(calendar), *table_functions(tables), *COMPARING)
    return Vocabulary(_VARIABLES | _ACROSS_ONLY, functions)


def variables_of(notice: dict[str, Any]) -> dict[str, Any]:
    return {**_EMPTY, **notice, "notice": notice}
