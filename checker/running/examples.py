"""Runs the examples that stand in a rule file."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from checker.checking.collection import Collection
from checker.checking.context import vocabulary
from checker.checking.engine import Engine
from checker.checking.inputs import Input, Opened
from checker.checking.members import Member
from checker.checking.sources import SourceDocument
from checker.core.errors import NoticecheckError
from checker.core.locations import DataPath, Location
from checker.core.outcomes import FAILED
from checker.core.phrasing import quoted, suggestion
from checker.market.tables.lookup import Tables
from checker.market.tables.reader import example_table
from checker.reading.configuration import Schema, list_of, read_configuration
from checker.reading.notices import Document
from checker.reading.values import Field, Misspelt, notice_field, typed
from checker.rules.evaluating import Verdict
from checker.rules.file_schema import OWN_NAMES
from checker.rules.model import Rule
from checker.running.session import Session

_GIVEN = "given"
_REMARKS = ("unknown_wordings", "disagreements")
_OWN_FILE = "notice.yaml"
_GIVEN_SCHEMA: Schema = {
    "document": {"type": "dict"},
    **dict.fromkeys(_REMARKS, list_of({"type": "string"})),
    "file": {"type": "string"},
    "notices": {"type": "list"},
    "tables": {"type": "dict", "valuesrules": list_of({"type": "dict", "valuesrules": {"type": "string"}})},
}


class Trial(NamedTuple):
    rule: str
    place: Location
    problem: str
    """Empty where the example did what its list says."""


def run_examples(rule: Rule, session: Session) -> Iterator[Trial]:
    rule = replace(rule, file=read_configuration(rule.path, OWN_NAMES))
    yield from (Trial(rule.id, doubt.location, doubt.message) for doubt in rule.doubts)
    examples = rule.file.values.get("examples", {})
    for kind in ("pass", "fail"):
        if kind not in examples:
            yield Trial(rule.id, rule.file.locate(("examples",)), f'The rule has no "{kind}" example.')
    for kind, notices in examples.items():
        for index, example in enumerate(notices):
            path = ("examples", kind, index)
            try:
                given = example.get(_GIVEN, {}) if isinstance(example, dict) else {}
                verdict = _check(rule, session, path, rule.file.validated(given, _GIVEN_SCHEMA, (*path, _GIVEN)))
                yield Trial(rule.id, rule.file.locate(path), _problem(kind, rule, verdict))
            except NoticecheckError as error:
                yield Trial(rule.id, error.location or rule.file.locate(path), error.cause)


def _check(rule: Rule, session: Session, path: DataPath, given: dict[str, Any]) -> Verdict:
    """Runs the rule on the example's notice, after any other notices and with any tables that it gives."""
    place = rule.file.locate((*path, _GIVEN))
    tables = Tables(example_table(name, rows, place) for name, rows in given.get("tables", {}).items())

    def source(file: str, name: str) -> SourceDocument:
        if "document" not in given:
            return SourceDocument({"source_problem": "The example gives no document."})
        document = _document(rule, (*path, _GIVEN, "document"))
        published = {name: [_remark(it, place) for it in given.get(name, ())] for name in _REMARKS}
        return SourceDocument({"document": document.data, "published": published}, document.locate)

    others = {f"{index + 1}.yaml": (*path, _GIVEN, "notices", index) for index in range(len(given.get("notices", ())))}
    documents = {name: _document(rule, at) for name, at in (others | {given.get("file", _OWN_FILE): path}).items()}
    engine = Engine(
        [rule],
        session.rule_set.terms,
        vocabulary(session.calendar, tables),
        source,
        lambda file: Opened("", [documents[file.name]]),
    )
    inputs = [*map(Input, documents)]
    members = [Member(file, checked) for file, (checked,) in zip(inputs, engine.check_inputs(inputs), strict=True)]
    collection = Collection(engine, members, session.calendar, tables)
    collection.check()
    of_others = [finding for member in collection.members[:-1] for finding in member.checked.findings]
    findings = tuple(finding for finding in collection.findings() if finding not in of_others)
    outcome = list(collection.notices())[-1].outcomes[-1]
    return Verdict(FAILED if findings and outcome.status != "not evaluated" else outcome, findings)


def _remark(message: str, place: Location) -> dict[str, Any]:
    return {"message": message, "found": None, "expected": None, "place": list(place)}


def _document(rule: Rule, path: DataPath) -> Document:
    """An example is a part of a notice: it need not be complete, but what it has must be right."""
    tree = rule.file.tree
    misspelt: Misspelt = {}
    data = typed(tree.node_at(path), notice_field(), misspelt, path)
    if not isinstance(data, dict):
        raise rule.file.error(path, "An example must be a group of notice fields.")
    for place, cause in misspelt.items():
        raise rule.file.error(place, cause)
    data.pop(_GIVEN, None)
    _require_known_fields(rule, data, notice_field(), path)
    return Document(data, lambda inner: tree.locate((*path, *inner)))


def _require_known_fields(rule: Rule, value: Any, field: Field, path: DataPath) -> None:
    if isinstance(value, list) and field.item:
        for index, item in enumerate(value):
            _require_known_fields(rule, item, field.item, (*path, index))
    elif isinstance(value, dict) and field.fields:
        for key, item in value.items():
            if key not in field.fields:
                cause = f"{quoted(key)} is not a field of a notice here. {suggestion(key, field.fields)}"
                raise rule.file.error((*path, key), cause)
            _require_known_fields(rule, item, field.fields[key], (*path, key))


def _problem(kind: str, rule: Rule, verdict: Verdict) -> str:
    outcome = verdict.outcome
    severities = {finding.severity for finding in verdict.findings}
    met = {
        "pass": outcome.status == "passed",
        "skipped": outcome.status == "skipped",
        "warn": outcome.status == "failed" and severities == {"warning"},
        "fail": outcome.status == "failed" and rule.description.severity in severities,
    }
    if met[kind]:
        return ""
    detail = outcome.reason or " ".join(f"{finding.severity}: {finding.message}" for finding in verdict.findings)
    return f'This "{kind}" example has the outcome "{outcome.status}"' + (f": {detail}" if detail else ".")
