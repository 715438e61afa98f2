"""Finds the notice that each correction names. A rule then says whether that notice is superseded."""

import os
import posixpath
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import TypedDict

from checker.core.notice import Issuer, superseded_name
from checker.facts.subjects import NoticeFacts, Placed


class Outline(Placed):
    file: str
    issuer: Issuer
    language: str | None
    effective_date: str
    letter_date: str | None
    supersedes: str | None


class Correction(TypedDict, total=False):
    target: Outline
    translation: Outline
    is_itself: bool
    is_in_cycle: bool
    is_unchecked: bool


def resolve_corrections(
    notices: Sequence[NoticeFacts], files: Collection[str], is_valid: Callable[[NoticeFacts, Correction], bool]
) -> dict[NoticeFacts, Correction]:
    """Marks the notices that are superseded, and gives the variable `correction` of each that has `supersedes`."""
    if not any("supersedes" in notice.data for notice in notices):
        return {}
    by_name, file_names = defaultdict(list), {*map(posixpath.basename, files)}
    for notice in notices:
        by_name[posixpath.basename(notice.file)].append(notice)
    names = {notice: superseded_name(notice.data["supersedes"]) for notice in notices if "supersedes" in notice.data}
    targets = {notice: _targets_of(notice, by_name[name]) for notice, name in names.items()}
    in_cycle = _in_cycles({notice: found[0] for notice, found in targets.items() if found})
    corrections: dict[NoticeFacts, Correction] = {}
    for notice, name in names.items():
        is_itself = not targets[notice] and name == posixpath.basename(notice.file)
        is_there = name in file_names or os.path.isfile(os.path.join(os.path.dirname(notice.file), name))
        is_unchecked = is_there and not targets[notice] and not is_itself
        corrections[notice] = {"is_itself": is_itself, "is_in_cycle": notice in in_cycle, "is_unchecked": is_unchecked}
        for target in reversed(targets[notice]):
            corrections[notice]["target"] = _outline(target)
            target.is_superseded |= is_valid(notice, corrections[notice])
    uncorrected = {_event(it): it for it in reversed(notices) if _is_uncorrected_translation(it)}
    for notice, original in ((notice, found[0]) for notice, found in targets.items() if found):
        if original.is_superseded and original.data.get("language") == "zh" and _event(original) in uncorrected:
            corrections[notice]["translation"] = _outline(uncorrected[_event(original)])
    return corrections


def _event(notice: NoticeFacts) -> tuple[str | None, str]:
    return notice.issuer.get("product_code"), notice.day


def _is_uncorrected_translation(notice: NoticeFacts) -> bool:
    return notice.data.get("language") == "en" and not notice.is_superseded and "supersedes" not in notice.data


def _targets_of(correction: NoticeFacts, namesakes: Sequence[NoticeFacts]) -> list[NoticeFacts]:
    """The named file beside the correction, else any of that name. In each, the notice that is most like it."""
    by_file = defaultdict(list)
    for notice in (it for it in namesakes if it.file != correction.file):
        by_file[notice.file].append(notice)
    beside = [name for name in by_file if posixpath.dirname(name) == posixpath.dirname(correction.file)]

    def likeness(other: NoticeFacts) -> tuple[bool, bool, bool, str]:
        is_same_language = other.data.get("language") == correction.data.get("language")
        return _event(other)[0] == _event(correction)[0], is_same_language, other.day <= correction.day, other.day

    return [max(by_file[name], key=likeness) for name in beside or sorted(by_file)]


def _outline(notice: NoticeFacts) -> Outline:
    return {
        "place": notice.place(),
        "file": posixpath.basename(notice.file),
        "issuer": {"product_code": notice.issuer.get("product_code", "")},
        "language": notice.data.get("language"),
        "effective_date": notice.day,
        "letter_date": notice.data.get("letter", {}).get("date"),
        "supersedes": notice.data.get("supersedes"),
    }


def _in_cycles(targets: dict[NoticeFacts, NoticeFacts]) -> set[NoticeFacts]:
    in_cycle: set[NoticeFacts] = set()
    walked_from: dict[NoticeFacts, NoticeFacts] = {}
    for start in targets:
        notice = start
        while notice in targets and notice not in walked_from:
            walked_from[notice], notice = start, targets[notice]
        while walked_from.get(notice) is start and notice not in in_cycle:
            in_cycle.add(notice)
            notice = targets[notice]
    return in_cycle
