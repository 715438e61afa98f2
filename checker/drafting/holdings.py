"""What the live adjusted contracts hold before an event, by the notices and by the exchange's table."""

from decimal import Decimal
from typing import NamedTuple

from checker.core.errors import MissingTermsError
from checker.core.exact import Figure, to_decimal
from checker.core.ledger import ContractState, Ledger
from checker.core.symbols import parse_symbol
from checker.drafting.event import Event, Holding
from checker.market.calendar import Calendar, add_days
from checker.market.tables.kinds import ADJUSTMENTS
from checker.market.tables.lookup import Tables
from checker.market.tables.rows import TableRow
from checker.market.tolerances import tolerance


class Holdings(NamedTuple):
    ledger: Ledger
    calendar: Calendar
    tables: Tables

    def of(self, event: Event, product: str, size: Decimal, gap: str | None) -> list[Holding]:
        """`gap` is the day of an event that changed the product's symbols, and of which no notice is known."""
        known = {it.symbol: it for it in self.ledger.live_before(event.day, [product]) if it.last_day >= event.day}
        table = self.tables.snapshot(product, add_days(event.day, -1))
        last_change = max([gap or "", *(state.stated_in.date for state in known.values())])
        if table["date"] is not None and table["date"] >= last_change:
            rows = [
                it for it in table["rows"] if it["months"] is None or self.calendar.live_months(it["months"], event.day)
            ]
            return [self._as_listed(row, None if gap else known.get(row["symbol"]), event, size) for row in rows]
        if gap:
            lack = f"the notice of {gap} for {product}, whose contracts may be live (--history)"
            raise MissingTermsError(str(event), (lack,))
        return [self._as_left(state, event) for state in known.values()]

    def _as_left(self, state: ContractState, event: Event) -> Holding:
        if state.standing == "disputed" and state.error_in:
            lack = f"what {state.symbol} holds, since its notice of {state.error_in.date} has an error"
            raise MissingTermsError(str(event), (lack,))
        return Holding(
            state.symbol,
            to_decimal(state.shares),
            to_decimal(state.multiplier),
            self.calendar.live_months(state.months, event.day),
            self.calendar.live_weeks(state.weeks, event.day),
            to_decimal(state.cash),
            state.subscription_rights,
            _figure(state.rights_value),
        )

    def _as_listed(self, row: TableRow, left: ContractState | None, event: Event, size: Decimal) -> Holding:
        symbol = row["symbol"]
        if row["shares"] is None or row["months"] is None or (left and left.shares != row["shares"]):
            lack = f"what {symbol} holds, since the table of {row['date']} cannot be read or differs from its notice"
            raise MissingTermsError(str(event), (lack,))
        months = self.calendar.live_months(row["months"], event.day)
        if left:
            is_fixed = left.subscription_rights and left.payment_day is not None and left.payment_day < row["date"]
            fixed = _figure(row["rights_value"]) if is_fixed else None
            return self._as_left(left, event)._replace(months=months, newly_fixed_value=fixed)
        earliest = add_days(row["date"], -tolerance("longest_life"))
        events = self.tables.rows_between(ADJUSTMENTS, row["product_code"], earliest, row["date"])
        if not row["rights_value"] and any(it["is_rights_issue"] for it in events):
            lack = f"the notice that made {symbol}, which may hold rights whose value the table does not show yet"
            raise MissingTermsError(str(event), (f"{lack} (--history)",))
        shares = to_decimal(row["shares"])
        return Holding(
            symbol,
            shares,
            size if parse_symbol(symbol).type == "options" else shares,
            months,
            self.calendar.live_weeks(row["weeks"] or (), event.day),
            to_decimal(row["cash"] or 0),
            rights_value=_figure(row["rights_value"] or None),
        )


def _figure(figure: Figure | None) -> Decimal | None:
    return None if figure is None else to_decimal(figure)
