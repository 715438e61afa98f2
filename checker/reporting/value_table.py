"""The table of `noticecheck value`."""

from collections.abc import Sequence
from decimal import Decimal

from tabulate import tabulate

from checker.market.valuation import MonthValue

_ESTIMATE = "* An estimate: the close of the settlement day stands in for the final settlement price."


def render_values(values: Sequence[MonthValue]) -> str:
    rows = [_cells(value) for value in values]
    headers = [header for header in rows[0] if any(row[header] for row in rows)]
    table = tabulate(
        [[row[header] or "-" for header in headers] for row in rows],
        headers=headers,
        disable_numparse=True,
        colalign=["left" if header in ("Contract", "Close of") else "right" for header in headers],
    )
    notes = [_ESTIMATE] if any(value.is_estimate for value in values) else []
    notes += dict.fromkeys(f"{it.symbol} has no final value. {it.unvalued}" for it in values if it.unvalued)
    notes += dict.fromkeys(
        f"The fixed rights of {it.symbol} are those of the table of adjusted contracts of {it.rights_fixed_by}."
        for it in values
        if it.rights_fixed_by
    )
    if options := _options_to_give(values):
        notes.append("For the missing values, give:\n" + "\n".join(f"  {option}" for option in options))
    return "\n\n".join([table, *notes])


def _options_to_give(values: Sequence[MonthValue]) -> list[str]:
    options = ["--subscription-price PRICE" for it in values if it.lacks_subscription_price]
    options += sorted(
        f"--close {it.price_date}=PRICE"
        for it in values
        if it.price_date and it.close is None and not it.are_rights_fixed
    )
    options += sorted(
        f"--settlement-price {it.week or it.month}=PRICE"
        for it in values
        if it.settlement_price is None and not it.unvalued
    )
    return list(dict.fromkeys(options))


def _cells(value: MonthValue) -> dict[str, str]:
    mark = "*" if value.is_estimate else ""
    return {
        "Contract": value.symbol,
        "Month": value.week or str(value.month),
        "Settles": str(value.settlement_date),
        "Close of": (value.price_day or "").removeprefix("final_").replace("_", " "),
        "On": str(value.price_date or ""),
        "Long": _amount(value.position_long, "+"),
        "Short": _amount(value.position_short, "+"),
        "Close": _amount(value.close),
        "Fair value": _amount(value.fair_value),
        "Fixed rights": _amount(value.rights_value),
        "Final price": _amount(value.settlement_price) + mark,
        "Final value": _amount(value.final_value) + (mark if value.final_value is not None else ""),
    }


def _amount(amount: Decimal | None, sign: str = "") -> str:
    return "" if amount is None else f"{amount:{sign},f}"
