"""A rule as a small tree of loops, conditions and assertions."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from checker.core.findings import Finding, Severity
from checker.core.locations import DataPath
from checker.core.outcomes import Description, Outcome
from checker.reading.configuration import Configuration
from checker.rules.expressions import Expression, names_in

HOUSE_TOPIC = "house"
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
class Rule:
    description: Description
    body: Part
    across: Across | None
    file: Configuration
    expressions: tuple[Expression, ...]
    """Every expression of the rule, each after those that it depends on."""
    doubts: tuple[Finding, ...] = ()
    """Warnings about the rule itself."""

    @property
    def id(self) -> str:
        return self.description.id

    @property
    def is_later_addition(self) -> bool:
        """Built in, and added after the first release."""
        return self.description.topic != HOUSE_TOPIC and "since" in self.file.values

    def uses(self, names: Collection[str], *, in_body: bool = False) -> bool:
        """Whether any of these words stands in an expression, with `in_body` leaving out those of `across`."""
        texts = (it.text for it in self.expressions if not (in_body and it.path[0] == "across"))
        return not names_in(" ".join(texts)).isdisjoint(names)

    @property
    def path(self) -> Path:
        return Path(self.file.tree.source.name)
