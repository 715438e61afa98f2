"""Runs the examples that stand in a rule file."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from checker.checking.engine import Checked, Engine
from checker.checking.session import Session
from checker.locations import DataPath, Location
from checker.reading.nodes import Node
from checker.reading.notices import Document
from checker.reading.values import Field, Misspelt, notice_field, typed
from checker.rules.model import Rule
from checker.wording import quoted, suggestion


class Trial(NamedTuple):
    rule: str
    place: Location
    problem: str
    """Empty where the example did what its list says."""


class _BadExampleError(Exception):
    def __init__(self, path: DataPath, cause: str) -> None:
        self.path = path
        self.cause = cause


def run_examples(rule: Rule, session: Session) -> Iterator[Trial]:
    examples = rule.file.values.get("examples", {})
    for kind in ("pass", "fail"):
        if kind not in examples:
            yield Trial(rule.id, rule.file.locate(("examples",)), f'The rule has no "{kind}" example.')
    for kind, notices in examples.items():
        for index in range(len(notices)):
            path = ("examples", kind, index)
            try:
                problem = _problem(kind, rule, _check(rule, session, path))
                yield Trial(rule.id, rule.file.locate(path), problem)
            except _BadExampleError as error:
                yield Trial(rule.id, rule.file.locate(error.path), error.cause)


def _check(rule: Rule, session: Session, path: DataPath) -> Checked:
    engine = Engine([rule], session.rule_set.terms, session.vocabulary)
    return engine.check_document(_document(rule, path), str(rule.path))


def _document(rule: Rule, path: DataPath) -> Document:
    """An example is a part of a notice: it need not be complete, but what it has must be right."""
    tree = rule.file.tree
    node: Node = tree.node_at(path)
    misspelt: Misspelt = {}
    data = typed(node, notice_field(), misspelt, path)
    if not isinstance(data, dict):
        raise _BadExampleError(path, "An example must be a group of notice fields.")
    for place, cause in misspelt.items():
        raise _BadExampleError(place, cause)
    _require_known_fields(data, notice_field(), path)
    return Document(data, lambda inner: tree.locate((*path, *inner)))


def _require_known_fields(value: Any, field: Field, path: DataPath) -> None:
    if isinstance(value, list) and field.item:
        for index, item in enumerate(value):
            _require_known_fields(item, field.item, (*path, index))
    elif isinstance(value, dict) and field.fields:
        for key, item in value.items():
            if key not in field.fields:
                cause = f"{quoted(key)} is not a field of a notice here. {suggestion(key, field.fields)}"
                raise _BadExampleError((*path, key), cause)
            _require_known_fields(item, field.fields[key], (*path, key))


def _problem(kind: str, rule: Rule, checked: Checked) -> str:
    outcome = checked.notice.outcomes[-1]
    severities = {finding.severity for finding in checked.findings}
    met = {
        "pass": outcome.status == "passed",
        "skipped": outcome.status == "skipped",
        "warn": outcome.status == "failed" and severities == {"warning"},
        "fail": outcome.status == "failed" and rule.description.severity in severities,
    }
    if met[kind]:
        return ""
    detail = outcome.reason or " ".join(f"{finding.severity}: {finding.message}" for finding in checked.findings)
    return f'This "{kind}" example has the outcome "{outcome.status}"' + (f": {detail}" if detail else ".")
