"""A notice's contracts beside the daily report of its day, or the last one before.

The report of the effective date shows the contracts after the event, and an earlier one shows them before it.
"""

from collections.abc import Iterator
from datetime import date
from functools import lru_cache

from checker.core.symbols import CONTRACT_TYPES, ContractType, parse_symbol
from checker.facts.event import is_merger
from checker.facts.history import adjusted_that_day, live_states
from checker.facts.live import symbol_before
from checker.facts.months import is_in_calendar, lacking_weeks
from checker.facts.products import product_list
from checker.facts.stated import is_successors, relaunches
from checker.facts.subjects import ContractFacts, NoticeFacts, Placed, RelaunchFacts, fact, once
from checker.market.calendar import Calendar, View, add_days
from checker.market.listing import trading_months, trading_weeks
from checker.market.tables.reports import Report

_Contract = ContractFacts | RelaunchFacts


def _report(notice: NoticeFacts, kind: ContractType) -> Report | None:
    group = notice.group
    if not (group.tables.reports and notice.day and is_in_calendar(notice)):
        return None
    code = notice.issuer.get("product_code", "")
    report = group.tables.reports.up_to(kind, notice.actual_day, code)
    return report if report and group.calendar.covers(report.date) and report.bears_on(code) else None


def _eve(notice: NoticeFacts) -> str:
    return notice.group.calendar.previous_trading_day(date.fromisoformat(notice.actual_day)).isoformat()


def _report_of_the_eve(notice: NoticeFacts, kind: ContractType) -> Report | None:
    return notice.group.tables.reports.on(kind, _eve(notice))


def _in_report(report: Report | None, symbol: str) -> set[str]:
    """Months and weeks alike, as text."""
    return {*map(str, report.months_of(symbol)), *report.weeks_of(symbol)} if report else set()


@lru_cache(maxsize=64)
def _in_cycle(calendar: Calendar, kind: ContractType, day: str, view: View = View.ACTUAL) -> frozenset[str]:
    weeks = trading_weeks(calendar, date.fromisoformat(day), view) if kind == "options" else []
    return frozenset((*map(str, trading_months(calendar, kind, date.fromisoformat(day), view)), *weeks))


def _still_live(notice: NoticeFacts, report: Report, symbol: str) -> set[str]:
    calendar, day = notice.group.calendar, notice.actual_day
    months = calendar.live_months(report.months_of(symbol), day)
    return {*map(str, months), *calendar.live_weeks(report.weeks_of(symbol), day)}


def _has_changed_since(notice: NoticeFacts, report: Report, product_code: str) -> bool:
    """An event between that report and the effective date has moved the product's adjusted symbols on."""
    group, eve = notice.group, add_days(notice.actual_day, -1)
    renamings = group.ledger.renamings(product_code, report.type, eve)
    return any(group.calendar.moved(day) > report.date for day in renamings) or bool(
        group.tables.symbol_changes(product_code, report.type, report.date, eve)
    )


class Listing(Placed):
    row: Placed
    date: str
    is_sure: bool
    symbol: str
    is_standard: bool
    stated: list[str]
    listed: list[str]
    unlisted: list[str]
    omitted: list[str]


def _against_its_day(contract: _Contract, report: Report, symbol: str, stated: set[str]) -> tuple[set[str], set[str]]:
    """What is unlisted, and what is omitted."""
    notice, kind, listed = contract.notice, contract.symbol.type, _in_report(report, symbol)
    unlisted, omitted = stated - listed, listed - stated
    if unlisted and not parse_symbol(symbol).is_standard:
        # A month that nobody holds is delisted as the contract is adjusted.
        unlisted -= _in_report(_report_of_the_eve(notice, kind), contract.symbol.text)
    if omitted and isinstance(contract, ContractFacts) and parse_symbol(symbol).is_standard:
        calendar = notice.group.calendar
        omitted -= _in_cycle(calendar, kind, report.date) - _in_cycle(calendar, kind, _eve(notice))
    return unlisted, omitted


def _against_earlier(contract: _Contract, report: Report, symbol: str, stated: set[str]) -> tuple[set[str], set[str]]:
    notice, listed = contract.notice, _in_report(report, symbol)
    unlisted, omitted = stated - listed, _still_live(notice, report, symbol) - stated
    if contract.symbol.is_standard and listed:
        unlisted &= _in_cycle(notice.group.calendar, contract.symbol.type, report.date)
        omitted |= {*lacking_weeks(contract)} if report.weeks_of(symbol) else set()
    return unlisted, omitted


@once
def _listing(contract: _Contract) -> Listing | None:
    notice, kind, calendar = contract.notice, contract.symbol.type, contract.notice.group.calendar
    if (report := _report(notice, kind)) is None:
        return None
    is_of_the_day = report.date == notice.actual_day
    symbol = contract.new_symbol if is_of_the_day and isinstance(contract, ContractFacts) else contract.symbol
    row = report.row(symbol.text)
    if not (is_of_the_day or symbol.is_standard) and _has_changed_since(notice, report, symbol.root):
        return None
    if row is None and (is_merger(notice) or not report.bears_on(symbol.root)):
        # A successor's contracts may begin to trade later, and a report on one future lacks its mini.
        return None
    stated = {*map(str, contract.data["delivery_months"]), *contract.data.get("delivery_weeks", ())}
    unlisted, omitted = (_against_its_day if is_of_the_day else _against_earlier)(contract, report, symbol.text, stated)
    # The notice was written before any closure was known.
    unsure = _in_cycle(calendar, kind, notice.day, View.PLANNED) ^ _in_cycle(calendar, kind, notice.actual_day)
    return {
        "place": contract.place("delivery_months"),
        "row": {"place": row["place"] if row else report.place},
        "date": report.date,
        "is_sure": is_of_the_day and report.is_sure_of(symbol.root) and not report.conflicts(symbol.text),
        "symbol": symbol.text,
        "is_standard": symbol.is_standard,
        "stated": sorted(stated),
        "listed": sorted(_in_report(report, symbol.text)),
        "unlisted": sorted(unlisted - unsure),
        "omitted": sorted(omitted - unsure),
    }


@fact
def listings(notice: NoticeFacts) -> list[Listing]:
    """For each contract of both sections, what the daily report of the effective date, else the last before it, shows:
    its `date` and `row`, the contract's `symbol` on that day and whether that `is_standard`, and the months and weeks
    that are `stated` and `listed`. `unlisted` are those stated that it lacks and could have had, and `omitted` those
    that it has and that are still live. It `is_sure` if it is of that very day, whole and readable."""
    contracts: list[_Contract] = [*notice.contracts, *relaunches(notice)]
    return [it for it in map(_listing, contracts) if it] if notice.group.tables.reports else []


@fact
def listing(contract: ContractFacts) -> Listing | None:
    """Its own among the notice's `listings`."""
    return _listing(contract)


@fact
def lacks_a_report(notice: NoticeFacts) -> bool:
    """It has futures or options, and no daily report on those is of the effective date or the months before it."""
    return any(_report(notice, kind) is None for kind in {it.symbol.type for it in notice.contracts})


class Reported(Placed):
    date: str
    is_sure: bool
    symbol: str
    is_option: bool
    is_adjusted: bool


def _reported(notice: NoticeFacts, report: Report, code: str, *, is_own: bool) -> Iterator[Reported]:
    is_of_the_day, adjusted = report.date == notice.actual_day, adjusted_that_day(notice)
    for shown in (it for it in report.symbols_of(code) if _still_live(notice, report, it)):
        if not (is_of_the_day or parse_symbol(shown).is_standard) and _has_changed_since(notice, report, code):
            continue
        symbol = symbol_before(notice, shown) if is_of_the_day else shown
        if is_of_the_day and symbol not in adjusted and parse_symbol(shown).is_standard:
            eve = _report_of_the_eve(notice, report.type)
            if eve and eve.is_sure_of(code) and not eve.lists(symbol):
                # It was first listed on the day.
                continue
        yield {
            "place": (report.row(shown) or {})["place"],
            "date": report.date,
            "is_sure": is_of_the_day and is_own and not is_merger(notice),
            "symbol": symbol,
            "is_option": report.type == "options",
            "is_adjusted": symbol in adjusted,
        }


@fact
def reported_contracts(notice: NoticeFacts) -> list[Reported]:
    """The contracts on the stock that those reports show live: the report's `date`, the `symbol` before the event,
    `is_option`, and whether any notice of the day adjusts it (`is_adjusted`). It `is_sure` if the report is of that
    very day and the notice itself names the product. The stock's other products are known by the product list."""
    if not notice.group.tables.reports:
        return []
    own = {it.symbol.root for it in notice.contracts if not is_successors(it)}
    listed = product_list(notice).on_stock(notice.issuer.get("stock_code", ""))
    others = {row["product_code"] for row in listed}
    others = (others if others & own else set()) | {parse_symbol(it).root for it in live_states(notice)}
    successors = {it.symbol.root for it in notice.contracts} - own
    found = (
        it
        for report in filter(None, (_report(notice, kind) for kind in CONTRACT_TYPES))
        for code in sorted((own | others) - successors)
        for it in _reported(notice, report, code, is_own=code in own)
    )
    return [*{it["symbol"]: it for it in found}.values()]
