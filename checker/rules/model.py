"""A rule as a small tree of loops, conditions and assertions."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from checker.findings import Severity
from checker.locations import DataPath
from checker.reading.configuration import Configuration
from checker.rules.expressions import Expression, names_in

Status = Literal["passed", "failed", "waived", "skipped", "not evaluated"]


class Outcome(NamedTuple):
    """What one rule made of one notice."""

    status: Status
    reason: str = ""
    lacking: tuple[str, ...] = ()
    """The reasons for which the rule, or a part of it, was skipped although it would apply."""


PASSED = Outcome("passed")
FAILED = Outcome("failed")

Template = tuple[str | Expression, ...]


class Place(NamedTuple):
    """An `at` or `related` entry: a path, of which a part may be computed."""

    template: Template
    root: Expression


class Assertion(NamedTuple):
    condition: Expression
    severity: Severity
    message: Template
    at: Place
    related: tuple[Place, ...]
    found: Expression
    expected: Expression


class Loop(NamedTuple):
    name: str
    items: Expression
    origin: DataPath | None
    """The path of the items, where they stand in a file and are not computed."""
    is_over_list: bool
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


@dataclass(frozen=True)
class Description:
    """What a reader of a report needs to know about a rule."""

    id: str
    severity: Severity
    requirement: str
    basis: str
    topic: str

    @property
    def summary(self) -> str:
        """The first sentence of the requirement."""
        return self.requirement.partition(". ")[0].rstrip(".") + "."


@dataclass(frozen=True)
class Rule:
    description: Description
    body: Part
    across: Across | None
    file: Configuration
    expressions: tuple[Expression, ...]
    """Every expression of the rule, each after those that it depends on."""

    @property
    def id(self) -> str:
        return self.description.id

    def uses(self, names: Collection[str], *, in_body: bool = False) -> bool:
        """Whether any of these words stands in an expression, with `in_body` leaving out those of `across`."""
        texts = (it.text for it in self.expressions if not (in_body and it.path[0] == "across"))
        return not names_in(" ".join(texts)).isdisjoint(names)

    @property
    def path(self) -> Path:
        return Path(self.file.tree.source.name)


def lacking_data(reason: str) -> Outcome:
    return Outcome("skipped", reason, (reason,))


def combined(outcomes: list[Outcome]) -> Outcome:
    """The outcome of a rule from those of its parts. A part that lacked data is never hidden by a pass."""
    statuses = {outcome.status: outcome for outcome in reversed(outcomes)}
    if decisive := statuses.get("not evaluated") or statuses.get("failed"):
        return decisive
    if lacking := tuple(dict.fromkeys(reason for outcome in outcomes for reason in outcome.lacking)):
        return Outcome("passed" if "passed" in statuses else "skipped", "; ".join(lacking), lacking)
    return statuses.get("passed") or outcomes[0]
