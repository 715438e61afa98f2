"""Reads a file as tables."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from checker.core.symbols import parse_symbol
from checker.core.translating import tr, translatable
from checker.market.tables.dating import AsOf
from checker.market.tables.file_dates import stated_in
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, LISTINGS, OPTION_LIST, PRODUCTS, TableKind
from checker.market.tables.misfits import misfit
from checker.market.tables.records import read_record
from checker.market.tables.report_rows import add_report_rows
from checker.market.tables.rows import TableRow, code_of, date_of
from checker.market.tables.sheets import Sheet, sheets_in
from checker.market.tables.table import Fault, Table, hidden_sheets, within_limit
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.tabular.rows import is_empty_reply

_OF_NO_KIND = TableKind("", translatable("empty table"), "", {}, "")


class TableReader:
    """Reads a content once, since the product list is the same on most days."""

    def __init__(self) -> None:
        self._read: dict[str, list[Table]] = {}

    def tables_in(self, path: Path, as_of: AsOf | None = None) -> list[Table]:
        """One for each kind that the file holds. A date that a table states for itself comes before `as_of`."""
        name, content = path.as_posix(), read_bytes(path, limits.TABLE_BYTES)
        if (digest := sha256(content).hexdigest()) not in self._read:
            self._read[digest] = tables_from(name, content)
        return [
            replace(
                table,
                file=name,
                as_of=table.as_of or as_of,
                faults=[it._replace(place=it.place._replace(file=name)) for it in table.faults],
            )
            for table in self._read[digest]
        ]


def read_tables(path: Path) -> list[Table]:
    return TableReader().tables_in(path)


def tables_from(name: str, content: bytes) -> list[Table]:
    from checker.reading.tabular.grids import grids_of

    grids, digest = grids_of(name, content), sha256(content).hexdigest()
    hidden = hidden_sheets(grids, name)
    if tables := tables_of(sheets_in(grids), name, digest):
        tables[0].faults[:0] = hidden
        return tables
    if is_empty_reply(grids):
        return [Table(_OF_NO_KIND, name, digest)]
    # The rows of a text can be gone through only once.
    raise misfit(grids_of(name, content), name, [it.cause for it in hidden[:1]])


def tables_of(sheets: Iterable[Sheet], name: str, digest: str) -> list[Table]:
    """Sheets of one kind make one table."""
    by_title = defaultdict(list)
    for sheet in sheets:
        by_title[sheet.header.kind.title].append(sheet)
    return [_table(of_a_kind, name, digest) for of_a_kind in by_title.values()]


def _table(sheets: list[Sheet], name: str, digest: str) -> Table:
    table = Table(sheets[0].header.kind, name, digest)
    table.unrecognised = list(dict.fromkeys(title for sheet in sheets for title in sheet.header.unrecognised))
    table.faults = [Fault(cause, it.locate(at)) for it in sheets for cause, at in it.grid.remarks]
    table.is_whole = not any(sheet.grid.has_lost_rows for sheet in sheets)
    if table.kind.name == LISTINGS:
        for sheet in sheets:
            add_report_rows(table, sheet)
    else:
        _add_rows(table, sheets)
        _drop_excess(table)
    if table.kind.name in (ADJUSTED_CONTRACTS, LISTINGS) and table.dates:
        table.as_of = AsOf.day(table.dates[1])
    if table.kind.name == PRODUCTS and {parse_symbol(row["symbol"]).type for row in table.values} == {"options"}:
        table.kind, table.values = OPTION_LIST, [{**row, "has_options": True} for row in table.values]
    table.faults = within_limit(table.faults)
    return table


def _add_rows(table: Table, sheets: list[Sheet]) -> None:
    has_lost_zeros, notes = False, list[str]()
    for sheet in sheets:
        remarked = {at for _, at in sheet.grid.remarks}
        notes.append(sheet.grid.around)
        for cells, at in sheet.rows:
            if not sheet.is_data(cells):
                notes += cells
                continue
            if cause := sheet.misalignment(cells):
                table.faults.append(Fault(cause, sheet.locate(at)))
                table.is_whole = False
                continue
            record = read_record(sheet.header, tuple(cells))
            table.faults += [Fault(cause, sheet.locate(at)) for cause in record.faults]
            has_lost_zeros |= record.has_lost_zeros
            table.is_whole &= not record.is_lost
            if record.values:
                is_damaged = at in remarked or len(record.faults) > record.has_lost_zeros
                table.values.append({**record.values, "is_damaged": True} if is_damaged else record.values)
                table.spots.append((sheet.locate, at))
    if table.kind.name == PRODUCTS:
        table.as_of = stated_in(" ".join(notes))
    # One code that has lost its zeros casts doubt on all.
    if has_lost_zeros:
        table.values = [
            {**row, "stock_codes": [it for code in row["stock_codes"] for it in (code, f"00{code}")]}
            for row in table.values
        ]


def _drop_excess(table: Table) -> None:
    keys = [(code_of(row), date_of(row)) for row in table.values]
    if max(Counter(keys).values(), default=0) <= (most := limits.ROWS_OF_ONE_DAY):
        return
    kept: dict[tuple[str, str], list[TableRow]] = defaultdict(list)
    indexes = []
    for index, (key, row) in enumerate(zip(keys, table.values, strict=True)):
        if len(kept[key]) <= most and row not in kept[key]:
            kept[key].append(row)
            if len(kept[key]) <= most:
                indexes.append(index)
            else:
                cause = tr(
                    "{code} has more than {most} different rows for one day. The rest are not used.",
                    code=key[0],
                    most=most,
                )
                table.faults.append(Fault(cause, table.location(index)))
    table.values, table.spots = [table.values[it] for it in indexes], [table.spots[it] for it in indexes]
