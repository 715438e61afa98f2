"""Finds comparisons of unlike things, which CEL answers in silence and always the same way."""

from checker.rules.vocabulary import Shape

_OPERATORS = {"_==_": "==", "_!=_": "!=", "_<_": "<", "_<=_": "<=", "_>_": ">", "_>=_": ">=", "@in": "in"}
_ANSWERS = {"==": "is always false", "!=": "is always true", "in": "is always false"}
_ADVICE = "Codes and dates are text, and need quotes: '1101', '2026-07-01'. Months and figures are numbers."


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
    answer = _ANSWERS.get(operator, "cannot be evaluated")
    return f"`{operator}` compares {left.kind} with {right.kind} here, and so {answer}. {_ADVICE}"
