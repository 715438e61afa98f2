"""What an adjusted contract is worth, month by month."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, localcontext
from typing import NamedTuple

from checker.core.errors import NoticecheckError
from checker.core.exact import WIDE, optional_decimal, rounded, to_decimal
from checker.core.notice import Adjustment, Clause, NoticeData, payment_day_of, symbol_after
from checker.core.phrasing import in_list, paragraph
from checker.core.symbols import parse_symbol
from checker.core.translating import tr, translatable
from checker.market.calendar import Calendar, DayStatus, OutsideCalendarError
from checker.market.tables.rows import TableRow

_FIX = translatable(
    "Once their value is fixed, give the table of adjusted contracts, or record it as underlying.rights_value."
)


@dataclass(frozen=True)
class Prices:
    subscription_price: Decimal | None
    closes: Mapping[date, Decimal]
    settlement_prices: Mapping[int | str, Decimal]


@dataclass(frozen=True)
class MonthValue:
    """One month or week of one contract. A value is None where it does not apply or a price was not given."""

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
    week: str | None = None
    """For a weekly option, such as 202607W2. `month` is then the month that it lies in."""
    rights_value: Decimal | None = None
    """Rights whose value is fixed, by the notice or by the table of adjusted contracts."""
    unvalued: str | None = None
    """Why no prices can give a final value, such as rights that the notice does not value."""
    lacks_subscription_price: bool = False
    rights_fixed_by: str | None = None
    """The day of the table that `rights_value` is taken from."""
    are_rights_fixed: bool = False
    """That value includes the rights that the notice leaves open, so `fair_value` is not added to it."""
    remarks: tuple[str, ...] = ()
    """Why some of its amounts are withheld."""


def fair_value(rights_shares: Decimal, close: Decimal, subscription_price: Decimal) -> Decimal:
    with localcontext(WIDE):
        return rounded(max(Decimal(0), rights_shares * (close - subscription_price)), 0, "down")


def final_value(settlement_price: Decimal, shares: Decimal, cash_and_rights: Decimal) -> Decimal:
    with localcontext(WIDE):
        return rounded(settlement_price * shares, 0, "down") + cash_and_rights


def month_values(
    notice: NoticeData, rows: Iterable[Sequence[TableRow]], prices: Prices, calendar: Calendar
) -> list[list[MonthValue]]:
    """For each contract. `rows` has each contract's rows in the tables of adjusted contracts, by date."""
    try:
        return [
            _Valuer(notice, contract, its_rows, prices, calendar).values()
            for contract, its_rows in zip(notice["adjustments"], rows, strict=True)
        ]
    except OutsideCalendarError as error:
        raise NoticecheckError(tr("No settlement date is known: {cause}.", cause=error)) from None


def vet_prices(values: Sequence[MonthValue], prices: Prices, calendar: Calendar) -> list[str]:
    """Refuses a price that nothing uses. Returns a warning for each close that is given for a closed day."""
    closed = {day for day in prices.closes if calendar.status(day) not in (DayStatus.OPEN, DayStatus.UNKNOWN)}
    dates = {day for value in values for day in (value.settlement_date, value.price_date) if day}
    expiries = {value.week or value.month for value in values}
    for unused, used in (
        (prices.closes.keys() - dates - closed, dates),
        (prices.settlement_prices.keys() - expiries, expiries),
    ):
        if unused:
            given, wanted = min(map(str, unused)), in_list(sorted(map(str, used)))
            raise NoticecheckError(
                tr("No month uses a price for {given}. Prices can be given for {wanted}.", given=given, wanted=wanted)
            )
    return [
        paragraph(
            tr("The market is closed on {day}, so that day has no close.", day=day),
            tr("The price is used as you gave it.") if day in dates else tr("The price is not used."),
        )
        for day in sorted(closed)
    ]


class _Fixed(NamedTuple):
    whole: TableRow | None
    """The row with the value of all the contract's rights."""
    older: TableRow | None
    """The row with that of its rights from earlier issues."""


class _Valuer:
    def __init__(
        self, notice: NoticeData, contract: Adjustment, rows: Sequence[TableRow], prices: Prices, calendar: Calendar
    ) -> None:
        self._contract = contract
        self._prices = prices
        self._calendar = calendar
        self._clauses = contract.get("fair_value", {}).get("clauses", ())
        self._subscription_price = prices.subscription_price or optional_decimal(
            notice.get("action", {}).get("subscription_price")
        )
        payment_day = payment_day_of(notice)
        self._payment_day = date.fromisoformat(payment_day) if payment_day else None
        self._unvalued = _unvalued_rights(notice, contract)
        self._has_rights = bool(self._clauses or contract["underlying"].get("subscription_rights"))
        self._fixed = _fixed_rights(contract, rows if self._has_rights else (), payment_day if self._clauses else None)

    def values(self) -> list[MonthValue]:
        calendar, contract = self._calendar, self._contract
        values = [self._value(month, None, calendar.settlement_day(month)) for month in contract["delivery_months"]]
        values += [
            self._value(int(week[:6]), week, calendar.week_settlement_day(week))
            for week in contract.get("delivery_weeks", ())
        ]
        return sorted(values, key=lambda value: value.settlement_date)

    def _clause(self, month: int, week: str | None, settles: date) -> Clause:
        """A clause names only months, so a week takes the price day that a month settling with it would."""
        if week and self._clauses and self._payment_day:
            price_day = "final_settlement_day" if settles < self._payment_day else "final_payment_day"
            return {"rights_shares": self._clauses[0]["rights_shares"], "price_day": price_day}
        return next((clause for clause in self._clauses if month in clause["months"] and not week), Clause())

    def _value(self, month: int, week: str | None, settles: date) -> MonthValue:
        contract, prices = self._contract, self._prices
        underlying, position = contract["underlying"], contract.get("position_value", {})
        clause = self._clause(month, week, settles)
        days = {"final_settlement_day": settles, "final_payment_day": self._payment_day}
        price_date = days.get(clause.get("price_day", ""))
        close = prices.closes.get(price_date) if price_date else None
        rights = None
        if close is not None and self._subscription_price is not None:
            rights = fair_value(to_decimal(clause["rights_shares"]), close, Decimal(self._subscription_price))
        # A month that settles before the final payment day has its own close, so the table's value is not its own.
        whole = self._fixed.whole if clause.get("price_day") != "final_settlement_day" else None
        row = whole or self._fixed.older
        fixed = row["rights_value"] if row else underlying.get("rights_value")
        is_open = self._has_rights and not whole
        unvalued = None if row else self._unvalued
        if is_open and not (price_date or unvalued):
            cause = tr("It holds rights, and the notice does not say at which day's close they are valued.")
            unvalued = paragraph(cause, tr(_FIX))
        price = prices.settlement_prices.get(week or month, prices.closes.get(settles))
        total = None
        if price is not None and not unvalued and (rights is not None or not is_open):
            held = WIDE.add(to_decimal(underlying.get("cash", 0)), to_decimal(fixed or 0))
            total = final_value(
                price, to_decimal(underlying["shares"]), WIDE.add(held, rights if rights and is_open else 0)
            )
        return MonthValue(
            symbol=symbol_after(contract),
            month=month,
            settlement_date=settles,
            price_day=clause.get("price_day"),
            price_date=price_date,
            position_long=optional_decimal(position.get("long")),
            position_short=optional_decimal(position.get("short")),
            close=close,
            fair_value=rights,
            settlement_price=price,
            final_value=total,
            is_estimate=price is not None and (week or month) not in prices.settlement_prices,
            week=week,
            rights_value=optional_decimal(fixed),
            unvalued=unvalued,
            lacks_subscription_price=is_open and price_date is not None and self._subscription_price is None,
            rights_fixed_by=row["date"] if row else None,
            are_rights_fixed=whole is not None,
        )


def _fixed_rights(contract: Adjustment, rows: Sequence[TableRow], payment_day: str | None) -> _Fixed:
    """Rights that show as 0 may be open, and so may new ones while the table's value has not grown."""
    valued = [row for row in rows if row["rights_value"]]
    stated = contract["underlying"].get("rights_value", 0)
    earlier = (row for row in reversed(valued) if payment_day and row["date"] < payment_day)
    older = next((row for row in earlier if (row["rights_value"] or 0) > stated), None)
    so_far = (older and older["rights_value"]) or stated
    latest = valued[-1] if valued else None
    return _Fixed(latest if latest and (latest["rights_value"] or 0) > so_far else None, older)


def _unvalued_rights(notice: NoticeData, contract: Adjustment) -> str | None:
    """Where an adjusted contract gains new rights, its clauses say nothing of any that it held before."""
    others = (it for it in notice["adjustments"] if parse_symbol(it["symbol"]).is_standard)
    restates_old_rights = "becomes" not in contract or any("fair_value" not in it for it in others)
    if parse_symbol(contract["symbol"]).is_standard or "fair_value" not in contract or restates_old_rights:
        return None
    fixed = contract["underlying"].get("rights_value")
    if "before" not in contract and fixed is None:
        return tr("It may hold rights of an earlier issue. Record what it held as its `before`.")
    before = contract.get("before", {})
    if before.get("subscription_rights") and fixed in (None, before.get("rights_value")):
        cause = tr("It holds rights of an earlier issue beside the new ones, and the notice values only the new.")
        return paragraph(cause, tr(_FIX))
    return None
