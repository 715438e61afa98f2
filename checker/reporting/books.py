"""What the outputs say of the firm's books."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple, get_args

from checker.core.books import ComparedBooks, Comparison, Standing
from checker.core.findings import BookingId, Finding
from checker.core.phrasing import counted, in_sentences, in_series, stretch

BOOKS_HEADERS = ("Date", "Symbol", "Outcome", "Discrepancies", "In the books", "Notice")

_STANDINGS: tuple[Standing, ...] = get_args(Standing)
_COMPARED, _WITHOUT_FINDING = _STANDINGS[:-1], _STANDINGS[-3:]
_MOST_LISTED_WITHOUT_FINDING = 200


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


class BooksPart(NamedTuple):
    """Of a report."""

    note: str
    lines: list[BooksLine]


def statement(books: ComparedBooks, affected_since: str | None) -> str:
    dates = f" that cover{'s' * (books.rows == 1)} {stretch(*books.dates)}" if books.dates else ""
    fields = in_series(books.fields, "and") if books.fields else "no figure"
    counts = [f"{count:,} {standing}" for standing in _COMPARED if (count := books.count(standing))]
    skipped = [f"{count:,} ({reason})" for reason, count in books.skipped().items()]
    sentences = [
        f"{counted(books.rows, 'row')}{dates}, with {fields}",
        f"Contracts compared: {', '.join(counts) or 'none'}",
        f"Not compared: {', '.join(skipped)}" if skipped else "",
        f"Their findings are shown only if affected since {affected_since}" if affected_since else "",
    ]
    return in_sentences(sentences)


def as_plain(books: ComparedBooks) -> dict[str, Any]:
    first, last = books.dates or (None, None)
    return {
        "rows": books.rows,
        "from": first,
        "to": last,
        "fields": books.fields,
        **{standing.replace(" ", "_"): books.count(standing) for standing in _COMPARED},
        "skipped": [{"reason": reason, "contracts": count} for reason, count in books.skipped().items()],
    }


def books_part(books: ComparedBooks, numbered: Iterable[tuple[int, Finding]]) -> BooksPart:
    numbers: dict[BookingId | None, list[int]] = defaultdict(list)
    for number, finding in numbered:
        numbers[finding.booking].append(number)
    listed = sorted(books.comparisons, key=lambda it: _STANDINGS.index(it.standing))
    note = "The books show what the firm keyed. They confirm nothing about a notice, and dispute nothing in it."
    if (others := sum(map(books.count, _WITHOUT_FINDING))) > _MOST_LISTED_WITHOUT_FINDING:
        listed, note = listed[:-others], f"{note} The {others:,} contracts that have no finding are not listed."
    return BooksPart(note, [_line(it, numbers[it.booking]) for it in listed])


def _line(comparison: Comparison, discrepancies: list[int]) -> BooksLine:
    by_file, (day, symbol, notice, _) = defaultdict(list), comparison.booking
    for file, line in comparison.lines:
        by_file[file].append(str(line))
    rows = "; ".join(f"{file}, line{'s' * (len(it) > 1)} {', '.join(it)}" for file, it in by_file.items())
    outcome = ": ".join(filter(None, (comparison.standing, comparison.reason)))
    return BooksLine(day, symbol, outcome, discrepancies, rows or "no row", notice or "none")
