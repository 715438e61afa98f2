"""Knows a finding again in another run: by its check, its place and its values, and never by its words."""

import os
import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable
from dataclasses import replace
from functools import cache

from checker.core.findings import Finding
from checker.core.phrasing import paragraph
from checker.core.results import NotEvaluated, Result

Said = Finding | NotEvaluated


def said_in(result: Result) -> tuple[Said, ...]:
    return (*result.findings, *result.waived, *result.not_evaluated)


def files_of(said: Said) -> set[str]:
    """The real paths of all its places."""
    return {os.path.realpath(it.file) for it in (said.places if isinstance(said, Finding) else [said])}


def new_in(result: Result, earlier: Result, *, or_changed: bool = False) -> list[Said]:
    """What was not said earlier. With `or_changed`, also what now has another severity, waiver or effect."""

    def marks(run: Result) -> list[Hashable]:
        identity = _identity_in(run)
        return [(identity(it), or_changed and _weight(run, it)) for it in said_in(run)]

    now = marks(result)
    more = Counter(now) - Counter(marks(earlier))
    return [it for it, mark in zip(said_in(result), now, strict=True) if mark in more]


def with_only(result: Result, kept: Iterable[Said]) -> Result:
    kept = list(kept)
    undone = tuple(it for it in kept if isinstance(it, NotEvaluated))
    return replace(result, not_evaluated=undone).with_findings(it for it in kept if isinstance(it, Finding))


def with_the_stricter(result: Result, other: Result, of_the_other: Collection[Said], why: str) -> Result:
    """Adds what the other run says and this one does not, or takes more lightly. `why` follows each such message."""
    own_identity, identity = _identity_in(result), _identity_in(other)
    weights = {own_identity(it): _weight(result, it) for it in said_in(result)}
    stricter = [it for it in of_the_other if _weight(other, it) > weights.get(identity(it), ())]
    replaced = {*map(identity, stricter)}
    kept = [it for it in said_in(result) if own_identity(it) not in replaced]
    added = [replace(it, message=paragraph(it.message, why)) if isinstance(it, Finding) else it for it in stricter]
    has_failing_warning = any(
        isinstance(it, Finding) and it.severity != "error" and other.is_failing(it) for it in added
    )
    return replace(
        with_only(result, (*kept, *added)),
        fail_on=other.fail_on if has_failing_warning else result.fail_on,
        described=other.described | result.described,
    )


def _weight(result: Result, said: Said) -> tuple[bool, ...]:
    if isinstance(said, NotEvaluated):
        return (True,)
    return result.is_failing(said), said.waiver is None, said.severity == "error"


def _identity_in(result: Result) -> Callable[[Said], Hashable]:
    """Without lines and positions in lists, which move.

    A row goes by its kind of table, since each day's snapshot takes over the rows, and so the findings, of the last.
    """
    titles = {table.file: table.title for table in result.provenance.references}
    real_path = cache(os.path.realpath)

    def identity(said: Said) -> Hashable:
        if isinstance(said, NotEvaluated):
            return said.rule, real_path(said.file)
        files = tuple(titles.get(it.file) or real_path(it.file) for it in said.places)
        whole_file = is_of_a_whole_file(said) and real_path(said.file)
        return said.substance, files, whole_file, said.document, re.sub(r"\[\d+\]", "", said.path)

    return identity


def is_of_a_whole_file(said: Said) -> bool:
    """It has no value and no line to be known by."""
    return isinstance(said, NotEvaluated) or (said.found is None and not said.location.text)
