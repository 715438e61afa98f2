"""Follows adjusted contracts from notice to notice. It records what the notices say, and judges nothing."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from checker.core.exact import Figure
from checker.market.calendar import Calendar

Notice = Mapping[str, Any]


class Recorded(NamedTuple):
    number: int
    """Whatever the caller knows the notice by."""
    data: Notice
    disputed: Collection[int] = ()
    """The positions in Section I of the contracts that have an error."""


class Step(NamedTuple):
    """Where a notice speaks of a contract."""

    notice: int
    position: int
    date: str


class Contract(NamedTuple):
    """An adjusted contract as its last notice left it."""

    symbol: str
    type: str
    stock_code: str | None
    shares: Figure
    multiplier: Figure
    cash: Figure
    subscription_rights: bool
    rights_value: Figure | None
    rights_shares: Figure | None
    payment_day: str | None
    months: Sequence[int]
    weeks: Sequence[str]
    steps: tuple[Step, ...]
    is_disputed: bool


def is_standard(symbol: str) -> bool:
    return symbol[2] in "FO"


def kind_of(symbol: str) -> str:
    return "futures" if symbol[2] in "F0123456789" else "options"


class Ledger:
    """Notices are entered day by day, in order. Each costs the same, however long the past is."""

    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self._by_product: dict[str, dict[str, Contract]] = {}
        self._products_of_stock: dict[str | None, set[str]] = defaultdict(set)

    def knows(self, product_code: str) -> bool:
        return product_code in self._by_product

    def live_months(self, months: Iterable[int], day: str) -> list[int]:
        this_month = int(day[:4] + day[5:7])
        return [
            month
            for month in months
            if month > this_month
            or (month == this_month and (self._calendar.known_settlement_day(month) or date.max).isoformat() >= day)
        ]

    def live_weeks(self, weeks: Iterable[str], day: str) -> list[str]:
        known = (week for week in weeks if self._calendar.known_settlement_day(int(week[:6])))
        return [week for week in known if self._calendar.week_settlement_day(week).isoformat() >= day]

    def live(self, day: str, product_codes: Iterable[str] | None = None, stock_code: str = "") -> list[Contract]:
        """Of those products and on that stock, or else all."""
        named = set(self._by_product if product_codes is None else product_codes)
        return [
            contract
            for code in sorted(named.union(self._products_of_stock.get(stock_code, ())))
            for _, contract in sorted(self._by_product.get(code, {}).items())
            if (code in named or contract.stock_code == stock_code) and self._is_live(contract, day)
        ]

    def enter(self, notices: Sequence[Recorded]) -> list[Contract]:
        """The notices of one day. Returns the live contracts whose symbols they give to others."""
        day = notices[0].data["effective_date"]
        before: dict[str, Contract | None] = {}
        after: dict[str, Contract] = {}
        # Where two notices speak of one contract, one without an error counts, and then the Chinese one.
        for notice in sorted(notices, key=lambda it: (bool(it.disputed), it.data.get("language") != "zh")):
            for position, adjustment in enumerate(notice.data.get("adjustments", ())):
                if (symbol := adjustment["symbol"]) not in before:
                    before[symbol] = self._held(symbol, day)
                    if not is_standard(new_symbol := adjustment.get("becomes", symbol)):
                        after.setdefault(new_symbol, _left_by(notice, position, before[symbol]))
        displaced = [held for symbol in after if symbol not in before and (held := self._held(symbol, day))]
        displaced += [held for symbol, held in before.items() if held and not _stays(held, after.get(symbol))]
        for symbol in before:
            self._by_product.setdefault(symbol[:2], {}).pop(symbol, None)
        for symbol, contract in after.items():
            self._by_product.setdefault(symbol[:2], {})[symbol] = contract
            self._products_of_stock[contract.stock_code].add(symbol[:2])
        return displaced

    def _held(self, symbol: str, day: str) -> Contract | None:
        contract = self._by_product.get(symbol[:2], {}).get(symbol)
        return contract if contract and self._is_live(contract, day) else None

    def _is_live(self, contract: Contract, day: str) -> bool:
        return bool(contract.months and self.live_months([max(contract.months)], day))


def _stays(held: Contract, successor: Contract | None) -> bool:
    return successor is not None and successor.steps[0] == held.steps[0]


def _left_by(notice: Recorded, position: int, earlier: Contract | None) -> Contract:
    adjustment = notice.data["adjustments"][position]
    is_disputed = position in notice.disputed
    if earlier and is_disputed and "becomes" not in adjustment:
        return earlier
    symbol, underlying = adjustment.get("becomes", adjustment["symbol"]), adjustment.get("underlying", {})
    clauses = adjustment.get("fair_value", {}).get("clauses")
    has_rights = bool(clauses or underlying.get("subscription_rights"))
    rights_shares, payment_day = (
        (earlier.rights_shares, earlier.payment_day) if earlier and has_rights else (None, None)
    )
    if clauses:
        rights_shares = clauses[0].get("rights_shares")
        payment_day = notice.data.get("footnotes", {}).get("subscription", {}).get("final_payment_day", payment_day)
    return Contract(
        symbol,
        kind_of(symbol),
        _stock_code(notice.data, adjustment["symbol"], symbol),
        underlying.get("shares"),
        adjustment.get("multiplier", {}).get("value"),
        underlying.get("cash", 0),
        has_rights,
        underlying.get("rights_value"),
        rights_shares,
        payment_day,
        adjustment.get("delivery_months", ()),
        adjustment.get("delivery_weeks", ()),
        (*(earlier.steps if earlier else ()), Step(notice.number, position, notice.data["effective_date"])),
        is_disputed,
    )


def stock_codes_of(notice: Notice) -> set[str]:
    """Those under which its contracts may be entered."""
    issuer = notice.get("issuer", {})
    return {it.get("stock_code", "") for it in (issuer, notice.get("action", {}).get("successor", issuer))}


def _stock_code(notice: Notice, old_symbol: str, new_symbol: str) -> str | None:
    """Unknown where a contract takes another product's code and no successor is recorded."""
    issuer = notice.get("issuer", {}) if old_symbol[:2] == new_symbol[:2] else {}
    code: str | None = notice.get("action", {}).get("successor", issuer).get("stock_code")
    return code
