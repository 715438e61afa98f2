"""The product list as it stood on a day."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

from checker.market.tables.dating import AsOf, is_before
from checker.market.tables.kinds import OPTION_LIST
from checker.market.tables.packed import Rows
from checker.market.tables.rows import TableRow
from checker.market.tables.table import Table
from checker.reading import limits
from checker.reading.spellings import folded, remembered, tidy

_NO_PART_OF_A_NAME = re.compile(r"(股份有限|\(股\))公司$|[* ]")


class _Index:
    """The indexes of one list's rows."""

    def __init__(self, rows: Rows) -> None:
        self.by_code: dict[str, list[int]] = defaultdict(list)
        self.codes_by_stock: dict[str | None, list[str]] = defaultdict(list)
        self.by_name: dict[str, list[int]] = defaultdict(list)
        for index, row in enumerate(rows):
            self.by_code[row["product_code"]].append(index)
            self.codes_by_stock[row["stock_code"]].append(row["product_code"])
            for name in {_plain_name(it) for it in (row["name"], row["short_name"]) if it}:
                self.by_name[name].append(index)


_Indexed = Callable[[Rows], _Index]


class ProductList:
    """The lists whose order among each other is not known, taken together."""

    def __init__(
        self, of_futures: Sequence[Table], of_options: Sequence[Table], with_sizes: Sequence[Table], index: _Indexed
    ) -> None:
        """`with_sizes` may be older, and stand in where the others give no size."""
        self.has_futures = bool(of_futures)
        self.as_of = _latest(of_futures)
        says_itself = any(table.values[0]["has_options"] is not None for table in of_futures)
        if says_itself and is_before(_latest(of_options), self.as_of):
            of_options = ()
        self.options_as_of = _latest(of_options) if of_options else self.as_of
        """The date of the list that says which products have options."""
        self._has_option_list = bool(of_options)
        self._tables = [*of_futures, *of_options]
        self._with_sizes = [it for it in with_sizes if it not in of_futures]
        self._index = index
        self.rows_of = cache(self._rows_of)

    def _rows_of(self, code: str) -> list[TableRow]:
        found = self._found(code, self._tables)
        distinct = {table.values.texts[index]: (table, index) for table, index in found}
        rows = [self._sized(table.record(index)) for table, index in distinct.values()][-limits.ROWS_OF_ONE_DAY :]
        if self._has_option_list:
            has_options = any(table.kind is OPTION_LIST for table, _ in found)
            return [{**row, "has_options": has_options} for row in rows]
        return rows

    def _found(self, code: str, tables: Sequence[Table]) -> list[tuple[Table, int]]:
        return [(table, index) for table in tables for index in self._index(table.values).by_code.get(code, ())]

    def _sized(self, row: TableRow) -> TableRow:
        older = (table.values[index] for table, index in self._found(row["product_code"], self._with_sizes))
        sizes = [it["shares"] for it in older if it["stock_code"] == row["stock_code"]]
        return {**row, "shares": sizes[0]} if row["shares"] is None and len(sizes) == 1 else row

    def rows(self) -> list[TableRow]:
        codes = dict.fromkeys(code for table in self._tables for code in self._index(table.values).by_code)
        return [row for code in codes for row in self.rows_of(code)]

    def on_stock(self, stock_code: str) -> list[TableRow]:
        codes = dict.fromkeys(
            it for table in self._tables for it in self._index(table.values).codes_by_stock.get(stock_code, ())
        )
        rows = (row for code in codes for row in self.rows_of(code))
        # Where zeros were lost, 6205 could be the stock or the fund 006205.
        return [row for row in rows if row["stock_codes"] == [stock_code]][: limits.ROWS_OF_ONE_DAY]

    def named(self, name: str) -> list[TableRow]:
        """The rows whose full or short name it is."""
        return [
            it.record(index)
            for it in self._tables
            for index in self._index(it.values).by_name.get(_plain_name(name), ())
        ]


class ProductLists:
    def __init__(self, tables: Sequence[Table]) -> None:
        """`tables` are in order."""
        of_futures = [it for it in tables if it.values and it.kind is not OPTION_LIST]
        self._editions = (
            _Editions(of_futures),
            _Editions([it for it in tables if it.values and it.kind is OPTION_LIST]),
            _Editions([it for it in of_futures if it.values[0]["shares"]]),
        )
        self._index = cache(_Index)
        """Files that are alike share their rows, and so one index."""
        self._made = cache(ProductList)
        self.on = cache(self._on)

    def _on(self, day: str) -> ProductList:
        return self._made(*(it.on(day) for it in self._editions), self._index)


class _Editions:
    def __init__(self, tables: Sequence[Table]) -> None:
        self._undated = [table for table in tables if not table.as_of]
        self._dated = [(table.as_of, table) for table in tables if table.as_of]
        self._starts = sorted(as_of.first for as_of, _ in self._dated) or [""]

    def on(self, day: str) -> tuple[Table, ...]:
        """The last up to that day, else the first after it, with any that may be no older."""
        start = self._starts[max(bisect_right(self._starts, day) - 1, 0)]
        # None is dated by more than a month.
        ends = (bisect_left(self._dated, it, key=lambda it: it[0].last) for it in (start, f"{start[:8]}99"))
        near = [it for as_of, it in self._dated[slice(*ends)] if as_of.first <= start]
        last = {it.as_of[:2]: it.as_of for it in near if it.as_of}
        return (*self._undated, *(it for it in near if it.as_of in last.values()))


def _latest(tables: Sequence[Table]) -> AsOf | None:
    """None if one of them has no date."""
    return tables[-1].as_of if tables and tables[0].as_of else None


@remembered
def _plain_name(name: str) -> str:
    return _NO_PART_OF_A_NAME.sub("", folded(tidy(name)))
