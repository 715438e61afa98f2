"""What a correction or a revision changes in the notice that it replaces."""

from typing import Any, NamedTuple

from checker.core.due import Due
from checker.core.figures import CONTRACTS, DATE
from checker.core.notice import NoticeData, payment_day_of

_RATES = ("cash_per_share", "bonus_per_share", "shares_per_share", "rights_per_share", "subscription_price")


class Change(NamedTuple):
    symbol: str | None
    """None for a term of the event as a whole."""
    field: str
    was: Any
    now: Any


def figures_of(notice: NoticeData, dues: tuple[Due, ...]) -> dict[tuple[str | None, str], Any]:
    """By symbol and field. None where the notice does not say."""
    action: dict[str, Any] = {**notice.get("action", {})}
    entitlements = notice.get("footnotes", {}).get("entitlements", [])
    of_the_event = {
        DATE: notice["effective_date"],
        **{field: action.get(field) for field in _RATES},
        "final_payment_day": payment_day_of(notice),
        "entitlements": [
            it["rights_shares"] for it in entitlements if it["per_shares"] == entitlements[0]["per_shares"]
        ]
        or None,
        CONTRACTS: sorted(it.symbol for it in dues),
    }
    figures: dict[tuple[str | None, str], Any] = {(None, field): it for field, it in of_the_event.items()}
    for due in dues:
        contract = notice["adjustments"][due.position]
        clauses = contract.get("fair_value", {}).get("clauses", ())
        beyond_the_list = {
            "cash_before": contract["before"].get("cash", 0) if "before" in contract else None,
            "rights_value": contract["underlying"].get("rights_value", 0),
            "price_days": {str(month): it["price_day"] for it in clauses for month in it["months"]} or None,
        }
        figures |= {(due.symbol, field): it for field, it in (due.figures | beyond_the_list).items()}
    return figures


def changes_between(
    old: dict[tuple[str | None, str], Any], new: dict[tuple[str | None, str], Any]
) -> tuple[Change, ...]:
    """A contract that is added shows all that it has. Any other figure that either leaves open is passed over."""
    symbols = {symbol for symbol, _ in old}
    return tuple(
        Change(*key, old.get(key), now)
        for key, now in new.items()
        if (now and key[0] not in symbols) or (old.get(key) != now and None not in (old.get(key), now))
    )
