"""Rows of the exchanges' tables."""

from checker.market.tables.kinds import KINDS
from checker.market.tables.lookup import Tables
from checker.rules.vocabulary import FIGURE, NUMBER, SCALAR, TEXT, Function, Kind, Shape, list_shape

_FIGURES = ("shares", "cash", "rights_value", "subscription_price")
_PER_SHARE = ("cash_per_share", "bonus_per_share", "rights_per_share")
ROW = Shape(
    {name: SCALAR for kind in KINDS for name in (*kind.columns, "product_code")}
    | dict.fromkeys((*_FIGURES, *_PER_SHARE), FIGURE)
    | dict.fromkeys(("symbol", "product_code", "stock_code", "name", "date", "event"), TEXT)
    | dict.fromkeys(("weeks", "stock_codes", "beside"), list_shape(SCALAR))
    | {"months": list_shape(NUMBER)}
)
_ROWS = list_shape(ROW)
_SNAPSHOT = Shape({"date": SCALAR, "rows": _ROWS})


def table_functions(tables: Tables) -> tuple[Function, ...]:
    def texts(*names: str) -> dict[str, Kind]:
        return dict.fromkeys(names, "text")

    return (
        Function("has_table", texts("table"), "Whether such a table was given, and has a row.", tables.has),
        Function(
            "table_covers",
            texts("table", "day"),
            "Whether the day lies between the first and the last date of one such table.",
            tables.covers,
        ),
        Function("rows", texts("table"), "Every row. A row can stand in `at` or `related`.", tables.rows, _ROWS),
        Function("events", texts("table"), "One row for each code and date.", tables.events, _ROWS),
        Function(
            "rows_of",
            texts("table", "code"),
            "The rows of one product code or, in an ex-right table, of one stock code.",
            tables.rows_of,
            _ROWS,
        ),
        Function(
            "rows_between",
            texts("table", "code", "first", "last"),
            "Those of them that are dated from `first` to `last`.",
            tables.rows_between,
            _ROWS,
        ),
        Function("products_on", texts("stock_code"), "The product list's rows for a stock.", tables.products_on, _ROWS),
        Function(
            "snapshot",
            texts("product_code", "day"),
            "The `date` of the last table of adjusted contracts up to that day, or null, and the product's `rows`.",
            tables.snapshot,
            _SNAPSHOT,
        ),
        Function(
            "next_snapshot",
            texts("product_code", "day"),
            "The same for the first table after that day.",
            tables.next_snapshot,
            _SNAPSHOT,
        ),
        Function(
            "showings",
            texts("symbol", "first", "last"),
            "An adjusted contract's rows in that time, without repeats. `beside` has the product's symbols that day.",
            tables.showings,
            _ROWS,
        ),
    )
