"""Works out the variable `booking` for each pair of an adjusted contract and its rows."""

from bisect import bisect_left
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from checker.books.booking import BookedFigure, Booking, Contract, Disputed, Double, Entry, Version
from checker.books.pair import WHOLE_CONTRACT, Pair, Unchecked, expiries_of
from checker.books.pairing import Paired
from checker.books.reader import BookRow, Books, place_of
from checker.core.due import COMPARED_FIELDS, EXPIRIES, FIGURE_OF, KEY_FIELDS, Due, Expiry, expiries_in
from checker.core.figures import CONTRACTS, LABELS, resting_on
from checker.core.locations import Place, place_at, place_in
from checker.core.phrasing import paragraph
from checker.core.verdict import NoticeId, Verdict
from checker.facts.subjects import notice_key
from checker.market.calendar import Calendar

_Value = TypeVar("_Value", bound=Hashable)
_PlacedRow = tuple[BookRow, Place]
_Rows = Sequence[_PlacedRow]

_PATHS = {
    "effective_date": "effective_date",
    "stock_code": "issuer.stock_code",
    "symbol": "adjustments[{}].symbol",
    "becomes": "adjustments[{}].becomes",
    "type": "adjustments[{}].type",
    "shares_before": "adjustments[{}].before.shares",
    "shares": "adjustments[{}].underlying.shares",
    "multiplier": "adjustments[{}].multiplier.value",
    "long": "adjustments[{}].position_value.long",
    "short": "adjustments[{}].position_value.short",
    "cash": "adjustments[{}].underlying.cash",
    "rights_shares": "adjustments[{}].fair_value.clauses[0].rights_shares",
    "months": "adjustments[{}].delivery_months",
    "weeks": "adjustments[{}].delivery_weeks",
}
_OF_A_SUCCESSOR = "action.successor.stock_code"


class Describer:
    def __init__(
        self,
        books: Books,
        paired: Paired,
        calendar: Calendar,
        unchecked: Unchecked,
        verdicts: Mapping[NoticeId, Verdict],
    ) -> None:
        self._verdicts = verdicts
        self._books = books
        self._moved = calendar.moved
        self._unchecked = unchecked
        self._booked = [it for it in paired.pairs if it.rows]
        self._dates, self._required = paired.dates or ("", ""), paired.required
        has_weeks = not books.fields.isdisjoint(EXPIRIES)
        self._fields = [it for it in COMPARED_FIELDS if (has_weeks if it == "weeks" else it in books.fields)]

    def booking(self, pair: Pair) -> Booking:
        due, rows = pair.due, [(row, place_at(row.location)) for row in pair.rows]
        (first_day, last_day), (required_from, required_to) = self._dates, self._required
        return {
            "place": rows[0][1] if rows else self._header_near(pair.day),
            "date": pair.day,
            "symbol": pair.symbol,
            "contract": _contract(due) if due else None,
            "date_in_notice": {"place": _place(due, "effective_date")} if due else None,
            "entries": [*self._entries(pair, rows)],
            "doubles": [*_doubles(due, rows)] if due and rows[1:] else [],
            "figures": [it for name in self._fields for it in self._figures(name, due, pair, rows)]
            if due and rows
            else [],
            "disputed": self._disputed(due) if due else [],
            "unread": [
                {"place": place, "cause": paragraph(*dict.fromkeys(row.unread.values()))}
                for row, place in rows
                if row.unread
            ],
            "is_reversed": pair.is_reversed,
            "unread_fields": sorted({name for row in pair.rows for name in row.unread}),
            "may_have_monthly_rows": due is not None and _may_be_monthly(due, pair.rows),
            "has_monthly_rows": all(len(expiries_in(row.figures)) <= 1 for row in pair.rows),
            "is_of_booked_product": self._books.source.has_product_of(pair.symbol),
            "may_be_unread": not self._books.unread.isdisjoint(pair.partial_keys),
            "has_unchecked_notice": self._unchecked.bears_on(pair),
            "first_day": first_day,
            "last_day": last_day,
            "required_from": required_from,
            "required_to": required_to,
        }

    def _header_near(self, day: str) -> Place:
        """A row that is missing has no line, so it stands at the head of the file in which it was to be expected."""
        if not self._booked:
            return place_at(self._books.start)
        nearest = self._booked[min(bisect_left(self._booked, day, key=lambda it: it.day), len(self._booked) - 1)]
        sheet = nearest.rows[0].sheet
        return place_at(place_of(sheet.header.titles, sheet, sheet.above[-1][1]))

    def _entries(self, pair: Pair, rows: _Rows) -> Iterator[Entry]:
        for (day, symbol), (_, place) in _once_each(((row.day, row.symbol), (row, place)) for row, place in rows):
            key = self._moved(day), symbol
            is_current = pair.due is not None and key == pair.due.key
            versions = (_version(it, "effective_date") for it in pair.superseded if it.key == key and not is_current)
            yield {"place": place, "date": day, "symbol": symbol, "superseded": next(versions, None)}

    def _disputed(self, due: Due) -> list[Disputed]:
        """Of the disputes that bear on a field which the books have, the first of each figure."""
        disputed: dict[str, Disputed] = {}
        for dispute in self._verdicts[due.notice.key].on(due.position):
            withheld = resting_on(dispute.figure, is_option=due.is_option)
            fields = sorted(
                (it for it in (*KEY_FIELDS, *self._fields) if FIGURE_OF[it] in withheld),
                key=lambda it: FIGURE_OF[it] != dispute.figure,
            )
            fields += ["symbol"] if dispute.figure == CONTRACTS else []
            if fields and dispute.figure not in disputed:
                disputed[dispute.figure] = {
                    "place": _place(due, fields[0]),
                    "figure": LABELS[dispute.figure],
                    "check": dispute.finding.check_id,
                    "file": dispute.notice,
                }
        return list(disputed.values())

    def _figures(self, name: str, due: Due, pair: Pair, rows: _Rows) -> Iterator[BookedFigure]:
        wanted, withheld = (
            _figure(due, name),
            self._verdicts[due.notice.key].withheld(due.position, is_option=due.is_option),
        )
        for booked, (row, place) in (_joined if name in EXPIRIES else _distinct)(name, wanted, rows):
            versions = (it for it in pair.superseded if booked not in (None, wanted) and booked == _figure(it, name))
            yield {
                "place": place,
                "name": name,
                "header": row.header_of(name),
                "booked": booked,
                "due": wanted,
                "is_changed": name in due.changed,
                "is_disputed": FIGURE_OF[name] in withheld,
                "in_notice": {"place": _place(due, name)},
                "superseded": next((_version(it, name) for it in versions), None),
            }


def _figure(due: Due, name: str) -> Any:
    return sorted(due.figures[name]) if name in EXPIRIES else due.figures[name]


def _distinct(name: str, wanted: Any, rows: _Rows) -> Iterable[tuple[Any, _PlacedRow]]:
    """A value that several rows repeat is one figure."""
    return _once_each((it[0].figure_beside(name, wanted), it) for it in rows if name in it[0].figures)


def _joined(name: str, wanted: Any, rows: _Rows) -> Iterable[tuple[Any, _PlacedRow]]:
    """The months or the weeks of all the rows together, at the first row that has one too many."""
    if any(name not in row.figures for row, _ in rows):
        return []
    if rows[0][0].has_column("months") and not any(expiries_in(row.figures) for row, _ in rows):
        return [(None, rows[0])]
    shown = next((it for it in rows if not {*wanted}.issuperset(it[0].figures[name] or ())), rows[0])
    return [(sorted({it for row, _ in rows for it in row.figures[name] or ()}), shown)]


def _once_each(values: Iterable[tuple[_Value, _PlacedRow]]) -> Iterable[tuple[_Value, _PlacedRow]]:
    """Each with the first row that has it."""
    firsts: dict[_Value, _PlacedRow] = {}
    for value, row in values:
        firsts.setdefault(value, row)
    return firsts.items()


def _doubles(due: Due, rows: _Rows) -> Iterator[Double]:
    first_with: dict[Expiry, int] = {}
    first_like: dict[tuple[str, ...], int] = {}
    for number, (row, place) in enumerate(rows):
        own = expiries_of(row)
        taken = own | {WHOLE_CONTRACT} if own >= {*due.figures["months"]} else own
        is_copy = first_like.setdefault((*row.cells,), number) != number
        if again := [it for it in sorted(taken, key=str) if first_with.setdefault(it, number) != number]:
            first, first_place = rows[first_with[again[0]]]
            yield {
                "place": place,
                "first": {"place": first_place},
                "expiry": min(own) if len(own) == 1 and WHOLE_CONTRACT not in own else None,
                "is_copy": is_copy or first.day != row.day,
            }


def _may_be_monthly(due: Due, rows: Sequence[BookRow]) -> bool:
    if not rows or rows[0].has_column("months"):
        return False
    return len({(*row.cells,) for row in rows}) in (len(due.figures["months"]), len(expiries_in(due.figures)))


def _place(due: Due, name: str) -> Place:
    path = _OF_A_SUCCESSOR if name == "stock_code" and name in due.changed else _PATHS[name].format(due.position)
    return place_in(notice_key(*due.notice.key), path)


def _version(due: Due, name: str) -> Version:
    return {"place": _place(due, name), "file": due.notice.name}


def _contract(due: Due) -> Contract:
    return {
        **_version(due, "symbol"),
        "type": due.figures["type"],
        "is_draft": due.notice.is_draft,
        "issuer_stock_code": due.notice.issuer_stock_code,
    }
