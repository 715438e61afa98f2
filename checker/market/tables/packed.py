"""A table's rows and their places, in a form that JSON can hold and in which years of snapshots fit in memory."""

import json
import zlib
from base64 import b64decode, b64encode
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import accumulate, pairwise, starmap
from sys import intern
from typing import Any, NamedTuple, cast

from checker.core.locations import Location
from checker.market.tables.rows import TableRow, date_of

_BLOCK = 32
"""The places of so many rows are compressed together, and unpacked when one is needed."""
_as_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Rows:
    """Each is kept as its day and a text of its other cells, which all the snapshots that have that row share."""

    def __init__(
        self, columns: Sequence[str] = (), texts: Sequence[str] = (), days: Sequence[str] = (), symbols: str = ""
    ) -> None:
        self.columns = tuple(columns)
        self.texts = [*map(intern, texts)]
        self.days = [*map(intern, days)]
        """Empty for a row that has none."""
        self.symbols = symbols
        """Each after a space, so that a contract is found without reading every row."""

    @classmethod
    def of(cls, rows: Sequence[TableRow]) -> "Rows":
        """The rows have the same columns in the same order, but for a last one that some lack."""
        texts = [_as_json([*(row | {"date": None} if "date" in row else row).values()]) for row in rows]
        symbols = "".join(f" {row['symbol']}" for row in rows if "symbol" in row)
        return cls([*max(rows, key=len, default=())], texts, [*map(date_of, rows)], symbols)

    def __len__(self) -> int:
        return len(self.texts)

    def __getitem__(self, index: int) -> TableRow:
        cells = _cells(self.columns, self.texts[index])
        return {**cells, "date": day} if (day := self.days[index]) else cells

    def __iter__(self) -> Iterator[TableRow]:
        return map(self.__getitem__, range(len(self)))

    def undated(self) -> Iterator[TableRow]:
        return map(partial(_cells, self.columns), self.texts)

    def identities(self) -> list[tuple[str, str]]:
        """Equal for equal rows, and quicker to get than they are."""
        return [*zip(self.texts, self.days, strict=True)]


@lru_cache(maxsize=8192)
def _cells(columns: tuple[str, ...], text: str) -> TableRow:
    """Shared, so no caller may change it."""
    return cast(TableRow, dict(zip(columns, json.loads(text), strict=False)))


class Places(NamedTuple):
    """Where each row stands. It names no file, since files that are alike are read once."""

    blocks: Sequence[str] = ()
    sheet_ends: Sequence[int] = ()

    @classmethod
    def of(cls, sheets: Sequence[Sequence[Location]]) -> "Places":
        places = [it[1:] for sheet in sheets for it in sheet]
        blocks = (_as_json(places[start : start + _BLOCK]) for start in range(0, len(places), _BLOCK))
        return cls(
            [b64encode(zlib.compress(it.encode(), 1)).decode() for it in blocks], [*accumulate(map(len, sheets))]
        )

    def location(self, file: str, index: int) -> Location:
        return Location(file, *_unpacked(self.blocks[index // _BLOCK])[index % _BLOCK])

    @property
    def sheets(self) -> Iterator[range]:
        """The indexes of each one's rows."""
        return starmap(range, pairwise((0, *self.sheet_ends)))

    def sheet(self, index: int) -> int:
        return bisect_right(self.sheet_ends, index)


@lru_cache(maxsize=64)
def _unpacked(block: str) -> Any:
    return json.loads(zlib.decompress(b64decode(block)))
