"""The Cerberus schemas of a rule file."""

from typing import Any

from checker.findings import SEVERITIES
from checker.locations import DataPath
from checker.reading.configuration import Configuration, Schema, list_of, spelt
from checker.reading.spellings import spell_key

OWN_NAMES = ("for_each", "let", "skip")

_TEXT = {"type": "string", "empty": False}
_REQUIRED_TEXT = _TEXT | {"required": True}
_NAMED = {"type": "dict", "keysrules": {"regex": "[a-zA-Z][a-zA-Z0-9_]*"}, "valuesrules": _TEXT}
_LIST = {"type": "list", "empty": False}

_BLOCK: Schema = {
    "for_each": _NAMED,
    "let": _NAMED,
    "when": _TEXT,
    "skip": {"type": "dict", "valuesrules": _TEXT},
    "assert": _TEXT | {"excludes": ["checks", "steps"]},
    "checks": _LIST | {"excludes": "steps"},
    "steps": _LIST,
    "severity": spelt(spell_key, allowed=SEVERITIES),
    "message": _TEXT,
    "at": _TEXT,
    "related": list_of(_TEXT),
    "found": _TEXT,
    "expected": _TEXT,
}
_ACROSS: Schema = {
    "keys": _REQUIRED_TEXT,
    "order_by": _TEXT,
    "against": _TEXT,
    "if_unpaired": _TEXT,
    "rows": _TEXT | {"dependencies": "row_key"},
    "row_key": _TEXT | {"dependencies": "rows"},
    "if_no_rows": _TEXT | {"dependencies": "rows"},
}
_RULE: Schema = _BLOCK | {
    "id": _REQUIRED_TEXT | {"regex": "[a-z0-9]+(-[a-z0-9]+)*"},
    "severity": _BLOCK["severity"] | {"required": True},
    "requirement": _REQUIRED_TEXT,
    "basis": _REQUIRED_TEXT,
    "across": {"type": "dict", "schema": _ACROSS},
    "examples": {"type": "dict", "schema": dict.fromkeys(("pass", "fail", "warn", "skipped"), _LIST)},
}


def validate_rule_file(file: Configuration) -> None:
    _validate(file, file.values, _RULE, ())


def _validate(file: Configuration, block: Any, schema: Schema, path: DataPath) -> None:
    file.validated(block, schema, path)
    for key in ("checks", "steps"):
        for index, child in enumerate(block.get(key, ())):
            _validate(file, child, _BLOCK, (*path, key, index))
