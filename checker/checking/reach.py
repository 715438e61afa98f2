"""Finds the notices that history can bear on, so that those which stand alone need not be unpacked and followed."""

from collections.abc import Iterable, Mapping
from typing import Any

from checker.market.life import Ledger, is_standard, stock_codes_of

Reach = tuple[tuple[str, ...], tuple[str, ...], int]
"""A notice's product and stock codes, its symbols, and the last month of the adjusted contracts that it leaves."""
NO_REACH: Reach = ((), (), 0)
Dated = tuple[str, int]


def reach_of(data: Mapping[str, Any]) -> Reach:
    contracts = data.get("adjustments", ())
    symbols = tuple([it.get("symbol", "") for it in contracts])
    # A rule's example need not be complete.
    if "" in symbols:
        return NO_REACH
    left = [it for it in contracts if not is_standard(it.get("becomes", it["symbol"]))]
    roots = {symbol[:2] for symbol in symbols} | {it["becomes"][:2] for it in contracts if "becomes" in it}
    last_month = max([month for it in left for month in it.get("delivery_months", ())], default=0)
    return (*roots, *stock_codes_of(data)), symbols, last_month


def entangled(notices: Iterable[tuple[Dated, Reach]], ledger: Ledger) -> list[Dated]:
    """Of notices in order of date, those that share a code with one which may have a history."""
    notices = list(notices)
    busy: set[str] = set()
    latest: dict[str, tuple[str, tuple[str, ...], int]] = {}
    for (day, _), (codes, symbols, last_month) in notices:
        for code in codes:
            last_day, last_symbols, runs_to = latest.get(code, ("", (), 0))
            meets_another = symbols != last_symbols if day == last_day else ledger.live_months([runs_to], day)
            if meets_another or not all(map(is_standard, symbols)):
                busy.update(codes)
            latest[code] = (day, symbols, max(runs_to, last_month))
    return [dated for dated, (codes, _, _) in notices if not busy.isdisjoint(codes)]
