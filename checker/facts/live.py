"""Which adjusted contracts are live when a notice takes effect, by earlier notices and by the exchange's table."""

from collections.abc import Iterator
from itertools import product
from typing import Literal

from checker.core.symbols import CONTRACT_TYPES, parse_symbol
from checker.facts.history import adjusted_that_day, is_disputed, live_states
from checker.facts.neighbours import holder
from checker.facts.opening import known_contracts
from checker.facts.stated import is_successors, new_symbol
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, fact, place_of
from checker.market.calendar import add_days
from checker.market.register import Known
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS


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


def symbol_before(notice: NoticeFacts, shown: str) -> str:
    """For a symbol that is shown on the effective date, the one that the contract had before the event."""
    of_the_day = (it for other in notice.of_its_day or [notice] for it in other.contracts)
    if made := next((it for it in of_the_day if it.new_symbol.text == shown), None):
        return made.symbol.text
    symbol = parse_symbol(shown)
    futures_change = any("becomes" in it.data for it in notice.contracts if it.symbol.type == "futures")
    # Every event changes an option's symbol, since cash joins its underlying.
    return symbol.preceding if symbol.type == "options" or futures_change else shown


@fact
def live_contracts(notice: NoticeFacts) -> list[Live]:
    """The adjusted contracts on the stock that are live on the effective date, but for those that a daily report shows.
    Each is `known_by` its last `'notice'`, or by the `'table'` if that is later, of that `date`. It has its `symbol`
    before the event, `months`, `is_option` and `is_disputed`, and whether a notice of the day adjusts it
    (`is_adjusted`), this one gives its symbol to another (`is_replaced`), or the next table or report lacks it before
    its last month has settled (`is_gone_later`)."""
    known, has_table = known_contracts(notice), notice.group.tables.has(ADJUSTED_CONTRACTS)
    if not notice.is_in_force or not (known or has_table):
        return []
    successors = {it.symbol.root for it in notice.contracts if is_successors(it)}
    register, day = notice.group.register, notice.actual_day
    live = [
        _as_live(notice, it)
        for it in known.values()
        if (it.state or parse_symbol(it.symbol).root not in successors) and it.months and not it.listing
        if not register.sighting_on(parse_symbol(it.symbol).root, parse_symbol(it.symbol).type, day)
    ]
    products = {it.symbol.root for it in notice.contracts}.union(parse_symbol(it).root for it in known) - successors
    return [*live, *(it for code in sorted(products) if has_table for it in _by_table_of_the_day(notice, code))]


def _as_live(notice: NoticeFacts, known: Known) -> Live:
    state, row = known.state, known.row if known.is_row_latest else None
    is_adjusted = known.symbol in adjusted_that_day(notice)
    place, day = (place_of(state.stated_in, "underlying"), state.stated_in.date) if state else ("", "")
    return {
        "place": row["place"] if row else place,
        "known_by": "table" if row else "notice",
        "date": row["date"] if row else day,
        "symbol": known.symbol,
        "months": known.months,
        "is_option": parse_symbol(known.symbol).type == "options",
        "is_adjusted": is_adjusted,
        "is_replaced": not is_adjusted and _is_replaced(notice, known.symbol),
        "is_disputed": state is not None and row is None and is_disputed(state, notice),
        "is_gone_later": not is_adjusted and _is_gone_later(notice, known),
    }


def _is_replaced(notice: NoticeFacts, symbol: str) -> bool:
    return symbol in live_states(notice) and symbol in map(new_symbol, notice.contracts)


def _is_gone_later(notice: NoticeFacts, known: Known) -> bool:
    symbol, made = parse_symbol(known.symbol), {*map(new_symbol, notice.contracts)}
    last_day = notice.group.calendar.last_day_of(max(known.months))
    later = notice.group.register.next_sightings(symbol.root, symbol.type, notice.actual_day)
    return any(it.date <= last_day and made.issuperset(row["symbol"] for row in it.rows) for it in later)


def _by_table_of_the_day(notice: NoticeFacts, product_code: str) -> Iterator[Live]:
    """That table shows the contracts after the event."""
    register, day = notice.group.register, notice.actual_day
    for kind in CONTRACT_TYPES:
        sighting, report = register.sighting_on(product_code, kind, day), register.in_report(product_code, kind, day)
        for row in sighting.rows if sighting and sighting != report else ():
            symbol = symbol_before(notice, row["symbol"])
            is_adjusted = symbol in adjusted_that_day(notice)
            yield {
                "place": row["place"],
                "known_by": "table",
                "date": day,
                "symbol": symbol,
                "months": row["months"] or [],
                "is_option": kind == "options",
                "is_adjusted": is_adjusted,
                "is_replaced": not is_adjusted and _is_replaced(notice, symbol),
                "is_disputed": False,
                "is_gone_later": False,
            }


class Shown(Placed):
    date: str
    symbol: str
    is_option: bool


def _symbols_made(notice: NoticeFacts) -> set[str]:
    return {*map(new_symbol, notice.contracts)}


@fact
def contracts_shown_later(notice: NoticeFacts) -> list[Shown]:
    """The adjusted contracts of its products that the next table or report after the effective date shows, and that
    no notice or event since has made: the `date`, its `symbol` just after the event, and `is_option`. Empty unless
    fresh adjustment tables cover the time between."""
    group, day = notice.group, notice.actual_day
    if not (notice.is_in_force and day and (group.tables.adjusted.days or group.tables.reports)):
        return []
    made = {it for other in notice.of_its_day for it in _symbols_made(other)}
    shown: dict[str, Shown] = {}
    for code, kind in product(sorted({it.symbol.root for it in notice.contracts}), CONTRACT_TYPES):
        for symbol, row in (
            () if group.register.sighting_on(code, kind, day) else group.register.shown_later(code, kind, day)
        ):
            is_made = symbol in made or group.later_than(notice, _symbols_made, row["symbol"], row["date"])
            if not is_made and group.tables.vouches(ADJUSTMENTS, add_days(day, 1), row["date"]):
                shown[symbol] = {
                    "place": row["place"],
                    "date": row["date"],
                    "symbol": symbol,
                    "is_option": kind == "options",
                }
    return list(shown.values())


@fact
def is_holder_delisted(contract: ContractFacts) -> bool:
    """A table of adjusted contracts or a daily report since the notice of its `holder` shows that contract gone."""
    notice, symbol = contract.notice, contract.new_symbol
    if not (notice.group.tables.adjusted.days or notice.group.tables.reports):
        return False
    if not (earlier := holder(contract)) or earlier["date"] == notice.day:
        return False
    sighting = notice.group.register.last_sighting(symbol.root, symbol.type, notice.actual_day)
    if sighting is None or sighting.date < notice.group.calendar.moved(earlier["date"]):
        return False
    shown = {row["symbol"] for row in sighting.rows}
    return shown <= _symbols_made(notice) if sighting.date == notice.actual_day else symbol.text not in shown
