"""Applies an event to each contract, and lays the result out as a notice."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal, localcontext
from typing import Any

from checker.core.errors import NoticecheckError
from checker.core.exact import WIDE, rounded
from checker.core.symbols import parse_symbol
from checker.core.translating import tr
from checker.drafting.event import Event, Holding, Standard
from checker.market.calendar import Calendar, OutsideCalendarError
from checker.market.dated_terms import in_force
from checker.market.listing import has_stopped_months, trading_months, trading_weeks


def draft(event: Event, standards: Sequence[Standard], known: Sequence[Holding], calendar: Calendar) -> dict[str, Any]:
    """`event` has every term that it needs. A standard contract that is not among `known` has the listed months."""
    try:
        return _drafted(event, standards, known, calendar)
    except OutsideCalendarError as error:
        raise NoticecheckError(tr("{event} cannot be drafted: {cause}.", event=event, cause=error)) from None


def _drafted(
    event: Event, standards: Sequence[Standard], known: Sequence[Holding], calendar: Calendar
) -> dict[str, Any]:
    others = (_holding(it, event, calendar) for it in standards if all(it.symbol != held.symbol for held in known))
    holdings = sorted([*others, *known], key=lambda it: _place(it.symbol, standards))
    with localcontext(WIDE):
        adjustments = [_adjustment(holding, event, calendar) for holding in holdings]
        footnotes = _footnotes(event, holdings)
    changed = {adjustment["symbol"] for adjustment in adjustments if "becomes" in adjustment}
    has_evening_session = any(standard.has_evening_session for standard in standards)
    return _stated(
        format=1,
        language=event.language,
        draft=True,
        issuer={"name": event.name, "product_code": event.product, "stock_code": event.stock_code},
        action=_action(event),
        effective_date=event.day,
        after_hours_from=_text(calendar.previous_trading_day(event.effective)) if has_evening_session else None,
        adjustments=adjustments,
        footnotes=footnotes,
        standard_contracts=[_relaunch(it, event, calendar) for it in standards if it.symbol in changed],
        position_limits={"combined": True} if changed else None,
        governing_language="zh" if event.language == "en" else None,
    )


def _stated(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value not in (None, [], {})}


def _text(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _place(symbol: str, standards: Sequence[Standard]) -> tuple[str, int, int]:
    """Futures before options, a standard product before its mini, and in each the newest contract first."""
    parts = parse_symbol(symbol)
    products = [*(parse_symbol(standard.symbol).root for standard in standards), parts.root]
    return parts.type, products.index(parts.root), parts.generation or 0


def _action(event: Event) -> dict[str, Any]:
    return _stated(
        announced=_text(event.announced),
        halted_from=_text(event.halted_from),
        cash_per_share=event.cash or None,
        bonus_per_share=event.bonus or None,
        shares_per_share=event.ratio,
        rights_per_share=event.rights or None,
        subscription_price=event.subscription_price if event.rights else None,
    )


def _expiries(standard: Standard, day: date, calendar: Calendar) -> tuple[list[int], list[str]]:
    months, listing = trading_months(calendar, parse_symbol(standard.symbol).type, day), standard.listing
    weeks = trading_weeks(calendar, day) if standard.has_weeks else []
    if listing and listing["date"] == day.isoformat():
        return list(listing["months"] or ()), list(listing["weeks"] or weeks) if standard.has_weeks else []
    if listing and has_stopped_months(calendar, listing):
        return [month for month in months if month in (listing["months"] or ())], weeks
    return months, weeks


def _holding(standard: Standard, event: Event, calendar: Calendar) -> Holding:
    """It lacks a month that was first listed during a halt, and a week that is first listed on the day."""
    months, weeks = _expiries(standard, event.effective, calendar)
    last_traded = calendar.previous_trading_day(event.halted_from or event.effective)
    earlier_months, earlier_weeks = _expiries(standard._replace(listing=None), last_traded, calendar)
    if not months:
        raise NoticecheckError(
            tr(
                "{event} cannot be drafted: by the daily report, {symbol} has no month left.",
                event=event,
                symbol=standard.symbol,
            )
        )
    months = [month for month in months if month in earlier_months or not event.halted_from]
    return Holding(standard.symbol, standard.size, standard.size, months, [it for it in weeks if it in earlier_weeks])


def _type(symbol: str) -> str | None:
    return "options" if parse_symbol(symbol).type == "options" else None


def _adjustment(held: Holding, event: Event, calendar: Calendar) -> dict[str, Any]:
    is_option = parse_symbol(held.symbol).type == "options"
    shares = rounded(held.shares * (1 + (event.bonus or 0)) * (event.ratio or 1), 4, "half_up")
    paid = rounded(held.shares * (event.cash or 0), 0, "down")
    joins_underlying = is_option or in_force("futures_cash_goes_to", event.day) == "underlying"
    cash = held.cash + paid if joins_underlying else held.cash
    changes = shares != held.shares or cash != held.cash or bool(event.rights)
    multiplier = held.multiplier if is_option else shares
    still_open = held.had_open_rights and held.newly_fixed_value is None
    before = _stated(
        shares=held.shares,
        cash=held.cash or None,
        subscription_rights=held.had_open_rights or None,
        rights_value=held.rights_value,
    )
    return _stated(
        type=_type(held.symbol),
        symbol=held.symbol,
        becomes=_next_symbol(held.symbol) if changes else None,
        delivery_months=held.months,
        delivery_weeks=held.weeks,
        before=None if parse_symbol(held.symbol).is_standard else before,
        underlying=_stated(
            shares=shares,
            cash=cash or None,
            subscription_rights=bool(event.rights) or still_open or None,
            rights_value=held.rights_value if held.newly_fixed_value is None else held.newly_fixed_value,
        ),
        fair_value=_fair_value(held, event, calendar),
        multiplier={"value": multiplier, "unchanged": multiplier == held.multiplier},
        position_value={"long": paid, "short": -paid} if paid and not joins_underlying else None,
    )


def _next_symbol(symbol: str) -> str:
    if (following := parse_symbol(symbol).following) is None:
        raise NoticecheckError(tr("It is not known which symbol follows {symbol}.", symbol=symbol))
    return following


def _rights_shares(shares: Decimal, event: Event) -> Decimal:
    return rounded(shares * (event.rights or 0), 4, "half_up")


def _fair_value(held: Holding, event: Event, calendar: Calendar) -> dict[str, Any] | None:
    if not (event.rights and event.payment_day):
        return None
    early = [month for month in held.months if calendar.settlement_day(month) < event.payment_day]
    by_day = {"final_settlement_day": early, "final_payment_day": held.months[len(early) :]}
    clauses = [
        {"months": months, "rights_shares": _rights_shares(held.shares, event), "price_day": day}
        for day, months in by_day.items()
        if months
    ]
    return {"clauses": clauses, "rounding": "down", "currency": "NTD"}


def _footnotes(event: Event, holdings: Sequence[Holding]) -> dict[str, Any]:
    subscription = {
        "issuer_notice_date": _text(event.announced),
        "final_payment_day": _text(event.payment_day),
        "subject_to_announcement": ["subscription_price", "rights_shares", "final_payment_day"],
        "changes_ignored_from": "final_settlement_day",
        "cites": {"article": 24, "paragraph": 4},
    }
    sizes = dict.fromkeys(holding.shares for holding in holdings) if event.rights else {}
    # The cash of a reduction is a refund, and no dividend.
    is_dividend = event.bonus or (event.cash and event.ratio in (None, 1))
    return _stated(
        subscription=subscription if event.rights else None,
        entitlements=[{"rights_shares": _rights_shares(size, event), "per_shares": size} for size in sizes],
        dividends={"changes_ignored_from": "effective_date"} if is_dividend else None,
    )


def _relaunch(standard: Standard, event: Event, calendar: Calendar) -> dict[str, Any]:
    months, weeks = _expiries(standard, event.effective, calendar)
    return _stated(
        type=_type(standard.symbol),
        symbol=standard.symbol,
        launch_date=event.day,
        underlying={"shares": standard.size},
        delivery_months=months,
        delivery_weeks=weeks,
    )
