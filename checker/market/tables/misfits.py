"""Says why a file that can be read is none of the known tables."""

from collections.abc import Sequence
from itertools import islice

from checker.core.locations import Location
from checker.market.tables.headers import ROWS_TO_SEARCH, lacking_columns
from checker.market.tables.kinds import KINDS, Column, TableKind
from checker.reading.tabular.rows import Grid, NoTableError

NO_KNOWN_TABLE = "This is none of the exchanges' tables."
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
        columns = f"the column{'s' * (len(lacking) > 1)} {', '.join(map(_headers, lacking))}"
        causes = [f"This looks like the {kind.title}, but it lacks {columns}.", *_unseen(grid), *hidden_sheets]
        return NoTableError(" ".join(causes), grid.locate(at))
    if unseen := [*hidden_sheets, *(cause for grid, rows in tops if not rows for cause in _unseen(grid))]:
        return NoTableError(f"It shows none of the exchanges' tables. {unseen[0]}", Location(name))
    if not any(rows for _, rows in tops):
        return NoTableError("It has no rows and columns.", Location(name))
    expected = " ".join(f"The {kind.title}: {_required(kind)}." for kind in KINDS)
    return UnknownHeadersError(f"{NO_KNOWN_TABLE} These headers were expected. {expected}", Location(name))


def _unseen(grid: Grid) -> list[str]:
    return [cause for cause, _ in grid.remarks[:1]]


def _required(kind: TableKind) -> str:
    return ", ".join(dict.fromkeys(_headers(it) for it in kind.columns.values() if it.is_required))


def _headers(column: Column) -> str:
    return " or ".join(column.headers.split()[:2])
