"""Works a published notice out again, with the day and the terms that now hold.

The notice says which contracts there are, and gives whatever the user, the tables and the ledger do not overrule.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from checker.core.due import Due
from checker.core.errors import MissingTermsError
from checker.core.exact import WIDE, optional_decimal, to_decimal, with_figures
from checker.core.figures import CASH, CONTRACTS, MONTHS, RIGHTS_VALUE, SHARES, SHARES_BEFORE, STOCK_CODE, SYMBOL
from checker.core.notice import payment_day_of
from checker.core.results import CheckedNotice
from checker.core.symbols import parse_symbol
from checker.core.translating import tr, translatable
from checker.drafting.completion import missing_terms, require_agreement, rows_of, with_terms
from checker.drafting.event import Event, Holding, Standard
from checker.drafting.holdings import Holdings
from checker.drafting.notice import draft
from checker.drafting.products import standards_of, with_issuer
from checker.market.register import Register
from checker.market.tables.kinds import ADJUSTMENTS

_FIELDS = {
    "cash": "cash_per_share",
    "bonus": "bonus_per_share",
    "ratio": "shares_per_share",
    "rights": "rights_per_share",
}
"""By each rate, its field of `action`."""
_ASKING_FOR = {
    "cash": translatable("the cash for each share (--cash)"),
    "bonus": translatable("the stock dividend (--bonus)"),
    "ratio": translatable("the shares that replace one in the reduction or split of about that day (--ratio)"),
    "rights": translatable("the rights for each share (--rights)"),
}
_AMOUNT_OF: dict[str, Callable[[Mapping[str, Any]], Any]] = {
    "cash": lambda it: it.get("position_value", {}).get("long") or it["underlying"].get("cash", 0),
    "bonus": lambda it: it["underlying"]["shares"],
    "ratio": lambda it: it["underlying"]["shares"],
    "rights": lambda it: it["fair_value"]["clauses"][0]["rights_shares"] if "fair_value" in it else 0,
}


class Reviser:
    def __init__(self, notice: CheckedNotice, register: Register) -> None:
        """`notice` has its dues, and the register's ledger lacks it."""
        self._notice, self._data = notice, notice.data
        self._register, self._tables = register, register.tables
        self._disputed = {it.figure for it in notice.verdict.disputes}
        self._standards = [it for it in notice.dues if parse_symbol(it.symbol).is_standard]

    def revised(self, event: Event) -> dict[str, Any]:
        """`event` has the day, and the terms that the user gives."""
        event = self._with_its_issuer(event)
        require_agreement(event, self._tables)
        standards = self._standards_of(event)
        event = self._with_its_rates(with_terms(event, standards[0], self._tables))
        implied = self._implied_rates(event)
        event = self._with_its_rights(replace(event, **implied))
        if missing := missing_terms(event, self._tables):
            raise MissingTermsError(str(event), tuple(missing))
        holdings = [*self._standard_holdings(event, standards), *self._adjusted_holdings(event, standards)]
        revised = draft(event, standards, holdings, self._register.calendar)
        for term in implied:
            self._require_same_amounts(term, revised, event)
            del revised["action"][_FIELDS[term]]
        return {key: it for key, it in self._with_what_stays(revised, event).items() if it and key != "draft"}

    def _with_its_issuer(self, event: Event) -> Event:
        issuer = self._data["issuer"]
        stock_code = event.stock_code or (None if STOCK_CODE in self._disputed else issuer["stock_code"])
        return with_issuer(
            replace(event, name=event.name or issuer["name"], stock_code=stock_code), self._tables, self._data
        )

    def _standards_of(self, event: Event) -> list[Standard]:
        """Its own, and any that the user or the adjustment table adds. The product list may be out of date."""
        futures = sorted((it for it in self._standards if not it.is_option), key=lambda it: it.figures["shares"])
        options = [it for it in self._standards if it.is_option]
        mini = parse_symbol(futures[0].symbol).root if futures[1:] else None
        if not (event.options or event.weeks or event.no_options or (CONTRACTS in self._disputed and not options)):
            event = replace(event, options=bool(options), no_options=not options)
        if options and not (event.no_options or event.weeks or event.no_weeks or MONTHS in self._disputed):
            event = replace(event, weeks=bool(options[0].figures["weeks"]), no_weeks=not options[0].figures["weeks"])
        event = replace(event, mini=event.mini or (mini if mini != event.product else None))
        day = self._register.calendar.moved(event.day)
        rows = [it for it in self._tables.events(ADJUSTMENTS) if self._register.calendar.moved(it["date"]) == day]
        rows = [it for it in rows if event.stock_code in it["stock_codes"]]
        found = standards_of(event, self._tables, rows, None if SHARES_BEFORE in self._disputed else self._data)
        codes = {
            event.product,
            event.mini,
            *(it["product_code"] for it in rows),
            *(parse_symbol(it.symbol).root for it in futures),
        }
        has_evening_session = "after_hours_from" in self._data
        return [
            it._replace(has_evening_session=has_evening_session)
            for it in found
            if parse_symbol(it.symbol).root in codes or CONTRACTS in self._disputed
        ]

    def _with_its_rates(self, event: Event) -> Event:
        action: Mapping[str, Any] = self._data.get("action", {})
        rates: dict[str, Any] = {term: optional_decimal(action.get(field)) for term, field in _FIELDS.items()}
        rates |= {term: _day(action.get(term)) for term in ("announced", "halted_from")}
        return replace(event, **{term: it for term, it in rates.items() if getattr(event, term) is None})

    def _implied_rates(self, event: Event) -> dict[str, Any]:
        """For what nothing states: the rates of its largest standard contract, which the others must bear out."""
        sized = [it for it in self._standards if it.figures["shares_before"]]
        if not (largest := max(sized, key=lambda it: it.figures["shares_before"], default=None)):
            return {}
        contract, size = self._data["adjustments"][largest.position], to_decimal(largest.figures["shares_before"])
        rates = {term: WIDE.divide(to_decimal(amount_of(contract)), size) for term, amount_of in _AMOUNT_OF.items()}
        rates["bonus"] = WIDE.subtract(rates["bonus"], 1)
        rows = rows_of(event, self._tables)[ADJUSTMENTS]
        is_dividend = (
            rows[0]["is_reduction"] is False
            if rows
            else rates["bonus"] > 0 and "dividends" in self._data.get("footnotes", {})
        )
        if event.bonus or event.ratio or not rates["bonus"]:
            del rates["bonus"], rates["ratio"]
        else:
            del rates["ratio" if is_dividend else "bonus"]
        return {term: it for term, it in rates.items() if it and getattr(event, term) is None}

    def _require_same_amounts(self, term: str, revised: dict[str, Any], event: Event) -> None:
        amounts = {it["symbol"]: _AMOUNT_OF[term](with_figures(it)) for it in revised["adjustments"]}
        if any(amounts.get(it["symbol"], stated := _AMOUNT_OF[term](it)) != stated for it in self._data["adjustments"]):
            raise MissingTermsError(str(event), (tr(_ASKING_FOR[term]),))

    def _with_its_rights(self, event: Event) -> Event:
        if not event.rights:
            return event
        announced = self._data.get("footnotes", {}).get("subscription", {}).get("issuer_notice_date")
        return replace(
            event,
            subscription_price=event.subscription_price
            or optional_decimal(self._data.get("action", {}).get("subscription_price")),
            announced=event.announced or _day(announced),
            payment_day=event.payment_day or _day(payment_day_of(self._data)),
        )

    def _keeps_its_months(self, event: Event) -> bool:
        is_as_it_was = event.day == self._notice.effective_date and not (event.weeks or event.no_weeks)
        return is_as_it_was and MONTHS not in self._disputed

    def _standard_holdings(self, event: Event, standards: Sequence[Standard]) -> Iterator[Holding]:
        """The exchange knew which months were stopped or listed during a halt."""
        sizes = {it.symbol: it.size for it in standards}
        for due in (it for it in self._standards if it.symbol in sizes and self._keeps_its_months(event)):
            yield Holding(due.symbol, sizes[due.symbol], sizes[due.symbol], due.figures["months"], due.figures["weeks"])

    def _adjusted_holdings(self, event: Event, standards: Sequence[Standard]) -> Iterator[Holding]:
        sizes, known = {parse_symbol(it.symbol).root: it.size for it in standards}, dict[str, Holding]()
        for product in dict.fromkeys([*sizes, *(parse_symbol(it.symbol).root for it in self._notice.dues)]):
            # The notice may well know more than the archive does.
            with suppress(MissingTermsError):
                holdings = Holdings(self._register, event).of(
                    product, sizes.get(product, standards[0].size), has_options=False
                )
                known |= {it.symbol: it for it in holdings}
        first, last = sorted((self._notice.actual_day, event.day))
        if self._register.ledger.last_notice_day(event.product, last) > first:
            # It has moved past another event, so it no longer finds the contracts that its notice did.
            yield from known.values()
            return
        for due in (it for it in self._notice.dues if it not in self._standards):
            if due.symbol not in known and any(it.figure == SYMBOL for it in self._notice.verdict.on(due.position)):
                continue
            if (holding := self._holding(due, known.pop(due.symbol, None), event)).months:
                yield holding
        is_lacking = CONTRACTS in self._disputed
        yield from (it for it in known.values() if is_lacking or not self._still_live(it.months))

    def _still_live(self, months: Sequence[int]) -> list[int]:
        return self._register.calendar.live_months(months, self._notice.actual_day)

    def _holding(self, due: Due, known: Holding | None, event: Event) -> Holding:
        """As the notice says that it begins, but for what that leaves open or what is disputed."""
        contract, calendar = self._data["adjustments"][due.position], self._register.calendar
        disputed = {it.figure for it in self._notice.verdict.on(due.position)}
        start = contract.get("before") or (None if "becomes" in contract else contract["underlying"])
        months = calendar.live_months(due.figures["months"], event.day)
        weeks = calendar.live_weeks(due.figures["weeks"], event.day)
        if known and MONTHS in disputed:
            months, weeks = known.months, known.weeks
        elif known:
            months = sorted({*months, *known.months}.difference({*self._still_live(known.months)}.difference(months)))
        fixed = (
            None if known and RIGHTS_VALUE in disputed else optional_decimal(contract["underlying"].get("rights_value"))
        )
        if known and (start is None or not disputed.isdisjoint((SHARES_BEFORE, SHARES, CASH, RIGHTS_VALUE))):
            return known._replace(
                months=months, weeks=weeks, newly_fixed_value=known.newly_fixed_value if fixed is None else fixed
            )
        if start is None:
            lack = tr("what {symbol} held before the event (its `before`, or the earlier notices)", symbol=due.symbol)
            raise MissingTermsError(str(event), (lack,))
        shares = to_decimal(start["shares"])
        multiplier = to_decimal(contract["multiplier"]["value"]) if due.is_option else shares
        rights = start.get("subscription_rights", False), optional_decimal(start.get("rights_value"))
        return Holding(due.symbol, shares, multiplier, months, weeks, to_decimal(start.get("cash", 0)), *rights, fixed)

    def _with_what_stays(self, revised: dict[str, Any], event: Event) -> dict[str, Any]:
        """The relaunched months, and what the notice restates of the rights of an earlier issue."""
        relaunched = {
            it["symbol"]: it for it in self._data.get("standard_contracts", ()) if self._keeps_its_months(event)
        }
        for relaunch in (it for it in revised.get("standard_contracts", ()) if it["symbol"] in relaunched):
            relaunch.pop("delivery_weeks", None)
            relaunch |= {key: it for key, it in relaunched[relaunch["symbol"]].items() if key.startswith("delivery_")}
        old = {it["symbol"]: it["fair_value"] for it in self._data["adjustments"] if "fair_value" in it}
        if old and not event.rights and not any(it.symbol in old for it in self._standards):
            for contract in (it for it in revised["adjustments"] if it["symbol"] in old):
                contract["fair_value"] = old[contract["symbol"]]
            revised["footnotes"] = {**self._data.get("footnotes", {}), **revised.get("footnotes", {})}
        return revised


def _day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None
