"""The exchange's terms as they stood on a day, from rules/dated-terms.yaml."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

from checker.core.phrasing import in_list
from checker.core.resources import DATED_TERMS_FILE
from checker.core.translating import tr
from checker.reading.configuration import read_configuration


class DatedValue(NamedTuple):
    since: str
    """Empty for the earliest that is known."""
    value: Any
    standing: str
    source: str


@cache
def dated_terms() -> dict[str, list[DatedValue]]:
    terms = read_configuration(DATED_TERMS_FILE).values
    return {name: sorted(map(_dated, term["values"]), key=lambda it: it.since) for name, term in terms.items()}


def dated_value(name: str, day: str | None) -> DatedValue:
    """Without a day, the latest."""
    if name not in dated_terms():
        raise ValueError(tr("the dated terms are {names}, not {name}", names=in_list(dated_terms()), name=repr(name)))
    values = dated_terms()[name]
    while len(values) > 1 and day is not None and values[-1].since > day:
        values = values[:-1]
    return values[-1]


@lru_cache(maxsize=65_536)
def in_force(name: str, day: str | None) -> Any:
    return dated_value(name, day).value


def is_fund_code(stock_code: str) -> bool:
    return stock_code.startswith("00")


def standard_sizes_of(stock_code: str, day: str | None) -> list[int]:
    """That of a contract, then that of a mini."""
    sizes: list[int] = in_force("fund_sizes" if is_fund_code(stock_code) else "stock_sizes", day)
    return sizes


def _dated(entry: dict[str, Any]) -> DatedValue:
    return DatedValue(entry.get("from", ""), _typed(entry["is"]), entry["standing"], entry["source"])


def _typed(written: Any) -> Any:
    return [*map(_typed, written)] if isinstance(written, list) else int(written) if written.isdecimal() else written
