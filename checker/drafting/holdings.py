"""What the live adjusted contracts hold before an event, by the notices and by the exchange's table."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal

from checker.core.errors import MissingTermsError
from checker.core.exact import Figure, to_decimal
from checker.drafting.event import Event, Holding
from checker.market.life import Contract, Ledger, kind_of
from checker.market.tables.kinds import ADJUSTMENTS
from checker.market.tables.lookup import Tables
from checker.market.tables.reader import Record

_LONGEST_LIFE = timedelta(460)


def holdings_of(
    event: Event, product: str, size: Decimal, ledger: Ledger, tables: Tables, gap: str | None
) -> list[Holding]:
    """`gap` is the day of an event that changed the product's symbols, and of which no notice is known."""
    known = {contract.symbol: contract for contract in ledger.live(event.day, [product])}
    table = tables.snapshot(product, (event.effective - timedelta(1)).isoformat())
    last_change = max([gap or "", *(contract.steps[-1].date for contract in known.values())])
    if table["date"] is not None and table["date"] >= last_change:
        rows = [row for row in table["rows"] if row["months"] is None or ledger.live_months(row["months"], event.day)]
        return [_as_listed(row, None if gap else known.get(row["symbol"]), event, size, ledger, tables) for row in rows]
    if gap:
        raise MissingTermsError(
            str(event), (f"the notice of {gap} for {product}, whose contracts may be live (--history)",)
        )
    return [_as_left(contract, event, ledger) for contract in known.values()]


def _figure(figure: Figure | None) -> Decimal | None:
    return None if figure is None else to_decimal(figure)


def _as_left(contract: Contract, event: Event, ledger: Ledger) -> Holding:
    if contract.is_disputed:
        lack = f"what {contract.symbol} holds, since its notice of {contract.steps[-1].date} has an error"
        raise MissingTermsError(str(event), (lack,))
    return Holding(
        contract.symbol,
        to_decimal(contract.shares),
        to_decimal(contract.multiplier),
        ledger.live_months(contract.months, event.day),
        ledger.live_weeks(contract.weeks, event.day),
        to_decimal(contract.cash),
        contract.subscription_rights,
        _figure(contract.rights_value),
    )


def _as_listed(
    row: Record, left: Contract | None, event: Event, size: Decimal, ledger: Ledger, tables: Tables
) -> Holding:
    symbol = row["symbol"]
    if row["shares"] is None or row["months"] is None or (left and left.shares != row["shares"]):
        lack = f"what {symbol} holds, since the table of {row['date']} cannot be read or differs from its notice"
        raise MissingTermsError(str(event), (lack,))
    months = ledger.live_months(row["months"], event.day)
    if left:
        is_fixed = left.subscription_rights and left.payment_day is not None and left.payment_day < row["date"]
        fixed = _figure(row["rights_value"]) if is_fixed else None
        return _as_left(left, event, ledger)._replace(months=months, newly_fixed_value=fixed)
    earlier = (date.fromisoformat(row["date"]) - _LONGEST_LIFE).isoformat()
    if not row["rights_value"] and _any_rights_issue(
        tables.rows_between(ADJUSTMENTS, symbol[:2], earlier, row["date"])
    ):
        lack = (
            f"the notice that made {symbol}, which may hold rights whose value the table does not show yet (--history)"
        )
        raise MissingTermsError(str(event), (lack,))
    shares = to_decimal(row["shares"])
    return Holding(
        symbol,
        shares,
        size if kind_of(symbol) == "options" else shares,
        months,
        ledger.live_weeks(row["weeks"] or (), event.day),
        to_decimal(row["cash"] or 0),
        rights_value=_figure(row["rights_value"] or None),
    )


def _any_rights_issue(rows: Sequence[Record]) -> bool:
    return any(row["is_rights_issue"] for row in rows)
