"""The books of a firm that keys each notice rightly. For the property tests and the benchmark.

They are taken from the notices' own fields, so that they owe nothing to the code that they try.
"""

import csv
import io
from collections.abc import Iterable, Iterator
from typing import Any

from checker.market.calendar import built_in_calendar

Row = dict[str, Any]


def keyed(notice: dict[str, Any], *, is_monthly: bool = False) -> Iterator[Row]:
    for contract in notice["adjustments"]:
        underlying, paid = contract["underlying"], contract.get("position_value", {})
        clauses = contract.get("fair_value", {}).get("clauses", [{}])
        expiries = [str(it) for it in (*contract["delivery_months"], *contract.get("delivery_weeks", ()))]
        for months in expiries if is_monthly else [" ".join(expiries)]:
            yield {
                "effective_date": built_in_calendar().moved(notice["effective_date"]),
                "symbol": contract["symbol"],
                "becomes": contract.get("becomes", ""),
                "stock_code": notice["issuer"]["stock_code"],
                "shares": underlying["shares"],
                "multiplier": contract["multiplier"]["value"],
                "long": paid.get("long", 0),
                "short": paid.get("short", 0),
                "cash": underlying.get("cash", 0),
                "rights_shares": clauses[0].get("rights_shares", ""),
                "months": months,
            }


def as_csv(rows: Iterable[Row]) -> str:
    first, *others = rows
    text = io.StringIO()
    writer = csv.DictWriter(text, first, lineterminator="\n")
    writer.writeheader()
    writer.writerows((first, *others))
    return text.getvalue()
