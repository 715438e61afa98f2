"""Reads the cells of one row. A cell that cannot be read is unknown, and is reported."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple, cast

from checker.core.phrasing import paragraph
from checker.core.symbols import parse_symbol
from checker.core.translating import cache_by_locale, tr
from checker.market.tables.cells import LostZerosError, in_column, unless_error
from checker.market.tables.headers import Header
from checker.market.tables.kinds import EX_RIGHTS, TWSE_RESULTS, columns_of
from checker.market.tables.rows import TableRow
from checker.market.tables.sheets import cell_at
from checker.reading.spellings import SpellingError


class Record(NamedTuple):
    values: TableRow | None
    """None where the row lacks its symbol or code, or a text such as its kind of event."""
    faults: list[str]
    has_lost_zeros: bool
    is_lost: bool
    """It lacks its code or its date. An event that is to come may be announced without a date."""


@cache_by_locale
def read_record(header: Header, cells: tuple[str, ...]) -> Record:
    """Remembered, since a snapshot has most rows of the one before it."""
    kind = header.kind
    values: dict[str, Any] = dict.fromkeys(columns_of(kind.name))
    faults, has_lost_zeros = {}, False
    needed = _needed(header)
    for name, position in header.positions.items():
        try:
            values[name] = _cell(kind.columns[name].read, cells[position])
        except SpellingError as error:
            cost = tr("The row is not used.") if name in needed else tr("What needs this cell is not checked.")
            faults[position] = paragraph(in_column(header.titles[position], error), cost)
            has_lost_zeros |= isinstance(error, LostZerosError)
    if kind is TWSE_RESULTS:
        values["detail_day" if values["event"] == "息" else "cash_per_share"] = None
    if kind.name == EX_RIGHTS:
        values |= _ruled_out(values)
    symbol, code = values.get("symbol"), values.get("stock_code")
    values |= {"product_code": symbol and parse_symbol(symbol).root, "stock_codes": [code] if code else []}
    row = None if any(values[name] is None for name in needed) else cast(TableRow, values)
    needs_date = "date" in kind.columns and (not kind.lists_what_is_coming or header.positions["date"] in faults)
    return Record(row, [*faults.values()], has_lost_zeros, row is None or (needs_date and not row["date"]))


@lru_cache(maxsize=256)
def _needed(header: Header) -> set[str]:
    return {header.kind.key, *(name for name, it in header.kind.columns.items() if it.is_required and it.read is str)}


@lru_cache(maxsize=8192)
def _cell(read: Callable[[str], Any], text: str) -> Any:
    return read(unless_error(cell_at([text], 0)))


def _ruled_out(values: dict[str, Any]) -> dict[str, int]:
    """An empty cell may mean not yet announced, but not where the row's own kind of event has no such term."""
    marks = {"cash_per_share": "息", "bonus_per_share": "權", "rights_per_share": "權"}
    is_known = any(mark in (values["event"] or "") for mark in marks.values())
    return {term: 0 for term, mark in marks.items() if is_known and mark not in values["event"] and not values[term]}
