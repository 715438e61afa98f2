"""Reads CSV."""

import csv
import io
from collections.abc import Iterator

from checker.core.errors import UnreadableError
from checker.reading.source import Source
from checker.reading.tabular.rows import Grid, Row

_DELIMITERS = ",\t;|"


def csv_grids(source: Source) -> list[Grid]:
    """One for each delimiter. The headers will show which is right, and the others are not read further."""
    return [Grid(_rows(source, delimiter)) for delimiter in _DELIMITERS]


def _rows(source: Source, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(source.text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield Row(cells, source.whole_line(line))
            line = reader.line_num + 1
    except csv.Error as error:
        raise UnreadableError(f"This is not valid CSV: {error}.", source.whole_line(line)) from None
