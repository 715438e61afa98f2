"""Tables from the rows of a rule's example, which name their columns."""

from collections import defaultdict

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.symbols import parse_symbol
from checker.core.translating import tr
from checker.market.tables import cells
from checker.market.tables.dating import AsOf
from checker.market.tables.headers import Header
from checker.market.tables.kinds import (
    EX_RIGHTS,
    FUTURES_REPORT,
    KINDS,
    LISTINGS,
    OPTIONS_REPORT,
    REDUCTIONS,
    Column,
    TableKind,
    columns_of,
)
from checker.market.tables.reader import tables_of
from checker.market.tables.sheets import Sheet
from checker.market.tables.table import Table
from checker.reading.spellings import SpellingError, spell_date
from checker.reading.tabular.rows import Grid

_AS_OF = "as_of"


def example_tables(name: str, records: list[dict[str, str]], place: Location) -> list[Table]:
    """Rows with the same `as_of` make one snapshot."""
    snapshots = defaultdict(list)
    for record in records:
        if (kind := _kind(name, record)) is None or kind.key not in record or record.keys() - {_AS_OF, *kind.columns}:
            cause = tr("There is no table {name} with these columns, or a row has no symbol or code.", name=name)
            raise UnreadableError(cause, place)
        snapshots[record.get(_AS_OF), kind.title].append((kind, record))
    return [_table(rows[0][0], [it for _, it in rows], as_of, place) for (as_of, _), rows in snapshots.items()]


def _kind(name: str, record: dict[str, str]) -> TableKind | None:
    if name == LISTINGS:
        return OPTIONS_REPORT if parse_symbol(record.get("symbol", "")).type == "options" else FUTURES_REPORT
    kind = next((kind for kind in KINDS if kind.name == name), None)
    if kind and name in (EX_RIGHTS, REDUCTIONS):
        # No one table has all these terms, and each exchange wraps them in its own way.
        plain = {
            it: Column(it, cells.day if it in ("halted_from", "detail_day") else cells.number)
            for it in columns_of(name)
        }
        return kind._replace(columns=plain | kind.columns)
    return kind


def _table(kind: TableKind, records: list[dict[str, str]], as_of: str | None, place: Location) -> Table:
    # Two columns may be read from one cell, as months and weeks are.
    headers = [column.headers for column in kind.columns.values()]
    positions = {name: headers.index(column.headers) for name, column in kind.columns.items()}
    rows = [([record.get(column, "") for column in kind.columns], 0) for record in records]
    sheet = Sheet(Header(kind, list(kind.columns), positions, [], 0), (), rows, Grid(rows, lambda _: place))
    (table,) = tables_of([sheet], place.file, kind.name)
    for fault in table.faults:
        raise UnreadableError(fault.cause, fault.place)
    try:
        table.as_of = AsOf.day(spell_date(as_of)) if as_of else table.as_of
    except SpellingError as error:
        raise UnreadableError(str(error), place) from None
    return table
