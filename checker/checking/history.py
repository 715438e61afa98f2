"""Gives each notice the state in which earlier notices left its contracts. The rules do the comparing."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby
from typing import Any

from checker.checking.context import NO_HISTORY
from checker.checking.members import Member, Surroundings, party_name
from checker.checking.reach import entangled
from checker.core.findings import Finding
from checker.market.calendar import Calendar
from checker.market.life import Contract, Ledger, Recorded, is_standard

_IN_CONTRACT = re.compile(r"adjustments\[(\d+)\]")
_EVERY_CONTRACT = range(1000)
_STATE = ("symbol", "type", "stock_code", "shares", "cash", "subscription_rights", "rights_value", "rights_shares")


def disputed_contracts(findings: Iterable[Finding]) -> Collection[int]:
    """A contract with an error is no witness against the next notice."""
    paths = [finding.path for finding in findings if finding.severity == "error"]
    if "effective_date" in paths:
        return _EVERY_CONTRACT
    return {int(match[1]) for path in paths if (match := _IN_CONTRACT.match(path))}


def histories(
    members: Sequence[Member], superseded: Collection[int], calendar: Calendar, *, with_takeovers: bool
) -> dict[int, Surroundings]:
    """The variable `history` of each notice for which it is not empty."""
    ledger = Ledger(calendar)
    found: dict[int, dict[str, Any]] = defaultdict(dict, {number: {"is_superseded": True} for number in superseded})
    dated = sorted((it.checked.notice.effective_date, number) for number, it in enumerate(members))
    standing = ((it, members[it[1]].checked.reach) for it in dated if it[0] and it[1] not in superseded)
    for day, group in groupby(entangled(standing, ledger), lambda it: it[0]):
        notices = [_recorded(number, members[number]) for _, number in group]
        symbols_by_stock = defaultdict(set)
        for notice in notices:
            symbols_by_stock[_stock_code(notice)].update(_symbols(notice))
        for notice in notices:
            if history := _history(notice, day, ledger, symbols_by_stock[_stock_code(notice)]):
                found[notice.number] = history
        for contract in ledger.enter(notices):
            for step in contract.steps if with_takeovers else ():
                found[step.notice].setdefault("taken_over", []).append({"symbol": contract.symbol, "date": day})
    return {number: _surroundings(history, members) for number, history in found.items()}


def _recorded(number: int, member: Member) -> Recorded:
    findings = member.checked.findings
    return Recorded(number, member.checked.notice.unpack(), disputed_contracts(findings) if findings else ())


def _stock_code(notice: Recorded) -> str:
    return str(notice.data.get("issuer", {}).get("stock_code", ""))


def _symbols(notice: Recorded) -> list[str]:
    return [adjustment["symbol"] for adjustment in notice.data.get("adjustments", ())]


def _history(notice: Recorded, day: str, ledger: Ledger, of_that_day: set[str]) -> dict[str, Any]:
    symbols = _symbols(notice)
    live = ledger.live(day, (symbol[:2] for symbol in symbols), _stock_code(notice))
    history = {
        "contracts": [_state(contract, ledger.live_months(contract.months, day)) for contract in live],
        "known_products": sorted({it[:2] for it in symbols if not is_standard(it) and ledger.knows(it[:2])}),
        "adjusted_that_day": sorted(of_that_day.difference(symbols)),
    }
    return history if any(history.values()) else {}


def _state(contract: Contract, live_months: list[int]) -> dict[str, Any]:
    last = contract.steps[-1]
    return {field: getattr(contract, field) for field in (*_STATE, "payment_day", "is_disputed")} | {
        "date": last.date,
        "months": list(contract.months),
        "live_months": live_months,
        "origin": [party_name(last.notice), "adjustments", last.position, "underlying"],
    }


def _surroundings(history: dict[str, Any], members: Sequence[Member]) -> Surroundings:
    names = {contract["origin"][0] for contract in history.get("contracts", ())}
    return Surroundings({"history": NO_HISTORY | history}, {name: members[int(name[1:])].party for name in names})
