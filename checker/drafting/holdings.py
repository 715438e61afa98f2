"""What the live adjusted contracts hold before an event, by the notices and by the exchange's tables."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from checker.core.errors import MissingTermsError
from checker.core.exact import optional_decimal, to_decimal
from checker.core.figures import LABELS
from checker.core.ledger import ContractState
from checker.core.symbols import CONTRACT_TYPES, ContractType, parse_symbol
from checker.core.translating import tr
from checker.core.verdict import Dispute
from checker.drafting.event import Event, Holding
from checker.market.calendar import add_days
from checker.market.register import Known, Register
from checker.market.tables.rows import TableRow


class Holdings(NamedTuple):
    register: Register
    event: Event

    def of(self, product: str, size: Decimal, *, has_options: bool) -> list[Holding]:
        day = self.event.day
        self._require_settled(self.register.last_disputes(product, add_days(day, -1)))
        for kind in CONTRACT_TYPES if has_options else CONTRACT_TYPES[:1]:
            if missed := self.register.unknown_event(product, kind, day, add_days(day, -1)):
                raise self._lacking_notice(product, missed)
        return [self._holding(known, size) for kind in CONTRACT_TYPES for known in self._live(product, kind)]

    def doubts(self, kinds: Sequence[tuple[str, ContractType]], symbols: Collection[str]) -> Iterator[str]:
        """Where a draft that leaves those symbols may lack a contract of those products and types."""
        register, day = self.register, self.event.day
        for product, kind in kinds:
            is_known = register.ledger.last_notice_day(product, add_days(day, -1)) or register.last_sighting(
                product, kind, day
            )
            if not is_known:
                yield tr(
                    "Adjusted contracts that are still live may be missing, since nothing shows those from before "
                    "the event. Give the earlier notices with --history, or a table of adjusted contracts of that time."
                )
            for symbol, row in register.shown_later(product, kind, day):
                if symbol not in symbols:
                    yield tr(
                        "The exchange shows {symbol} on {table_day}. The draft of {event} lacks that contract, "
                        "and no known event since has made it.",
                        symbol=row["symbol"],
                        table_day=row["date"],
                        event=self.event,
                    )

    def _require_settled(self, disputes: Sequence[Dispute]) -> None:
        for it in disputes:
            raise self._lacking(
                tr(
                    "the {figure} in {file}, which {check} disputes (`noticecheck revise` can settle it)",
                    figure=tr(LABELS[it.figure]),
                    file=it.notice,
                    check=it.finding.check_id,
                )
            )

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
        self._require_settled(self.register.ledger.disputes_of(state))
        if self.register.ledger.is_left_out(state):
            raise self._lacking(
                tr(
                    "what {symbol} holds, since its notice of {day} has an error",
                    symbol=symbol,
                    day=state.stated_in.date,
                )
            )
        is_overdue = (
            state.subscription_rights and state.payment_day and state.payment_day < self.event.day and not fixed
        )
        doubt = tr(
            "The rights of {symbol} are drafted as open. Their payment day is past, but no table has their value.",
            symbol=symbol,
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
            doubt if is_overdue else None,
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
