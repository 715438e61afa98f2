"""The output of `noticecheck contracts`."""

from collections.abc import Callable
from dataclasses import asdict, fields

from tabulate import tabulate

from checker.core.phrasing import labelled, paragraph, show
from checker.core.safe_text import for_log, visible
from checker.core.translating import tr, tr_count, translatable
from checker.desk.contracts import LiveContract, LiveContracts, TableDifference
from checker.reporting.as_json import dumps
from checker.reporting.excel_csv import csv_bytes, csv_cell

_CAVEAT = translatable(
    "Months can be delisted early, so the exchange may list fewer months and contracts than are shown."
)
_UNKNOWN = translatable(
    "A daily report gives no figures, and the table of adjusted contracts does not show rights that are still open."
)
_WITNESSES = {
    "notice": translatable("notice of {day}"),
    "table": translatable("table of {day}"),
    "report": translatable("report of {day}"),
}


def as_text(live: LiveContracts) -> str:
    rows = [
        (
            it.symbol or "?",
            tr(it.type) if it.type else "?",
            it.stock_code or "?",
            *("?" if figure is None else show(figure) for figure in (it.shares, it.multiplier, it.cash)),
            _rights(it),
            " ".join(map(str, (*(it.months or "?"), *(it.weeks or ())))),
            "\n".join(_known_by(it, tr)),
            "\n".join(for_log(visible(file)) for file in it.notices),
        )
        for it in live.contracts
    ]
    headers = (
        *(tr("Symbol"), tr("Type"), tr("Stock"), tr("Shares"), tr("Multiplier"), tr("Cash"), tr("Rights")),
        *(tr("Months"), tr("Known by"), tr("Notices")),
    )
    blocks = [tabulate(rows, headers, disable_numparse=True)] if rows else []
    count = tr_count(
        "{count:,} adjusted contract live on {day}.",
        "{count:,} adjusted contracts live on {day}.",
        len(rows),
        day=live.date,
    )
    blocks += [count, "\n".join(remarks(live))]
    return "\n\n".join(blocks) + "\n"


def as_json(live: LiveContracts) -> str:
    return dumps(asdict(live) | {"note": tr(_CAVEAT)})


def as_csv(live: LiveContracts) -> bytes:
    headers = [field.name for field in fields(LiveContract)]
    rows = [
        {name: csv_cell(value) for name, value in (vars(it) | {"known_by": _known_by(it, str.format)}).items()}
        for it in live.contracts
    ]
    if live.table_date:
        headers.append("differences")
        for row in rows:
            row["differences"] = paragraph(*(_difference(it) for it in live.differences if it.symbol == row["symbol"]))
    return csv_bytes(headers, rows)


def remarks(live: LiveContracts) -> list[str]:
    lines = [tr("THE LIST MAY BE SHORT.")] if live.is_short else []
    lines += [
        tr("Left out, with the contracts that it changes: {file} ({cause})", file=it.file, cause=it.cause)
        for it in live.left_out
    ]
    lines += [labelled(it.symbol or "?", remark) for it in live.contracts for remark in it.remarks]
    lines += live.remarks
    if live.table_date:
        lines.append(
            tr_count(
                "{count:,} difference on {day} from the exchange's table of adjusted contracts of that day.",
                "{count:,} differences on {day} from the exchange's table of adjusted contracts of that day.",
                len(live.differences),
                day=live.table_date,
            )
        )
        lines += [f"  {_difference(difference)}" for difference in live.differences]
    lines += [tr(_UNKNOWN)] if any(it.subscription_rights is None for it in live.contracts) else []
    return [for_log(visible(line)) for line in (*lines, tr(_CAVEAT))]


def _rights(contract: LiveContract) -> str:
    if contract.rights_value and contract.subscription_rights:
        return tr("NT${amount} and fair value", amount=show(contract.rights_value))
    if contract.rights_value:
        return tr("NT${amount}", amount=show(contract.rights_value))
    if contract.subscription_rights is None:
        return "?"
    return tr("fair value") if contract.subscription_rights else tr("none")


def _known_by(contract: LiveContract, fill: Callable[..., str]) -> tuple[str, ...]:
    """The CSV, which programs read, has it in English in every locale."""
    return tuple(fill(_WITNESSES[witness], day=day) for witness, day in vars(contract.known_by).items() if day)


def _difference(it: TableDifference) -> str:
    if it.field != "live":
        return tr(
            "{symbol} has {field} {stated} by the notices, and {shown} in the table.",
            symbol=it.symbol,
            field=tr(it.field),
            stated=show(it.notices),
            shown=show(it.table),
        )
    if it.notices:
        return tr("{symbol} is not in the table.", symbol=it.symbol)
    return tr("{symbol} is in the table, and no notice leaves it live.", symbol=it.symbol)
