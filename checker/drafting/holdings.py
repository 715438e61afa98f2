"""What the live adjusted contracts hold before an event, by the notices and by the exchange's tables."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from checker.core.errors import MissingTermsError
from checker.core.exact import optional_decimal, to_decimal
from checker.core.ledger import ContractState
from checker.core.notice import Number
from checker.core.phrasing import paragraph
from checker.core.symbols import CONTRACT_TYPES, ContractType, parse_symbol
from checker.core.translating import tr
from checker.drafting.event import Event, Holding
from checker.market.calendar import add_days
from checker.market.register import Known, Register
from checker.market.tables.rows import TableRow


class Holdings(NamedTuple):
    register: Register
    event: Event

    def of(self, product: str, size: Decimal, *, has_options: bool) -> list[Holding]:
        day = self.event.day
        for kind in CONTRACT_TYPES if has_options else CONTRACT_TYPES[:1]:
            if missed := self.register.unknown_event(product, kind, day, add_days(day, -1)):
                raise self._lacking_notice(product, missed)
        return [self._holding(known, size) for kind in CONTRACT_TYPES for known in self._live(product, kind)]

    def _lacking_notice(self, product: str, day: str) -> MissingTermsError:
        return self._lacking(
            tr("the notice of {day} for {product}, whose contracts may be live (--history)", day=day, product=product)
        )

    def _lacking(self, lack: str) -> MissingTermsError:
        return MissingTermsError(str(self.event), (lack,))

    def _live(self, product: str, kind: ContractType) -> Iterator[Known]:
        """A table or report of the day itself shows the contracts after the event, under the symbols that it gives."""
        day = self.event.day
        keeps_symbols = kind == "futures" and not self.event.changes_shares_or_rights
        until = day if keeps_symbols else add_days(day, -1)
        live = {it.symbol: it for it in self.register.live(product, day, until) if parse_symbol(it.symbol).type == kind}
        sighting = self.register.sighting_on(product, kind, day)
        if keeps_symbols or sighting is None:
            yield from live.values()
            return
        for row in sighting.rows:
            if (symbol := parse_symbol(row["symbol"]).preceding) in live:
                months = [month for month in live[symbol].months if row["months"] is None or month in row["months"]]
                yield live[symbol]._replace(months=months or live[symbol].months)
            elif not parse_symbol(symbol).is_standard:
                raise self._lacking(
                    tr(
                        "what {symbol} holds, which the exchange shows as {shown_as} on {day} (--history)",
                        symbol=symbol,
                        shown_as=row["symbol"],
                        day=day,
                    )
                )

    def _holding(self, known: Known, size: Decimal) -> Holding:
        symbol, state, row = known.symbol, known.state, known.row
        if known.missed and known.missed < self.event.day:
            raise self._lacking_notice(parse_symbol(symbol).root, known.missed)
        if state and state.stated_in.date >= self.event.day and state.stated_in.is_renamed:
            raise self._lacking(
                tr("what {symbol} held, since the notice of that day is in --history and changes it", symbol=symbol)
            )
        if state:
            return self._as_left(known, state)
        if row:
            return self._as_shown(known, row, size)
        raise self._lacking(
            tr(
                "what {symbol} holds, which the daily report lists (--history, or the table of adjusted contracts)",
                symbol=symbol,
            )
        )

    def _as_left(self, known: Known, state: ContractState) -> Holding:
        symbol, fixed = known.symbol, known.fixed_rights
        if state.standing == "disputed" and state.error_in:
            raise self._lacking(
                tr(
                    "what {symbol} holds, since its notice of {day} has an error",
                    symbol=symbol,
                    day=state.error_in.date,
                )
            )
        doubts = []
        if difference := next(known.differences(), None):
            if state.standing == "sound":
                raise self._lacking(tr("what {symbol} holds, since {difference}", symbol=symbol, difference=difference))
            state = _as_the_table_has_it(state, known.overruled)
            doubts.append(tr("{difference}. The table is later, and is used.", difference=difference))
        if state.subscription_rights and state.payment_day and state.payment_day < self.event.day and not fixed:
            doubts.append(
                tr(
                    "The rights of {symbol} are drafted as open. "
                    "Their payment day is past, but no table has their value.",
                    symbol=symbol,
                )
            )
        return Holding(
            symbol,
            to_decimal(state.shares),
            to_decimal(state.multiplier),
            known.months,
            known.weeks,
            to_decimal(state.cash),
            state.subscription_rights,
            optional_decimal(state.rights_value),
            optional_decimal(fixed["rights_value"]) if fixed else None,
            state,
            paragraph(*doubts) or None,
        )

    def _as_shown(self, known: Known, row: TableRow, size: Decimal) -> Holding:
        symbol = parse_symbol(known.symbol)
        if row["shares"] is None or not known.months:
            raise self._lacking(
                tr("what {symbol} holds, since the table of {day} does not say", symbol=symbol.text, day=row["date"])
            )
        shares, its_events = to_decimal(row["shares"]), self.register.events_behind(row)
        # Only rights or a merger change a symbol and leave the shares and the cash as they were.
        if not row["rights_value"] and (
            any(it["is_rights_issue"] for it in its_events) or (shares == size and not row["cash"])
        ):
            raise self._lacking(
                tr(
                    "the notice that made {symbol}, which may hold rights that the table shows as 0 (--history)",
                    symbol=symbol.text,
                )
            )
        is_accounted_for = len(its_events) == symbol.generation and all(
            it["is_rights_issue"] is False for it in its_events
        )
        is_sure = is_accounted_for or (row["rights_value"] and symbol.generation == 1)
        doubt = tr(
            "{symbol} is taken from the table of {day}, which does not show rights that are still open. "
            "Give its notices with --history if it may hold any.",
            symbol=symbol.text,
            day=row["date"],
        )
        return Holding(
            symbol.text,
            shares,
            size if symbol.type == "options" else shares,
            known.months,
            known.weeks,
            to_decimal(row["cash"] or 0),
            rights_value=optional_decimal(row["rights_value"] or None),
            doubt=None if is_sure else doubt,
        )


def _as_the_table_has_it(state: ContractState, overruled: dict[str, Number]) -> ContractState:
    shares = overruled.get("shares", state.shares)
    return state._replace(
        shares=shares,
        multiplier=state.multiplier if parse_symbol(state.symbol).type == "options" else shares,
        cash=overruled.get("cash", state.cash),
        rights_value=overruled.get("rights_value", state.rights_value),
    )
