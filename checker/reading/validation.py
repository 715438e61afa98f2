"""Holds a notice to the schema, and says what to do about each departure from it."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.core.exact import with_decimals
from checker.core.findings import SCHEMA, Finding
from checker.core.locations import DataPath, Location, format_path
from checker.core.phrasing import either, nearest, quoted, show, suggestion
from checker.core.resources import notice_schema
from checker.reading import limits
from checker.reading.values import Misspelt

if TYPE_CHECKING:
    from jsonschema import ValidationError

UNREAD = "unread"
"""The key under which `import --partial` lists what it could not read."""
_KINDS = {
    "object": "a group of fields",
    "array": "a list",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}


class Fault(NamedTuple):
    path: DataPath
    message: str
    found: Any = None
    expected: Any = None
    is_in_key: bool = False


@cache
def _fast_validator() -> Callable[[Any], bool]:
    import jsonschema_rs

    return jsonschema_rs.Draft202012Validator(notice_schema()).is_valid


def is_valid(data: Any) -> bool:
    return _fast_validator()(data)


def schema_faults(data: Any, misspelt: Misspelt) -> list[Fault]:
    """One fault a value. The reference validator loads slowly, so it is asked only why, never whether."""
    if not misspelt and is_valid(data):
        return []
    from jsonschema import Draft202012Validator

    faults = {path: Fault(path, cause, _value_at(data, path)) for path, cause in misspelt.items()}
    errors = Draft202012Validator(notice_schema()).iter_errors(data)
    for fault in islice((fault for error in errors for fault in _explain(error)), limits.FINDINGS_OF_A_RULE):
        faults.setdefault(fault.path, fault)
    return list(faults.values())[: limits.FINDINGS_OF_A_RULE] or [Fault((), "The notice does not fit the schema.")]


def schema_finding(fault: Fault, places: tuple[Location, ...]) -> Finding:
    found = None if isinstance(fault.found, dict | list) else with_decimals(fault.found)
    return Finding(SCHEMA, "error", fault.message, places[0], found, fault.expected, places[1:])


def _value_at(data: Any, path: DataPath) -> Any:
    for step in path:
        data = data[step]
    return data


def _explain(error: "ValidationError") -> Iterator[Fault]:
    path: DataPath = tuple(error.absolute_path)
    schema: Any = error.schema
    if error.validator in ("required", "additionalProperties"):
        yield from _explain_keys(path, error.instance, schema)
    else:
        yield _explain_value(path, str(error.validator), error.instance, schema)


def _explain_keys(path: DataPath, fields: Any, schema: dict[str, Any]) -> Iterator[Fault]:
    known = schema["properties"]
    unused = [key for key in known if key not in fields] or list(known)
    owner = format_path(path) or "a notice"
    meant = set()
    for key in fields:
        if key == UNREAD and not path:
            message = "A part of the document was not imported. Record what this lists, and then remove it."
            yield Fault((key,), message, key, is_in_key=True)
        elif key not in known:
            meant.add(match := nearest(key, unused))
            message = f"{quoted(key)} is not a field of {owner}. {suggestion(key, unused)}"
            yield Fault((*path, key), message, key, match, is_in_key=True)
    for key in schema.get("required", ()):
        if key not in fields and key not in meant:
            message = f"Add the field {quoted(key)} to {format_path(path) or 'the notice'}. "
            yield Fault((*path, key), message + known[key]["description"], None, key)


def _explain_value(path: DataPath, keyword: str, value: Any, schema: dict[str, Any]) -> Fault:
    name = format_path(path) or "A notice"
    if value is None or value == "":
        return Fault(path, f"{name} has no value. Fill it in, or remove it if it is optional.")
    if keyword == "enum" and isinstance(value, str):
        message = f"{name} cannot be {quoted(value)}. {suggestion(value, schema['enum'])}"
        return Fault(path, message, value, either(schema["enum"]))
    if keyword == "minItems":
        return Fault(path, f"{name} is an empty list. Give it at least one item.")
    if keyword == "minProperties":
        return Fault(path, f"{name} is empty. Give it {either(schema['properties'])}.")
    if keyword == "maxItems":
        return Fault(path, f"{name} is longer than the limit of {schema['maxItems']} items.")
    if keyword == "uniqueItems":
        return Fault(path, f"{name} repeats an item. Keep one of them.")
    expected = _expectation(keyword, schema)
    actual = "a group of fields" if isinstance(value, dict) else "a list"
    actual = actual if isinstance(value, dict | list) else quoted(show(value))
    return Fault(path, f"{name} must be {expected}, not {actual}.", value, expected)


def _expectation(keyword: str, schema: dict[str, Any]) -> str:
    match keyword:
        case "enum":
            return either(schema["enum"])
        case "const":
            return str(schema["const"])
        case "minimum":
            return f"at least {schema['minimum']}"
        case "exclusiveMinimum":
            return f"more than {schema['exclusiveMinimum']}"
        case _:
            return str(schema.get("title") or _KINDS[schema["type"]])
