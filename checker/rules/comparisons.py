"""Finds comparisons of unlike things, which CEL answers in silence and always the same way."""

from checker.core.phrasing import paragraph
from checker.core.translating import tr, translatable
from checker.rules.vocabulary import Shape

_OPERATORS = {"_==_": "==", "_!=_": "!=", "_<_": "<", "_<=_": "<=", "_>_": ">", "_>=_": ">=", "@in": "in"}


def unlike(function: str, arguments: list[Shape]) -> str | None:
    """What is wrong with this call, if it is such a comparison."""
    if (operator := _OPERATORS.get(function)) is None:
        return None
    left, right = arguments
    if operator == "in":
        if right.item is None:
            return None
        right = right.item
    while left.item and right.item:
        left, right = left.item, right.item
    if left.kind == right.kind or not {left.kind, right.kind}.isdisjoint((None, "null")):
        return None
    if operator in ("==", "in"):
        problem = translatable("`{operator}` compares {left} with {right} here, and so is always false.")
    elif operator == "!=":
        problem = translatable("`{operator}` compares {left} with {right} here, and so is always true.")
    else:
        problem = translatable("`{operator}` compares {left} with {right} here, and so cannot be evaluated.")
    advice = tr("Codes and dates are text, and need quotes: '1101', '2026-07-01'. Months and figures are numbers.")
    return paragraph(tr(problem, operator=operator, left=tr(str(left.kind)), right=tr(str(right.kind))), advice)
