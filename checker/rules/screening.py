"""Runs many rules as one CEL expression, to learn quickly which of them need a closer look.

A call into the CEL runtime costs more than most rules do. So the rules are joined into one expression
that gives a character for each assertion and skip. Where one fails or gives an error, the rule is run
again step by step by `evaluating`, which alone makes findings. A test holds the two to the same outcomes.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from checker.core.outcomes import DOES_NOT_APPLY, FAILED, PASSED, Outcome, combined
from checker.rules import model
from checker.rules.cel import Activation, CelError, Runtime
from checker.rules.expressions import bound, enclosed, index_name, names_in
from checker.rules.model import Part

_BETWEEN_RULES = "|"
_FIRST_CODE = 0x100


class Screen:
    def __init__(self, bodies: Sequence[Part], runtime: Runtime) -> None:
        self._runtime = runtime
        self._codes = {PASSED: "p", FAILED: "f"}
        self._undecided: tuple[Outcome | None, ...] = (None,) * len(bodies)
        self._bodies = bodies
        self._outcomes_of = lru_cache(maxsize=4096)(self._decode)

    @cached_property
    def text(self) -> str:
        rules = [*map(self._expression, self._bodies)]
        if not self._runtime.compiles(_joined(rules)):
            # A rule that nests too deeply to be joined always gets the closer look.
            rules = [rule if self._runtime.compiles(_joined([rule])) else self._code(FAILED) for rule in rules]
        return _joined(rules)

    def outcomes(self, activation: Activation) -> tuple[Outcome | None, ...]:
        """One for each rule, and None for a rule that needs the closer look."""
        try:
            return self._outcomes_of(self._runtime.evaluate(self.text, activation)) if self._undecided else ()
        except CelError:
            return self._undecided

    def outcomes_for(self, variables: dict[str, Any]) -> tuple[Outcome | None, ...]:
        return self.outcomes(self._runtime.activate_for(self.text, variables))

    def _decode(self, codes: str) -> tuple[Outcome | None, ...]:
        meanings = {code: outcome for outcome, code in self._codes.items()}
        outcomes = (combined([meanings[code] for code in rule]) for rule in codes.split(_BETWEEN_RULES))
        return tuple(None if outcome == FAILED else outcome for outcome in outcomes)

    def _code(self, outcome: Outcome) -> str:
        return f"'{self._codes.setdefault(outcome, chr(_FIRST_CODE + len(self._codes)))}'"

    def _expression(self, part: Part) -> str:
        match part:
            case model.Assertion():
                passed = self._code(PASSED if part.is_on else DOES_NOT_APPLY)
                return f"{enclosed(part.condition.text)} ? {passed} : {self._code(FAILED)}"
            case model.Let():
                body = self._expression(part.body)
                return bound(part.name, part.value.text, body) if part.name in names_in(body) else body
            case model.Gate() if isinstance(value := self._runtime.constant(part.condition.text), bool):
                return self._expression(part.body) if value == part.opens_on else self._code(part.if_shut)
            case model.Gate():
                body, shut = self._expression(part.body), self._code(part.if_shut)
                if_true, if_false = (body, shut) if part.opens_on else (shut, body)
                return f"{enclosed(part.condition.text)} ? ({if_true}) : {if_false}"
            case model.Group():
                # Steps need not stop here: after a failure the rule is run again anyway.
                return " + ".join(f"({self._expression(inner)})" for inner in part.parts)
            case model.Loop():
                return self._loop(part)

    def _loop(self, loop: model.Loop) -> str:
        body, index = self._expression(loop.body), index_name(loop.name)
        if index in body:
            each = f"lists.range(size(_items)).map({index}, {bound(loop.name, f'_items[{index}]', body)}).join()"
        elif loop.is_over_list:
            each = f"_items.map({loop.name}, {body}).join()"
        else:
            each = bound(loop.name, "_items[0]", body)
        return bound("_items", loop.items.text, f"_items == [] ? {self._code(loop.if_empty)} : {each}")


def _joined(rules: Sequence[str]) -> str:
    return f"[{', '.join(rules)}].join('{_BETWEEN_RULES}')"
