"""The snapshots of the table of adjusted contracts, each of which states its own day."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby
from operator import itemgetter
from typing import cast

from checker.core.symbols import parse_symbol
from checker.market.calendar import add_days
from checker.market.tables.conflicts import Conflict, conflicts_among
from checker.market.tables.rows import Snapshot, TableRow
from checker.market.tables.table import Table
from checker.market.tolerances import tolerance
from checker.reading import limits

_HELD = ("symbol", "stock_code", "shares", "cash", "rights_value", "months", "weeks")
_Spot = tuple[str, Table, int]
"""A row's day, its table and its index there."""
_day = itemgetter(0)


class AdjustedContracts:
    def __init__(self, tables: Sequence[Table]) -> None:
        self._spots: dict[str, list[_Spot]] = defaultdict(list)
        """By product, in order of day."""
        self._products_of_stock: dict[str | None, set[str]] = defaultdict(set)
        for table in tables:
            for index, (day, row) in enumerate(zip(table.values.days, table.values.undated(), strict=True)):
                if day:
                    self._spots[row["product_code"]].append((day, table, index))
                    self._products_of_stock[row["stock_code"]].add(row["product_code"])
        for spots in self._spots.values():
            spots.sort(key=_day)
        self.days = sorted({day for table in tables for day in table.values.days} - {""})
        self._whole_days = sorted({day for table in tables if table.is_whole for day in table.values.days} - {""})
        self._rows_on = lru_cache(maxsize=4096)(self._merged)
        self._changes = cache(self._days_of_change)

    @property
    def products(self) -> list[str]:
        return sorted(self._spots)

    def product_codes_on(self, stock_code: str) -> set[str]:
        """Those that any snapshot shows on the stock."""
        return self._products_of_stock.get(stock_code, set())

    def rows_between(self, product_code: str, first: str, last: str) -> list[TableRow]:
        days = dict.fromkeys(map(_day, self._between(product_code, first, last)))
        return [row for day in days for row in self._rows_on(product_code, day)]

    def snapshot(self, product_code: str, day: str) -> Snapshot:
        """The product's adjusted contracts in the last snapshot up to that day."""
        return self._snapshot(product_code, bisect_right(self.days, day) - 1)

    def next_snapshot(self, product_code: str, day: str) -> Snapshot:
        return self._snapshot(product_code, bisect_right(self.days, day))

    def whole_snapshot(self, product_code: str, day: str, *, is_next: bool = False) -> Snapshot:
        """Like those two, of the snapshots that have lost no row."""
        index = bisect_right(self._whole_days, day) - (not is_next)
        return self.snapshot(product_code, self._whole_days[index] if 0 <= index < len(self._whole_days) else "")

    def showings(self, symbol: str, first: str, last: str) -> list[TableRow]:
        """The rows of an adjusted contract, but for each that only repeats the one before it."""
        product, rows = parse_symbol(symbol).root, list[TableRow]()
        start = [*map(_day, self._between(product, first, last)[:1])]
        for day in (*start, *(it for it in self._changes(product) if start and start[0] < it <= last)):
            is_there = any(f" {symbol}" in it.values.symbols for _, it, _ in self._between(product, day, day))
            of_day = self._rows_on(product, day) if is_there else []
            rows += [{**it, "beside": [it["symbol"] for it in of_day]} for it in of_day if it["symbol"] == symbol]
        runs = groupby(rows, lambda row: (_held(row), row["beside"]))
        return [next(run) for _, run in runs][-limits.VERSIONS_OF_A_ROW :]

    def recent_months(self, row: TableRow) -> set[int]:
        """Those of the row's contract in the recent snapshots up to it. Other shares or fewer months are another's."""
        first, months = add_days(row["date"], -tolerance("recent_table")), {*(row["months"] or ())}
        for earlier in reversed(self.rows_between(row["product_code"], first, row["date"])):
            if earlier["symbol"] == row["symbol"] and earlier["months"]:
                if earlier["shares"] != row["shares"] or not months <= {*earlier["months"]}:
                    break
                months.update(earlier["months"])
        return months

    def conflicts(self, row: TableRow) -> list[Conflict]:
        """Where other tables of its day differ from the one that has the row."""
        spots = self._between(row["product_code"], row["date"], row["date"])
        rivals = [(table, index) for _, table, index in spots if table.values[index]["symbol"] == row["symbol"]]
        return list(conflicts_among([table.record(index) for table, index in rivals])) if len(rivals) > 1 else []

    def _days_of_change(self, product_code: str) -> list[str]:
        """Those on which its rows are not what they were on the last day that had any."""
        by_day = groupby(self._spots.get(product_code, ()), _day)
        texts = {day: [table.values.texts[index] for _, table, index in spots] for day, spots in by_day}
        return [next(run) for _, run in groupby(texts, texts.get)]

    def _between(self, product_code: str, first: str, last: str) -> list[_Spot]:
        spots = self._spots.get(product_code, [])
        return spots[bisect_left(spots, first, key=_day) : bisect_right(spots, last, key=_day)]

    def _snapshot(self, product_code: str, index: int) -> Snapshot:
        if not 0 <= index < len(self.days):
            return {"date": None, "rows": []}
        day = self.days[index]
        return {"date": day, "rows": self.rows_between(product_code, day, day)}

    def _merged(self, product_code: str, day: str) -> list[TableRow]:
        """One row for each symbol. A cell on which the day's tables differ is not known."""
        by_symbol = defaultdict(list)
        for _, table, index in self._between(product_code, day, day):
            by_symbol[table.values[index]["symbol"]].append(table.record(index))
        merged = []
        for rows in by_symbol.values():
            cells = {name: next((it for row in rows if (it := row.get(name)) is not None), None) for name in rows[0]}
            merged.append(cast(TableRow, cells | dict.fromkeys(it.term for it in conflicts_among(rows))))
        return merged[: limits.ROWS_OF_ONE_DAY]


def _held(row: TableRow) -> list[object]:
    return [*map(row.get, _HELD)]
