"""Reads a file's content as tables."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from hashlib import sha256

from checker.core.symbols import parse_symbol
from checker.core.translating import tr
from checker.market.tables.dating import AsOf
from checker.market.tables.file_dates import stated_in
from checker.market.tables.kinds import LISTINGS, OF_NO_KIND, OF_ONE_DAY, OPTION_LIST, PRODUCTS
from checker.market.tables.misfits import misfit
from checker.market.tables.packed import Places, Rows
from checker.market.tables.records import read_record
from checker.market.tables.report_rows import report_rows
from checker.market.tables.rows import TableRow, code_of, date_of
from checker.market.tables.sheets import PlacedRow, Sheet, sheets_in
from checker.market.tables.table import Fault, Table, hidden_sheets, within_limit
from checker.reading import limits
from checker.reading.tabular.grids import grids_of
from checker.reading.tabular.rows import is_empty_reply


def tables_from(name: str, content: bytes) -> list[Table]:
    """One for each kind that it holds."""
    grids, digest = grids_of(name, content), sha256(content).hexdigest()
    hidden = hidden_sheets(grids, name)
    if tables := tables_of(sheets_in(grids), name, digest):
        tables[0].faults[:0] = hidden
        return tables
    if is_empty_reply(grids):
        return [Table(OF_NO_KIND, name, digest)]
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
        by_sheet = [report_rows(table, sheet) for sheet in sheets]
    else:
        by_sheet = _without_excess(table, _rows(table, sheets))
    rows = [row for of_a_sheet in by_sheet for row, _ in of_a_sheet]
    if table.kind.name == PRODUCTS and {parse_symbol(row["symbol"]).type for row in rows} == {"options"}:
        table.kind, rows = OPTION_LIST, [{**row, "has_options": True} for row in rows]
    table.values, table.places = Rows.of(rows), Places.of([[place for _, place in it] for it in by_sheet])
    if table.kind.name in OF_ONE_DAY and table.dates:
        table.as_of = AsOf.day(table.dates[1])
    table.faults = within_limit(table.faults)
    return table


def _rows(table: Table, sheets: list[Sheet]) -> list[list[PlacedRow]]:
    by_sheet, has_lost_zeros, notes = list[list[PlacedRow]](), False, list[str]()
    for sheet in sheets:
        remarked = {at for _, at in sheet.grid.remarks}
        by_sheet.append([])
        notes.append(sheet.grid.around)
        for cells, at in sheet.rows:
            if not sheet.is_data(cells):
                notes += cells
            elif cause := sheet.misalignment(cells):
                table.faults.append(Fault(cause, sheet.locate(at)))
                table.is_whole = False
            else:
                record = read_record(sheet.header, tuple(cells))
                table.faults += [Fault(cause, sheet.locate(at)) for cause in record.faults]
                has_lost_zeros |= record.has_lost_zeros
                table.is_whole &= not record.is_lost
                if row := record.values:
                    is_damaged = at in remarked or len(record.faults) > record.has_lost_zeros
                    by_sheet[-1].append(({**row, "is_damaged": True} if is_damaged else row, sheet.locate(at)))
    if table.kind.name == PRODUCTS:
        table.as_of = stated_in(" ".join(notes))
    # One code that has lost its zeros casts doubt on all.
    return [[(_with_zeros(row), place) for row, place in it] for it in by_sheet] if has_lost_zeros else by_sheet


def _with_zeros(row: TableRow) -> TableRow:
    return {**row, "stock_codes": [it for code in row["stock_codes"] for it in (code, f"00{code}")]}


def _without_excess(table: Table, by_sheet: list[list[PlacedRow]]) -> list[list[PlacedRow]]:
    counts = Counter((code_of(row), date_of(row)) for of_a_sheet in by_sheet for row, _ in of_a_sheet)
    if max(counts.values(), default=0) <= (most := limits.ROWS_OF_ONE_DAY):
        return by_sheet
    kept: dict[tuple[str, str], list[TableRow]] = defaultdict(list)

    def is_kept(placed: PlacedRow) -> bool:
        row, place = placed
        if len(alike := kept[code_of(row), date_of(row)]) > most or row in alike:
            return False
        alike.append(row)
        if len(alike) > most:
            cause = tr(
                "{code} has more than {most} different rows for one day. The rest are not used.",
                code=code_of(row),
                most=most,
            )
            table.faults.append(Fault(cause, place))
        return len(alike) <= most

    return [[*filter(is_kept, it)] for it in by_sheet]
