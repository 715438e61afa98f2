"""Recognises and reads the exchange's tables, and looks rows up in them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import Any

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.market.table_kinds import KINDS, TableKind
from checker.reading import limits
from checker.reading.decoding import decode, read_bytes
from checker.reading.source import Source
from checker.reading.spellings import SpellingError, tidy
from checker.reading.tabular import DELIMITERS, Row, csv_rows, is_json, json_rows

Record = dict[str, Any]
"""A row by column name, with its `product_code` and its `place`. An unknown cell is None."""

_ROWS_ABOVE_HEADER = 20
_TOTAL = re.compile(r"合計|總計|小計|\btotals?\b", re.IGNORECASE)
_CODE = re.compile(r"[A-Za-z]{2}[A-Za-z0-9]?")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(.*)""")


@dataclass(frozen=True)
class Table:
    kind: TableKind
    file: str
    digest: str
    records: list[Record]

    @cached_property
    def dates(self) -> tuple[str, str] | None:
        """The first and the last date in the table."""
        dates = [record["date"] for record in self.records if record.get("date")]
        return (min(dates), max(dates)) if dates else None


class Tables:
    def __init__(self, tables: Iterable[Table] = ()) -> None:
        self.tables = list({table.digest: table for table in tables}.values())
        self._by_product: dict[tuple[str, str], list[Record]] = defaultdict(list)
        for table in self.tables:
            for record in table.records:
                self._by_product[table.kind.name, record["product_code"]].append(record)

    def _named(self, name: str) -> list[Table]:
        if name not in (names := [kind.name for kind in KINDS]):
            raise ValueError(f"the tables are {', '.join(names)}, not {name!r}")
        return [table for table in self.tables if table.kind.name == name]

    def has(self, name: str) -> bool:
        return bool(self._named(name))

    def covers(self, name: str, day: str) -> bool:
        return any(table.dates and table.dates[0] <= day <= table.dates[1] for table in self._named(name))

    def rows(self, name: str) -> list[Record]:
        return [record for table in self._named(name) for record in table.records]

    def rows_of(self, name: str, product_code: str) -> list[Record]:
        return self._by_product.get((name, product_code), []) if self.has(name) else []


def read_table(path: Path) -> Table:
    content = read_bytes(path, limits.TABLE_BYTES)
    source = decode(path.as_posix(), content)
    for rows in _readings(source):
        for header in islice(rows, _ROWS_ABOVE_HEADER):
            for kind in KINDS:
                if positions := _positions(kind, header):
                    records = [
                        _record(kind, positions, header, row) for row in rows if _is_data(row, header, positions)
                    ]
                    if not records:
                        raise UnreadableError(f"This {kind.title} has no rows.", header.place)
                    return Table(kind, source.name, sha256(content).hexdigest(), records)
    expected = " ".join(f"The {kind.title}: {_headers(kind)}." for kind in KINDS)
    cause = f"This is none of the exchange's tables. These headers were expected. {expected}"
    raise UnreadableError(cause, Location(source.name))


def example_table(name: str, records: list[dict[str, str]], place: Location) -> Table:
    """A table from the rows of a rule's example, which name their columns."""
    kind = next((kind for kind in KINDS if kind.name == name), None)
    if kind is None or not all("symbol" in row and row.keys() <= kind.columns.keys() for row in records):
        raise UnreadableError(f"There is no table {name} with these columns, or a row has no symbol.", place)
    positions = {column: index for index, column in enumerate(kind.columns)}
    rows = [Row([record.get(column, "") for column in kind.columns], place) for record in records]
    header = Row(list(kind.columns), place)
    return Table(kind, place.file, name, [_record(kind, positions, header, row) for row in rows])


def _readings(source: Source) -> Iterator[Iterator[Row]]:
    if is_json(source):
        yield iter(json_rows(source))
    else:
        yield from (csv_rows(source, delimiter) for delimiter in DELIMITERS)


def _headers(kind: TableKind) -> str:
    return ", ".join(" or ".join(column.headers[:2]) for column in kind.columns.values() if column.is_required)


def _plain_header(text: str) -> str:
    return re.sub(r"[\W_]", "", tidy(text)).lower()


def _positions(kind: TableKind, header: Row) -> dict[str, int] | None:
    cells = [_plain_header(cell) for cell in header.cells]
    positions = {}
    for name, column in kind.columns.items():
        present = [plain for plain in map(_plain_header, column.headers) if plain in cells]
        if present:
            positions[name] = cells.index(present[0])
        elif column.is_required:
            return None
    if repeated := [header.cells[index] for index in positions.values() if cells.count(cells[index]) > 1]:
        raise UnreadableError(f"The column {repeated[0]} stands twice.", header.place)
    return positions


def _is_data(row: Row, header: Row, positions: dict[str, int]) -> bool:
    """Not a blank row, a totals row, a note under the table or the header again."""
    if _CODE.fullmatch(_cell(row, positions["symbol"])):
        return True
    filled = [cell for cell in row.cells if cell.strip()]
    return len(filled) > 1 and row.cells != header.cells and not any(map(_TOTAL.search, filled))


def _cell(row: Row, position: int) -> str:
    text = tidy(row.cells[position]) if position < len(row.cells) else ""
    wrapped = _KEPT_AS_TEXT.fullmatch(text)
    return wrapped[1] or wrapped[2] or "" if wrapped else text


def _record(kind: TableKind, positions: dict[str, int], header: Row, row: Row) -> Record:
    if any(cell.strip() for cell in row.cells[len(header.cells) :]):
        raise UnreadableError("This row has more cells than the header. Is a comma in a value unquoted?", row.place)
    if len(row.cells) <= max(positions.values()):
        raise UnreadableError("This row has fewer cells than the header. Is the file cut short?", row.place)
    record: Record = dict.fromkeys(kind.columns)
    for name, position in positions.items():
        try:
            record[name] = kind.columns[name].read(_cell(row, position))
        except SpellingError as error:
            raise UnreadableError(f"In the column {header.cells[position]}: {error}", row.place) from None
    return record | {"product_code": record["symbol"][:2], "place": list(row.place)}
