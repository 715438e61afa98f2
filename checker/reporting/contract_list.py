"""The output of `noticecheck contracts`."""

from dataclasses import asdict, fields

from tabulate import tabulate

from checker.core.phrasing import counted, show
from checker.core.safe_text import for_log, visible
from checker.reporting.as_json import dumps
from checker.reporting.excel_csv import csv_bytes, csv_cell
from checker.running.contracts import LiveContract, LiveContracts, TableDifference

_CAVEAT = "Months can be delisted early, so the exchange may list fewer months and contracts than are shown."
_UNKNOWN = (
    "A daily report gives no figures, and the table of adjusted contracts does not show rights that are still open."
)


def as_text(live: LiveContracts) -> str:
    rows = [
        (
            it.symbol,
            it.type,
            it.stock_code or "?",
            *("?" if figure is None else show(figure) for figure in (it.shares, it.multiplier, it.cash)),
            _rights(it),
            " ".join(map(str, (*it.months, *it.weeks))),
            "\n".join(_known_by(it)),
            "\n".join(for_log(visible(file)) for file in it.notices),
        )
        for it in live.contracts
    ]
    headers = ("Symbol", "Type", "Stock", "Shares", "Multiplier", "Cash", "Rights", "Months", "Known by", "Notices")
    blocks = [tabulate(rows, headers, disable_numparse=True)] if rows else []
    blocks += [f"{counted(len(rows), 'adjusted contract')} live on {live.date}.", "\n".join(remarks(live))]
    return "\n\n".join(blocks) + "\n"


def as_json(live: LiveContracts) -> str:
    return dumps(asdict(live) | {"note": _CAVEAT})


def as_csv(live: LiveContracts) -> bytes:
    headers = [field.name for field in fields(LiveContract)]
    rows = [
        {name: csv_cell(value) for name, value in (vars(it) | {"known_by": _known_by(it)}).items()}
        for it in live.contracts
    ]
    if live.table_date:
        headers.append("differences")
        for row in rows:
            row["differences"] = " ".join(_difference(it) for it in live.differences if it.symbol == row["symbol"])
    return csv_bytes(headers, rows)


def remarks(live: LiveContracts) -> list[str]:
    lines = [f"Left out, with the contracts that it changes: {it.file} ({it.cause})" for it in live.left_out]
    lines += [f"{it.symbol}: {remark}" for it in live.contracts for remark in it.remarks]
    lines += live.remarks
    if live.table_date:
        count = counted(len(live.differences), "difference")
        lines.append(f"{count} on {live.table_date} from the exchange's table of adjusted contracts of that day.")
        lines += [f"  {_difference(difference)}" for difference in live.differences]
    lines += [_UNKNOWN] if any(it.subscription_rights is None for it in live.contracts) else []
    return [for_log(visible(line)) for line in (*lines, _CAVEAT)]


def _rights(contract: LiveContract) -> str:
    parts = [f"NT${show(contract.rights_value)}"] if contract.rights_value else []
    parts += ["fair value"] if contract.subscription_rights else []
    return " and ".join(parts) or ("?" if contract.subscription_rights is None else "none")


def _known_by(contract: LiveContract) -> tuple[str, ...]:
    return tuple(f"{witness} of {day}" for witness, day in vars(contract.known_by).items() if day)


def _difference(it: TableDifference) -> str:
    if it.field == "live":
        return f"{it.symbol} is " + (
            "not in the table." if it.notices else "in the table, and no notice leaves it live."
        )
    return f"{it.symbol} has {it.field} {show(it.notices)} by the notices, and {show(it.table)} in the table."
