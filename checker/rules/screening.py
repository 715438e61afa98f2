"""Runs many rules as one CEL expression, to learn quickly which of them need a closer look.

A call into the CEL runtime costs more than most rules do. So the rules are joined into one expression that gives a
character for each assertion and skip, which stands for its rule and outcome. Where one fails or gives an error, the
rule is run again step by step by `evaluating`, which alone makes findings. A test holds the two to the same outcomes.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any

from checker.core.outcomes import DOES_NOT_APPLY, FAILED, PASSED, Outcome, combined
from checker.rules import model
from checker.rules.cel import Activation, CelError, Runtime
from checker.rules.expressions import bound, enclosed, index_name, names_in
from checker.rules.model import Part

_FIRST_CODE = 0x100


class Screen:
    def __init__(self, bodies: Sequence[Part], runtime: Runtime) -> None:
        self._runtime = runtime
        self._codes: dict[tuple[int, Outcome], str] = {}
        self._undecided: tuple[Outcome | None, ...] = (None,) * len(bodies)
        self._bodies = dict(enumerate(bodies))
        self._outcomes_of = lru_cache(maxsize=4096)(self._decode)

    @cached_property
    def text(self) -> str:
        if self._runtime.compiles(text := self._all_of(self._bodies)):
            return text
        # A rule that nests too deeply to be joined gives no character, and so always gets the closer look.
        bodies = self._bodies.items()
        return self._all_of({rule: it for rule, it in bodies if self._runtime.compiles(self._all_of({rule: it}))})

    def outcomes(self, activation: Activation) -> tuple[Outcome | None, ...]:
        """One for each rule, and None for a rule that needs the closer look."""
        try:
            return self._outcomes_of(self._runtime.evaluate(self.text, activation)) if self._undecided else ()
        except CelError:
            return self._undecided

    def outcomes_for(self, variables: dict[str, Any]) -> tuple[Outcome | None, ...]:
        return self.outcomes(self._runtime.activate_for(self.text, variables))

    def _decode(self, codes: str) -> tuple[Outcome | None, ...]:
        meanings = list(self._codes)
        by_rule: list[tuple[Outcome, ...]] = [()] * len(self._bodies)
        for code in dict.fromkeys(codes):
            rule, outcome = meanings[ord(code) - _FIRST_CODE]
            by_rule[rule] += (outcome,)
        return tuple(map(_decided, by_rule))

    def _code(self, rule: int, outcome: Outcome) -> str:
        return f"'{self._codes.setdefault((rule, outcome), chr(_FIRST_CODE + len(self._codes)))}'"

    def _all_of(self, bodies: dict[int, Part]) -> str:
        """Rules that begin with the same loop share it."""
        loops: dict[tuple[str, str], dict[int, model.Loop]] = defaultdict(dict)
        others = []
        for rule, body in bodies.items():
            if isinstance(body, model.Loop):
                loops[body.name, body.items.text][rule] = body
            else:
                others.append(self._expression(rule, body))
        return _joined([*map(self._loop, loops.values()), *others, "''"])

    def _expression(self, rule: int, part: Part) -> str:
        match part:
            case model.Assertion():
                passed = self._code(rule, PASSED if part.is_on else DOES_NOT_APPLY)
                return f"{enclosed(part.condition.text)} ? {passed} : {self._code(rule, FAILED)}"
            case model.Let():
                body = self._expression(rule, part.body)
                return bound(part.name, part.value.text, body) if part.name in names_in(body) else body
            case model.Gate() if isinstance(value := self._runtime.constant(part.condition.text), bool):
                return self._expression(rule, part.body) if value == part.opens_on else self._code(rule, part.if_shut)
            case model.Gate():
                body, shut = self._expression(rule, part.body), self._code(rule, part.if_shut)
                if_true, if_false = (body, shut) if part.opens_on else (shut, body)
                return f"{enclosed(part.condition.text)} ? ({if_true}) : {if_false}"
            case model.Group():
                # Steps need not stop here: after a failure the rule is run again anyway.
                return _joined(self._expression(rule, inner) for inner in part.parts)
            case model.Loop():
                return self._loop({rule: part})

    def _loop(self, loops: dict[int, model.Loop]) -> str:
        loop = next(iter(loops.values()))
        body, index = _joined(self._expression(rule, it.body) for rule, it in loops.items()), index_name(loop.name)
        if index in body:
            each = f"lists.range(size(_items)).map({index}, {bound(loop.name, f'_items[{index}]', body)}).join()"
        elif loop.is_over_list:
            each = f"_items.map({loop.name}, {body}).join()"
        else:
            each = bound(loop.name, "_items[0]", body)
        if_empty = _joined(self._code(rule, it.if_empty) for rule, it in loops.items())
        return bound("_items", loop.items.text, f"_items == [] ? {if_empty} : {each}")


@lru_cache(maxsize=4096)
def _decided(of_parts: tuple[Outcome, ...]) -> Outcome | None:
    outcome = combined([*of_parts] or [FAILED])
    return None if outcome == FAILED else outcome


def _joined(texts: Iterable[str]) -> str:
    first, *more = texts
    return f"[{', '.join((first, *more))}].join()" if len(more) > 2 else " + ".join(f"({it})" for it in (first, *more))
