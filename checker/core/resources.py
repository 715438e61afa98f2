"""Where the rules and the schema that come with the product are."""

import json
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent.parent
_IN_WHEEL = _PACKAGE / "_rules"

BUILT_IN_RULES = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent / "rules"
SCHEMA_FILE = BUILT_IN_RULES / "notice.schema.json"
TOLERANCES_FILE = BUILT_IN_RULES / "tolerances.yaml"
CALENDAR_FILE = BUILT_IN_RULES / "calendar.yaml"
DATED_TERMS_FILE = BUILT_IN_RULES / "dated-terms.yaml"
DATA_FILES = (SCHEMA_FILE, CALENDAR_FILE, DATED_TERMS_FILE, TOLERANCES_FILE)
"""What the rules rest on."""


@cache
def notice_schema() -> dict[str, Any]:
    schema: dict[str, Any] = json.loads(SCHEMA_FILE.read_bytes())
    return schema


def resolved(part: dict[str, Any]) -> tuple[str, dict[str, Any]]:
    """Follow a `$ref` in the notice schema. Returns the definition's name, if any, and its body."""
    if "$ref" not in part:
        return "", part
    name = part["$ref"].rpartition("/")[2]
    return name, notice_schema()["$defs"][name]
