"""Runs many rules as one CEL expression, to learn quickly which of them need a closer look.

A call into the CEL runtime costs more than most rules do. Where a rule fails here or gives an error, it is run again
step by step by `evaluating`, which alone makes findings. A test holds the two to the same outcomes.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from checker.core.outcomes import FAILED, Outcome, combined
from checker.rules.cel import CelError, Runtime
from checker.rules.joining import Joiner
from checker.rules.model import Part


class Screen:
    def __init__(self, bodies: Sequence[Part], runtime: Runtime) -> None:
        self._runtime = runtime
        self._bodies = dict(enumerate(bodies))
        self._undecided: tuple[Outcome | None, ...] = (None,) * len(bodies)
        self._joiner = Joiner(runtime)
        self._outcomes_of = lru_cache(maxsize=4096)(self._decode)

    @cached_property
    def expression(self) -> str:
        compiles, joined = self._runtime.compiles, self._joiner.joined
        if compiles(whole := joined(self._bodies)):
            return whole
        # A rule that nests too deeply to be joined gives no character, and so always gets the closer look.
        return joined({rule: it for rule, it in self._bodies.items() if compiles(joined({rule: it}))})

    def outcomes(self, variables: dict[str, Any]) -> tuple[Outcome | None, ...]:
        """One for each rule, and None for a rule that needs the closer look."""
        try:
            return self._outcomes_of(self._runtime.evaluate_for(self.expression, variables))
        except CelError:
            return self._undecided

    def _decode(self, codes: str) -> tuple[Outcome | None, ...]:
        by_rule: list[tuple[Outcome, ...]] = [()] * len(self._bodies)
        for rule, outcome in self._joiner.meanings(dict.fromkeys(codes)):
            by_rule[rule] += (outcome,)
        return tuple(map(_decided, by_rule))


@lru_cache(maxsize=4096)
def _decided(of_parts: tuple[Outcome, ...]) -> Outcome | None:
    outcome = combined([*of_parts] or [FAILED])
    return None if outcome == FAILED else outcome
