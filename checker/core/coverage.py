"""What the tables say of a report's period."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from checker.core.locations import Location


class MissingNotice(NamedTuple):
    """A row of the adjustment table that has none."""

    product_code: str
    name: str
    day: str
    place: Location
    is_in_period: bool


class Coverage(NamedTuple):
    """How far the tables reach, and what the adjustment table has within a report's period."""

    spans: Mapping[str, Sequence[tuple[str, str]]]
    """By the title of each table that speaks of days, the first and the last of each stretch of them."""
    absent: Sequence[str]
    """The names of the tables that could confirm a figure, and were not given."""
    period: tuple[str | None, str | None]
    """The one that was asked for, else from the first notice to the last."""
    adjustments: int
    """In that period."""
    adjustments_asked_for: int
    """In the period that was asked for, else in the whole table."""
    missing: Sequence[MissingNotice]
    """By date, in the whole table."""
    adjustments_before_archive: int
    has_whole_period: bool
    has_lost_rows: bool
    as_of: str | None
    """The date of the latest adjustment table."""
