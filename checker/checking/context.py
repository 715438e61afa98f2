"""The vocabulary that rules are written in, and the facts behind it."""

import re
from collections.abc import Sequence
from typing import Any

from checker.checking.functions.arithmetic import ARITHMETIC
from checker.checking.functions.dates import calendar_functions
from checker.checking.functions.differences import COMPARING
from checker.checking.functions.tables import ROW, table_functions
from checker.core.resources import notice_schema
from checker.market.calendar import Calendar
from checker.market.tables.lookup import Tables
from checker.rules.vocabulary import (
    ANYTHING,
    FIGURE,
    NUMBER,
    SCALAR,
    TEXT,
    Shape,
    Vocabulary,
    empty_value,
    list_shape,
    shape_of,
)


def _group(*scalars: str, **others: Shape) -> Shape:
    return Shape(dict.fromkeys(scalars, SCALAR) | others)


_NOTICE = shape_of(notice_schema())
_TEXTS = list_shape(TEXT)
_REMARKS = list_shape(_group("message", found=ANYTHING, expected=ANYTHING))
_FILE_NAME = re.compile(
    r"(?:^|/)(?P<date>\d{4}-\d\d-\d\d)-(?P<code>[A-Z]{2})(?:-\d+)?\.(?P<language>en|zh)\.\w+$", re.IGNORECASE
)
SOURCE_VARIABLES = {
    "document": _NOTICE,
    "document_problems": list_shape(_group("cause", "is_fatal")),
    "source_problem": SCALAR,
    "published": _group(unknown_wordings=_REMARKS, disagreements=_REMARKS),
}
_LEFT_CONTRACT = _group(
    *("subscription_rights", "is_disputed"),
    **dict.fromkeys(("symbol", "type", "stock_code", "date", "payment_day"), TEXT),
    **dict.fromkeys(("shares", "cash", "rights_value", "rights_shares"), FIGURE),
    **dict.fromkeys(("months", "live_months"), list_shape(NUMBER)),
)
_HISTORY = _group(
    "is_superseded",
    contracts=list_shape(_LEFT_CONTRACT),
    known_products=_TEXTS,
    adjusted_that_day=_TEXTS,
    taken_over=list_shape(_group("symbol", "date")),
)
_OTHER_NOTICE = _group("file", "language", "effective_date", "letter_date", "supersedes", issuer=_group("product_code"))
_CORRECTION = _group("is_itself", "is_in_cycle", "is_unchecked", target=_OTHER_NOTICE, translation=_OTHER_NOTICE)
_VARIABLES = (
    (_NOTICE.fields or {})
    | SOURCE_VARIABLES
    | {"notice": _NOTICE, "history": _HISTORY, "correction": _CORRECTION}
    | {"file_name": _group("date", "code", "language", product_codes=_TEXTS)}
)
NO_HISTORY = {name: empty_value(shape) for name, shape in (_HISTORY.fields or {}).items()} | {"is_superseded": False}
_EMPTY = {name: empty_value(shape) for name, shape in _VARIABLES.items()} | {"history": NO_HISTORY}
# These have no empty value: a rule that is not across notices must fail on them, not pass.
_ACROSS_ONLY = {"other": _NOTICE, "key": SCALAR, "row": ROW}


def vocabulary(calendar: Calendar, tables: Tables) -> Vocabulary:
    functions = (*ARITHMETIC, *calendar_functions(calendar), *table_functions(tables), *COMPARING)
    return Vocabulary(_VARIABLES | _ACROSS_ONLY, functions)


def variables_of(notice: dict[str, Any]) -> dict[str, Any]:
    return {**_EMPTY, **notice, "notice": notice}


def file_name_of(file: str, product_codes: Sequence[str]) -> dict[str, Any]:
    """What a name of the form DATE-CODE.LANGUAGE says, beside the codes of all the notices in the file."""
    if (parts := _FILE_NAME.search(file)) is None:
        return {}
    said = {"date": parts["date"], "code": parts["code"].upper(), "language": parts["language"].lower()}
    return said | {"product_codes": list(product_codes)}
