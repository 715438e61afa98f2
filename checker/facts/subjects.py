"""The things that facts are about: a notice, the items of its lists, and the group that it is checked in.

A fact is a function of one of them. Its name, type and docstring are those that rules and the rule reference get.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import wraps
from operator import attrgetter
from typing import Any, ClassVar, Generic, TypedDict, TypeVar

from checker.core.ledger import Ledger, Step
from checker.core.locations import Place, place_in
from checker.core.notice import Adjustment, Clause, Entitlement, NoticeData, Period, Relaunch, is_withdrawal
from checker.core.symbols import parse_symbol
from checker.market.calendar import Calendar
from checker.market.register import Register
from checker.market.tables.lookup import Tables

Keys = Callable[["NoticeFacts"], Iterable[Hashable]]

_Data = TypeVar("_Data")
_Subject = TypeVar("_Subject", bound="Facts")
_Value = TypeVar("_Value")
_MOST_NEIGHBOURS = 50
"""Of a stock, within a few weeks. Any more are duplicates, and to compare each with each would take long."""
_RANK, _DAY, _SYMBOL = attrgetter("rank"), attrgetter("day"), attrgetter("symbol.text")


class Placed(TypedDict):
    """A fact that a rule can name in `at`, `related` or `rests_on`."""

    place: Place


class Facts:
    known: dict[Any, Any]


def once(find: Callable[[_Subject], _Value]) -> Callable[[_Subject], _Value]:
    """Works a value out the first time that it is asked for."""

    @wraps(find)
    def remembered(subject: _Subject) -> _Value:
        known: dict[Any, _Value] = subject.known
        if find in known:
            return known[find]
        value = known[find] = find(subject)
        return value

    return remembered


def fact(find: Callable[[_Subject], _Value]) -> Callable[[_Subject], _Value]:
    """Offers the value to rules."""
    find.__dict__["is_fact"] = True
    return find


def notice_key(file: str, document: int) -> str:
    return f"{document}:{file!a}"


def place_of(step: Step, path: str = "") -> Place:
    return place_in(notice_key(step.file, step.document), f"adjustments[{step.position}].{path}")


class Group:
    """Notices that can bear on each other, and what the run knows besides."""

    def __init__(self, calendar: Calendar, tables: Tables) -> None:
        self.calendar = calendar
        self.tables = tables
        self.ledger = Ledger()
        """It holds the contracts of the days before that of the notice being judged."""
        self.register = Register(self.ledger, tables, calendar)
        self.in_force: Sequence[NoticeFacts] = ()
        """Those that are neither superseded nor withdrawn, by date."""
        self.superseded: Sequence[NoticeFacts] = ()
        self._notices: Sequence[NoticeFacts] = ()
        self._indexes: dict[Keys, dict[Hashable, list[NoticeFacts]]] = {}

    def admit(self, notices: Sequence["NoticeFacts"]) -> None:
        """`notices` are in order of date, and it is known which are superseded."""
        self._notices = notices
        self.in_force = [notice for notice in notices if notice.is_in_force]
        self.superseded = [notice for notice in notices if notice.replaced_by]
        by_day: dict[str, list[NoticeFacts]] = defaultdict(list)
        for rank, notice in enumerate(notices):
            notice.rank = rank
            if notice.is_in_force:
                notice.of_its_day = by_day[notice.day]
                notice.of_its_day.append(notice)
                self.ledger.record_notice(notice.actual_day, notice.data)

    def having(self, keys_of: Keys, key: Hashable) -> Sequence["NoticeFacts"]:
        """The notices in force for which the function gives that key."""
        if keys_of not in self._indexes:
            index = self._indexes[keys_of] = defaultdict(list)
            for notice in self.in_force:
                for own_key in keys_of(notice):
                    index[own_key].append(notice)
        return self._indexes[keys_of].get(key, ())

    def last_before(self, notice: "NoticeFacts", keys_of: Keys, key: Hashable) -> "NoticeFacts | None":
        others = self.having(keys_of, key)
        count = bisect_left(others, notice.rank, key=_RANK)
        return others[count - 1] if count else None

    def days_before(self, notice: "NoticeFacts", first_day: str) -> Sequence["NoticeFacts"]:
        """The notices in force from that day to the day before the notice's, the latest first."""
        if self._notices[notice.rank - 1].day < first_day:
            return ()
        first, end = (bisect_left(self.in_force, day, key=_DAY) for day in (first_day, notice.day))
        return self.in_force[max(first, end - _MOST_NEIGHBOURS) : end][::-1]

    def later_than(self, notice: "NoticeFacts", keys_of: Keys, key: Hashable, last_day: str) -> Sequence["NoticeFacts"]:
        others = self.having(keys_of, key)
        return others[bisect_right(others, notice.day, key=_DAY) : bisect_right(others, last_day, key=_DAY)]


class NoticeFacts(Facts):
    def __init__(self, file: str, document: int, data: NoticeData, group: Group) -> None:
        self.known = {}
        self.file = file
        self.document = document
        self.id = file, document
        self.key = notice_key(file, document)
        self.data = data
        self.group = group
        self.rank = 0
        """Its place in the group, by date and then by name."""
        self.replaced_by: NoticeFacts | None = None
        self.is_in_force = not is_withdrawal(data)
        """Until it is found to be superseded."""
        self.counts_for: list[int] = []
        """The positions of the contracts for which it is the notice that counts."""
        self.of_its_day: list[NoticeFacts] = []
        """The group's notices in force of that day, itself too. Empty for one that is not in force."""
        self.day = data.get("effective_date", "")
        self.issuer = data.get("issuer", {})
        self.action = data.get("action", {})
        self.footnotes = data.get("footnotes", {})
        self.contracts = [ContractFacts(it, self, n) for n, it in enumerate(data.get("adjustments", ()))]
        self.symbols = [*map(_SYMBOL, self.contracts)]
        """Those of Section I, before the event."""

    @property
    def actual_day(self) -> str:
        """The effective date, or the day to which a closure moved it."""
        return self.group.calendar.moved(self.day)

    def place(self, path: str = "") -> Place:
        return place_in(self.key, path)


class ItemFacts(Facts, Generic[_Data]):
    PATH: ClassVar[tuple[str, ...]]
    """Of the list, within what holds it."""

    def __init__(self, data: _Data, notice: NoticeFacts, position: int) -> None:
        self.known = {}
        self.data = data
        self.notice = notice
        self.position = position

    def place(self, path: str = "") -> Place:
        return place_in(self.notice.key, f"{'.'.join(self.PATH)}[{self.position}].{path}")


class ContractFacts(ItemFacts[Adjustment]):
    PATH = ("adjustments",)

    def __init__(self, data: Adjustment, notice: NoticeFacts, position: int) -> None:
        self.known, self.data, self.notice, self.position = {}, data, notice, position
        self.symbol = parse_symbol(data.get("symbol", ""))
        self.new_symbol = parse_symbol(data["becomes"]) if "becomes" in data else self.symbol
        self.stated_clauses = data["fair_value"].get("clauses", ()) if "fair_value" in data else ()


class RelaunchFacts(ItemFacts[Relaunch]):
    PATH = ("standard_contracts",)

    def __init__(self, data: Relaunch, notice: NoticeFacts, position: int) -> None:
        self.known, self.data, self.notice, self.position = {}, data, notice, position
        self.symbol = parse_symbol(data.get("symbol", ""))


class ClauseFacts(ItemFacts[Clause]):
    PATH = ("fair_value", "clauses")

    def __init__(self, data: Clause, contract: ContractFacts, position: int) -> None:
        self.data, self.contract, self.notice, self.position = data, contract, contract.notice, position


class EntitlementFacts(ItemFacts[Entitlement]):
    PATH = ("footnotes", "entitlements")


class PeriodFacts(ItemFacts[Period]):
    PATH = ("position_limits", "in_shares")
