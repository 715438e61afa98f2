"""The ledger: what each adjusted contract held after each notice. market/entering.py writes it."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Sequence
from operator import attrgetter, itemgetter
from typing import Literal, NamedTuple

from checker.core.notice import Number
from checker.core.symbols import ContractType, parse_symbol

Standing = Literal["sound", "waived", "disputed"]
"""Whether a rule found an error in the contract, and if so whether the settings waive or lower it."""

_DAY, _SYMBOL = itemgetter(0), attrgetter("symbol")


class Step(NamedTuple):
    """Where a notice speaks of a contract."""

    file: str
    document: int
    position: int
    """In Section I."""
    date: str
    is_renamed: bool

    @property
    def notice(self) -> tuple[str, int]:
        return self.file, self.document


class ContractState(NamedTuple):
    symbol: str
    stock_code: str | None
    shares: Number
    multiplier: Number
    cash: Number
    subscription_rights: bool
    rights_value: Number | None
    rights_shares: Number | None
    payment_day: str | None
    months: Sequence[int]
    weeks: Sequence[str]
    last_day: str
    """The day on which its last month settles."""
    stated_in: Step
    steps: tuple[Step, ...]
    """Its whole life, with any later notice that was not believed."""
    standing: Standing
    error_in: Step | None
    """For one that is not sound: its own notice, or an earlier one whose wrong holding it carries on."""
    is_unsure: bool
    """At some step its holding had an error or did not follow from the step before, so it confirms nothing."""
    blamed: frozenset[str] = frozenset()
    """The fields that those errors stand at, such as `underlying` or `delivery_months`."""
    before_waiver: "ContractState | None" = None
    """The state that would stand but for a waiver. Rules go on with that one, or the waiver could hide a finding."""

    @property
    def for_rules(self) -> "ContractState":
        return self.before_waiver or self


Entry = tuple[str, ContractState | None]
"""The day on which it took effect, and what had the symbol from then on."""
_Timeline = list[Entry]


def _last_before(timeline: _Timeline, day: str) -> ContractState | None:
    count = bisect_left(timeline, day, key=_DAY)
    return timeline[count - 1][1] if count else None


class Ledger:
    def __init__(self) -> None:
        self._timelines: dict[str, dict[str, _Timeline]] = {}
        """By product and symbol, in order of date. None from the day on which the contract gave the symbol up."""
        self._products_of_stock: dict[str | None, set[str]] = {}
        self._notice_days: dict[str, set[str]] = {}

    def record(self, day: str, symbol: str, state: ContractState | None) -> None:
        root = parse_symbol(symbol).root
        timelines = self._timelines.setdefault(root, {})
        self._notice_days.setdefault(root, set()).add(day)
        if not parse_symbol(symbol).is_standard:
            insort(timelines.setdefault(symbol, []), (day, state), key=_DAY)
        if state:
            self._products_of_stock.setdefault(state.stock_code, set()).add(root)

    def take_in(self, other: "Ledger") -> None:
        """`other` is of other products and stocks."""
        self._timelines |= other._timelines
        self._products_of_stock |= other._products_of_stock
        self._notice_days |= other._notice_days

    @property
    def products(self) -> list[str]:
        return list(self._timelines)

    def last_notice_day(self, product_code: str, until: str) -> str:
        """Empty where the product has no notice up to that day."""
        return max((day for day in self._notice_days.get(product_code, ()) if day <= until), default="")

    def entries(self, product_code: str, until: str) -> dict[str, Entry]:
        """By symbol, the last entry up to that day."""
        timelines = self._timelines.get(product_code, {}).items()
        return {symbol: line[count - 1] for symbol, line in timelines if (count := bisect_right(line, until, key=_DAY))}

    def renamings(self, product_code: str, kind: ContractType, until: str) -> set[str]:
        """The days, up to that one, on which a notice gave a contract of that type a new symbol."""
        states = (state for _, state in self.entries(product_code, until).values() if state)
        steps = (step for it in states if parse_symbol(it.symbol).type == kind for step in it.steps)
        return {step.date for step in steps if step.is_renamed}

    def knows(self, product_code: str) -> bool:
        return product_code in self._timelines

    def last_holder(self, symbol: str, day: str) -> ContractState | None:
        """The contract that had the symbol before that day, live or expired."""
        timelines = self._timelines.get(parse_symbol(symbol).root, {})
        return _last_before(timelines[symbol], day) if symbol in timelines else None

    def live_before(self, day: str, product_codes: Iterable[str], stock_code: str = "") -> list[ContractState]:
        """What that day's notices find: the contracts of those products, and any other on that stock. By symbol."""
        named, live = set(product_codes), []
        for code in named.union(self._products_of_stock.get(stock_code, ())):
            for timeline in self._timelines.get(code, {}).values():
                state = _last_before(timeline, day)
                if state is None or (state.last_day < day and state.for_rules.last_day < day):
                    continue
                if code in named or stock_code in (state.stock_code, state.for_rules.stock_code):
                    live.append(state)
        return sorted(live, key=_SYMBOL)

    def lives(self) -> list[tuple[Step, ...]]:
        """The steps of each contract that was ever adjusted, the oldest contract first."""
        states = (state for it in self._timelines.values() for line in it.values() for _, state in line if state)
        longest = {state.steps[0]: state.steps for state in sorted(states, key=lambda state: len(state.steps))}
        return sorted(longest.values(), key=lambda steps: (steps[0].date, steps[0]))
