"""The adjusted contracts that are live on a day, and how the exchange's table differs."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from checker.core.exact import to_decimal, with_decimals
from checker.market.life import Contract, Ledger
from checker.market.tables.kinds import ADJUSTED_CONTRACTS
from checker.market.tables.lookup import Tables
from checker.running.archive import Archive, by_day
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import ONE_PROCESS, Pace

_COMPARED = ("stock_code", "shares", "cash", "rights_value", "months")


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
    archive = Archive(session.check_paths(paths, pace=pace), session)
    archive.require_complete()
    notices = archive.result.notices
    left_out = [
        LeftOut(notices[number].file, f"{errors[0].rule}, line {errors[0].line}: {errors[0].message}")
        for number, errors in archive.errors.items()
        if notices[number].effective_date <= day.isoformat()
    ]
    tables = session.tables
    table_day = tables.snapshot("", day.isoformat())["date"] or tables.next_snapshot("", day.isoformat())["date"]
    differences = _differences(_live(archive, session, table_day), tables, table_day) if table_day else ()
    return LiveContracts(
        day,
        tuple(_live(archive, session, day.isoformat())),
        tuple(left_out),
        datetime.date.fromisoformat(table_day) if table_day else None,
        tuple(differences),
    )


def _live(archive: Archive, session: Session, day: str) -> list[LiveContract]:
    """A notice with an error is not believed, and neither is what was known of a contract that it changes."""
    ledger = Ledger(session.calendar)
    recorded = [
        it._replace(disputed=range(len(it.data["adjustments"]))) if it.number in archive.errors else it
        for it in archive.recorded()
        if it.data["effective_date"] <= day
    ]
    for notices in by_day(recorded):
        ledger.enter(notices)
    return [_listed(contract, ledger, day, archive) for contract in ledger.live(day) if not contract.is_disputed]


def _listed(contract: Contract, ledger: Ledger, day: str, archive: Archive) -> LiveContract:
    is_open = contract.subscription_rights and contract.rights_value is None
    return LiveContract(
        contract.symbol,
        contract.type,
        contract.stock_code,
        to_decimal(contract.shares),
        to_decimal(contract.multiplier),
        to_decimal(contract.cash),
        contract.subscription_rights,
        None if is_open else to_decimal(contract.rights_value or 0),
        tuple(ledger.live_months(contract.months, day)),
        tuple(ledger.live_weeks(contract.weeks, day)),
        tuple(archive.result.notices[step.notice].file for step in contract.steps),
    )


def _differences(contracts: Sequence[LiveContract], tables: Tables, day: str) -> Iterator[TableDifference]:
    ours = {contract.symbol: contract for contract in contracts}
    theirs = {row["symbol"]: row for row in tables.rows(ADJUSTED_CONTRACTS) if row["date"] == day}
    for symbol in sorted(ours.keys() | theirs.keys()):
        if symbol not in ours or symbol not in theirs:
            yield TableDifference(symbol, "live", symbol in ours, symbol in theirs)
            continue
        for field in _COMPARED:
            stated, shown = getattr(ours[symbol], field), with_decimals(theirs[symbol][field])
            stated = list(stated) if isinstance(stated, tuple) else stated
            if shown is not None and (stated or 0) != (shown or 0):
                yield TableDifference(symbol, field, stated, shown)
