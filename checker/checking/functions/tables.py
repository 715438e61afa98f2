"""Rows of the exchanges' tables."""

import re
from functools import partial

from checker.core.phrasing import quoted
from checker.core.symbols import PRODUCT_CODE_PATTERN
from checker.core.translating import tr
from checker.market.tables.cells import STOCK_CODE
from checker.market.tables.kinds import EX_RIGHTS, HOLIDAYS, REDUCTIONS
from checker.market.tables.lookup import Tables
from checker.market.tables.rows import TableRow
from checker.rules.vocabulary import TEXT, Function, list_shape, shape_of_type

ROW = shape_of_type(TableRow)


def table_functions(tables: Tables) -> tuple[Function, ...]:
    return (
        Function("has_table", {"table": "text"}, "Whether such a table was given, and has a row.", tables.has),
        Function(
            "events",
            {"table": "text"},
            "One row for each event, from the latest snapshot.",
            tables.events,
            list_shape(ROW),
        ),
        Function(
            "rows",
            {"table": "text"},
            "Every row that no later snapshot has replaced. A row can stand in `at` or `related`.",
            tables.rows,
            list_shape(ROW),
        ),
        Function(
            "rows",
            {"table": "text", "code": "text"},
            "Those of one product code or, in an issuer's table, of one stock code.",
            partial(_rows_of, tables),
            list_shape(ROW),
        ),
        Function("archive_from", {}, "That day of the settings, or `''`.", lambda: tables.archive_from or "", TEXT),
    )


def _rows_of(tables: Tables, name: str, code: str) -> list[TableRow]:
    """A code of the wrong kind would find no row, and the rule would pass unread."""
    rows = tables.rows_of(name, code)
    pattern = STOCK_CODE.pattern if name in (EX_RIGHTS, REDUCTIONS) else PRODUCT_CODE_PATTERN
    if name == HOLIDAYS or not re.fullmatch(pattern, code):
        raise ValueError(
            tr(
                "{code} is no code of the table {name}. ex_rights and reductions take a stock code, holidays none, "
                "and the others a product code of two letters",
                code=quoted(code),
                name=name,
            )
        )
    return rows
