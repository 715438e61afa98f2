"""The output of `noticecheck adjustments`."""

from collections.abc import Iterator

from tabulate import tabulate

from checker.core.due import LIST_FIELDS
from checker.core.phrasing import between, paragraph, show
from checker.core.safe_text import for_log, visible
from checker.core.translating import tr, tr_as, tr_count, translatable
from checker.reporting.as_json import dumps
from checker.reporting.excel_csv import csv_bytes, csv_cell
from checker.reporting.figures import ASSURANCE_WORDS
from checker.running.adjustments import AdjustedContract, Adjustments

_ASSURANCES = ASSURANCE_WORDS | {"partly": translatable("partly")}


def as_text(listed: Adjustments) -> str:
    rows = [*map(_row, listed.adjustments)]
    blocks = [tabulate(rows, _headers(), disable_numparse=True)] if rows else []
    return "\n\n".join([*blocks, "\n".join(remarks(listed))]) + "\n"


def as_json(listed: Adjustments) -> str:
    lists = {name: [*map(vars, getattr(listed, name))] for name in ("adjustments", "left_out", "without_notice")}
    return dumps(
        {"first": listed.first, "last": listed.last, "is_short": listed.is_short, **lists, "remarks": listed.remarks}
    )


def as_csv(listed: Adjustments) -> bytes:
    return csv_bytes(
        LIST_FIELDS, ({name: csv_cell(it) for name, it in vars(row).items()} for row in listed.adjustments)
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
    for it in listed.without_notice:
        yield tr(
            "No notice: the exchange's table adjusts {product} on {day} ({event}).",
            product=it.product_code,
            day=it.effective_date,
            event=it.event,
        )
    yield from (tr("Left out for an error: {file} ({cause})", file=it.file, cause=it.cause) for it in listed.left_out)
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
    months = " ".join(map(str, (*it.months, *it.weeks)))
    names = (str(it.effective_date), it.symbol, it.becomes or "", it.stock_code or "?")
    return *names, *sizes, *gains, months, tr(_ASSURANCES[it.assurance]), for_log(visible(it.notice))
