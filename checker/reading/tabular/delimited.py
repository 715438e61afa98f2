"""Reads CSV."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterator
from functools import partial

from checker.core.errors import UnreadableError
from checker.core.translating import tr
from checker.reading.source import Source
from checker.reading.tabular.rows import Grid, Row

DELIMITERS = ",\t;|"
_DATE_OR_CODE = re.compile(r"\d{4}|\d[-/.]\d\d?[-/.]\d|\b[A-Z]{2}[A-Z0-9]?\b")


def csv_grids(source: Source) -> list[Grid]:
    """One for each delimiter. The headers will show which is right, and the others are not read further."""
    return [
        Grid(_rows(source, source.text, it), source.whole_line, refuse_if_damaged=partial(_hold_to_quotes, source, it))
        for it in DELIMITERS
        if it in source.text
    ]


def _hold_to_quotes(source: Source, delimiter: str) -> None:
    """Under a wrong delimiter any quote may be out of place, so this waits until the right one is known."""
    if '"' in source.text:
        unpadded = re.sub(f'" +(?=[{delimiter}\n]|$)', '"', source.text)
        deque(_rows(source, unpadded, delimiter, is_strict=True), maxlen=0)


def _holds_a_row(cells: list[str], delimiter: str) -> bool:
    """A stray quote in a later row closes an open one, and the cell then holds what lies between them."""
    return any(it.count(delimiter) >= len(cells) - 1 > 0 and _DATE_OR_CODE.search(it) for it in cells)


def _rows(source: Source, text: str, delimiter: str, *, is_strict: bool = False) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=is_strict)
    line = 1
    try:
        for cells in reader:
            if is_strict and reader.line_num > line and _holds_a_row(cells, delimiter):
                raise csv.Error
            yield cells, line
            line = reader.line_num + 1
    except csv.Error:
        cause = (
            tr("A quote opens in this row and is not closed at the end of its cell. Mend it, or get the file again.")
            if '"' in text
            else tr("A cell is longer than the limit of {most:,} characters.", most=csv.field_size_limit())
        )
        raise UnreadableError(cause, source.whole_line(line)) from None
