"""What the table of adjusted contracts says of a contract before the event, where no notice need have made it."""

from datetime import date

from checker.core.notice import Number
from checker.core.symbols import parse_symbol
from checker.facts.history import live_states
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, once
from checker.market.calendar import add_days, days_between
from checker.market.listing import trading_months
from checker.market.register import Known
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, LISTINGS
from checker.market.tables.rows import TableRow
from checker.market.tolerances import tolerance


@once
def known_contracts(notice: NoticeFacts) -> dict[str, Known]:
    """By symbol, the adjusted contracts of its products and its stock that are live just before the event.

    It may lack one that only a daily report shows, and that the notice does not name.
    """
    tables, states = notice.group.tables, live_states(notice)
    may_be_reported = tables.has(LISTINGS) and not all(it.symbol.is_standard for it in notice.contracts)
    if not notice.is_in_force or not notice.day or not (states or tables.has(ADJUSTED_CONTRACTS) or may_be_reported):
        return {}
    stock_code, named = notice.issuer.get("stock_code", ""), {it.symbol.root for it in notice.contracts}
    products = named.union((parse_symbol(it).root for it in states), tables.adjusted.product_codes_on(stock_code))
    day = notice.actual_day
    return {
        it.symbol: it
        for code in sorted(products)
        for it in notice.group.register.live(code, day, add_days(day, -1))
        if code in named or it.symbol in states or (it.row and it.row["stock_code"] == stock_code)
    }


def _known(contract: ContractFacts) -> Known | None:
    return None if contract.symbol.is_standard else known_contracts(contract.notice).get(contract.symbol.text)


@fact
def is_shown_live(contract: ContractFacts) -> bool:
    """The last table of adjusted contracts or daily report before the effective date has a contract of this symbol."""
    known = _known(contract)
    return known is not None and bool(known.row or known.listing)


class Opening(Placed):
    date: str
    shares: Number | None
    cash: Number | None
    rights_value: Number | None
    is_up_to_date: bool
    is_fresh: bool
    rights_issued_on: str | None


@once
def opening_row(contract: ContractFacts) -> TableRow | None:
    notice = contract.notice
    known = _known(contract) if notice.group.tables.has(ADJUSTED_CONTRACTS) else None
    if known is None or known.row is None or known.missed or not notice.group.calendar.covers(known.row["date"]):
        return None
    then = trading_months(notice.group.calendar, contract.symbol.type, date.fromisoformat(known.row["date"]))
    is_newer = not {*contract.data["delivery_months"]} <= {*then, *(known.row["months"] or ())}
    return None if is_newer else known.row


def _is_up_to_date(contract: ContractFacts, row: TableRow) -> bool:
    notice, tables = contract.notice, contract.notice.group.tables
    strangers = (it.symbol for it in notice.contracts if it.symbol.text not in known_contracts(notice))
    if any(it.is_older_than(contract.symbol) for it in strangers):
        return False
    # A table that is too early to have this event may lack one before it too, whatever days it reaches to.
    if tables.rows_on(ADJUSTMENTS, contract.symbol.root, notice.day) and tables.covers(
        ADJUSTMENTS, add_days(row["date"], 1), notice.day
    ):
        return True
    has_its_months = {*contract.data["delivery_months"]} <= {*(row["months"] or ())}
    return has_its_months and days_between(row["date"], notice.day) <= tolerance("recent_table")


@fact
@once
def opening(contract: ContractFacts) -> Opening | None:
    """Its row in the last table of adjusted contracts before the effective date, unless a notice, an event or a new
    month shows that the symbol has passed to another contract since: `date`, `shares`, `cash` and `rights_value`. It
    `is_up_to_date` if nothing hints at an event since, and it is recent or the adjustment table has this event and
    covers the time between. It `is_fresh` if it is of the trading day before, or as late as the run allows.
    `rights_issued_on` is the day of a rights issue that the adjustment table shows it to have gone through."""
    if (row := opening_row(contract)) is None:
        return None
    events = contract.notice.group.register.events_behind(row)
    freshness = contract.notice.group.tables.freshness[ADJUSTED_CONTRACTS]
    return {
        "place": row["place"],
        "date": row["date"],
        "shares": row["shares"],
        "cash": row["cash"],
        "rights_value": row["rights_value"],
        "is_up_to_date": _is_up_to_date(contract, row),
        "is_fresh": freshness.is_fresh(row["date"], contract.notice.actual_day),
        "rights_issued_on": next((it["date"] for it in reversed(events) if it["is_rights_issue"]), None),
    }


class ShownMonths(Placed):
    date: str
    months: list[int]
    delisted: list[int]


@fact
def shown_months(contract: ContractFacts) -> ShownMonths | None:
    """The `date` of the last table of adjusted contracts before the effective date, the `months` that it gives the
    symbol, and the notice's months that it has `delisted` of late. Null where a notice or the adjustment table shows
    that the symbol has passed to another contract."""
    known = _known(contract)
    if known is None or known.missed or not ((row := known.row) and row["months"]):
        return None
    lacking = {*contract.data["delivery_months"]}.difference(row["months"])
    delisted = lacking and lacking.intersection(contract.notice.group.tables.adjusted.recent_months(row))
    return {"place": row["place"], "date": row["date"], "months": row["months"], "delisted": sorted(delisted)}


def sure_opening(contract: ContractFacts) -> Opening | None:
    row = opening(contract)
    return row if row and row["is_up_to_date"] else None
