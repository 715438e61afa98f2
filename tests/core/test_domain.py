import pytest

from checker.core.notice import NoticeData
from checker.core.resources import notice_schema
from checker.core.symbols import SYMBOL_PATTERN, Symbol, parse_symbol
from checker.market.tables.kinds import KINDS
from checker.market.tables.rows import TableRow
from checker.rules.vocabulary import shape_of, shape_of_type


def test_the_notices_type_has_the_schemas_fields():
    assert shape_of_type(NoticeData) == shape_of(notice_schema())
    assert notice_schema()["$defs"]["symbol"]["pattern"] == f"^{SYMBOL_PATTERN}$"


def test_a_rows_type_has_each_column():
    columns = {name for kind in KINDS for name in kind.columns} - {"session", "strike"}
    assert TableRow.__annotations__.keys() - columns == {
        "place",
        "product_code",
        "stock_codes",
        "beside",
        "as_of",
        "is_damaged",
    }
    assert columns <= TableRow.__annotations__.keys()


@pytest.mark.parametrize(
    ("text", "kind", "generation", "following"),
    [
        ("FEF", "futures", 0, "FE1"),
        ("PS1", "futures", 1, "PS2"),
        ("PS9", "futures", 9, None),
        ("PS0", "futures", None, None),
        ("DFO", "options", 0, "DFA"),
        ("DFE", "options", 5, "DFG"),
        ("DFP", "options", None, None),
    ],
)
def test_the_parts_of_a_symbol(text, kind, generation, following):
    assert parse_symbol(text) == Symbol(text, text[:2], text[2], kind, generation == 0, generation, following)
