"""When a snapshot was taken."""

from typing import NamedTuple


class AsOf(NamedTuple):
    """The first and the last day on which a snapshot can have been taken. They differ if only the month is known."""

    first: str
    last: str
    download: tuple[str, int] = ("", 1)
    """Orders the snapshots of one date: the day in the file's name, where the table states another, and its copy."""

    @classmethod
    def day(cls, day: str) -> "AsOf":
        return cls(day, day)

    def __str__(self) -> str:
        return self.first if self.first == self.last else self.first[:7]


def is_before(one: AsOf | None, other: AsOf | None) -> bool:
    """False too where their order is not known."""
    if one is None or other is None:
        return False
    return one.last < other.first or (one[:2] == other[:2] and one.download < other.download)
