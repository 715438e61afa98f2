"""Runs many rules as one CEL expression, to learn quickly which of them need a closer look.

A call into the CEL runtime costs more than most rules do. Where a rule fails here or gives an error, it is run again
step by step by `evaluating`, which alone makes findings. A test holds the two to the same outcomes.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import cache, cached_property, lru_cache, partial
from typing import Any

from checker.core.outcomes import FAILED, Outcome, combined
from checker.rules.cel import CelError, Runtime
from checker.rules.joining import Joiner
from checker.rules.model import Part
from checker.rules.packing import PackedFields, PackedVariables


class Screen:
    def __init__(
        self, bodies: Sequence[Part], runtime: Runtime, packable_fields: Mapping[str, Collection[str]] | None = None
    ) -> None:
        self._runtime = runtime
        self._bodies = dict(enumerate(bodies))
        self._undecided: tuple[Outcome | None, ...] = (None,) * len(bodies)
        self._fields = PackedFields(packable_fields or {})
        self._joiner = Joiner(runtime, self._fields)
        self._packed = cache(partial(PackedVariables, variables=runtime.variables))
        self._outcomes_of = lru_cache(maxsize=4096)(self._decode)

    @cached_property
    def text(self) -> str:
        joined = self._joiner.joined
        if self._compiles(text := joined(self._bodies)):
            return text
        # A rule that nests too deeply to be joined gives no character, and so always gets the closer look.
        return joined({rule: it for rule, it in self._bodies.items() if self._compiles(joined({rule: it}))})

    @property
    def packed_fields(self) -> dict[str, list[str]]:
        """Those that `text` takes by position. Writing the text is what finds them."""
        return self._fields.taken if self.text else {}

    def outcomes(self, variables: dict[str, Any]) -> tuple[Outcome | None, ...]:
        """One for each rule, and None for a rule that needs the closer look."""
        packed = self._packed(self.text)
        try:
            return self._outcomes_of(self._runtime.evaluate(packed.text, packed.of(variables)))
        except (CelError, KeyError):
            return self._undecided

    def _compiles(self, text: str) -> bool:
        return self._runtime.compiles(self._packed(text).text)

    def _decode(self, codes: str) -> tuple[Outcome | None, ...]:
        by_rule: list[tuple[Outcome, ...]] = [()] * len(self._bodies)
        for rule, outcome in self._joiner.meanings(dict.fromkeys(codes)):
            by_rule[rule] += (outcome,)
        return tuple(map(_decided, by_rule))


@lru_cache(maxsize=4096)
def _decided(of_parts: tuple[Outcome, ...]) -> Outcome | None:
    outcome = combined([*of_parts] or [FAILED])
    return None if outcome == FAILED else outcome
