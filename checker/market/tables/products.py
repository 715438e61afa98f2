"""The product list as it stood on a day."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property

from checker.market.tables.dating import AsOf, is_before
from checker.market.tables.kinds import OPTION_LIST
from checker.market.tables.rows import TableRow
from checker.market.tables.table import Table
from checker.reading import limits
from checker.reading.spellings import folded, remembered, tidy

_NO_PART_OF_A_NAME = re.compile(r"(股份有限|\(股\))公司$|[* ]")


class ProductList:
    """The lists whose order among each other is not known, taken together."""

    def __init__(self, of_futures: Sequence[Table], of_options: Sequence[Table]) -> None:
        self.has_futures = bool(of_futures)
        self.as_of = _latest(of_futures)
        says_itself = any(table.values[0]["has_options"] is not None for table in of_futures)
        if says_itself and is_before(_latest(of_options), self.as_of):
            of_options = ()
        self.options_as_of = _latest(of_options) if of_options else self.as_of
        """The date of the list that says which products have options."""
        self._has_option_list = bool(of_options)
        self._tables = [*of_futures, *of_options]
        self.rows_of = cache(self._rows_of)
        self.named = cache(self._named)

    @cached_property
    def _by_code(self) -> dict[str, list[tuple[Table, int]]]:
        by_code = defaultdict(list)
        for table in self._tables:
            for index, row in enumerate(table.values):
                by_code[row["product_code"]].append((table, index))
        return by_code

    def _rows_of(self, code: str) -> list[TableRow]:
        found = self._by_code.get(code, [])
        distinct = {repr(table.values[index]): (table, index) for table, index in found}
        rows = [table.record(index) for table, index in distinct.values()][-limits.ROWS_OF_ONE_DAY :]
        if self._has_option_list:
            has_options = any(table.kind is OPTION_LIST for table, _ in found)
            return [{**row, "has_options": has_options} for row in rows]
        return rows

    def rows(self) -> list[TableRow]:
        return [row for code in self._by_code for row in self.rows_of(code)]

    def on_stock(self, stock_code: str) -> list[TableRow]:
        rows = (row for code in self._codes_by_stock.get(stock_code, ()) for row in self.rows_of(code))
        # Where zeros were lost, 6205 could be the stock or the fund 006205.
        return [row for row in rows if row["stock_codes"] == [stock_code]][: limits.ROWS_OF_ONE_DAY]

    def _named(self, name: str) -> list[TableRow]:
        """The rows whose full or short name it is."""
        return [table.record(index) for table, index in self._by_name.get(_plain_name(name), ())]

    @cached_property
    def _codes_by_stock(self) -> dict[str | None, dict[str, None]]:
        by_stock: dict[str | None, dict[str, None]] = defaultdict(dict)
        for row in (row for table in self._tables for row in table.values):
            by_stock[row["stock_code"]][row["product_code"]] = None
        return by_stock

    @cached_property
    def _by_name(self) -> dict[str, list[tuple[Table, int]]]:
        by_name = defaultdict(list)
        for table in self._tables:
            for index, row in enumerate(table.values):
                for name in {_plain_name(it) for it in (row["name"], row["short_name"]) if it}:
                    by_name[name].append((table, index))
        return by_name


class ProductLists:
    def __init__(self, tables: Sequence[Table]) -> None:
        """`tables` are in order."""
        self._of_futures = _Editions([it for it in tables if it.values and it.kind is not OPTION_LIST])
        self._of_options = _Editions([it for it in tables if it.values and it.kind is OPTION_LIST])
        self._made = cache(ProductList)
        self.on = cache(self._on)

    def _on(self, day: str) -> ProductList:
        return self._made(self._of_futures.on(day), self._of_options.on(day))


class _Editions:
    def __init__(self, tables: Sequence[Table]) -> None:
        self._undated = [table for table in tables if not table.as_of]
        self._dated = [(table.as_of, table) for table in tables if table.as_of]

    def on(self, day: str) -> tuple[Table, ...]:
        """The last up to that day, else the first after it, with any that may be no older."""
        starts = [as_of.first for as_of, _ in self._dated]
        start = max((it for it in starts if it <= day), default=min(starts, default=""))
        return (*self._undated, *(table for as_of, table in self._dated if as_of.first <= start <= as_of.last))


def _latest(tables: Sequence[Table]) -> AsOf | None:
    """None if one of them has no date."""
    return tables[-1].as_of if tables and tables[0].as_of else None


@remembered
def _plain_name(name: str) -> str:
    return _NO_PART_OF_A_NAME.sub("", folded(tidy(name)))
