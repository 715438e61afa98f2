"""The output of `noticecheck adjustments`."""

from collections.abc import Iterator

from tabulate import tabulate

from checker.core.due import LIST_FIELDS
from checker.core.phrasing import between, counted, show
from checker.core.safe_text import for_log, visible
from checker.reporting.as_json import dumps
from checker.reporting.excel_csv import csv_bytes, csv_cell
from checker.running.adjustments import AdjustedContract, Adjustments

_HEADERS = (
    *("Date", "Symbol", "Becomes", "Stock", "Shares before", "Shares", "Multiplier"),
    *("Long", "Short", "Cash", "Rights", "Months", "Assurance", "Notice"),
)


def as_text(listed: Adjustments) -> str:
    rows = [*map(_row, listed.adjustments)]
    blocks = [tabulate(rows, _HEADERS, disable_numparse=True)] if rows else []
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


def _remarks(listed: Adjustments) -> Iterator[str]:
    first, last = (str(day) if day else None for day in (listed.first, listed.last))
    days = f"on {first}" if first == last else between(first, last)
    count = f"{counted(len(listed.adjustments), 'contract')} adjusted {days}."
    yield f"{count} THE LIST MAY BE SHORT." if listed.is_short else count
    for it in listed.without_notice:
        yield f"No notice: the exchange's table adjusts {it.product_code} on {it.effective_date} ({it.event})."
    yield from (f"Left out for an error: {it.file} ({it.cause})" for it in listed.left_out)
    yield from listed.remarks


def _row(it: AdjustedContract) -> tuple[str, ...]:
    sizes = ("?" if figure is None else show(figure) for figure in (it.shares_before, it.shares, it.multiplier))
    gains = (
        "?" if figure is None else show(figure) if figure else ""
        for figure in (it.long, it.short, it.cash, it.rights_shares)
    )
    months = " ".join(map(str, (*it.months, *it.weeks)))
    names = (str(it.effective_date), it.symbol, it.becomes or "", it.stock_code or "?")
    return *names, *sizes, *gains, months, it.assurance, for_log(visible(it.notice))
