"""A notice as one of a collection, and the way back to its lines."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from checker.checking.inputs import Input, Opened
from checker.checking.reach import NO_REACH, Reach
from checker.core.findings import Finding
from checker.core.locations import DataPath, Location
from checker.core.results import CheckedNotice
from checker.reading.notices import Locate
from checker.rules.pairing import Entry

Opener = Callable[[Input], Opened]


class Party(NamedTuple):
    """A notice in a form that can go to another process."""

    given: Input
    number: int
    packed: bytes


class Checked(NamedTuple):
    notice: CheckedNotice
    findings: tuple[Finding, ...]
    entries: tuple[Entry | None, ...]
    """One for each rule across notices, or none at all for a notice that takes no part."""
    supersedes: str | None = None
    reach: Reach = NO_REACH


class Member(NamedTuple):
    given: Input
    checked: Checked

    @property
    def party(self) -> Party:
        return Party(self.given, self.checked.notice.number, self.checked.notice.packed or b"")


class Surroundings(NamedTuple):
    """What the other notices add to one: values for variables, and the notices that those values point into."""

    variables: dict[str, Any]
    parties: dict[str, Party]


class Reopener:
    """Positions are not kept for a whole archive, so a file is read again when one is needed."""

    def __init__(self, opener: Opener) -> None:
        # The values are part of the key, so that a file which has changed is not taken from the cache.
        self._opened = lru_cache(maxsize=4)(lambda given, _packed: opener(given))

    def opened(self, party: Party) -> tuple[Opened, int]:
        """The file, and which of its documents is the party."""
        opened = self._opened(party.given, party.packed)
        return opened, min(party.number, len(opened.documents) - 1)

    def locator(self, party: Party) -> Locate:
        def locate(path: DataPath) -> tuple[Location, ...]:
            opened, number = self.opened(party)
            return opened.documents[number].locate(path)

        return locate


def party_name(number: int) -> str:
    """How a value's `origin` names the member that it comes from. No variable can have such a name."""
    return f"#{number}"
