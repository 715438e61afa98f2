"""What an adjusted contract is worth, month by month."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, localcontext
from typing import Any

from checker.core.errors import NoticecheckError
from checker.core.exact import WIDE, rounded
from checker.market.calendar import Calendar, OutsideCalendarError


@dataclass(frozen=True)
class Prices:
    subscription_price: Decimal | None
    closes: Mapping[date, Decimal]
    settlement_prices: Mapping[int, Decimal]


@dataclass(frozen=True)
class MonthValue:
    """One month of one contract. A value is None where it does not apply or a price was not given."""

    symbol: str
    month: int
    settlement_date: date
    price_day: str | None
    """Which day's close values the rights: `final_settlement_day` or `final_payment_day`."""
    price_date: date | None
    position_long: Decimal | None
    position_short: Decimal | None
    close: Decimal | None
    fair_value: Decimal | None
    settlement_price: Decimal | None
    final_value: Decimal | None
    is_estimate: bool
    """The close of the settlement day stands in for the final settlement price, which was not given."""


def fair_value(rights_shares: Decimal, close: Decimal, subscription_price: Decimal) -> Decimal:
    with localcontext(WIDE):
        return rounded(max(Decimal(0), rights_shares * (close - subscription_price)), 0, "down")


def final_value(settlement_price: Decimal, shares: Decimal, cash_and_rights: Decimal) -> Decimal:
    with localcontext(WIDE):
        return rounded(settlement_price * shares, 0, "down") + cash_and_rights


def month_values(notice: Mapping[str, Any], prices: Prices, calendar: Calendar) -> list[MonthValue]:
    """`notice` has passed the rules, and its figures are `int` or `Decimal`."""
    try:
        values = [value for contract in notice["adjustments"] for value in _months(notice, contract, prices, calendar)]
    except OutsideCalendarError as error:
        raise NoticecheckError(f"No settlement date is known: {error}.") from None
    dates = {day for value in values for day in (value.settlement_date, value.price_date) if day}
    for given, used in ((prices.closes, dates), (prices.settlement_prices, {value.month for value in values})):
        for unused in sorted(given.keys() - used):
            wanted = ", ".join(map(str, sorted(used)))
            raise NoticecheckError(f"No month uses a price for {unused}. Prices can be given for {wanted}.")
    return values


def _months(
    notice: Mapping[str, Any], contract: Mapping[str, Any], prices: Prices, calendar: Calendar
) -> Iterator[MonthValue]:
    underlying, position = contract["underlying"], contract.get("position_value", {})
    payment_day = notice.get("footnotes", {}).get("subscription", {}).get("final_payment_day")
    subscription_price = prices.subscription_price or notice.get("action", {}).get("subscription_price")
    clauses = {month: it for it in contract.get("fair_value", {}).get("clauses", ()) for month in it["months"]}
    for month in contract["delivery_months"]:
        settles = calendar.settlement_day(month)
        clause = clauses.get(month, {})
        days = {"final_settlement_day": settles, "final_payment_day": payment_day and date.fromisoformat(payment_day)}
        price_date = days.get(clause.get("price_day"))
        close = prices.closes.get(price_date) if price_date else None
        rights = None
        if close is not None and subscription_price is not None:
            rights = fair_value(Decimal(clause["rights_shares"]), close, Decimal(subscription_price))
        price = prices.settlement_prices.get(month, prices.closes.get(settles))
        total = None
        if price is not None and (rights is not None or not underlying.get("subscription_rights")):
            total = final_value(price, Decimal(underlying["shares"]), WIDE.add(underlying.get("cash", 0), rights or 0))
        yield MonthValue(
            symbol=contract.get("becomes", contract["symbol"]),
            month=month,
            settlement_date=settles,
            price_day=clause.get("price_day"),
            price_date=price_date,
            position_long=Decimal(position["long"]) if position else None,
            position_short=Decimal(position["short"]) if position else None,
            close=close,
            fair_value=rights,
            settlement_price=price,
            final_value=total,
            is_estimate=price is not None and month not in prices.settlement_prices,
        )
