"""One stock's contracts, notices and tables in the second half of 2025, worked out without the product."""

from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

HOLIDAYS = {date(2025, 9, 29), date(2025, 10, 6), date(2025, 10, 10), date(2025, 10, 24), date(2025, 12, 25)}
DAYS = [it for it in (date(2025, 6, 2) + timedelta(n) for n in range(212)) if it.weekday() < 5 and it not in HOLIDAYS]
SIZES = {"ZAF": 2000, "ZMF": 100, "ZAO": 2000}
NEXT = dict(zip("F123OABC", "1234ABCD", strict=True))


class Event(NamedTuple):
    letter: date
    day: date
    cash: Decimal
    bonus: Decimal
    delisted: str = ""
    """A contract that is gone from the trading day before."""


class Contract(NamedTuple):
    symbol: str
    shares: Decimal
    cash: int
    months: list

    @property
    def is_option(self):
        return self.symbol[2] in "OABCD"

    @property
    def multiplier(self):
        return 2000 if self.is_option else self.shares


def after(day, trading_days):
    return DAYS[DAYS.index(day) + trading_days]


def expiry(month):
    fifteenth = date(month // 100, month % 100, 15)
    return fifteenth + timedelta((2 - fifteenth.weekday()) % 7)


def standard(symbol, day):
    coming = [it for year in (202500, 202600) for it in range(year + 1, year + 13) if expiry(it) >= day]
    quarters = [it for it in coming[2:] if it % 100 % 3 == 0]
    return Contract(symbol, Decimal(SIZES[symbol]), 0, coming[:2] + quarters[: 1 if symbol == "ZAO" else 3])


def adjusted(contract, event):
    """The contract afterwards, and what its long side is paid."""
    paid = int(contract.shares * event.cash)
    shares = (contract.shares * (1 + event.bonus)).quantize(Decimal("0.0001"), ROUND_HALF_UP)
    renamed = contract._replace(symbol=contract.symbol[:2] + NEXT[contract.symbol[2]], shares=shares)
    if contract.is_option:
        return renamed._replace(cash=contract.cash + paid), 0
    return renamed if event.bonus else contract, paid


class World:
    def __init__(self, symbols, events):
        self.symbols, self.events = symbols, sorted(events, key=lambda it: it.day)

    def live(self, day):
        """The adjusted contracts."""
        past = [it for it in self.events if it.day <= day]
        gone = [it.delisted for it in self.events if it.day == after(day, 1)]
        held = [new for _, new, _ in self.steps(past[-1]) if new.symbol not in [*SIZES, *gone]] if past else []
        held = [it._replace(months=[month for month in it.months if expiry(month) >= day]) for it in held]
        return [it for it in held if it.months]

    def steps(self, event):
        earlier = World(self.symbols, self.events[: self.events.index(event)]).live(event.day)
        contracts = [*(standard(it, event.day) for it in self.symbols), *earlier]
        return [(it, *adjusted(it, event)) for it in contracts if it.symbol != event.delisted]

    def dues(self):
        """By day and symbol, as `adjustments` lists them."""
        return {
            (str(event.day), old.symbol): {
                **{"becomes": new.symbol if new.symbol != old.symbol else None, "shares_before": old.shares},
                **{"shares": new.shares, "multiplier": new.multiplier, "long": paid, "short": -paid},
                **{"cash": new.cash, "months": new.months},
            }
            for event in self.events
            for old, new, paid in self.steps(event)
        }

    def notice(self, event):
        steps, rates = self.steps(event), {"cash_per_share": event.cash, "bonus_per_share": event.bonus}
        relaunched = [
            _head(old) | {"launch_date": str(event.day), "underlying": _holding(old)}
            for old, new, _ in steps
            if old.symbol in SIZES and new.symbol != old.symbol
        ]
        return {
            **{
                "format": 1,
                "language": "zh",
                "letter": {"number": "台期交字第1140200001號", "date": str(event.letter)},
            },
            "issuer": {"name": "範例", "product_code": "ZA", "stock_code": "9901"},
            "action": {name: it for name, it in rates.items() if it},
            "effective_date": str(event.day),
            "adjustments": [_section(*it) for it in steps],
            "footnotes": {"dividends": {"changes_ignored_from": "effective_date"}},
            **({"standard_contracts": relaunched, "position_limits": {"combined": True}} if relaunched else {}),
        }

    def table(self, kind, day):
        """The rows of the adjustment table, or of the table of adjusted contracts."""
        if kind == "adjusted":
            rows = [(it.symbol, 9901, it.shares, it.cash, 0, "、".join(map(str, it.months))) for it in self.live(day)]
            return [",".join(map(str, (day, *it))) for it in (*rows, ("YA1", 9902, 2100, 0, 0, 202603))]
        return ["YA,其他,9902,1,0,除息,2025/05/02"] + [
            f"{symbol[:2]},範例,9901,{it.cash},{it.bonus},除{'權' * bool(it.bonus)}{'息' * bool(it.cash)},{it.day}"
            for it in self.events
            for symbol in self.symbols
            if it.letter <= day and symbol != "ZAO"
        ]


def _head(contract):
    kind = {"type": "options"} if contract.is_option else {}
    return kind | {"symbol": contract.symbol, "delivery_months": contract.months}


def _holding(contract):
    return {"shares": contract.shares} | ({"cash": contract.cash} if contract.cash else {})


def _section(old, new, paid):
    return {
        **_head(old),
        **({"becomes": new.symbol} if new.symbol != old.symbol else {}),
        **({} if old.symbol in SIZES else {"before": _holding(old)}),
        "underlying": _holding(new),
        "multiplier": {"value": new.multiplier, "unchanged": new.multiplier == old.multiplier},
        **({"position_value": {"long": paid, "short": -paid}} if paid else {}),
    }
