"""The exchange's terms as they stood on a day, from rules/dated-terms.yaml."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

from checker.core.phrasing import in_list
from checker.core.resources import DATED_TERMS_FILE
from checker.core.translating import tr
from checker.reading.configuration import REQUIRED_TEXT, Schema, list_of, read_configuration, spelt
from checker.reading.spellings import spell_date

_VALUE: Schema = {
    "from": spelt(spell_date),
    "is": {"required": True},
    "standing": REQUIRED_TEXT | {"allowed": ("firm", "inferred", "second-hand")},
    "source": REQUIRED_TEXT,
}
_TERM = {"type": "dict", "schema": {"means": REQUIRED_TEXT, "values": list_of({"type": "dict", "schema": _VALUE})}}


class DatedValue(NamedTuple):
    since: str
    """Empty for the earliest that is known."""
    value: Any
    standing: str
    source: str


@cache
def dated_terms() -> dict[str, list[DatedValue]]:
    file = read_configuration(DATED_TERMS_FILE)
    terms = file.values if file.is_vetted else file.validated(file.values, dict.fromkeys(file.values, _TERM))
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
    since = spell_date(entry["from"]) if "from" in entry else ""
    return DatedValue(since, _typed(entry["is"]), entry["standing"], entry["source"])


def _typed(written: Any) -> Any:
    return [*map(_typed, written)] if isinstance(written, list) else int(written) if written.isdecimal() else written
