"""Reduces a daily market report, which has a row for each month and strike, to one for each contract and day."""

import re
from operator import itemgetter

from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.symbols import ContractType, parse_symbol
from checker.core.translating import tr
from checker.market.tables import cells
from checker.market.tables.kinds import type_of
from checker.market.tables.rows import TableRow
from checker.market.tables.sheets import PlacedRow, Sheet, cell_at
from checker.market.tables.table import Fault, Table
from checker.reading.spellings import SpellingError, remembered

_SPREAD_OR_FRIDAY = re.compile(r"\d{6}(W\d)? ?/ ?\d{6}(W\d)?|\d{6}F\d")
"""Only index options expire on Fridays."""
_EVENING = "盤後"
"""Few products have that session, and a download in the morning has no other. So it says nothing of what is listed."""


def report_rows(table: Table, sheet: Sheet) -> list[PlacedRow]:
    """By day. Those that cannot be read become faults of the table."""
    positions, kind = sheet.header.positions, type_of(table.kind)
    needed = itemgetter(*(positions.get(it, positions["date"]) for it in ("date", "symbol", "months", "session")))
    last, width, seen = max(positions.values()), len(sheet.header.titles), set[tuple[str, ...]]()
    contracts: dict[tuple[str, str], tuple[int, set[int], set[str]]] = {}
    for row, at in sheet.rows:
        if len(row) > last and needed(row) in seen:
            continue
        # The download ends each row with a comma.
        if (len(row) <= last or any(row[width:])) and (cause := sheet.misalignment(row)):
            table.faults += [Fault(cause, sheet.locate(at))] if sheet.is_data(row) else []
            continue
        seen.add(texts := needed(row))
        try:
            if _EVENING not in texts[3] and (symbol := _symbol(texts[1], kind)) and (expiry := _expiry(texts[2])):
                _, months, weeks = contracts.setdefault((_day(texts[0]), symbol), (at, set(), set()))
                months.update(expiry[0])
                weeks.update(expiry[1])
        except SpellingError as error:
            table.faults.append(Fault(paragraph(str(error), tr("The row is not used.")), sheet.locate(at)))
    by_day = sorted(contracts.items(), key=lambda it: it[0][0])
    return [(_row(*key, months, weeks), _start_of(sheet.locate(at))) for key, (at, months, weeks) in by_day]


def _start_of(place: Location) -> Location:
    """The quotes in the row say nothing of the contract's other months."""
    return Location(place.file, place.line, place.column, place.column + 1)


def _row(day: str, symbol: str, months: set[int], weeks: set[str]) -> TableRow:
    code = parse_symbol(symbol).root
    return {"date": day, "symbol": symbol, "months": sorted(months), "weeks": sorted(weeks), "product_code": code}


@remembered
def _symbol(text: str, kind: ContractType) -> str | None:
    """None for one that no stock's contract of that type can have, such as TX or MTX."""
    if not cells.is_symbol(text := _cell(text)):
        return None
    symbol = parse_symbol(cells.symbol(text))
    return symbol.text if symbol.text != symbol.root and symbol.type == kind and symbol.generation is not None else None


@remembered
def _expiry(text: str) -> tuple[list[int], list[str]] | None:
    if _SPREAD_OR_FRIDAY.fullmatch(text := _cell(text)):
        return None
    if cells.months(text) is None:
        raise SpellingError(tr("The month is missing."))
    return cells.months(text), cells.weeks(text)


@remembered
def _day(text: str) -> str:
    if (day := cells.day(_cell(text))) is None:
        raise SpellingError(tr("The date is missing."))
    return str(day)


def _cell(text: str) -> str:
    return cells.unless_error(cell_at([text], 0))
