"""Completes an event's terms from the latest tables, and names those that are still not known."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from checker.core.errors import MissingTermsError
from checker.core.exact import WIDE, to_decimal
from checker.core.phrasing import show
from checker.core.symbols import parse_symbol
from checker.core.translating import tr
from checker.drafting.event import Event, Standard
from checker.market.calendar import add_days
from checker.market.tables.conflicts import TERMS, Conflict, conflicts_among
from checker.market.tables.kinds import ADJUSTMENTS, EX_RIGHTS, REDUCTIONS
from checker.market.tables.lookup import Tables
from checker.market.tables.rows import TableRow, cash_of

_TERM_OF = {
    "cash_per_share": "cash",
    "refund_per_share": "cash",
    "bonus_per_share": "bonus",
    "rights_per_share": "rights",
    "subscription_price": "subscription_price",
    "shares_per_share": "ratio",
    "halted_from": "halted_from",
}
"""By column."""


def first_known(rows: Iterable[Mapping[str, object]], column: str) -> Any:
    return next((row[column] for row in rows if row.get(column) not in (None, "")), None)


def _codes(event: Event) -> dict[str, str]:
    """By table. TAIFEX's comes before the issuer's, because it gives cash to more decimals."""
    return {ADJUSTMENTS: event.product} | dict.fromkeys((REDUCTIONS, EX_RIGHTS), event.stock_code or "")


def rows_of(event: Event, tables: Tables) -> dict[str, list[TableRow]]:
    """By table."""
    return {table: tables.rows_on(table, code, event.day) for table, code in _codes(event).items()}


def require_agreement(event: Event, tables: Tables) -> None:
    """Of the tables whose order is not known, on the terms that the user has not given."""
    conflicts = (it for rows in rows_of(event, tables).values() for it in conflicts_among(rows))
    if asked := [
        asking_for(it) for it in conflicts if it.term in _TERM_OF and getattr(event, _TERM_OF[it.term]) is None
    ]:
        raise MissingTermsError(str(event), tuple(dict.fromkeys(asked)))


def asking_for(conflict: Conflict, option: str = "") -> str:
    option = option or _TERM_OF[conflict.term].replace("_", "-")
    one, other = (show(row.get(conflict.term)) for row in (conflict.row, conflict.other))
    return tr(
        "the {term} (--{option}), which is {one} and {other} in tables whose order is not known",
        term=tr(TERMS[conflict.term]),
        option=option,
        one=one,
        other=other,
    )


def with_terms(event: Event, standard: Standard, tables: Tables) -> Event:
    by_table = rows_of(event, tables)
    if not _is_surely_the_reduction(event, by_table):
        by_table[REDUCTIONS] = []
    rows = [{**row, "cash_per_share": cash_of(row)} for of_table in by_table.values() for row in of_table]
    cells = {
        term: first_known(rows, column)
        for column, term in _TERM_OF.items()
        if getattr(event, term) is None and column != "refund_per_share"
    }
    found: dict[str, Any] = {
        term: date.fromisoformat(cell) if term == "halted_from" else to_decimal(cell)
        for term, cell in cells.items()
        if cell is not None and (cell or term not in ("subscription_price", "ratio"))
    }
    event = replace(event, **found)
    if event.ratio is None and first_known(by_table[ADJUSTMENTS], "is_reduction"):
        return replace(event, ratio=_ratio_shown_later(event, standard, tables))
    return event


def _is_surely_the_reduction(event: Event, rows: dict[str, list[TableRow]]) -> bool:
    """TWSE's detail does not say when trading resumes, so another event of the weeks after the halt is not given it."""
    if any(row["date"] for row in rows[REDUCTIONS]) or any(row["is_reduction"] for row in rows[ADJUSTMENTS]):
        return True
    return not (event.cash or event.bonus or event.rights or rows[ADJUSTMENTS] or rows[EX_RIGHTS])


def _ratio_shown_later(event: Event, standard: Standard, tables: Tables) -> Decimal | None:
    """The adjustment table has no ratio, but xx1 shows it for as long as no other event has touched it."""
    symbol = parse_symbol(standard.symbol)
    later = tables.adjusted.next_snapshot(symbol.root, add_days(event.day, -1))
    shares = first_known((row for row in later["rows"] if row["symbol"] == symbol.following), "shares")
    if shares is None or later["date"] is None or not tables.covers(ADJUSTMENTS, event.day, later["date"]):
        return None
    if event.bonus or tables.symbol_changes(symbol.root, "futures", event.day, later["date"]):
        return None
    return WIDE.divide(to_decimal(shares), standard.size)


def revisions(event: Event, tables: Tables) -> Iterator[str]:
    """A sentence for each term that an earlier snapshot gave otherwise."""
    for table, code in _codes(event).items():
        if (followed := tables.event_on(table, code, event.day)) and followed.rows:
            changes = (it for row in followed.earlier for it in conflicts_among([row, followed.last_row]))
            for term, earlier, latest in {it.term: it for it in reversed([*changes])}.values():
                yield tr(
                    "The {term} of {event} was {then} in the table of {day}, and is now {now}.",
                    term=tr(TERMS[term]),
                    event=event,
                    then=show(earlier.get(term)),
                    day=earlier["as_of"],
                    now=show(latest.get(term)),
                )


def missing_terms(event: Event, tables: Tables) -> list[str]:
    rows = rows_of(event, tables)
    missing = [] if event.name else [tr("the issuer's name (--name)")]
    missing += [] if event.stock_code else [tr("the stock code (--stock-code)")]
    figures = list(_missing_figures(event, rows[ADJUSTMENTS], rows[EX_RIGHTS], rows[REDUCTIONS]))
    is_rights_issue = any(row["is_rights_issue"] for row in rows[ADJUSTMENTS])
    if not (figures or is_rights_issue or event.cash or event.changes_shares_or_rights):
        figures = [_asking_for_the_event(event, tables)]
    if event.rights or event.subscription_price or event.payment_day or is_rights_issue:
        figures += [] if event.rights else [tr("the rights for each share (--rights)")]
        figures += [] if event.announced else [tr("the day of the issuer's announcement (--announced)")]
        figures += [] if event.payment_day else [tr("the final payment day (--payment-day)")]
    return missing + figures


def _asking_for_the_event(event: Event, tables: Tables) -> str:
    for table, code in _codes(event).items():
        if (followed := tables.event_on(table, code, event.day)) and not tables.rows_on(table, code, event.day):
            if not followed.rows:
                return tr(
                    "what the event is (--cash, --bonus, --ratio or --rights), since the latest table no longer has it"
                )
            return tr(
                "what the event is (--cash, --bonus, --ratio or --rights), "
                "since the latest table has moved it to {day}",
                day=followed.last_row["date"],
            )
    return tr("what the event is (--cash, --bonus, --ratio or --rights)")


def _missing_figures(
    event: Event, of_exchange: Sequence[TableRow], of_issuer: Sequence[TableRow], reductions: Sequence[TableRow]
) -> Iterator[str]:
    """What the tables' kind of event calls for. 息 and 退還 mean cash, and 權 means shares or rights."""
    kind = first_known([*of_exchange, *of_issuer, *reductions], "event") or ""
    if event.cash is None and ("息" in kind or "退還" in kind):
        yield tr("the cash for each share (--cash)")
    if event.bonus is None and "權" in kind and (of_exchange or not event.rights):
        yield tr("the stock dividend (--bonus)")
    may_reduce = any(row["is_reduction"] is not False for row in of_exchange)
    if event.ratio is None and (may_reduce or any(row["date"] or not (of_exchange or of_issuer) for row in reductions)):
        if kind:
            yield tr('the shares that replace one in the event "{kind}" (--ratio)', kind=kind)
        else:
            yield tr("the shares that replace one in the reduction or split of about that day (--ratio)")
