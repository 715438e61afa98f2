"""Values the notices of one file, once the rules have passed them, and says what stands against their figures."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from checker.checking.inputs import Input
from checker.core.errors import InvalidNoticeError, NoticecheckError
from checker.core.findings import Finding
from checker.core.locations import format_path
from checker.core.notice import NoticeData, superseded_name, symbol_after
from checker.core.phrasing import paragraph, show
from checker.core.results import CheckedNotice, Result
from checker.core.symbols import parse_symbol
from checker.core.translating import tr
from checker.facts.differences import compare
from checker.facts.holdings import later_rows
from checker.facts.opening import opening_row
from checker.facts.subjects import Group, NoticeFacts
from checker.market.calendar import add_days
from checker.market.tables.rows import TableRow
from checker.market.tolerances import tolerance
from checker.market.valuation import MonthValue, Prices, month_values, vet_prices
from checker.running.neighbours import neighbours_of
from checker.running.remarks import Remarks, sentences
from checker.running.session import Session
from checker.running.settings import Settings

_VALUED = ("effective_date", "action", "adjustments", "footnotes")


class _Change(NamedTuple):
    day: str
    file: str | None = None
    """Of its notice. None where the adjustment table shows it."""


class Valuation(NamedTuple):
    values: list[MonthValue]
    warnings: list[str]


def value_input(given: Input, prices: Prices, settings: Settings, history: Sequence[str] = ()) -> Valuation:
    """Other notices are those of `history`, by default those in the file's folder. What they dispute is a warning."""
    session = Session(settings.for_the_figures())
    alone = session.check([given], with_rows=False)
    notices = [notice.data for notice in alone.notices]
    others = _others(given, notices, history, session)
    result = session.check([given, *others], with_rows=False) if others else alone
    # A table's objection falls away if a correction has replaced the notice.
    standing = {(it.check_id, it.location) for it in result.findings}
    refuse_errors(it for it in alone.findings if (it.check_id, it.location) in standing)
    alone.require_complete()
    if len({notice.get("action", {}).get("successor", notice["issuer"])["stock_code"] for notice in notices}) > 1:
        raise NoticecheckError(
            tr(
                "{file} holds {count} notices on different stocks. Value one at a time.",
                file=given.name,
                count=len(notices),
            )
        )
    remarks, values, warnings = Remarks(result, session), list[MonthValue](), list[str]()
    for checked in (it for it in result.notices if it.file == given.name):
        notice = checked.data
        changes = _later_changes(notice, result, session)
        values += (own := month_values(notice, _rows_of(notice, changes, session), prices, session.calendar))
        warnings += _superseded(checked, result) if checked.is_superseded else _on_changes(own, changes)
        warnings += sentences(remarks.doubts(checked.file, checked.number))
    warnings += [*_on_fixed_rights(values), *remarks.on_tables(), *vet_prices(values, prices, session.calendar)]
    return Valuation(values, list(dict.fromkeys(warnings)))


def refuse_errors(findings: Iterable[Finding]) -> None:
    if errors := tuple(finding for finding in findings if finding.severity == "error"):
        raise InvalidNoticeError(errors)


def _others(given: Input, notices: Sequence[NoticeData], history: Sequence[str], session: Session) -> list[Input]:
    if given.content is not None or not os.path.isfile(given.name):
        return session.inputs(history)
    if history:
        return [
            it
            for it in session.inputs(history)
            if not (os.path.exists(it.name) and os.path.samefile(it.name, given.name))
        ]
    codes = {notice["issuer"]["stock_code"] for notice in notices if notice}
    return [Input(name, is_named=False) for name in neighbours_of(given.name, codes)]


def _later_changes(notice: NoticeData, result: Result, session: Session) -> dict[str, _Change]:
    """By the symbol that the notice leaves, the first later event that changes that contract again."""
    day, changes = session.calendar.moved(notice["effective_date"]), defaultdict(list)
    for other in (it for it in result.notices if not it.is_superseded and it.effective_date > day):
        for contract in (it for it in other.data["adjustments"] if "becomes" in it):
            changes[contract["symbol"]].append(_Change(session.calendar.moved(other.effective_date), other.file))
    for symbol in map(parse_symbol, map(symbol_after, notice["adjustments"])):
        rows = session.tables.symbol_changes(symbol.root, symbol.type, day, add_days(day, tolerance("longest_life")))
        changes[symbol.text] += [_Change(session.calendar.moved(row["date"])) for row in rows]
    return {symbol: min(found, key=lambda it: it.day) for symbol, found in changes.items() if found}


def _on_changes(values: Sequence[MonthValue], changes: dict[str, _Change]) -> Iterator[str]:
    for value in values:
        if (change := changes.get(value.symbol)) and str(value.settlement_date) >= change.day:
            said = {"symbol": value.symbol, "day": change.day}
            yield paragraph(
                tr("{symbol} is adjusted again on {day}, by {file}.", file=change.file, **said)
                if change.file
                else tr("{symbol} is adjusted again on {day}, by the adjustment table.", **said),
                tr("For a month that settles from then on, value the notice of that day."),
            )


def _superseded(notice: CheckedNotice, result: Result) -> Iterator[str]:
    def valued(data: NoticeData) -> dict[str, object]:
        return {field: value for field, value in data.items() if field in _VALUED}

    corrections = {superseded_name(it.data.get("supersedes", "")): it for it in result.notices}
    latest = notice
    while latest.is_superseded and (following := corrections.pop(os.path.basename(latest.file), None)):
        latest = following
    yield tr("{file} is superseded by {latest}. Value that one.", file=notice.file, latest=latest.file)
    for it in compare(valued(notice.data), valued(latest.data), ("announced",)):
        yield tr(
            "{field} is {value} here, and {other_value} in {file}.",
            field=format_path(it.path),
            value=show(it.value),
            other_value=show(it.other_value),
            file=latest.file,
        )


def _rows_of(notice: NoticeData, changes: dict[str, _Change], session: Session) -> Iterator[list[TableRow]]:
    """For each contract, its rows in the tables of adjusted contracts, until it changes again."""
    facts = NoticeFacts("", 0, notice, Group(session.calendar, session.tables))
    facts.group.admit([facts])
    for contract in facts.contracts:
        change, rows = changes.get(contract.new_symbol.text), [opening_row(contract), *later_rows(contract)]
        yield [row for row in rows if row and not (change and row["date"] >= change.day)]


def _on_fixed_rights(values: Sequence[MonthValue]) -> Iterator[str]:
    for it in (it for it in values if it.are_rights_fixed):
        fixed = {"day": it.rights_fixed_by, "symbol": it.symbol, "value": show(it.rights_value)}
        if it.fair_value is not None and it.fair_value != it.rights_value:
            yield tr(
                "The prices give a fair value of NT${fair_value}, "
                "but the table of {day} fixes the rights of {symbol} at NT${value} in all, and that is used.",
                fair_value=show(it.fair_value),
                **fixed,
            )
        if it.price_date is None and (parse_symbol(it.symbol).generation or 0) > 1:
            yield tr(
                "Rights of a second issue that are still open would not show "
                "where the table of {day} fixes the rights of {symbol} at NT${value}.",
                **fixed,
            )
        if it.price_date is None and str(it.settlement_date) < (it.rights_fixed_by or ""):
            yield tr(
                "{expiry} settled before the table of {day} fixes the rights of {symbol} at NT${value}. "
                "That holds only if it settled after their final payment day.",
                expiry=it.week or it.month,
                **fixed,
            )
