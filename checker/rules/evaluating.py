"""Runs one rule on one subject, and says where and why it fails."""

from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from checker.core.exact import with_decimals
from checker.core.findings import Finding
from checker.core.locales import ENGLISH, current_locale, speaking
from checker.core.locations import DataPath, Ground, Location, parse_path, parse_place
from checker.core.outcomes import FAILED, PASSED, Outcome, combined, does_not_apply, lacking_data
from checker.core.phrasing import paragraph, quoted, show
from checker.core.resources import notice_schema
from checker.core.spacing import joined
from checker.core.translating import tr
from checker.reading import limits
from checker.rules import model
from checker.rules.cel import Activation, CelError, Runtime
from checker.rules.expressions import Expression
from checker.rules.model import Part, Rule
from checker.rules.words import in_words

NOTICE = "notice"


class Subject(NamedTuple):
    """What a rule is run on."""

    variables: dict[str, Any]
    owners: Mapping[str, str]
    """For each variable that is a whole notice, the `Ground.owner` of its values."""
    locate: Callable[[Ground], tuple[Location, ...]]


class Judgement(NamedTuple):
    outcome: Outcome
    findings: tuple[Finding, ...] = ()
    stopped_by: frozenset[str | None] = frozenset()
    """The checks whose failure kept later steps from running."""


class NotEvaluatedError(Exception):
    def __init__(self, expression: Expression, cause: str) -> None:
        self.expression = expression
        self.cause = cause

    def outcome(self, rule: Rule) -> Outcome:
        return Outcome("not evaluated", f"{rule.file.locate(self.expression.path)}: {self.cause}")


def judge(rule: Rule, subject: Subject, runtime: Runtime) -> Judgement:
    walk = _Walk(rule, subject, runtime)
    try:
        outcome = combined(walk.run(rule.body))
    except NotEvaluatedError as error:
        outcome = error.outcome(rule)
    unique = {finding.identity: finding for finding in walk.findings}
    findings = tuple(replace(it, is_unanimous=it.check not in walk.passed) for it in unique.values())
    return Judgement(outcome, findings, frozenset(walk.stopped_by))


def value_of(expression: Expression, kind: type, variables: dict[str, Any], rule: Rule, runtime: Runtime) -> Any:
    """Of an expression outside the rule's body."""
    return _value(expression, kind, runtime.activate_for(expression.whole, variables), rule, runtime)


def _value(expression: Expression, kind: type, activation: Activation, rule: Rule, runtime: Runtime) -> Any:
    try:
        value = runtime.evaluate(expression.whole, activation, is_built_in=rule.is_built_in)
    except CelError as error:
        raise NotEvaluatedError(expression, str(error)) from None
    if not isinstance(value, kind):
        wanted = {bool: tr("true or false"), str: tr("text"), list: tr("a list")}[kind]
        cause = tr("this must give {wanted}, but gave {value}", wanted=wanted, value=quoted(show(value)))
        raise NotEvaluatedError(expression, cause)
    return value


def _filled(template: model.Template, value_of: Callable[[Expression], Any]) -> list[str]:
    return [piece if isinstance(piece, str) else show(value_of(piece)) for piece in template]


def _stopped() -> Outcome:
    return lacking_data(tr("a check that is turned off fails, and later ones need it to pass"))


class _Walk:
    def __init__(self, rule: Rule, subject: Subject, runtime: Runtime) -> None:
        self._rule = rule
        self._subject = subject
        self._runtime = runtime
        self._positions: list[int] = []
        self._activation = runtime.activate(subject.variables, self._positions)
        self._origins: dict[str, DataPath | None] = {name: (owner,) for name, owner in subject.owners.items()}
        self._errors = 0
        """How many assertions of that severity have failed, even if they are turned off."""
        self._failures = Counter[Expression]()
        """By assertion, so that a flood of one finding cannot crowd out another."""
        self.findings: list[Finding] = []
        self.passed: set[str | None] = set()
        """The names of the checks that have passed at least once."""
        self.stopped_by: set[str | None] = set()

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
                return [self._assert(part)]

    def value(self, expression: Expression, kind: type = object) -> Any:
        return _value(expression, kind, self._activation, self._rule, self._runtime)

    def _length(self, items: Expression) -> int:
        with suppress(CelError):
            if (length := self._runtime.length(items.whole, self._activation)) is not None:
                return length
        return len(self.value(items, list))

    def _loop(self, loop: model.Loop) -> list[Outcome]:
        outcomes = []
        origin = self._absolute(loop.origin)
        for index in range(self._length(loop.items)):
            self._positions.append(index)
            outcomes += self._within(loop.name, origin and (*origin, index), loop.body)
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
        for done, part in enumerate(group.parts, 1):
            earlier, errors = len(self.findings), self._errors
            outcomes += self.run(part)
            if group.stops_at_failure and (FAILED in outcomes or _stopped() in outcomes):
                if rest := group.parts[done:]:
                    self.stopped_by.update(it.check for it in self.findings[earlier:])
                    if self._errors == errors:
                        outcomes += self._errors_in(group._replace(parts=rest))
                break
        return outcomes

    def _errors_in(self, steps: model.Group) -> list[Outcome]:
        """A warning stops only later warnings, and any step that cannot be evaluated without what it found lacking."""
        earlier, depth, origins = len(self.findings), len(self._positions), self._origins
        with suppress(NotEvaluatedError):
            self._group(steps)
        del self._positions[depth:]
        self._origins = origins
        self.findings[earlier:] = (it for it in self.findings[earlier:] if it.severity == "error")
        return [FAILED] if self.findings[earlier:] else []

    def _assert(self, assertion: model.Assertion) -> Outcome:
        holds = self.value(assertion.condition, bool)
        self._errors += not holds and assertion.severity == "error"
        if not assertion.is_on:
            return does_not_apply() if holds else _stopped()
        if holds:
            self.passed.add(assertion.check)
            return PASSED
        self._failures[assertion.condition] += 1
        if self._failures[assertion.condition] <= limits.FINDINGS_OF_A_RULE:
            self.findings.append(self._finding(assertion))
        return FAILED

    def _finding(self, assertion: model.Assertion) -> Finding:
        shown = [self._resolved(assertion.at, is_needed=True), *map(self._resolved, assertion.related)]
        first, *others = (location for spot in shown if spot for location in self._locations(spot))
        spots = filter(None, (*shown, *map(self._resolved, assertion.rests_on)))
        remarks = [sentence for sentence, condition in assertion.remarks if self.value(condition, bool)]
        figures = (name for name, condition in assertion.disputes or () if self.value(condition, bool))
        sentences = (assertion.message, *remarks)
        finding = Finding(
            self._rule.id,
            assertion.severity,
            " ".join(map(self._original, sentences)),
            first,
            found := with_decimals(self.value(assertion.found)),
            with_decimals(self.value(assertion.expected)),
            tuple(location for location in dict.fromkeys(others) if location[:3] != first[:3]),
            check=assertion.check,
            figures=None if assertion.disputes is None else (*figures,),
            is_of_an_absence=found is None and assertion.found.text != "null",
            disputes_related=assertion.disputes_related,
            needs_expected=self.value(assertion.needs_expected, bool),
            grounds=tuple(it if isinstance(it, Ground) else Ground(it.file, (it.line, it.column)) for it in spots),
        )
        if current_locale() == ENGLISH:
            return finding
        message = paragraph(*map(self._translated, sentences))
        found, expected = (with_decimals(self._in_words(it)) for it in (assertion.found, assertion.expected))
        return replace(finding, message=message, untranslated=finding.message, shown=(found, expected))

    def _original(self, sentence: model.Sentence) -> str:
        with speaking(ENGLISH):
            return "".join(_filled(sentence.original, self.value))

    def _translated(self, sentence: model.Sentence) -> str:
        return joined(_filled(sentence.translated, self._in_words)) if sentence.translated else self._original(sentence)

    def _in_words(self, expression: Expression) -> Any:
        return in_words(lambda: self.value(expression), self._rule.translate)

    def _absolute(self, path: DataPath | None) -> DataPath | None:
        """The same path starting from the owner of its value, or None for a computed value."""
        if path is None:
            return None
        root = str(path[0])
        if root in self._origins:
            origin = self._origins[root]
            return (*origin, *path[1:]) if origin else None
        is_field = root in notice_schema()["properties"] and NOTICE in self._subject.owners
        return (self._subject.owners[NOTICE], *path) if is_field else None

    def _locations(self, spot: Ground | Location) -> tuple[Location, ...]:
        return self._subject.locate(spot) if isinstance(spot, Ground) else (spot,)

    def _resolved(self, pointer: model.Pointer, *, is_needed: bool = False) -> Ground | Location | None:
        """A value in a notice, or a place in a table or a source. None for a fact that is null."""
        steps = parse_path("".join(_filled(pointer.template, self.value)))
        path = self._absolute(steps)
        if pointer.has_own_place or not path:
            computed = self.value(pointer.root)
            if isinstance(computed, dict) and isinstance(computed.get("place"), str):
                if isinstance(own := parse_place(computed["place"]), Location):
                    return own
                owner = self._subject.owners.get(own.owner, own.owner)
                path = (owner, *own.path, *steps[len(parse_path(pointer.root.text)) :])
            elif computed is None and pointer.has_own_place and not is_needed:
                return None
        if not path:
            cause = tr(
                "{name} is computed and has no line. Loop over a field, and filter with `when`", name=pointer.root.text
            )
            raise NotEvaluatedError(pointer.root, cause)
        return Ground(str(path[0]), path[1:])
