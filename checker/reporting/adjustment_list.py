"""The output of `noticecheck adjustments`."""

from collections.abc import Iterator
from dataclasses import asdict

from tabulate import tabulate

from checker.core.due import LIST_FIELDS
from checker.core.phrasing import between, paragraph, show
from checker.core.safe_text import for_log, visible
from checker.core.translating import tr, tr_as, tr_count, translatable
from checker.desk.adjustments import AdjustedContract, Adjustments
from checker.desk.remarks import on_left_out, on_without_notice
from checker.reporting.as_json import dumps
from checker.reporting.excel_csv import csv_bytes, csv_cell
from checker.reporting.figures import ASSURANCE_WORDS

_ASSURANCES = ASSURANCE_WORDS | {"partly": translatable("partly")}


def as_text(listed: Adjustments) -> str:
    rows = [*map(_row, listed.adjustments)]
    blocks = [tabulate(rows, _headers(), disable_numparse=True)] if rows else []
    return "\n\n".join([*blocks, "\n".join(remarks(listed))]) + "\n"


def as_json(listed: Adjustments) -> str:
    return dumps({key: it for key, it in asdict(listed).items() if key != "files_read"})


def as_csv(listed: Adjustments) -> bytes:
    return csv_bytes(
        LIST_FIELDS, ({name: csv_cell(getattr(row, name)) for name in LIST_FIELDS} for row in listed.adjustments)
    )


def remarks(listed: Adjustments) -> list[str]:
    return [for_log(visible(line)) for line in _remarks(listed)]


def total(count: int, first: str | None, last: str | None) -> str:
    if first == last:
        return tr_count(
            "{count:,} contract adjusted on {day}.", "{count:,} contracts adjusted on {day}.", count, day=first
        )
    days = between(first, last)
    return tr_count("{count:,} contract adjusted {days}.", "{count:,} contracts adjusted {days}.", count, days=days)


def _remarks(listed: Adjustments) -> Iterator[str]:
    first, last = (str(day) if day else None for day in (listed.first, listed.last))
    yield paragraph(
        total(len(listed.adjustments), first, last), tr("THE LIST MAY BE SHORT.") if listed.is_short else ""
    )
    yield from dict.fromkeys(remark for it in listed.adjustments for remark in it.remarks)
    yield from (on_without_notice(it.product_code, it.effective_date, it.event) for it in listed.without_notice)
    yield from map(on_left_out, listed.left_out)
    yield from listed.remarks


def _headers() -> tuple[str, ...]:
    return (
        *(tr("Date"), tr("Symbol"), tr("Becomes"), tr("Stock"), tr("Shares before"), tr("Shares"), tr("Multiplier")),
        *(tr("Long"), tr("Short"), tr("Cash"), tr_as("rights shares", "Rights")),
        *(tr("Months"), tr("Assurance"), tr("Notice")),
    )


def _row(it: AdjustedContract) -> tuple[str, ...]:
    sizes = ("?" if figure is None else show(figure) for figure in (it.shares_before, it.shares, it.multiplier))
    gains = (
        "?" if figure is None else show(figure) if figure else ""
        for figure in (it.long, it.short, it.cash, it.rights_shares)
    )
    months = " ".join(map(str, (*(it.months or "?"), *(it.weeks or ()))))
    names = (
        str(it.effective_date or "?"),
        it.symbol or "?",
        it.becomes or "?" * ("becomes" in it.withheld),
        it.stock_code or "?",
    )
    return *names, *sizes, *gains, months, tr(_ASSURANCES[it.assurance]), for_log(visible(it.notice))
