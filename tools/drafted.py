"""Years of random events for a stock, drafted as notices. For the property tests, the slips and the benchmark."""

import random
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import takewhile
from typing import Any

from checker.core.ledger import Ledger
from checker.drafting.drafter import Drafter
from checker.drafting.event import Event
from checker.market.calendar import built_in_calendar
from checker.market.tables.lookup import Tables

EVERY_KIND_ALIKE = dict.fromkeys(
    ("cash", "bonus", "cash bonus", "rights", "cash rights", "reduction", "cash reduction", "split"), 1
)


def events_of(
    stock: Event, chance: random.Random, kinds: dict[str, int], days_apart: tuple[int, int]
) -> Iterator[Event]:
    """Without end, from the effective date of `stock`, which gives the codes."""
    calendar, day = built_in_calendar(), stock.effective

    def figure(least: float, most: float) -> Decimal:
        return round(Decimal(chance.uniform(least, most)), chance.choice((2, 4, 8)))

    while True:
        day = calendar.next_trading_day(day + timedelta(chance.randint(*days_apart)))
        (kind,) = chance.choices(list(kinds), list(kinds.values()))
        event = replace(stock, effective=day, announced=day - timedelta(chance.randint(5, 30)))
        if "cash" in kind:
            event = replace(event, cash=figure(0.1, 20))
        if "bonus" in kind:
            event = replace(event, bonus=figure(0.01, 0.4))
        if "rights" in kind:
            payment_day = calendar.next_trading_day(day + timedelta(chance.randint(7, 70)))
            event = replace(event, rights=figure(0.02, 0.2), subscription_price=Decimal(30), payment_day=payment_day)
        if "reduction" in kind or "split" in kind:
            ratio = Decimal(chance.choice((2, 4, 10))) if "split" in kind else figure(0.3, 0.95)
            event = replace(event, ratio=ratio, halted_from=calendar.previous_trading_day(day - timedelta(7)))
        yield event


def drafted(events: Iterator[Event]) -> Iterator[dict[str, Any]]:
    drafter = Drafter(built_in_calendar(), Tables(), (), Ledger())
    for event in events:
        notice = drafter.draft(event).notice
        drafter.build_on(notice)
        yield notice


def busy_stock(seed: int, years: int) -> list[dict[str, Any]]:
    """With a mini and options, and an event every two or three months, so that many contracts are live at once."""
    chance = random.Random(seed)
    start = date(chance.randint(2010, 2028), 2, 1)
    stock = Event("ZA", start, "Sample Co.", "9901", mini="ZM", options=True, language=chance.choice(("zh", "en")))
    events = events_of(stock, chance, EVERY_KIND_ALIKE, (40, 130))
    return list(drafted(takewhile(lambda event: event.effective.year < start.year + years, events)))
