"""What the tables say of a report's period."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Coverage(NamedTuple):
    """How far the tables reach, and what the adjustment table has within a report's period."""

    spans: Mapping[str, Sequence[tuple[str, str]]]
    """By the title of each table that speaks of days, the first and the last of each stretch of them."""
    absent: Sequence[str]
    """The names of the tables that could confirm a figure, and were not given."""
    adjustments: int
    without_notice: int
    adjustments_before_archive: int
    has_whole_period: bool
    has_lost_rows: bool
    as_of: str | None
    """The date of the latest adjustment table."""
