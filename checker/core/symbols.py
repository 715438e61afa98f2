"""The grammar of a contract's symbol: a product code of two letters, then one letter or digit."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

ContractType = Literal["futures", "options"]

CONTRACT_TYPES: tuple[ContractType, ...] = ("futures", "options")

PRODUCT_CODE_PATTERN = "[A-Z]{2}"
SYMBOL_PATTERN = f"{PRODUCT_CODE_PATTERN}[A-Z0-9]"

_SUCCESSION: dict[ContractType, str] = {"futures": "F123456789", "options": "OABCDEGHIJKLMN"}
"""The standard contract's suffix, then those that it takes with each change of its underlying."""


@dataclass(frozen=True)
class Symbol:
    text: str
    root: str
    """The product code."""
    suffix: str
    type: ContractType
    is_standard: bool
    generation: int | None
    """0 for xxF and xxO, 1 for xx1 and xxA, and so on. None for a suffix that no contract is known to take."""
    following: str | None
    """The symbol that the next adjustment gives it, where that is known."""

    @property
    def preceding(self) -> str:
        """The symbol that it had before its last change. Its own, for a standard one or one outside the order."""
        return self.root + _SUCCESSION[self.type][self.generation - 1] if self.generation else self.text

    def is_older_than(self, other: "Symbol") -> bool:
        """Both are adjusted contracts of one product and type, and this one has changed more often."""
        is_alike = (self.root, self.type) == (other.root, other.type)
        return is_alike and not self.is_standard and self.suffix > other.suffix


@lru_cache(maxsize=4096)
def parse_symbol(text: str) -> Symbol:
    """A contract in a rule's example may have no symbol, and then counts as a standard future."""
    root, suffix = text[:2], text[2:3] or "F"
    kind: ContractType = "futures" if suffix == "F" or suffix.isdigit() else "options"
    generation = _SUCCESSION[kind].find(suffix)
    later = _SUCCESSION[kind].partition(suffix)[2]
    return Symbol(
        text,
        root,
        suffix,
        kind,
        generation == 0,
        None if generation < 0 else generation,
        root + later[0] if later else None,
    )


def symbols_in_order(product_code: str, kind: ContractType) -> list[str]:
    """The standard symbol, then each that follows it."""
    return [product_code + suffix for suffix in _SUCCESSION[kind]]


def standard_symbol(product_code: str, kind: ContractType) -> str:
    return product_code + _SUCCESSION[kind][0]
