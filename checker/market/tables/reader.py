"""Reads a file as tables. A cell that cannot be read is unknown, and is reported."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, cast

from checker.core.errors import UnreadableError
from checker.core.locations import Location, place_at
from checker.core.symbols import parse_symbol
from checker.market.tables.cells import LostZerosError, is_symbol
from checker.market.tables.headers import ROWS_TO_SEARCH, Header, expected_headers, find_header
from checker.market.tables.kinds import EX_RIGHTS, KINDS, TableKind
from checker.market.tables.rows import TableRow
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.spellings import SpellingError, remembered, tidy
from checker.reading.tabular.rows import Row

_TOTAL = re.compile(r"合計|總計|小計|\btotals?\b", re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(.*)""")
_OF_NO_KIND = TableKind("", "empty table", "", {}, "")


class Fault(NamedTuple):
    cause: str
    place: Location


@dataclass
class Table:
    kind: TableKind
    file: str
    digest: str
    records: list[TableRow] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    unrecognised: list[str] = field(default_factory=list)
    has_lost_zeros: bool = False

    @cached_property
    def dates(self) -> tuple[str, str] | None:
        """The first and the last date in the table."""
        dates = [record["date"] for record in self.records if record.get("date")]
        return (min(dates), max(dates)) if dates else None


def read_tables(path: Path) -> list[Table]:
    """One for each kind that the file holds. Sheets of one kind make one table."""
    from checker.reading.tabular.grids import grids_of

    name, content = path.as_posix(), read_bytes(path, limits.TABLE_BYTES)
    digest = sha256(content).hexdigest()
    tables: dict[str, Table] = {}
    grids = grids_of(name, content)
    for grid in grids:
        rows = iter(grid.rows)
        top = list(islice(rows, ROWS_TO_SEARCH))
        if header := find_header(top, is_first=grid.is_header_first):
            table = tables.setdefault(header.kind.title, Table(header.kind, name, digest))
            _fill(table, header, (row for row in chain(top[header.end :], rows) if _is_data(row, header, top)))
    if tables:
        return [*map(_completed, tables.values())]
    if [grid.rows for grid in grids] == [[]]:
        return [Table(_OF_NO_KIND, name, digest)]
    cause = f"This is none of the exchanges' tables. These headers were expected. {expected_headers()}"
    raise UnreadableError(cause, Location(name))


def example_table(name: str, records: list[dict[str, str]], place: Location) -> Table:
    """A table from the rows of a rule's example, which name their columns."""
    kind = next((kind for kind in KINDS if kind.name == name), None)
    if kind is None or not all(kind.key in row and row.keys() <= kind.columns.keys() for row in records):
        raise UnreadableError(f"There is no table {name} with these columns, or a row has no symbol or code.", place)
    table = Table(kind, place.file, name)
    # Two columns may be read from one cell, as months and weeks are.
    headers = [column.headers for column in kind.columns.values()]
    positions = {name: headers.index(column.headers) for name, column in kind.columns.items()}
    rows = (Row([record.get(column, "") for column in kind.columns], place) for record in records)
    _fill(table, Header(kind, 0, list(kind.columns), positions, [], 0), rows)
    for fault in table.faults:
        raise UnreadableError(*fault)
    return _completed(table)


def _fill(table: Table, header: Header, rows: Iterable[Row]) -> None:
    table.unrecognised += header.unrecognised
    for row in rows:
        if cause := _misalignment(row, header):
            table.faults.append(Fault(f"{cause} The row is not used.", row.place))
        elif (record := _record(table, header, row)).get(table.kind.key) is not None:
            table.records.append(record)


def _completed(table: Table) -> Table:
    """Once every row is in, since one code that has lost its zeros casts doubt on all."""
    table.unrecognised = list(dict.fromkeys(table.unrecognised))
    for record in table.records:
        code = record.get("stock_code")
        record["stock_codes"] = [] if code is None else [code, f"00{code}"] if table.has_lost_zeros else [code]
    return table


def _is_data(row: Row, header: Header, top: list[Row]) -> bool:
    """Not a blank row, a totals row, a note under the table or the header again."""
    if header.kind.key == "symbol" and is_symbol(_cell(row, header.positions["symbol"])):
        return True
    filled = [cell for cell in row.cells if cell.strip()]
    is_header = any(row.cells == above.cells for above in top[: header.end])
    return len(filled) > 1 and not is_header and not any(map(_TOTAL.search, filled))


def _misalignment(row: Row, header: Header) -> str:
    if any(cell.strip() for cell in row.cells[len(header.titles) :]):
        return "This row has more cells than the header. Is a comma in a value unquoted?"
    if len(row.cells) <= max(header.positions.values()):
        return "This row has fewer cells than the header. Is the file cut short?"
    return ""


def _cell(row: Row, position: int) -> str:
    return _unwrapped(row.cells[position]) if position < len(row.cells) else ""


@remembered
def _unwrapped(cell: str) -> str:
    wrapped = _KEPT_AS_TEXT.fullmatch(text := tidy(cell))
    return wrapped[1] or wrapped[2] or "" if wrapped else text


def _record(table: Table, header: Header, row: Row) -> TableRow:
    record: dict[str, Any] = dict.fromkeys(table.kind.columns)
    faults = {}
    for name, position in header.positions.items():
        try:
            record[name] = table.kind.columns[name].read(_cell(row, position))
        except SpellingError as error:
            cost = "The row is not used." if name == table.kind.key else "What needs this cell is not checked."
            faults[position] = Fault(f"In the column {header.titles[position]}: {error} {cost}", row.place)
            table.has_lost_zeros |= isinstance(error, LostZerosError)
    table.faults += faults.values()
    if table.kind.name == EX_RIGHTS:
        record |= _ruled_out(record)
    symbol = record.get("symbol")
    return cast(TableRow, record | {"product_code": symbol and parse_symbol(symbol).root, "place": place_at(row.place)})


def _ruled_out(record: dict[str, Any]) -> dict[str, int]:
    """An empty cell may mean not yet announced, but not where the row's own kind of event has no such term."""
    marks = {"cash_per_share": "息", "bonus_per_share": "權", "rights_per_share": "權"}
    is_known = any(mark in record["event"] for mark in marks.values())
    return {term: 0 for term, mark in marks.items() if is_known and mark not in record["event"] and not record[term]}
