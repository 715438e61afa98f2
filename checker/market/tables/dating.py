"""When a snapshot was taken."""

from typing import NamedTuple


class AsOf(NamedTuple):
    """The first and the last day on which a snapshot can have been taken. They differ if only the month is known."""

    first: str
    last: str

    @classmethod
    def day(cls, day: str) -> "AsOf":
        return cls(day, day)

    def __str__(self) -> str:
        return self.first if self.first == self.last else self.first[:7]


def is_before(one: AsOf | None, other: AsOf | None) -> bool:
    """False too where their order is not known."""
    return one is not None and other is not None and one.last < other.first
