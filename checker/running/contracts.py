"""The adjusted contracts that are live on a day, how that is known, and how the exchange's table differs."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import filterfalse
from typing import Any, NamedTuple

from checker.core.exact import optional_decimal, to_decimal, with_decimals
from checker.core.findings import Finding
from checker.core.ledger import ContractState
from checker.core.phrasing import in_list, sentence
from checker.core.results import Result
from checker.core.symbols import CONTRACT_TYPES, parse_symbol
from checker.core.translating import tr, translatable
from checker.market.calendar import days_between
from checker.market.dated_terms import standard_sizes_of
from checker.market.register import Known, Register
from checker.market.tables.kinds import ADJUSTED_CONTRACTS, ADJUSTMENTS, LISTINGS
from checker.market.tables.lookup import Tables
from checker.market.tolerances import tolerance
from checker.running.left_out import LeftOut, errors_by_notice
from checker.running.remarks import Remarks
from checker.running.session import Session
from checker.running.settings import Settings
from checker.running.workers import ONE_PROCESS, Pace

_COMPARED = (
    translatable("stock_code"),
    translatable("shares"),
    translatable("cash"),
    translatable("rights_value"),
    translatable("months"),
)
_Errors = dict[tuple[str, int], Finding]
"""The first of each notice that is left out, by its file and number."""


@dataclass(frozen=True)
class KnownBy:
    """The day of each witness that shows the contract, or None."""

    notice: datetime.date | None
    table: datetime.date | None
    report: datetime.date | None


@dataclass(frozen=True)
class LiveContract:
    """Its figures are None where only a daily report shows it."""

    symbol: str
    type: str
    stock_code: str | None
    shares: Decimal | None
    multiplier: Decimal | None
    cash: Decimal | None
    subscription_rights: bool | None
    """Rights that are still open. None where no notice says, since the table does not show them."""
    rights_value: Decimal | None
    """None where it holds rights, or may, and neither a notice nor the table gives a fixed value."""
    months: tuple[int, ...]
    weeks: tuple[str, ...]
    notices: tuple[str, ...]
    known_by: KnownBy
    remarks: tuple[str, ...]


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
    remarks: tuple[str, ...] = ()
    """Those that concern no one contract."""


def live_contracts(
    paths: Sequence[str], day: datetime.date, settings: Settings, pace: Pace = ONE_PROCESS
) -> LiveContracts:
    session = Session(settings.for_the_figures())
    tables = session.tables
    result = session.check_paths(paths, pace=pace, may_be_empty=tables.has(ADJUSTED_CONTRACTS) or tables.has(LISTINGS))
    result.require_complete()
    errors, remarks = _first_errors(result, tables), Remarks(result, session)
    on = day.isoformat()
    left_out = [
        LeftOut.because_of(error)
        for notice in result.notices
        if (error := errors.get((notice.file, notice.number))) and notice.effective_date <= on
    ]
    register = Register(result.ledger, tables, session.calendar)
    contracts, table_day = _Lister(register, errors, remarks).on(on), _nearest_table(tables, on)
    by_notices = _Lister(register._replace(tables=Tables()), errors, remarks)
    return LiveContracts(
        day,
        contracts,
        tuple(left_out),
        _date(table_day),
        tuple(_differences(by_notices.on(table_day), register, table_day) if table_day else ()),
        (*_before_the_first_table(contracts, register, on), *_without_notice(register, on), *remarks.on_tables()),
    )


def _date(day: str | None) -> datetime.date | None:
    return datetime.date.fromisoformat(day) if day else None


def _nearest_table(tables: Tables, day: str) -> str | None:
    """The last up to that day, else the first after it. One that is further away would differ in many harmless ways."""
    days = (snapshot("", day)["date"] for snapshot in (tables.adjusted.snapshot, tables.adjusted.next_snapshot))
    return next((it for it in days if it and abs(days_between(day, it)) <= tolerance("recent_table")), None)


def _before_the_first_table(contracts: Sequence[LiveContract], register: Register, day: str) -> Iterator[str]:
    """The table does not say since when its contracts have been there."""
    adjusted = register.tables.adjusted
    if not adjusted.days or (first := adjusted.days[0]) <= day or days_between(day, first) > tolerance("recent_table"):
        return
    older = (code for code in adjusted.products if not register.ledger.last_notice_day(code, first))
    shown = {row["symbol"] for code in older for row in adjusted.rows_between(code, first, first)}
    if symbols := sorted(shown.difference(it.symbol for it in contracts)):
        yield tr(
            "Not known for {day}, though the table of adjusted contracts of {table_day} has them: {symbols}.",
            day=day,
            table_day=first,
            symbols=in_list(symbols),
        )


def _without_notice(register: Register, day: str) -> Iterator[str]:
    """An event that no later table or report has caught up with may have made a contract that is not listed."""
    tables = register.tables
    for code in sorted({row["product_code"] for row in tables.events(ADJUSTMENTS)}):
        has_options = any(row["has_options"] for row in tables.products.on(day).rows_of(code))
        kinds = CONTRACT_TYPES if has_options else CONTRACT_TYPES[:1]
        days = filter(None, (register.unknown_event(code, kind, day, day) for kind in kinds))
        if missed := min(days, default=None):
            yield tr(
                "There is no notice of the event of {product} on {day}, so the contracts that it made are missing.",
                product=code,
                day=missed,
            )


def _first_errors(result: Result, tables: Tables) -> _Errors:
    """To differ from a later table of adjusted contracts is shown beside a contract, and leaves no notice out."""
    days = {(notice.file, notice.number): notice.effective_date for notice in result.notices}

    def is_from_a_later_table(finding: Finding) -> bool:
        dates = (tables.files_of_contracts.get(place.file) for place in finding.related)
        return any(as_of and as_of.last >= days.get((finding.file, finding.document), "") for as_of in dates)

    return {
        notice: first
        for notice, errors in errors_by_notice(result).items()
        if (first := next(filterfalse(is_from_a_later_table, errors), None))
    }


def _is_believed(state: ContractState, errors: _Errors) -> bool:
    """Not if a notice that is left out made it what it is."""
    is_changed = state.stated_in.is_renamed or state.stated_in == state.steps[0]
    return not any(step and step.notice in errors for step in (state.error_in, is_changed and state.stated_in))


class _Lister(NamedTuple):
    register: Register
    errors: _Errors
    remarks: Remarks

    def on(self, day: str) -> tuple[LiveContract, ...]:
        tables = self.register.tables
        reports = filter(None, (tables.reports.up_to(kind, day) for kind in CONTRACT_TYPES))
        reported = (parse_symbol(symbol).root for report in reports for symbol in report.entries)
        products = sorted({*self.register.ledger.products, *tables.adjusted.products, *reported})
        known = (self._believed(it) for code in products for it in self.register.live(code, day, day))
        return tuple(self._contract(it, day) for it in known if it)

    def _believed(self, known: Known) -> Known | None:
        """A contract whose notice is left out is listed only as far as the exchange has shown it since."""
        if known.state is None or _is_believed(known.state, self.errors):
            return known
        return known._replace(state=None) if known.row or known.listing else None

    def _contract(self, known: Known, day: str) -> LiveContract:
        state, row, listing = known.state, known.row, known.listing
        steps = state.steps if state else ()
        return LiveContract(
            symbol=known.symbol,
            type=parse_symbol(known.symbol).type,
            **(_by_notice(known, state) if state else self._by_exchange(known, day)),
            months=tuple(known.months),
            weeks=tuple(known.weeks),
            notices=tuple(step.file for step in steps if step.is_renamed or step.notice not in self.errors),
            known_by=KnownBy(
                _date(state.stated_in.date if state else None),
                *(_date(it["date"] if it else None) for it in (row, listing)),
            ),
            remarks=tuple(self._remarks_on(known)),
        )

    def _remarks_on(self, known: Known) -> Iterator[str]:
        yield from self.remarks.on_contract(known.state) if known.state else ()
        yield from (sentence(difference) for difference in known.differences())
        if known.missed:
            yield tr(
                "There is no notice of its adjustment of {day}, so these figures are out of date.", day=known.missed
            )

    def _by_exchange(self, known: Known, day: str) -> dict[str, Any]:
        symbol, row = parse_symbol(known.symbol), known.row or {}
        listed = self.register.tables.products.on(day).rows_of(symbol.root)
        stock_code = row.get("stock_code") or next((it["stock_code"] for it in listed), None)
        multiplier = row.get("shares")
        if row and symbol.type == "options":
            multiplier = standard_sizes_of(stock_code, day)[0] if stock_code else None
        figures = {"shares": row.get("shares"), "multiplier": multiplier, "cash": row.get("cash")}
        figures["rights_value"] = row.get("rights_value") or None
        exact = {name: optional_decimal(it) for name, it in figures.items()}
        return {"stock_code": stock_code, "subscription_rights": None, **exact}


def _by_notice(known: Known, state: ContractState) -> dict[str, Any]:
    fixed = known.fixed_rights
    value, is_open = (fixed["rights_value"], False) if fixed else (state.rights_value, state.subscription_rights)
    if is_open and known.row and (known.row["rights_value"] or 0) > (value or 0):
        # That of an earlier issue.
        value = known.row["rights_value"]
    return {
        "stock_code": state.stock_code,
        "shares": to_decimal(state.shares),
        "multiplier": to_decimal(state.multiplier),
        "cash": to_decimal(state.cash),
        "subscription_rights": is_open,
        "rights_value": None if is_open and value is None else to_decimal(value or 0),
    }


def _differences(contracts: Sequence[LiveContract], register: Register, day: str) -> Iterator[TableDifference]:
    """A contract of a product that has no notice by then is older than the archive, which is no difference."""
    ours, adjusted = {contract.symbol: contract for contract in contracts}, register.tables.adjusted
    known = (code for code in adjusted.products if register.ledger.last_notice_day(code, day))
    theirs = {row["symbol"]: row for code in known for row in adjusted.rows_between(code, day, day)}
    for symbol in sorted(ours.keys() | theirs.keys()):
        if symbol not in ours or symbol not in theirs:
            yield TableDifference(symbol, "live", symbol in ours, symbol in theirs)
            continue
        for field in _COMPARED:
            stated, shown = getattr(ours[symbol], field), with_decimals(theirs[symbol].get(field))
            stated = list(stated) if isinstance(stated, tuple) else stated
            if shown is not None and (stated or 0) != (shown or 0) and not _is_fixed_since(ours[symbol], field, shown):
                yield TableDifference(symbol, field, stated, shown)


def _is_fixed_since(contract: LiveContract, field: str, shown: Any) -> bool:
    return field == "rights_value" and bool(contract.subscription_rights) and shown >= (contract.rights_value or 0)
