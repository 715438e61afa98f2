"""One snapshot of one kind of table, as it was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from checker.core.findings import Severity
from checker.core.locations import Location, Place, place_at
from checker.core.phrasing import quoted
from checker.core.results import Reference
from checker.core.translating import tr
from checker.market.tables.dating import AsOf
from checker.market.tables.kinds import TableKind
from checker.market.tables.packed import Places, Rows
from checker.market.tables.rows import TableRow
from checker.reading import limits
from checker.reading.tabular.rows import Grid


class Fault(NamedTuple):
    cause: str
    place: Location
    severity: Severity = "warning"
    found: Sequence[str] | None = None


def hidden_sheets(grids: Sequence[Grid], file: str) -> list[Fault]:
    names = [it.hidden_sheet for it in grids if it.hidden_sheet][: limits.FINDINGS_OF_A_RULE]
    return [Fault(tr("The sheet {name} is hidden, and is left out.", name=quoted(it)), Location(file)) for it in names]


def within_limit(faults: list[Fault]) -> list[Fault]:
    """The first so many, and one that counts the rest."""
    shown, rest = faults[: limits.FINDINGS_OF_A_RULE], faults[limits.FINDINGS_OF_A_RULE :]
    if not rest:
        return shown
    worst = min(rest, key=lambda it: it.severity != "error")
    return [*shown, worst._replace(cause=tr("{count:,} more cells or rows cannot be read.", count=len(rest)))]


@dataclass(eq=False)
class Table:
    kind: TableKind
    file: str
    digest: str
    as_of: AsOf | None = None
    values: Rows = field(default_factory=Rows)
    places: Places = field(default_factory=Places)
    faults: list[Fault] = field(default_factory=list)
    unrecognised: list[str] = field(default_factory=list)
    is_whole: bool = True
    """No row, and no row's date, was lost. Only then does it say anything of what it lacks."""

    def location(self, index: int) -> Location:
        return self.places.location(self.file, index)

    def record(self, index: int) -> TableRow:
        return {**self.values[index], "place": _place(self, index)}

    @property
    def records(self) -> list[TableRow]:
        return [*map(self.record, range(len(self.values)))]

    @cached_property
    def dates(self) -> tuple[str, str] | None:
        """The first and the last date in the table."""
        dates = {*self.values.days} - {""}
        return (min(dates), max(dates)) if dates else None

    @property
    def summary(self) -> Reference:
        as_of = str(self.as_of) if self.as_of else None
        return Reference(
            self.file, self.kind.title, self.digest, len(self.values), self.dates, tuple(self.unrecognised), as_of
        )


@lru_cache(maxsize=256)
def _place(table: Table, index: int) -> Place:
    """Several facts of a notice ask for the same row."""
    return place_at(table.location(index))


def in_order(table: Table) -> tuple[str, str, tuple[str, int], str, str]:
    """A key that puts those without a date first, and the latest last."""
    first, last, download = table.as_of or AsOf("", "")
    return last, first, download, table.file, table.kind.title
