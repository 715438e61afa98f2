"""Runs one rule on one subject, and says where and why it fails."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from checker.core.exact import with_decimals
from checker.core.findings import Finding
from checker.core.locations import DataPath, Location, parse_path
from checker.core.outcomes import FAILED, PASSED, Outcome, combined
from checker.core.phrasing import quoted, show
from checker.core.resources import notice_schema
from checker.reading import limits
from checker.reading.notices import Locate
from checker.rules import model
from checker.rules.cel import CelError, Runtime
from checker.rules.expressions import Expression
from checker.rules.model import Part, Rule
from checker.rules.terms import NOTICE


class Subject(NamedTuple):
    """What a rule is run on: values for its variables, and how to locate those that come from a file."""

    variables: dict[str, Any]
    locators: Mapping[str, Locate]


class Verdict(NamedTuple):
    outcome: Outcome
    findings: tuple[Finding, ...] = ()


class NotEvaluatedError(Exception):
    def __init__(self, expression: Expression, cause: str) -> None:
        self.expression = expression
        self.cause = cause

    def outcome(self, rule: Rule) -> Outcome:
        return Outcome("not evaluated", f"{rule.file.locate(self.expression.path)}: {self.cause}")


def judge(rule: Rule, subject: Subject, runtime: Runtime) -> Verdict:
    walk = Walk(rule, subject, runtime)
    try:
        outcome = combined(walk.run(rule.body))
    except NotEvaluatedError as error:
        outcome = error.outcome(rule)
    unique = {(finding.location, finding.message): finding for finding in walk.findings}
    return Verdict(outcome, tuple(unique.values()))


class Walk:
    def __init__(self, rule: Rule, subject: Subject, runtime: Runtime) -> None:
        self._rule = rule
        self._locators = subject.locators
        self._runtime = runtime
        self._positions: list[int] = []
        self._activation = runtime.activate(subject.variables, self._positions)
        self._origins: dict[str, DataPath | None] = {name: (name,) for name in subject.locators}
        self.findings: list[Finding] = []

    def run(self, part: Part) -> list[Outcome]:
        match part:
            case model.Loop():
                return self._loop(part)
            case model.Let():
                return self._within(part.name, self._absolute(part.origin), part.body)
            case model.Gate():
                is_open = self.value(part.condition, bool) == part.opens_on
                return self.run(part.body) if is_open else [part.if_shut]
            case model.Group():
                return self._group(part)
            case model.Assertion():
                if self.value(part.condition, bool):
                    return [PASSED]
                self.findings.append(self._finding(part))
                return [FAILED]

    def value(self, expression: Expression, kind: type = object) -> Any:
        try:
            value = self._runtime.evaluate(expression.whole, self._activation, is_vetted=self._rule.file.is_vetted)
        except CelError as error:
            raise NotEvaluatedError(expression, str(error)) from None
        if not isinstance(value, kind):
            wanted = {bool: "true or false", str: "text", list: "a list"}[kind]
            raise NotEvaluatedError(expression, f"this must give {wanted}, but gave {quoted(show(value))}")
        return value

    def _length(self, items: Expression) -> int:
        with suppress(CelError):
            if (length := self._runtime.length(items.whole, self._activation)) is not None:
                return length
        return len(self.value(items, list))

    def _loop(self, loop: model.Loop) -> list[Outcome]:
        outcomes = []
        origin = self._absolute(loop.origin)
        for index in range(self._length(loop.items)):
            if len(self.findings) >= limits.FINDINGS_OF_A_RULE:
                break
            self._positions.append(index)
            outcomes += self._within(loop.name, (*origin, index) if origin and loop.is_over_list else origin, loop.body)
            self._positions.pop()
        return list(dict.fromkeys(outcomes)) or [loop.if_empty]

    def _within(self, name: str, origin: DataPath | None, body: Part) -> list[Outcome]:
        outer = self._origins
        self._origins = outer | {name: origin}
        outcomes = self.run(body)
        self._origins = outer
        return outcomes

    def _group(self, group: model.Group) -> list[Outcome]:
        outcomes: list[Outcome] = []
        for part in group.parts:
            outcomes += self.run(part)
            if group.stops_at_failure and FAILED in outcomes:
                break
        return outcomes

    def _finding(self, assertion: model.Assertion) -> Finding:
        first, *others = (location for place in (assertion.at, *assertion.related) for location in self._locate(place))
        return Finding(
            self._rule.id,
            assertion.severity,
            self._fill(assertion.message),
            first,
            with_decimals(self.value(assertion.found)),
            with_decimals(self.value(assertion.expected)),
            tuple(location for location in dict.fromkeys(others) if location[:3] != first[:3]),
        )

    def _fill(self, template: model.Template) -> str:
        return "".join(piece if isinstance(piece, str) else show(self.value(piece)) for piece in template)

    def _absolute(self, path: DataPath | None) -> DataPath | None:
        """The same path starting from the name of a file's document, or None for a computed value."""
        if path is None:
            return None
        root = str(path[0])
        if root in self._origins:
            origin = self._origins[root]
            return (*origin, *path[1:]) if origin else None
        is_field = root in notice_schema()["properties"] and NOTICE in self._locators
        return (NOTICE, *path) if is_field else None

    def _locate(self, place: model.Place) -> tuple[Location, ...]:
        if path := self._absolute(parse_path(self._fill(place.template))):
            return self._locators[str(path[0])](path[1:])
        computed = self.value(place.root)
        if isinstance(computed, dict) and "place" in computed:
            return (Location(*computed["place"]),)
        if isinstance(computed, dict) and "origin" in computed:
            origin: DataPath = (*computed["origin"], *parse_path(self._fill(place.template))[1:])
            return self._locators[str(origin[0])](origin[1:])
        cause = f"{place.root.text} is computed and has no line. Loop over a field, and filter with `when`"
        raise NotEvaluatedError(place.root, cause)
