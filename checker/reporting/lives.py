"""The life of a product's contracts, as lanes that run across the dates of its notices."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from checker.market.calendar import built_in_calendar
from checker.market.life import Ledger, Recorded, Step, is_standard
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


class Life(NamedTuple):
    issuer: str
    stretches: list[Stretch]


def lives(dossier: Dossier) -> Iterator[Life]:
    """Of each product that has notices on several dates."""
    by_product = defaultdict(list)
    for entry in sorted(dossier.entries, key=lambda entry: entry.notice.effective_date):
        if entry.data and not entry.notice.is_superseded:
            by_product[entry.issuer_field("product_code"), entry.issuer_field("stock_code")].append(entry)
    for _, entries in sorted(by_product.items()):
        dates = sorted({entry.notice.effective_date for entry in entries})
        if len(dates) > 1:
            lanes = list(_lanes(entries))
            rows = (dates[start : start + _DATES_IN_A_ROW] for start in range(0, len(dates), _DATES_IN_A_ROW))
            yield Life(entries[-1].issuer, [_stretch(row, lanes) for row in rows])


def _lanes(entries: Sequence[Entry]) -> Iterator[tuple[str, dict[str, Stop]]]:
    ledger = Ledger(built_in_calendar())
    notices = [Recorded(number, entry.data or {}) for number, entry in enumerate(entries)]
    adjusted: dict[Step, tuple[Step, ...]] = {}
    standard: dict[str, dict[str, Stop]] = defaultdict(dict)
    for day, group in groupby(notices, lambda notice: notice.data["effective_date"]):
        ledger.enter(of_the_day := list(group))
        adjusted |= {contract.steps[0]: contract.steps for contract in ledger.live(day)}
        for number, data, _ in of_the_day:
            kept = [it for it in data["adjustments"] if is_standard(it.get("becomes", it["symbol"]))]
            for contract in (*kept, *data.get("standard_contracts", ())):
                standard[contract["symbol"]].setdefault(day, _stop(entries[number], contract))
    yield from ((f"Standard {symbol}", stops) for symbol, stops in sorted(standard.items()))
    for first, steps in adjusted.items():
        stops = {
            it.date: _stop(entries[it.notice], notices[it.notice].data["adjustments"][it.position]) for it in steps
        }
        yield f"Adjusted from {notices[first.notice].data['adjustments'][first.position]['symbol']}", stops


def _stop(entry: Entry, contract: dict[str, Any]) -> Stop:
    underlying, symbol = contract["underlying"], contract["symbol"]
    holding = [f"{Decimal(underlying['shares']):,f} shares"]
    holding += [f"NT${Decimal(underlying['cash']):,f}"] if underlying.get("cash") else []
    holding += ["rights"] if underlying.get("subscription_rights") else []
    holding += [f"rights worth NT${Decimal(underlying['rights_value']):,f}"] if underlying.get("rights_value") else []
    paid = contract.get("position_value", {}).get("long")
    change = f"{symbol} relaunched" if "launch_date" in contract else symbol
    change += f" → {contract['becomes']}" if "becomes" in contract else ""
    remark = f"; long side NT${Decimal(paid):+,f}" if paid else ""
    last_month = None if is_standard(contract.get("becomes", symbol)) else max(contract["delivery_months"])
    return Stop(entry, change, " + ".join(holding) + remark, last_month)


def _stretch(dates: list[str], lanes: Sequence[tuple[str, dict[str, Stop]]]) -> Stretch:
    def cell(stops: dict[str, Stop], day: str) -> Stop | str:
        if day in stops:
            return stops[day]._replace(goes_on=day < max(stops))
        return "through" if min(stops) < day < max(stops) else ""

    rows = (Lane(name, [cell(stops, day) for day in dates]) for name, stops in lanes)
    return Stretch(dates, [lane for lane in rows if any(lane.cells)])
