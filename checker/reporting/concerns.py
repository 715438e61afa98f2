"""Which notices and products a finding concerns, even where it stands in the books, a table or the settings."""

from collections import defaultdict
from collections.abc import Sequence

from checker.core.findings import BookingId, Finding
from checker.core.results import Result
from checker.core.symbols import parse_symbol
from checker.reporting.entries import Concern, Entry

_AS_A_FINDING = {"failed": "error", "warned": "warning", "waived": "waived"}


class Concerns:
    def __init__(self, result: Result, entries: Sequence[Entry]) -> None:
        self._by_id = {it.notice.id: it for it in entries}
        self._missing = {it.place[:2]: it for it in result.coverage.missing} if result.coverage else {}
        self._by_file: dict[str, list[Entry]] = defaultdict(list)
        self._by_contract: dict[tuple[str, str], list[Entry]] = defaultdict(list)
        for entry in entries:
            self._by_file[entry.notice.file].append(entry)
            for due in entry.notice.dues if result.books else ():
                self._by_contract[due.key].append(entry)
        self._without_row: dict[str | None, list[BookingId]] = defaultdict(list)
        self.in_the_books: dict[int, set[str]] = defaultdict(set)
        """By an entry's number, the standings of its contracts, even where a branch's report omits their findings."""
        for it in result.books.comparisons if result.books else ():
            if it.standing in _AS_A_FINDING:
                for entry in self._of_booking(it.booking):
                    self.in_the_books[entry.number].add(_AS_A_FINDING[it.standing])
                if not it.lines:
                    self._without_row[it.booking.notice].append(it.booking)
        self._with_own_finding = {it.booking for it in (*result.findings, *result.waived)}

    def of(self, finding: Finding) -> Concern:
        if finding.booking:
            bookings = (finding.booking, *self._sharing(finding))
            entries = {entry.number: entry for it in bookings for entry in self._of_booking(it)}
            products = frozenset(code for it in bookings for code in self.products_of(it))
            return Concern([*entries.values()], products, bookings)
        if entry := self._by_id.get((finding.file, finding.document)):
            return Concern([entry], entry.products)
        if row := self._missing.get(finding.location[:2]):
            return Concern([], frozenset([row.product_code]), missing=row)
        named = (entry for place in finding.related for entry in self._by_file.get(place.file, ()))
        return Concern([], frozenset(code for entry in named for code in entry.products))

    def products_of(self, booking: BookingId) -> frozenset[str]:
        return frozenset([parse_symbol(booking.symbol).root]).union(*(it.products for it in self._of_booking(booking)))

    def _of_booking(self, booking: BookingId) -> list[Entry]:
        """The notice that the books are held to, and then its translation."""
        entries = (it for day in booking.days for it in self._by_contract.get((day, booking.symbol), ()))
        own = (it for it in entries if booking.notice and (it.notice.is_in_force or it.notice.file == booking.notice))
        return sorted(own, key=lambda it: it.notice.file != booking.notice)

    def _sharing(self, finding: Finding) -> list[BookingId]:
        """Contracts that lack a row for one reason share a finding, which points to their notices without a quote."""
        files = dict.fromkeys(place.file for place in finding.related if not place.text)
        return [it for file in files for it in self._without_row.get(file, ()) if it not in self._with_own_finding]
