"""Which adjusted contracts are live when a notice takes effect, by earlier notices and by the exchange's table."""

from collections.abc import Iterator
from typing import Literal

from checker.core.ledger import ContractState
from checker.core.symbols import parse_symbol
from checker.facts.history import adjusted_that_day, live_states
from checker.facts.neighbours import holder
from checker.facts.stated import is_successors, new_symbol
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, place_of
from checker.market.calendar import add_days
from checker.market.tables.kinds import ADJUSTED_CONTRACTS

_DAYS_TO_FIRST_SETTLEMENT = 15
"""A month settles on its third Wednesday, which is no earlier than the 15th."""


class Live(Placed):
    known_by: Literal["notice", "table"]
    date: str
    symbol: str
    months: list[int]
    is_option: bool
    is_adjusted: bool
    is_replaced: bool
    is_disputed: bool
    is_gone_later: bool


@fact
def live_contracts(notice: NoticeFacts) -> list[Live]:
    """The adjusted contracts on the stock that are live on the effective date. Each is `known_by` its last `'notice'`,
    or by the `'table'` if that is later, of that `date`. It has its `symbol`, `months`, `is_option` and `is_disputed`,
    and whether a notice of the day adjusts it (`is_adjusted`), this one gives its symbol to another (`is_replaced`),
    or the next table lacks it before its last month has settled (`is_gone_later`)."""
    has_table = notice.group.tables.has(ADJUSTED_CONTRACTS)
    if notice.is_superseded or not (live_states(notice) or has_table):
        return []
    return [*_by_notices(notice), *(_by_table(notice) if has_table else ())]


def _by_notices(notice: NoticeFacts) -> Iterator[Live]:
    made, adjusted = {*map(new_symbol, notice.contracts)}, adjusted_that_day(notice)
    for symbol, state in live_states(notice).items():
        table_day = notice.group.tables.snapshot(parse_symbol(symbol).root, notice.day)["date"]
        if table_day is None or table_day < state.stated_in.date:
            yield {
                "place": place_of(state.stated_in, "underlying"),
                "known_by": "notice",
                "date": state.stated_in.date,
                "symbol": symbol,
                "months": notice.group.calendar.live_months(state.months, notice.day),
                "is_option": parse_symbol(symbol).type == "options",
                "is_adjusted": symbol in adjusted,
                "is_replaced": symbol in made and symbol not in adjusted,
                "is_disputed": state.standing == "disputed",
                "is_gone_later": symbol not in adjusted and _is_gone_later(state, notice, made),
            }


def _is_gone_later(state: ContractState, notice: NoticeFacts, made: set[str]) -> bool:
    later = notice.group.tables.next_snapshot(parse_symbol(state.symbol).root, notice.day)
    if later["date"] is None or not made.issuperset(row["symbol"] for row in later["rows"]):
        return False
    return f"{state.last_day[:8]}01" > add_days(later["date"], -_DAYS_TO_FIRST_SETTLEMENT)


def _by_table(notice: NoticeFacts) -> Iterator[Live]:
    made, adjusted, known = {*map(new_symbol, notice.contracts)}, adjusted_that_day(notice), live_states(notice)
    products = [it.symbol.root for it in notice.contracts if not is_successors(it)] + [
        parse_symbol(it).root for it in known
    ]
    for row in (
        it for code in dict.fromkeys(products) for it in notice.group.tables.snapshot(code, notice.day)["rows"]
    ):
        symbol = row["symbol"]
        if months := notice.group.calendar.live_months(row["months"] or (), notice.day):
            # The table of the effective date itself shows the contracts after the event.
            is_adjusted = symbol in adjusted or (row["date"] == notice.day and symbol in made)
            yield {
                "place": row["place"],
                "known_by": "table",
                "date": row["date"],
                "symbol": symbol,
                "months": months,
                "is_option": parse_symbol(symbol).type == "options",
                "is_adjusted": is_adjusted,
                "is_replaced": symbol in made and symbol in known and not is_adjusted,
                "is_disputed": False,
                "is_gone_later": False,
            }


@fact
def is_holder_delisted(contract: ContractFacts) -> bool:
    """A table of adjusted contracts since the notice of its `holder` shows that that contract is gone."""
    notice = contract.notice
    if (
        not notice.group.tables.has(ADJUSTED_CONTRACTS)
        or not (earlier := holder(contract))
        or earlier["date"] == notice.day
    ):
        return False
    table = notice.group.tables.snapshot(contract.new_symbol.root, notice.day)
    shown = {row["symbol"] for row in table["rows"]}
    if table["date"] == notice.day:
        return shown <= {*map(new_symbol, notice.contracts)}
    return table["date"] is not None and table["date"] >= earlier["date"] and contract.new_symbol.text not in shown
