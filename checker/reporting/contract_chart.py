"""The report's chart of the ledger: a lane for each contract, across the dates of its product's notices."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, cast

from checker.core.exact import to_decimal
from checker.core.ledger import Step
from checker.core.notice import Adjustment, Contract, symbol_after
from checker.core.symbols import parse_symbol
from checker.core.translating import tr, tr_as
from checker.reporting.dossier import Dossier
from checker.reporting.entries import Entry

_DATES_IN_A_ROW = 5


class Stop(NamedTuple):
    """What one notice made of a contract."""

    entry: Entry
    change: str
    holding: str
    last_month: int | None
    """None for a standard contract, which lists new months."""
    goes_on: bool = False
    """Whether a later notice speaks of it."""


class Lane(NamedTuple):
    name: str
    cells: list[Stop | str]
    """For each date: a stop, or "through" where the contract lives on unchanged, or nothing."""


class Stretch(NamedTuple):
    dates: list[str]
    lanes: list[Lane]


class Chart(NamedTuple):
    issuer: str
    products: set[str]
    stretches: list[Stretch]


def charts(dossier: Dossier) -> Iterator[Chart]:
    """Of each product that has notices on several dates."""
    by_product = defaultdict(list)
    for entry in sorted(dossier.entries, key=lambda entry: entry.notice.effective_date):
        if entry.data and entry.notice.is_in_force:
            by_product[entry.product].append(entry)
    entries = {(entry.notice.file, entry.notice.number): entry for entry in dossier.entries}
    adjusted = defaultdict(list)
    for steps in dossier.result.ledger.lives():
        shown = [(entries[step.notice], step) for step in steps if step.notice in entries]
        for product, own in groupby(shown, lambda it: it[0].product):
            adjusted[product].append(_adjusted_lane([*own]))
    for product, of_product in sorted(by_product.items()):
        dates = sorted({entry.notice.effective_date for entry in of_product})
        if len(dates) > 1:
            lanes = [*_standard_lanes(of_product), *adjusted[product]]
            rows = (dates[start : start + _DATES_IN_A_ROW] for start in range(0, len(dates), _DATES_IN_A_ROW))
            codes = {code for it in of_product for code in it.products}
            yield Chart(of_product[-1].issuer, codes, [_stretch(row, lanes) for row in rows])


def _standard_lanes(entries: Sequence[Entry]) -> list[tuple[str, dict[str, Stop]]]:
    lanes: dict[str, dict[str, Stop]] = defaultdict(dict)
    for entry in entries:
        kept = [it for it in entry.data["adjustments"] if parse_symbol(symbol_after(it)).is_standard]
        contracts: list[Contract] = [*kept, *entry.data.get("standard_contracts", ())]
        for contract in contracts:
            lanes[contract["symbol"]].setdefault(entry.notice.effective_date, _stop(entry, contract))
    return [(tr("Standard {symbol}", symbol=symbol), stops) for symbol, stops in sorted(lanes.items())]


def _adjusted_lane(steps: Sequence[tuple[Entry, Step]]) -> tuple[str, dict[str, Stop]]:
    contracts = [(entry, entry.data["adjustments"][step.position]) for entry, step in steps]
    stops = {entry.notice.effective_date: _stop(entry, contract) for entry, contract in contracts}
    return tr("Adjusted from {symbol}", symbol=contracts[0][1]["symbol"]), stops


def _stop(entry: Entry, contract: Contract) -> Stop:
    """For a contract of Section I or II, of which the second lacks the fields that are looked for here."""
    adjustment, underlying = cast(Adjustment, contract), contract["underlying"]
    parts = [tr("{shares:,f} shares", shares=to_decimal(underlying["shares"]))]
    if cash := underlying.get("cash"):
        parts.append(tr("NT${amount}", amount=f"{to_decimal(cash):,f}"))
    if underlying.get("subscription_rights"):
        parts.append(tr_as("in an underlying", "rights"))
    if rights_value := underlying.get("rights_value"):
        parts.append(tr("rights worth NT${amount:,f}", amount=to_decimal(rights_value)))
    holding = " + ".join(parts)
    if paid := adjustment.get("position_value", {}).get("long"):
        holding = tr("{holding}; long side NT${amount:+,f}", holding=holding, amount=to_decimal(paid))
    change = tr("{symbol} relaunched", symbol=contract["symbol"]) if "launch_date" in contract else contract["symbol"]
    change += f" → {adjustment['becomes']}" if "becomes" in adjustment else ""
    last_month = None if parse_symbol(symbol_after(adjustment)).is_standard else max(contract["delivery_months"])
    return Stop(entry, change, holding, last_month)


def _stretch(dates: list[str], lanes: Sequence[tuple[str, dict[str, Stop]]]) -> Stretch:
    def cell(stops: dict[str, Stop], day: str) -> Stop | str:
        if day in stops:
            return stops[day]._replace(goes_on=day < max(stops))
        return "through" if min(stops) < day < max(stops) else ""

    rows = (Lane(name, [cell(stops, day) for day in dates]) for name, stops in lanes)
    return Stretch(dates, [lane for lane in rows if any(lane.cells)])
