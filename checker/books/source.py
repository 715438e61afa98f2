"""The books as the settings describe them."""

from collections.abc import Mapping
from typing import NamedTuple

from checker.core.phrasing import quoted
from checker.core.symbols import CONTRACT_TYPES, parse_symbol, standard_symbol
from checker.core.translating import tr
from checker.market.tables.cells import is_symbol
from checker.market.tables.sources import TableSource
from checker.reading.spellings import SpellingError, spell_code, spell_key


class BooksSource(NamedTuple):
    files: tuple[TableSource, ...] = ()
    columns: Mapping[str, str] = {}
    """From our field to the firm's header. Empty where the headers are the names of the fields."""
    products: frozenset[str] = frozenset()
    """As `spell_product` gives them. Empty where the firm books all."""
    first: str | None = None
    last: str | None = None
    """The days that they must cover. None stands for their first row, and for the day of the run."""

    def existing(self) -> "BooksSource":
        return self._replace(files=tuple(it for it in self.files if it.matches()))

    def paths(self) -> list[str]:
        if not self.files:
            return []
        from checker.market.tables.files import table_files

        return [it.path.as_posix() for it in table_files(self.files)]

    def has_product_of(self, symbol: str) -> bool:
        parts = parse_symbol(symbol)
        names = (parts.root, parts.type, standard_symbol(parts.root, parts.type))
        return not (self.products and self.products.isdisjoint(names))


def spell_product(text: str) -> str:
    """A product code, the standard symbol for its futures or its options alone, or a whole type of contract."""
    if spell_key(text) in CONTRACT_TYPES:
        return spell_key(text)
    if is_symbol(text) and parse_symbol(spell_code(text)).is_standard:
        return spell_code(text)
    raise SpellingError(
        tr("{text} is no product. Write a code such as DF, DFF or DFO, or futures or options.", text=quoted(text))
    )
