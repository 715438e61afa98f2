"""Rows of the exchanges' tables."""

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
            tables.rows_of,
            list_shape(ROW),
        ),
        Function("archive_from", {}, "That day of the settings, or `''`.", lambda: tables.archive_from or "", TEXT),
    )
