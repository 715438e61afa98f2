"""Finds the notice that each correction names, and which notices are therefore superseded."""

import os
import posixpath
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

from checker.checking.members import Member, Surroundings, party_name


class Corrections:
    def __init__(self, members: Sequence[Member]) -> None:
        self._members = members
        self._names = {number: it.checked.supersedes for number, it in enumerate(members) if it.checked.supersedes}
        self._by_name: dict[str, list[int]] = defaultdict(list)
        self._by_date: dict[str, list[int]] = defaultdict(list)
        for number, (given, checked) in enumerate(members if self._names else ()):
            self._by_name[posixpath.basename(given.name)].append(number)
            self._by_date[checked.notice.effective_date].append(number)
        self._outline = cache(self._outline_of)
        self._targets = {number: targets for number in self._names if (targets := self._targets_of(number))}
        self._in_cycle = _in_cycles({number: targets[0] for number, targets in self._targets.items()})
        self.superseded = {
            target
            for number, targets in self._targets.items()
            for target in targets
            if number not in self._in_cycle and self._can_supersede(number, target)
        }

    def surroundings(self) -> dict[int, Surroundings]:
        """The variable `correction` of each notice that has `supersedes`."""
        return {number: self._surroundings(number) for number in self._names}

    def _surroundings(self, number: int) -> Surroundings:
        file, name = self._members[number].given.name, superseded_name(self._names[number])
        target = self._targets.get(number, [None])[0]
        others = {"target": target, "translation": self._uncorrected_translation(target)}
        is_itself = target is None and name == posixpath.basename(file)
        is_there = name in self._by_name or os.path.isfile(os.path.join(os.path.dirname(file), name))
        correction = {role: self._outline(other) for role, other in others.items() if other is not None} | {
            "is_itself": is_itself,
            "is_in_cycle": number in self._in_cycle,
            "is_unchecked": target is None and is_there and not is_itself,
        }
        parties = {party_name(other): self._members[other].party for other in others.values() if other is not None}
        return Surroundings({"correction": correction}, parties)

    def _targets_of(self, number: int) -> list[int]:
        """The named file beside the correction, else any of that name. In each, the notice that is most like it."""
        file = self._members[number].given.name
        by_file = defaultdict(list)
        for other in self._by_name.get(superseded_name(self._names[number]), ()):
            given, checked = self._members[other]
            if given.name != file and checked.notice.packed:
                by_file[given.name].append(other)
        beside = [name for name in by_file if posixpath.dirname(name) == posixpath.dirname(file)]

        def likeness(other: int) -> tuple[bool, bool, str]:
            ours, theirs = self._outline(number), self._outline(other)
            return (
                self._can_supersede(number, other),
                ours["issuer"] == theirs["issuer"],
                theirs["effective_date"],
            )

        return [max(by_file[name], key=likeness) for name in beside or by_file]

    def _can_supersede(self, number: int, target: int) -> bool:
        """The letters say which is later, if they can, since a correction may move the effective date forward."""
        ours, theirs = self._outline(number), self._outline(target)
        letters = {ours["letter_date"], theirs["letter_date"]}
        date = "letter_date" if len(letters) == 2 and None not in letters else "effective_date"
        return all(ours[field] == theirs[field] for field in ("issuer", "language")) and theirs[date] <= ours[date]

    def _uncorrected_translation(self, target: int | None) -> int | None:
        if target not in self.superseded or (original := self._outline(target))["language"] != "zh":
            return None
        standing = (it for it in self._by_date[original["effective_date"]] if it not in self.superseded)
        return next(
            (
                other
                for other in standing
                if other not in self._names
                and self._outline(other)["language"] == "en"
                and self._outline(other)["issuer"] == original["issuer"]
            ),
            None,
        )

    def _outline_of(self, number: int) -> dict[str, Any]:
        given, checked = self._members[number]
        data = checked.notice.unpack()
        return {
            "file": posixpath.basename(given.name),
            "issuer": {"product_code": data.get("issuer", {}).get("product_code")},
            "supersedes": checked.supersedes,
            "language": data.get("language"),
            "effective_date": checked.notice.effective_date,
            "letter_date": data.get("letter", {}).get("date"),
            "origin": [party_name(number)],
        }


def superseded_name(path: str) -> str:
    return posixpath.basename(path.replace("\\", "/"))


def _in_cycles(targets: dict[int, int]) -> set[int]:
    in_cycle: set[int] = set()
    walked_from: dict[int, int] = {}
    for start in targets:
        number = start
        while number in targets and number not in walked_from:
            walked_from[number], number = start, targets[number]
        while walked_from.get(number) == start and number not in in_cycle:
            in_cycle.add(number)
            number = targets[number]
    return in_cycle
