"""Finds out which figures of a notice a rule confirms, with one CEL expression that lists them."""

from collections.abc import Iterator, Sequence
from typing import Any

from checker.core.figures import FigureId
from checker.core.outcomes import PASSED
from checker.core.translating import tr
from checker.rules import model
from checker.rules.cel import CelError, Runtime
from checker.rules.evaluating import NotEvaluatedError
from checker.rules.expressions import enclosed
from checker.rules.joining import Joiner, concatenated, gated, within
from checker.rules.model import Part, Rule

_NONE = "''"


class Confirmer:
    def __init__(self, rule: Rule, runtime: Runtime) -> None:
        self._rule = rule
        self._runtime = runtime
        self._joiner = Joiner(runtime)
        self.text = self._listing(rule.body) if rule.description.confirms else ""
        """It gives a text such as "effective_date ,cash 0,". Empty where the rule can confirm nothing in this run."""

    def confirmed(self, variables: dict[str, Any]) -> Iterator[FigureId]:
        try:
            listed = self._runtime.evaluate_for(self.text, variables)
        except CelError as error:
            first = next(it for it in self._rule.expressions if "confirms" in it.path)
            cause = tr("this or another `confirms` of the rule gives an error: {error}", error=error)
            raise NotEvaluatedError(first, cause) from None
        for name, _, position in (it.partition(" ") for it in listed.split(",")[:-1]):
            yield FigureId(name, int(position) if position else None)

    def _listing(self, part: Part) -> str:
        match part:
            case model.Assertion():
                return _if(enclosed(part.condition.text), _named(part.confirms))
            case model.Gate(if_shut=outcome) | model.Loop(if_empty=outcome) if outcome == PASSED:
                return _if(self._joiner.holds(part), _named(_assertion_of_none_of(part).confirms))
            case model.Group():
                return self._group(part)
        if not (body := self._listing(part.body)):
            return ""
        if isinstance(part, model.Let):
            return within(part, body)
        if isinstance(part, model.Loop):
            return f"{self._joiner.over(part, 'map', body)}.join()"
        is_open = self._joiner.is_open_for_the_run(part)
        return gated(part, body, _NONE) if is_open is None else body if is_open else ""

    def _group(self, group: model.Group) -> str:
        listings = []
        for number, part in enumerate(group.parts):
            if listing := self._listing(part):
                steps_before = group.parts[:number] if group.stops_at_failure else ()
                listings.append(_if(" && ".join(map(self._joiner.holds, steps_before)), listing))
        is_sure = " && ".join(f"!{enclosed(it.text)}" for it in group.doubts)
        return _if(is_sure, concatenated(listings)) if listings else ""


def _assertion_of_none_of(part: Part) -> model.Assertion:
    while not isinstance(part, model.Assertion):
        assert not isinstance(part, model.Group)
        part = part.body
    return part


def _named(confirmations: Sequence[model.Confirmation]) -> str:
    def entry(it: model.Confirmation) -> str:
        position = f"string({it.position})" if it.position else _NONE
        return _if(enclosed(it.condition.text), f"'{it.figure} ' + {position} + ','")

    return concatenated(map(entry, confirmations)) if confirmations else ""


def _if(condition: str, listing: str) -> str:
    return f"({condition} ? ({listing}) : {_NONE})" if condition and listing else listing
