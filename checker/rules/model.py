"""A rule as a small tree of loops, conditions and assertions."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from checker.core.findings import Finding, Severity
from checker.core.locations import DataPath
from checker.core.outcomes import Description, Outcome
from checker.reading.configuration import Configuration
from checker.rules.expressions import Expression, names_in
from checker.rules.words import words_in

HOUSE_TOPIC = "house"
Template = tuple[str | Expression, ...]


class Sentence(NamedTuple):
    original: Template
    translated: Template | None
    """In the locale for which the rule was built. None where it has only English, which gets English values."""


class Pointer(NamedTuple):
    """An `at` or `related` entry: a path, of which a part may be computed."""

    template: Template
    root: Expression
    """The start of the path: its first name, or as much as leads to a value that has a place of its own."""
    has_own_place: bool


class Confirmation(NamedTuple):
    figure: str
    condition: Expression
    position: str | None
    """CEL for the place of its contract in Section I. Without one it is about every contract."""


class Assertion(NamedTuple):
    condition: Expression
    severity: Severity
    message: Sentence
    remarks: tuple[tuple[Sentence, Expression], ...]
    """Sentences that follow the message, each where its condition holds."""
    at: Pointer
    related: tuple[Pointer, ...]
    rests_on: tuple[Pointer, ...]
    found: Expression
    expected: Expression
    needs_expected: Expression
    check: str | None
    confirms: tuple[Confirmation, ...] = ()
    disputes: tuple[tuple[str, Expression], ...] | None = None
    """The figures that its finding is about, each with a condition, where the rule names them."""
    disputes_related: bool = False
    is_on: bool = True
    """One that is turned off stays only as a step that later steps need, and gives no finding."""


class Loop(NamedTuple):
    name: str
    items: Expression
    origin: DataPath | None
    """The path of the items, where they stand in a file and are not computed."""
    is_surely_a_list: bool
    if_empty: Outcome
    body: "Part"


class Let(NamedTuple):
    name: str
    value: Expression
    origin: DataPath | None
    body: "Part"


class Gate(NamedTuple):
    """The body runs where the condition has the value `opens_on`."""

    condition: Expression
    opens_on: bool
    if_shut: Outcome
    body: "Part"


class Group(NamedTuple):
    parts: tuple["Part", ...]
    stops_at_failure: bool
    doubts: tuple[Expression, ...] = ()
    """Where one of these holds, nothing in the group confirms a figure."""


Part = Assertion | Loop | Let | Gate | Group


class Across(NamedTuple):
    """How a rule over the collection finds the other notice, or the rows that want one."""

    keys: Expression
    order_by: Expression
    against: Expression
    if_unpaired: Outcome
    rows: Expression | None
    row_key: Expression | None
    if_no_rows: Outcome

    @property
    def texts(self) -> list[str]:
        """Those that are evaluated on each notice."""
        return [self.keys.text, self.order_by.text, self.against.text]


@dataclass(frozen=True)
class Rule:
    description: Description
    body: Part
    across: Across | None
    file: Configuration
    expressions: tuple[Expression, ...]
    """Every expression of the rule, each after those that it depends on."""
    paths_of_checks: Mapping[str, DataPath]
    """Where the block with each name stands in the file."""
    prose: tuple[str, ...]
    """Its requirements, basis, reasons and messages, as its file has them."""
    translate: Callable[[str], str]
    doubts: tuple[Finding, ...] = ()
    """Warnings about the rule itself."""

    @property
    def id(self) -> str:
        return self.description.id

    @property
    def is_built_in(self) -> bool:
        return self.description.topic != HOUSE_TOPIC

    @property
    def judges_any_notice(self) -> bool:
        """One that is superseded is held only to its source, and to what it supersedes itself."""
        return self.description.witness == "source" or self.description.decides is not None

    @property
    def texts(self) -> list[str]:
        """All that a translator is given."""
        return [*dict.fromkeys((*self.prose, *(text for it in self.expressions for text in words_in(it.text))))]

    def uses(self, names: Collection[str]) -> bool:
        return not self._names.isdisjoint(names)

    @cached_property
    def _names(self) -> set[str]:
        return names_in(" ".join(it.text for it in self.expressions))

    def lets_of(self, check: str) -> list[tuple[str, str]]:
        """The names from the blocks around a check that its own expressions use, each with what it stands for."""
        block = self.paths_of_checks[check]
        used = names_in(" ".join(it.text for it in self.expressions if it.path[: len(block)] == block))
        lets = []
        for it in reversed(self.expressions):
            owner, name = it.path[:-2], it.path[-1]
            if it.path[-2:-1] == ("let",) and name in used and owner != block and owner == block[: len(owner)]:
                lets.append((str(name), it.text))
                used |= names_in(it.text)
        return lets[::-1]

    def with_checks(self, is_on: Callable[[str | None], bool]) -> "Rule | None":
        """The rule with only some of its checks, by name, or None if that leaves none."""
        body = _pruned(self.body, is_on)
        return body and replace(self, body=body)

    @cached_property
    def path(self) -> Path:
        return Path(self.file.tree.source.name)


def _pruned(part: Part, is_on: Callable[[str | None], bool]) -> Part | None:
    if isinstance(part, Assertion):
        return part if is_on(part.check) else None
    if not isinstance(part, Group):
        body = _pruned(part.body, is_on)
        return body and part._replace(body=body)
    kept = [_pruned(inner, is_on) for inner in part.parts]
    if not any(kept):
        return None
    last = max(index for index, inner in enumerate(kept) if inner)
    earlier = [_muted(inner, is_on) for inner in part.parts[:last]] if part.stops_at_failure else kept[:last]
    return part._replace(parts=tuple(filter(None, (*earlier, kept[last]))))


def _muted(part: Part, is_on: Callable[[str | None], bool]) -> Part:
    if isinstance(part, Assertion):
        return part._replace(is_on=part.is_on and is_on(part.check))
    if isinstance(part, Group):
        return part._replace(parts=tuple(_muted(inner, is_on) for inner in part.parts))
    return part._replace(body=_muted(part.body, is_on))
