"""The adjusted contracts that are live on a day, and how the exchange's table differs."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from checker.core.exact import to_decimal, with_decimals
from checker.core.findings import Finding
from checker.core.ledger import ContractState
from checker.core.results import Result
from checker.core.symbols import parse_symbol
from checker.market.calendar import Calendar
from checker.market.tables.kinds import ADJUSTED_CONTRACTS
from checker.market.tables.lookup import Tables
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import ONE_PROCESS, Pace

_COMPARED = ("stock_code", "shares", "cash", "rights_value", "months")
_Errors = dict[tuple[str, int], Finding]
"""The first of each notice that is left out, by its file and number."""


@dataclass(frozen=True)
class LiveContract:
    symbol: str
    type: str
    stock_code: str | None
    shares: Decimal
    multiplier: Decimal
    cash: Decimal
    subscription_rights: bool
    rights_value: Decimal | None
    """None where it holds rights and no notice records a fixed value."""
    months: tuple[int, ...]
    weeks: tuple[str, ...]
    notices: tuple[str, ...]


@dataclass(frozen=True)
class LeftOut:
    file: str
    cause: str


@dataclass(frozen=True)
class TableDifference:
    symbol: str
    field: str
    """`live` where only one side has the contract."""
    notices: Any
    table: Any


@dataclass(frozen=True)
class LiveContracts:
    date: datetime.date
    contracts: tuple[LiveContract, ...]
    left_out: tuple[LeftOut, ...]
    table_date: datetime.date | None
    """The day of the snapshot that `differences` holds the notices against."""
    differences: tuple[TableDifference, ...]


def live_contracts(
    paths: Sequence[str], day: datetime.date, settings: Settings, pace: Pace = ONE_PROCESS
) -> LiveContracts:
    session = Session(settings.with_every_rule())
    result = session.check_paths(paths, pace=pace)
    result.require_complete()
    errors = _first_errors(result, session.tables)
    left_out = [
        LeftOut(notice.file, f"{error.rule}, line {error.line}: {error.message}")
        for notice in result.notices
        if (error := errors.get((notice.file, notice.number))) and notice.effective_date <= day.isoformat()
    ]

    def live(day: str) -> list[LiveContract]:
        states = (state for state in result.ledger.live_after(day) if _is_believed(state, errors))
        return [_listed(state, day, session.calendar, errors) for state in states]

    tables = session.tables
    table_day = tables.snapshot("", day.isoformat())["date"] or tables.next_snapshot("", day.isoformat())["date"]
    return LiveContracts(
        day,
        tuple(live(day.isoformat())),
        tuple(left_out),
        datetime.date.fromisoformat(table_day) if table_day else None,
        tuple(_differences(live(table_day), tables, table_day) if table_day else ()),
    )


def _first_errors(result: Result, tables: Tables) -> _Errors:
    """To differ from the table of adjusted contracts is shown beside a contract, and leaves no notice out."""
    snapshots = {table.file for table in tables.tables if table.kind.name == ADJUSTED_CONTRACTS}
    superseded = {(notice.file, notice.number) for notice in result.notices if notice.is_superseded}
    return {
        (it.file, it.document): it
        for it in reversed(result.findings)
        if it.severity == "error" and (it.file, it.document) not in superseded
        if snapshots.isdisjoint(place.file for place in it.related)
    }


def _is_believed(state: ContractState, errors: _Errors) -> bool:
    """Not if a notice that is left out made it what it is."""
    is_changed = state.stated_in.is_renamed or state.stated_in == state.steps[0]
    return not any(step and step.notice in errors for step in (state.error_in, is_changed and state.stated_in))


def _listed(state: ContractState, day: str, calendar: Calendar, errors: _Errors) -> LiveContract:
    is_open = state.subscription_rights and state.rights_value is None
    return LiveContract(
        state.symbol,
        parse_symbol(state.symbol).type,
        state.stock_code,
        to_decimal(state.shares),
        to_decimal(state.multiplier),
        to_decimal(state.cash),
        state.subscription_rights,
        None if is_open else to_decimal(state.rights_value or 0),
        tuple(calendar.live_months(state.months, day)),
        tuple(calendar.live_weeks(state.weeks, day)),
        tuple(step.file for step in state.steps if step.is_renamed or step.notice not in errors),
    )


def _differences(contracts: Sequence[LiveContract], tables: Tables, day: str) -> Iterator[TableDifference]:
    ours = {contract.symbol: contract for contract in contracts}
    theirs = {row["symbol"]: row for row in tables.rows(ADJUSTED_CONTRACTS) if row["date"] == day}
    for symbol in sorted(ours.keys() | theirs.keys()):
        if symbol not in ours or symbol not in theirs:
            yield TableDifference(symbol, "live", symbol in ours, symbol in theirs)
            continue
        for field in _COMPARED:
            stated, shown = getattr(ours[symbol], field), with_decimals(theirs[symbol].get(field))
            stated = list(stated) if isinstance(stated, tuple) else stated
            if shown is not None and (stated or 0) != (shown or 0):
                yield TableDifference(symbol, field, stated, shown)
