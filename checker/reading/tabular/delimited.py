"""Reads CSV."""

import csv
import io
from collections.abc import Iterator
from itertools import count

from checker.core.errors import UnreadableError
from checker.core.translating import tr
from checker.reading.source import Source
from checker.reading.tabular.rows import Grid, Row

_DELIMITERS = ",\t;|"


def csv_grids(source: Source) -> list[Grid]:
    """One for each delimiter. The headers will show which is right, and the others are not read further."""
    return [Grid(_rows(source, delimiter), source.whole_line) for delimiter in _DELIMITERS if delimiter in source.text]


def _rows(source: Source, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(source.text), delimiter=delimiter, skipinitialspace=True)
    line, is_quoted = 1, '"' in source.text
    try:
        if not is_quoted:
            # Only a quoted cell can take more than one line.
            yield from zip(reader, count(1))
        for cells in reader:
            yield cells, line
            line = reader.line_num + 1
    except csv.Error as error:
        raise UnreadableError(
            tr("This is not valid CSV: {problem}.", problem=error),
            source.whole_line(line if is_quoted else reader.line_num),
        ) from None
