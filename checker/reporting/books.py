"""What the outputs say of the firm's books."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple, get_args

from checker.core.books import ComparedBooks, Comparison, Standing
from checker.core.findings import BookingId
from checker.core.phrasing import all_of, in_clauses, in_list, in_sentences, labelled, paragraph, stretch
from checker.core.translating import tr, tr_as, tr_count, translatable
from checker.reporting.words import Status, Wording

BOOKS_HEADERS = (
    *(translatable("Date"), translatable("Symbol"), translatable("Outcome")),
    *(translatable("Discrepancies"), translatable("In the books"), translatable("Notice")),
)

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
    booking: BookingId

    def cells(self) -> tuple[str, ...]:
        """Under `BOOKS_HEADERS`."""
        return *self[:3], in_list(f"D{it}" for it in self.discrepancies), self.rows, self.notice


class BooksPart(NamedTuple):
    """Of a report."""

    note: str
    lines: list[BooksLine]


def statement(books: ComparedBooks, affected_since: str | None) -> str:
    counts = in_list(
        tr_as("contracts", "{count:,} {outcome}", count=count, outcome=tr(standing))
        for standing in _COMPARED
        if (count := books.count(standing))
    )
    skipped = in_list(
        tr_as("contracts", "{count:,} ({reason})", count=count, reason=reason)
        for reason, count in books.skipped().items()
    )
    sentences = [
        _contents(books),
        tr("Contracts compared: {counts}", counts=counts or tr("none")),
        tr("Not compared: {counts}", counts=skipped) if skipped else "",
        tr("Their findings are shown only if affected since {ref}", ref=affected_since) if affected_since else "",
    ]
    return in_sentences(sentences)


def _contents(books: ComparedBooks) -> str:
    rows = tr_count("{count:,} row", "{count:,} rows", books.rows)
    if books.dates:
        days = stretch(*books.dates)
        rows = tr_count("{count:,} row that covers {days}", "{count:,} rows that cover {days}", books.rows, days=days)
    if not books.fields:
        return tr("{rows}, with no figure", rows=rows)
    return tr("{rows}, with {fields}", rows=rows, fields=all_of(books.fields))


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


def books_part(books: ComparedBooks, numbered: Iterable[tuple[int, BookingId]], worded: Wording) -> BooksPart:
    numbers: dict[BookingId, list[int]] = defaultdict(list)
    for number, booking in numbered:
        numbers[booking].append(number)
    listed = sorted(books.comparisons, key=lambda it: _STANDINGS.index(it.standing))
    note = tr("The books show what the firm keyed. They confirm nothing about a notice, and dispute nothing in it.")
    if (others := sum(map(books.count, _WITHOUT_FINDING))) > _MOST_LISTED_WITHOUT_FINDING:
        listed = listed[:-others]
        note = paragraph(note, tr("The {count:,} contracts that have no finding are not listed.", count=others))
    return BooksPart(note, [_line(it, numbers[it.booking], worded) for it in listed])


def _line(comparison: Comparison, discrepancies: list[int], worded: Wording) -> BooksLine:
    by_file, (day, symbol, notice, _) = defaultdict(list), comparison.booking
    for file, line in comparison.lines:
        by_file[file].append(line)
    rows = in_clauses(
        tr("{file}, lines {lines}", file=file, lines=in_list(it))
        if it[1:]
        else tr("{file}, line {line}", file=file, line=it[0])
        for file, it in by_file.items()
    )
    status = Status(comparison.standing)
    outcome = labelled(status, worded(comparison.reason)) if comparison.reason else status
    rows = rows or tr_as("in the books", "no row")
    return BooksLine(worded(day), symbol, outcome, discrepancies, rows, notice or tr("none"), comparison.booking)
