"""What the outputs say of the firm's books."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from checker.core.books import ComparedBooks, Comparison
from checker.core.findings import BookingId, Finding
from checker.core.phrasing import counted, in_series, on_or_between

BOOKS_HEADERS = ("Date", "Symbol", "Outcome", "Discrepancies", "In the books", "Notice")
BOOKS_CAVEAT = "The books show what the firm keyed. They confirm nothing about a notice, and dispute nothing in it."

_STATUSES = ("failed", "not evaluated", "waived", "passed")


class BooksLine(NamedTuple):
    day: str
    symbol: str
    outcome: str
    discrepancies: list[int]
    """Their numbers in the report."""
    rows: str
    notice: str

    def cells(self) -> tuple[str, ...]:
        """Under `BOOKS_HEADERS`."""
        return *self[:3], ", ".join(f"D{it}" for it in self.discrepancies), self.rows, self.notice


def statement(books: ComparedBooks) -> str:
    dates = f" {on_or_between(*books.dates)}" if books.dates else ""
    fields = in_series(books.fields, "and") if books.fields else "no figure"
    counts = [f"{count:,} {status}" for status in _STATUSES if (count := books.count(status))]
    skipped = [f"{count:,} ({reason})" for reason, count in books.skipped().items()]
    sentences = [
        f"{counted(books.rows, 'row')}{dates}, with {fields}",
        f"Contracts compared: {', '.join(counts) or 'none'}",
        *([f"Not compared: {', '.join(skipped)}"] if skipped else []),
    ]
    return " ".join(f"{it}." for it in sentences)


def as_plain(books: ComparedBooks) -> dict[str, Any]:
    first, last = books.dates or (None, None)
    return {
        "rows": books.rows,
        "from": first,
        "to": last,
        "fields": books.fields,
        **{status.replace(" ", "_"): books.count(status) for status in _STATUSES},
        "skipped": [{"reason": reason, "contracts": count} for reason, count in books.skipped().items()],
    }


def lines(books: ComparedBooks, numbered: Iterable[tuple[int, Finding]], *, is_large: bool) -> Iterator[BooksLine]:
    """The worst first. A large report has none for a contract that passed."""
    numbers: dict[BookingId | None, list[int]] = defaultdict(list)
    for number, finding in numbered:
        numbers[finding.booking].append(number)
    for status in _STATUSES[:-1] if is_large else _STATUSES:
        for it in (it for it in books.comparisons if it.outcome.status == status):
            day, symbol, notice, _ = it.booking
            yield BooksLine(day, symbol, status, numbers[it.booking], _rows(it), notice or "none")


def _rows(comparison: Comparison) -> str:
    by_file = defaultdict(list)
    for file, line in comparison.lines:
        by_file[file].append(str(line))
    return "; ".join(f"{file}, line{'s' * (len(it) > 1)} {', '.join(it)}" for file, it in by_file.items()) or "no row"
