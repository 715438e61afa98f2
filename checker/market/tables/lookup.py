"""Looks rows up in all the tables of a run. A row that several snapshots show counts once."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import groupby, islice
from typing import cast

from checker.core.locations import Location, parse_place
from checker.core.symbols import parse_symbol
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, KINDS, PRODUCTS
from checker.market.tables.reader import Fault, Table
from checker.market.tables.rows import Snapshot, TableRow
from checker.reading import limits

_NAMES = tuple(dict.fromkeys(kind.name for kind in KINDS))


class Tables:
    def __init__(self, tables: Iterable[Table] = ()) -> None:
        self.tables = list({(table.digest, table.kind.title): table for table in tables}.values())
        self.faults = [fault for table in self.tables for fault in _few(table.faults)]
        self._rows: dict[str, list[TableRow]] = {name: [] for name in _NAMES}
        self._by_code: dict[tuple[str, str], list[TableRow]] = defaultdict(list)
        seen: dict[tuple[str, str, str], set[str]] = defaultdict(set)
        for table in self.tables:
            for record in table.records:
                self._add(table.kind.name, record, seen[table.kind.name, _code(record), _date(record)])
        for rows in self._by_code.values():
            rows.sort(key=_date)

    def _add(self, name: str, record: TableRow, of_that_day: set[str]) -> None:
        values = _values(record)
        if values in of_that_day:
            return
        of_that_day.add(values)
        if len(of_that_day) <= limits.ROWS_OF_ONE_DAY:
            self._rows[name].append(record)
            self._by_code[name, _code(record)].append(record)
        elif len(of_that_day) == limits.ROWS_OF_ONE_DAY + 1:
            cause = f"{_code(record)} has more than {limits.ROWS_OF_ONE_DAY} different rows for one day."
            self.faults.append(Fault(f"{cause} The rest are not used.", cast(Location, parse_place(record["place"]))))

    def rows(self, name: str) -> list[TableRow]:
        if name not in _NAMES:
            raise ValueError(f"the tables are {', '.join(_NAMES)}, not {name!r}")
        return self._rows[name]

    def has(self, name: str) -> bool:
        return bool(self.rows(name))

    def covers(self, name: str, day: str) -> bool:
        spans = (table.dates for table in self.tables if table.kind.name == name and table.dates)
        return self.has(name) and any(first <= day <= last for first, last in spans)

    def rows_of(self, name: str, code: str) -> list[TableRow]:
        return self._by_code.get((name, code), []) if self.has(name) else []

    def rows_between(self, name: str, code: str, first: str, last: str) -> list[TableRow]:
        rows = self.rows_of(name, code)
        return rows[bisect_left(rows, first, key=_date) : bisect_right(rows, last, key=_date)]

    def events(self, name: str) -> list[TableRow]:
        """The first row for each code and date."""
        firsts = {(_code(row), row["date"]): row for row in reversed(self.rows(name)) if row.get("date")}
        return [firsts[key] for key in sorted(firsts, key=lambda key: key[::-1])]

    def products_on(self, stock_code: str) -> list[TableRow]:
        return self._products_by_stock.get(stock_code, [])[: limits.ROWS_OF_ONE_DAY]

    def snapshot(self, product_code: str, day: str) -> Snapshot:
        """The product's adjusted contracts in the last snapshot up to that day."""
        return self._snapshot(product_code, bisect_right(self._snapshot_days, day) - 1)

    def next_snapshot(self, product_code: str, day: str) -> Snapshot:
        return self._snapshot(product_code, bisect_right(self._snapshot_days, day))

    def showings(self, symbol: str, first: str, last: str) -> list[TableRow]:
        """The rows of an adjusted contract, but for each that only repeats the one before it."""
        rows: list[TableRow] = []
        for _, group in groupby(self.rows_between(ADJUSTED_CONTRACTS, parse_symbol(symbol).root, first, last), _date):
            of_day = list(group)
            rows += [row | {"beside": [it["symbol"] for it in of_day]} for row in of_day if row["symbol"] == symbol]
        runs = groupby(rows, lambda row: _values(row | {"date": ""}))
        return [next(run) for _, run in islice(runs, limits.ROWS_OF_ONE_DAY)]

    def _snapshot(self, product_code: str, index: int) -> Snapshot:
        if not 0 <= index < len(self._snapshot_days):
            return {"date": None, "rows": []}
        day = self._snapshot_days[index]
        return {"date": day, "rows": self.rows_between(ADJUSTED_CONTRACTS, product_code, day, day)}

    @cached_property
    def _snapshot_days(self) -> list[str]:
        return sorted({row["date"] for row in self._rows[ADJUSTED_CONTRACTS] if row["date"]})

    @cached_property
    def _products_by_stock(self) -> dict[str, list[TableRow]]:
        by_stock = defaultdict(list)
        for row in self._rows[PRODUCTS]:
            # Where zeros were lost, 6205 could be the stock or the fund 006205.
            if len(row["stock_codes"]) == 1:
                by_stock[row["stock_codes"][0]].append(row)
        return by_stock


def _code(record: TableRow) -> str:
    return record["product_code"] or record.get("stock_code") or ""


def _date(record: TableRow) -> str:
    return record.get("date") or ""


def _values(record: TableRow) -> str:
    return repr([value for column, value in record.items() if column != "place"])


def _few(faults: list[Fault]) -> list[Fault]:
    shown, rest = faults[: limits.FINDINGS_OF_A_RULE], faults[limits.FINDINGS_OF_A_RULE :]
    return [*shown, Fault(f"{len(rest):,} more cells or rows cannot be read.", rest[0].place)] if rest else shown
