"""What the tables of adjusted contracts show of a contract after the event."""

from checker.core.symbols import parse_symbol
from checker.facts.history import adjusted_that_day, day_of_takeover
from checker.facts.stated import new_symbol
from checker.facts.subjects import ContractFacts, fact, once
from checker.market.calendar import add_days
from checker.market.tables.kinds import ADJUSTED_CONTRACTS
from checker.market.tables.rows import TableRow
from checker.market.tolerances import tolerance


def _last_day_of_its_symbol(contract: ContractFacts) -> str:
    """Until a later notice or event may give the symbol to another contract."""
    notice, symbol = contract.notice, contract.new_symbol
    latest = add_days(notice.day, tolerance("longest_life"))
    events = notice.group.tables.symbol_changes(symbol.root, symbol.type, notice.actual_day, latest)
    days = [row["date"] for row in events[:1]]
    days += [day] if (day := day_of_takeover(contract)) else []
    return add_days(notice.group.calendar.moved(min(days)), -1) if days else latest


@fact
@once
def later_rows(contract: ContractFacts) -> list[TableRow]:
    """Its rows in the tables of adjusted contracts from the effective date on. A symbol is used again, so a later
    row counts only if it has no new month, and no older contract that the notice does not know stands beside it."""
    notice, symbol = contract.notice, contract.new_symbol.text
    if not notice.group.tables.has(ADJUSTED_CONTRACTS) or (
        contract.symbol.is_standard and "becomes" not in contract.data
    ):
        return []
    first_day, made = notice.actual_day, {*map(new_symbol, notice.contracts)}

    def is_still_this_contract(row: TableRow) -> bool:
        strangers = (parse_symbol(it) for it in row["beside"] if it not in made)
        has_its_months = row["months"] is not None and {*row["months"]} <= {*contract.data["delivery_months"]}
        return has_its_months and not any(it.is_older_than(parse_symbol(symbol)) for it in strangers)

    rows = notice.group.tables.adjusted.showings(symbol, first_day, _last_day_of_its_symbol(contract))
    return [row for row in rows if row["date"] == first_day or is_still_this_contract(row)]


@fact
def latest_row(contract: ContractFacts) -> TableRow | None:
    """The last of its `later_rows`."""
    return rows[-1] if (rows := later_rows(contract)) else None


@fact
def unshown_on(contract: ContractFacts) -> str | None:
    """The date of the first table of adjusted contracts from the effective date on, if that lacks the contract's new
    symbol and a later one has it."""
    notice, symbol = contract.notice, contract.new_symbol
    if not ("becomes" in contract.data and (row := latest_row(contract))):
        return None
    first = notice.group.tables.adjusted.whole_snapshot(symbol.root, add_days(notice.actual_day, -1), is_next=True)
    is_shown = any(it["symbol"] == symbol.text for it in first["rows"])
    return first["date"] if first["date"] and first["date"] < row["date"] and not is_shown else None


@fact
def shown_early(contract: ContractFacts) -> TableRow | None:
    """The row of its new symbol in the last table of adjusted contracts before the effective date, if no notice of
    the day adjusts that contract."""
    notice, symbol = contract.notice, contract.new_symbol
    if symbol.text in adjusted_that_day(notice):
        return None
    rows = notice.group.tables.adjusted.snapshot(symbol.root, add_days(notice.day, -1))["rows"]
    return next((it for it in rows if it["symbol"] == symbol.text), None)
