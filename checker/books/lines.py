"""Tells the rows of the books from the other lines that a report writer prints."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain

from checker.books.cells import READERS
from checker.core.due import AMOUNTS, KEY_FIELDS
from checker.core.errors import UnreadableError
from checker.core.symbols import SYMBOL_PATTERN
from checker.core.translating import tr
from checker.market.tables.sheets import TOTAL, Sheet, cell_at
from checker.reading.spellings import SpellingError, folded, remembered, tidy
from checker.reading.tabular.rows import Row

_SYMBOL, _LIKE_A_DATE = re.compile(SYMBOL_PATTERN), re.compile(r"\d{4}|\d\D\d\d?\D\d")
_DIGITS = re.compile(r"\d+")
_DATABASE_ERROR = re.compile(r"ERROR(?::| \d| at\b)|ORA-\d|Msg \d+,? +Level")
_BETWEEN_WORDS = re.compile(r"[\s,;|]+")


def rows_of(sheet: Sheet) -> Iterator[Row]:
    """The lines that are rows, even damaged ones: no titles, totals, footers or repeats of the header."""
    titles, positions = [*map(plain_title, sheet.header.titles)], sheet.header.positions
    of_the_key = {titles[positions[name]] for name in KEY_FIELDS}
    page_titles = {_DIGITS.sub("", "".join(cells)) for cells, _ in sheet.above}
    for number, (cells, at) in enumerate(chain(sheet.above, sheet.rows)):
        is_below = number >= len(sheet.above)
        day, symbol = (cell_at(cells, positions[name]) for name in KEY_FIELDS)
        if of_the_key.issubset(map(plain_title, cells)):
            if any(map(_LIKE_A_DATE.search, cells)) and any(map(_is_symbol, cells)):
                cause = tr(
                    "This line has both the headers and a row's values. Export the headers on a line of their own."
                )
                raise UnreadableError(cause, sheet.locate(at))
            if is_below and any(plain_title(cell_at(cells, it)) not in (titles[it], "") for it in positions.values()):
                cause = tr("This is a second header, with other columns. Give all the rows the same columns.")
                raise UnreadableError(cause, sheet.locate(at))
        elif _is_day(day) and _is_symbol(symbol):
            yield cells, at
        elif _DATABASE_ERROR.match(" ".join(cells).lstrip()):
            raise UnreadableError(tr("The export breaks off here with an error. Get the file again."), sheet.locate(at))
        elif is_below and _DIGITS.sub("", "".join(cells)) not in page_titles and _is_a_damaged_row(cells, sheet):
            yield cells, at


def _is_a_damaged_row(cells: Sequence[str], sheet: Sheet) -> bool:
    positions = sheet.header.positions
    day, symbol = (cell_at(cells, positions[name]) for name in KEY_FIELDS)
    if TOTAL.search(" | ".join(cells)) and not (_is_symbol(symbol) and _DIGITS.search(day)):
        return False
    amounts = [text for name in AMOUNTS if name in positions and (text := cell_at(cells, positions[name]))]
    has_amounts = bool(amounts) and all(map(_is_amount, amounts))
    return (
        _is_symbol(symbol)
        or (has_amounts and bool(_is_day(day) or (day and symbol)))
        or is_like_a_row(_BETWEEN_WORDS.split(tidy(cells[0])) if len(cells) == 1 else cells)
    )


def is_like_a_value(cell: str) -> bool:
    return bool(_LIKE_A_DATE.search(cell) or _is_amount(cell))


def is_like_a_row(cells: Sequence[str]) -> bool:
    """It has a date, a symbol and a figure, in any columns."""
    return any(map(_is_symbol, cells)) and any(map(_is_day, cells)) and any(map(_is_amount, cells))


@remembered
def _holds(field: str, cell: str) -> bool:
    with suppress(SpellingError):
        return READERS[field](tidy(cell)) is not None
    return False


_is_day, _is_amount = partial(_holds, "effective_date"), partial(_holds, "long")


@remembered
def _is_symbol(cell: str) -> bool:
    """Not in mixed case, as the name of the one who printed the table is."""
    text = tidy(cell).rstrip("\0")
    return bool(_SYMBOL.fullmatch(text.upper() if text.islower() else text))


@remembered
def plain_title(title: str) -> str:
    """Signs stay, since two columns may differ only in + and -."""
    return folded(tidy(title)).casefold().replace("_", "").replace(" ", "")
