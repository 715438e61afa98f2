"""Says why a file that can be read is none of the known tables."""

from collections.abc import Sequence
from itertools import islice

from checker.core.locations import Location
from checker.core.phrasing import either, in_list, paragraph
from checker.core.translating import tr, translatable
from checker.market.tables.headers import ROWS_TO_SEARCH, lacking_columns
from checker.market.tables.kinds import KINDS, Column, TableKind
from checker.reading.tabular.rows import Grid, NoTableError

NO_KNOWN_TABLE = translatable("This is none of the exchanges' tables.")
_GRIDS_TO_SEARCH = 20
_LEAST_KNOWN_COLUMNS = 2


class UnknownHeadersError(NoTableError):
    """Its cause lists the headers of every kind."""


def misfit(grids: Sequence[Grid], name: str, hidden_sheets: Sequence[str]) -> NoTableError:
    tops = [(grid, [*islice(grid.rows, ROWS_TO_SEARCH)]) for grid in grids[:_GRIDS_TO_SEARCH]]
    near = [
        (known - len(lacking), kind, lacking, grid, at)
        for grid, rows in tops
        for kind, lacking, known, at in lacking_columns(rows, grid)
        if known >= _LEAST_KNOWN_COLUMNS and 0 < len(lacking) < known
    ]
    if near:
        _, kind, lacking, grid, at = max(near, key=lambda it: it[0])
        return NoTableError(paragraph(_near_miss(kind, lacking), *_unseen(grid), *hidden_sheets), grid.locate(at))
    if unseen := [*hidden_sheets, *(cause for grid, rows in tops if not rows for cause in _unseen(grid))]:
        return NoTableError(paragraph(tr("It shows none of the exchanges' tables."), unseen[0]), Location(name))
    if not any(rows for _, rows in tops):
        return NoTableError(tr("It has no rows and columns."), Location(name))
    expected = (tr("The {table}: {headers}.", table=tr(kind.title), headers=_required(kind)) for kind in KINDS)
    cause = paragraph(tr(NO_KNOWN_TABLE), tr("These headers were expected."), *expected)
    return UnknownHeadersError(cause, Location(name))


def _near_miss(kind: TableKind, lacking: Sequence[Column]) -> str:
    table, columns = tr(kind.title), in_list(map(_headers, lacking))
    if len(lacking) == 1:
        return tr("This looks like the {table}, but it lacks the column {column}.", table=table, column=columns)
    return tr("This looks like the {table}, but it lacks the columns {columns}.", table=table, columns=columns)


def _unseen(grid: Grid) -> list[str]:
    return [cause for cause, _ in grid.remarks[:1]]


def _required(kind: TableKind) -> str:
    return in_list(dict.fromkeys(_headers(it) for it in kind.columns.values() if it.is_required))


def _headers(column: Column) -> str:
    return either(column.headers.split()[:2])
