"""The table of `noticecheck value`."""

from collections.abc import Sequence
from decimal import Decimal

from tabulate import tabulate

from checker.market.valuation import MonthValue

_ESTIMATE = "* An estimate: the close of the settlement day stands in for the final settlement price."
_HINT = "Give --subscription-price, --close DATE=PRICE and --settlement-price MONTH=PRICE for the missing values."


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
    notes += [_HINT] if any(value.final_value is None for value in values) else []
    return "\n\n".join([table, *notes])


def _cells(value: MonthValue) -> dict[str, str]:
    mark = "*" if value.is_estimate else ""
    return {
        "Contract": value.symbol,
        "Month": str(value.month),
        "Settles": str(value.settlement_date),
        "Close of": (value.price_day or "").removeprefix("final_").replace("_", " "),
        "On": str(value.price_date or ""),
        "Long": _amount(value.position_long, "+"),
        "Short": _amount(value.position_short, "+"),
        "Close": _amount(value.close),
        "Fair value": _amount(value.fair_value),
        "Final price": _amount(value.settlement_price) + mark,
        "Final value": _amount(value.final_value) + (mark if value.final_value is not None else ""),
    }


def _amount(amount: Decimal | None, sign: str = "") -> str:
    return "" if amount is None else f"{amount:{sign},f}"
