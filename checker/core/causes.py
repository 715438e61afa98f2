"""Puts each finding that only follows from another under that one, so that one mistake reads as one.

No rule knows of another. A finding names the value that it blames and those that it takes for right, and it follows
from a finding that blames one of them.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from checker.core.findings import WAIVER_EXPIRED, WAIVER_UNUSED, Finding
from checker.core.locations import Ground
from checker.core.resources import notice_schema


def by_cause(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """In order of place, but each cause before the findings that follow from it, which get their `follows`.

    Those on waivers come last.
    """
    ordered = sorted(findings, key=lambda it: (it.rule in (WAIVER_EXPIRED, WAIVER_UNUSED), *it.location[:3], it.rule))
    explained = _explained(ordered)
    cause_of: dict[int, int] = {}

    effects = {other for index, others in enumerate(explained) for other in others if index not in explained[other]}

    def weight(index: int) -> tuple[bool, int, bool, bool, int]:
        """Where two explain each other: the one that explains more, an error, one that gives the right value."""
        finding = ordered[index]
        is_vague = type(finding.found) is not type(finding.expected)
        return index in effects, -len(explained[index]), finding.severity != "error", is_vague, index

    for cause in sorted(range(len(ordered)), key=weight):
        waiting = [cause]
        while waiting:
            if (index := waiting.pop()) not in cause_of:
                cause_of[index] = cause
                waiting += explained[index]
    arranged = sorted(cause_of, key=lambda index: (cause_of[index], index != cause_of[index], index))
    position = {index: place for place, index in enumerate(arranged)}
    follows = (None if cause_of[index] == index else position[cause_of[index]] for index in arranged)
    return tuple(
        ordered[index] if it == ordered[index].follows else replace(ordered[index], follows=it)
        for index, it in zip(arranged, follows, strict=True)
    )


def with_followers(findings: Sequence[Finding]) -> Iterator[tuple[Finding, list[Finding]]]:
    """Each cause among a result's findings, and those that follow from it."""
    followers = defaultdict(list)
    for finding in findings:
        followers[finding.follows].append(finding)
    return ((it, followers[position]) for position, it in enumerate(findings) if it.follows is None)


def _explained(findings: Sequence[Finding]) -> list[set[int]]:
    """For each finding, the positions of the others that would go if the value that it blames were mended."""
    resting_on: dict[Hashable, list[int]] = defaultdict(list)
    blaming: dict[Ground, list[int]] = defaultdict(list)
    first_with: dict[Hashable, int] = {}
    explained: list[set[int]] = [set() for _ in findings]
    for index, finding in enumerate(findings):
        # A row that has no notice is no mistake, so it explains nothing.
        if finding.grounds and _is_a_value(finding.grounds[0]) and isinstance(finding.grounds[0].path[0], str):
            blaming[_whole_list(finding.grounds[0])].append(index)
        for ground in filter(_is_a_value, finding.grounds):
            resting_on[_whole_list(ground)].append(index)
    for index, finding in sorted(enumerate(findings), key=lambda it: it[1].severity != "error"):
        for mark in _marks_of_one_mistake(finding):
            explained[first_with.setdefault(mark, index)].add(index)
    blamed_with = {index: indexes for indexes in blaming.values() for index in indexes}
    for (owner, path), causes in blaming.items():
        around = (Ground(owner, path[:length]) for length in range(1, len(path) + 1))
        resting = {other for ground in around for other in resting_on.get(ground, ())}
        # A value that is also blamed on other grounds stays wrong when this one is mended.
        effects = [other for other in resting if resting.issuperset(blamed_with.get(other, ()))]
        for cause in causes:
            explained[cause].update(other for other in effects if _can_explain(findings[cause], findings[other]))
    for index, others in enumerate(explained):
        others.discard(index)
    return explained


def _marks_of_one_mistake(finding: Finding) -> Iterator[Hashable]:
    """Findings that share a mark have one cause, even if none of them blames it."""
    if finding.booking:
        yield finding.booking, finding.is_error_by_rule
    elif finding.grounds:
        blamed, *others = finding.grounds
        if finding.found is not None and finding.expected is not None:
            yield blamed.owner, repr(finding.found), repr(finding.expected)
        if finding.is_unanimous and finding.found is not None:
            yield blamed.owner, finding.check_id, repr(finding.found)
        if finding.is_unanimous and finding.related and others and _is_a_value(others[0]):
            yield blamed.owner, finding.check_id, others[0]


def _can_explain(cause: Finding, effect: Finding) -> bool:
    if cause.check_id == effect.check_id and _whole_list(cause.grounds[0]) == _whole_list(effect.grounds[0]):
        # One check may put several mistakes on one line, such as the unknown sentences of a source.
        return False
    # A warning may be about a value that is right, so it explains no error.
    if cause.severity == "error":
        return True
    return effect.severity != "error" and (not effect.booking or cause.expected == effect.found)


def _is_a_value(ground: Ground) -> bool:
    """Not a whole section, which is where a finding stands when something is absent, and not a file's name."""
    if len(ground.path) != 1:
        return bool(ground.path)
    field = notice_schema()["properties"].get(ground.path[0], {})
    return field.get("type") not in ("object", "array") and ground.path[0] != "source"


def _whole_list(ground: Ground) -> Ground:
    """One month stands for its list."""
    match ground.path:
        case (*_, str(field), int()) if field.endswith(("months", "weeks")):
            return Ground(ground.owner, ground.path[:-1])
    return ground
