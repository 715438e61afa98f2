"""What the editor underlines: a finding, with those that follow from it."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from checker.core.causes import with_followers
from checker.core.findings import Finding
from checker.core.locales import ENGLISH


class Mark(NamedTuple):
    finding: Finding
    followers: tuple[Finding, ...] = ()
    cause: Finding | None = None
    """For a finding that follows from another, and has a mark of its own all the same."""
    locale: str = ENGLISH
    """That of its project. One editor may have several open."""

    def with_real_paths(self, directory: Path) -> "Mark":
        def moved(finding: Finding) -> Finding:
            location, *related = (it._replace(file=os.path.realpath(directory / it.file)) for it in finding.places)
            return replace(finding, location=location, related=tuple(related))

        followers = tuple(map(moved, self.followers))
        return Mark(moved(self.finding), followers, self.cause and moved(self.cause), self.locale)


def marks_of(findings: Sequence[Finding]) -> Iterator[Mark]:
    """What follows goes under its cause, unless that is in another file."""
    for cause, followers in with_followers(findings):
        apart = [it for it in followers if it.file != cause.file]
        yield Mark(cause, tuple(it for it in followers if it not in apart))
        yield from (Mark(finding, cause=cause) for finding in apart)
