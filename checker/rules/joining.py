"""Writes many rules as one CEL expression. It gives a text in which each character stands for a rule and an outcome."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from checker.core.outcomes import FAILED, PASSED, Outcome, does_not_apply
from checker.rules import model
from checker.rules.cel import Runtime
from checker.rules.expressions import bound, enclosed, index_name, names_in
from checker.rules.model import Part

_FIRST_CODE = 0x100


class Joiner:
    """A `rule` is its position among those that are screened."""

    def __init__(self, runtime: Runtime) -> None:
        self._constant = cache(runtime.constant)
        self._codes: dict[tuple[int, Outcome], str] = {}

    def joined(self, bodies: Mapping[int, Part]) -> str:
        """Rules that begin with the same loop share it."""
        loops: dict[tuple[str, str], dict[int, model.Loop]] = defaultdict(dict)
        others = []
        for rule, body in bodies.items():
            if isinstance(body, model.Loop):
                loops[body.name, body.items.text][rule] = body
            else:
                others.append(self._expression(rule, body))
        return concatenated([*map(self._loop, loops.values()), *others, "''"])

    def meanings(self, codes: Iterable[str]) -> list[tuple[int, Outcome]]:
        meanings = list(self._codes)
        return [meanings[ord(code) - _FIRST_CODE] for code in codes]

    def _code(self, rule: int, outcome: Outcome) -> str:
        return f"'{self._codes.setdefault((rule, outcome), chr(_FIRST_CODE + len(self._codes)))}'"

    def _expression(self, rule: int, part: Part) -> str:
        match part:
            case model.Assertion():
                return self._verdict(rule, [part], PASSED if part.is_on else does_not_apply())
            case model.Let():
                return within(part, self._expression(rule, part.body))
            case model.Gate() if (is_open := self.is_open_for_the_run(part)) is not None:
                return self._expression(rule, part.body) if is_open else self._code(rule, part.if_shut)
            case model.Gate():
                return gated(part, self._expression(rule, part.body), self._code(rule, part.if_shut))
            case model.Group():
                return self._group(rule, part.parts)
            case model.Loop() if _always_asserts(part.body) and self._cannot_lack_data(part.body):
                return _unless_empty(part, self._verdict(rule, [part], PASSED), self._code(rule, part.if_empty))
            case model.Loop():
                return self._loop({rule: part})

    def _group(self, rule: int, parts: Sequence[Part]) -> str:
        """Steps need not stop here: after a failure the rule is run again anyway."""
        joint = [*filter(self._cannot_lack_data, parts)]
        if not any(map(_always_asserts, joint)):
            return concatenated(self._expression(rule, it) for it in parts)
        others = (self._expression(rule, it) for it in parts if it not in joint)
        return concatenated((self._verdict(rule, joint, PASSED), *others))

    def _loop(self, loops: dict[int, model.Loop]) -> str:
        loop = next(iter(loops.values()))
        body = concatenated(self._expression(rule, it.body) for rule, it in loops.items())
        if_empty = concatenated(self._code(rule, it.if_empty) for rule, it in loops.items())
        return _unless_empty(loop, f"{self.over(loop, 'map', body)}.join()", if_empty)

    def _verdict(self, rule: int, parts: Sequence[Part], if_they_hold: Outcome) -> str:
        condition = " && ".join(map(self.holds, parts))
        return f"{condition} ? {self._code(rule, if_they_hold)} : {self._code(rule, FAILED)}"

    def holds(self, part: Part) -> str:
        """CEL that is true where nothing in the part fails."""
        match part:
            case model.Assertion():
                return enclosed(part.condition.text)
            case model.Let():
                return within(part, self.holds(part.body))
            case model.Gate():
                return f"({gated(part, self.holds(part.body), 'true')})"
            case model.Group():
                return " && ".join(map(self.holds, part.parts))
            case model.Loop():
                return self.over(part, "all", self.holds(part.body))

    def over(self, loop: model.Loop, macro: str, body: str) -> str:
        # CEL would also loop over the keys of a group, which the step-by-step run refuses. Only a list can be added to.
        items = enclosed(loop.items.text) if loop.is_surely_a_list else f"({enclosed(loop.items.text)} + [])"
        index = index_name(loop.name)
        if index not in body:
            return f"{items}.{macro}({loop.name}, {body})"
        each = bound(loop.name, f"_items[{index}]", body)
        return bound("_items", items, f"lists.range(size(_items)).{macro}({index}, {each})")

    def is_open_for_the_run(self, gate: model.Gate) -> bool | None:
        """None where that depends on the notice."""
        value = self._constant(gate.condition.text)
        return value == gate.opens_on if isinstance(value, bool) else None

    def _cannot_lack_data(self, part: Part) -> bool:
        """Beside an assertion that passes, all that matters of such a part is whether it fails."""
        if isinstance(part, model.Group):
            return all(map(self._cannot_lack_data, part.parts))
        if isinstance(part, model.Gate) and (part.if_shut.lacking or self.is_open_for_the_run(part) is not None):
            return False
        return isinstance(part, model.Assertion) or self._cannot_lack_data(part.body)


def _always_asserts(part: Part) -> bool:
    if isinstance(part, model.Group):
        return any(map(_always_asserts, part.parts))
    if isinstance(part, model.Let):
        return _always_asserts(part.body)
    return isinstance(part, model.Assertion) and part.is_on


def within(let: model.Let, body: str) -> str:
    return bound(let.name, let.value.text, body) if let.name in names_in(body) else body


def gated(gate: model.Gate, body: str, if_shut: str) -> str:
    if_true, if_false = (body, if_shut) if gate.opens_on else (if_shut, body)
    return f"{enclosed(gate.condition.text)} ? ({if_true}) : {if_false}"


def _unless_empty(loop: model.Loop, body: str, if_empty: str) -> str:
    return f"{enclosed(loop.items.text)} == [] ? {if_empty} : {body}"


def concatenated(texts: Iterable[str]) -> str:
    """A long chain of `+` would nest too deeply."""
    first, *more = texts
    return f"[{', '.join((first, *more))}].join()" if len(more) > 2 else " + ".join(f"({it})" for it in (first, *more))
