"""Where the rules and the schema that come with the product are."""

import json
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent.parent
_IN_WHEEL = _PACKAGE / "_rules"

BUILT_IN_RULES = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent / "rules"
SCHEMA_FILE = BUILT_IN_RULES / "notice.schema.json"
TOLERANCES_FILE = BUILT_IN_RULES / "tolerances.yaml"
CALENDAR_FILE = BUILT_IN_RULES / "calendar-corrections.yaml"
DATED_TERMS_FILE = BUILT_IN_RULES / "dated-terms.yaml"
DATA_FILES = (SCHEMA_FILE, CALENDAR_FILE, DATED_TERMS_FILE, TOLERANCES_FILE)
"""What the rules rest on."""
VETTED_FILE = BUILT_IN_RULES / "vetted.sha256"


@cache
def vetted_digests() -> frozenset[str]:
    """The built-in files that the tests have vetted, byte for byte.

    Vetting all the rules takes three times as long as the rest of a short run, so a run vets only the files
    that are not listed: house rules, and any built-in file that was edited. If the schema differs from
    the one that the rules were vetted with, nothing counts as vetted.
    """
    digests = frozenset(VETTED_FILE.read_text().split()[::2] if VETTED_FILE.is_file() else ())
    return digests if SCHEMA_FILE.is_file() and sha256(SCHEMA_FILE.read_bytes()).hexdigest() in digests else frozenset()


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
