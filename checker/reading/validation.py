"""Holds a notice to the schema, and says what to do about each departure from it."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.core.exact import with_decimals
from checker.core.findings import SCHEMA, Finding
from checker.core.locales import ENGLISH, speaking
from checker.core.locations import DataPath, Location, format_path
from checker.core.phrasing import either, nearest, paragraph, quoted, show, suggestion
from checker.core.resources import notice_schema
from checker.core.translating import tr, tr_as, translatable
from checker.reading import limits
from checker.reading.spellings import spell_key
from checker.reading.values import ODD_INDENT, Misspelt

if TYPE_CHECKING:
    from jsonschema import ValidationError

UNREAD = "unread"
"""The key under which `import --partial` lists what it could not read."""
_KINDS = {
    "object": translatable("a group of fields"),
    "array": translatable("a list"),
    "string": translatable("text"),
    "number": translatable("a number"),
    "integer": translatable("a whole number"),
    "boolean": translatable("true or false"),
}


class Fault(NamedTuple):
    path: DataPath
    message: str
    found: Any = None
    expected: Any = None
    is_in_key: bool = False
    expected_to_show: str | None = None
    """`expected` in the locale of the run, where it is words."""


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
    # Such a line leaves its group, which would also be said to lack it.
    if astray := [*islice(_oddly_indented(data, ()), limits.FINDINGS_OF_A_RULE)]:
        return astray
    from jsonschema import Draft202012Validator

    faults = {path: Fault(path, cause, _value_at(data, path)) for path, cause in misspelt.items()}
    errors = Draft202012Validator(notice_schema()).iter_errors(data)
    for fault in islice((fault for error in errors for fault in _explain(error)), limits.FINDINGS_OF_A_RULE):
        faults.setdefault(fault.path, fault)
    return list(faults.values())[: limits.FINDINGS_OF_A_RULE] or [Fault((), tr("The notice does not fit the schema."))]


def schema_finding(fault: Fault, places: tuple[Location, ...]) -> Finding:
    found = None if isinstance(fault.found, dict | list) else with_decimals(fault.found)
    shown = (found, fault.expected_to_show) if fault.expected_to_show else None
    return Finding(SCHEMA, "error", fault.message, places[0], found, fault.expected, places[1:], shown=shown)


def _oddly_indented(data: Any, path: DataPath) -> Iterator[Fault]:
    for step, value in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        if isinstance(step, str) and step[:1].isspace():
            yield Fault((*path, spell_key(step)), tr(ODD_INDENT), is_in_key=True)
        else:
            yield from _oddly_indented(value, (*path, step))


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
    owner = format_path(path)
    meant = set()
    for key in fields:
        if key == UNREAD and not path:
            message = tr("A part of the document was not imported. Record what this lists, and then remove it.")
            yield Fault((key,), message, key, is_in_key=True)
        elif (name := key.partition(":")[0]) != key and name in known:
            meant.add(name)
            yield Fault(
                (*path, key), tr('Write ": " after a key: a plain colon and a space.'), key, name, is_in_key=True
            )
        elif key not in known:
            meant.add(match := nearest(key, unused))
            message = (
                tr("{key} is not a field of {owner}.", key=quoted(key), owner=owner)
                if owner
                else tr("{key} is not a field of a notice.", key=quoted(key))
            )
            yield Fault((*path, key), paragraph(message, suggestion(key, unused)), key, match, is_in_key=True)
    for key in schema.get("required", ()):
        if key not in fields and key not in meant:
            message = (
                tr("Add the field {key} to {owner}.", key=quoted(key), owner=owner)
                if owner
                else tr("Add the field {key} to the notice.", key=quoted(key))
            )
            meaning = tr_as("of a field that is missing", "{meaning}", meaning=tr(known[key]["description"]))
            yield Fault((*path, key), paragraph(message, meaning), None, key)


def _explain_value(path: DataPath, keyword: str, value: Any, schema: dict[str, Any]) -> Fault:
    field = format_path(path) or tr("A notice")
    if value is None or value == "":
        return Fault(path, tr("{field} has no value. Fill it in, or remove it if it is optional.", field=field))
    if keyword == "minItems":
        return Fault(path, tr("{field} is an empty list. Give it at least one item.", field=field))
    if keyword == "minProperties":
        return Fault(path, tr("{field} is empty. Give it {keys}.", field=field, keys=either(schema["properties"])))
    if keyword == "maxItems":
        most = schema["maxItems"]
        return Fault(path, tr("{field} is longer than the limit of {most} items.", field=field, most=most))
    if keyword == "uniqueItems":
        return Fault(path, tr("{field} repeats an item. Keep one of them.", field=field))
    expected = _expectation(keyword, schema)
    if keyword == "enum" and isinstance(value, str):
        refusal = tr("{field} cannot be {value}.", field=field, value=quoted(value))
        message = paragraph(refusal, suggestion(value, schema["enum"]))
    elif path:
        message = tr("{field} must be {expected}, not {actual}.", field=field, expected=expected, actual=_actual(value))
        message = paragraph(message, _likely_cause(keyword, value, schema))
    else:
        message = tr("A notice must be {expected}, not {actual}.", expected=expected, actual=_actual(value))
    with speaking(ENGLISH):
        return Fault(path, message, value, _expectation(keyword, schema), expected_to_show=expected)


def _likely_cause(keyword: str, value: Any, schema: dict[str, Any]) -> str:
    if isinstance(value, dict) and schema.get("type") == "array":
        return tr('Put "- " before each item: a dash and a plain space.')
    if keyword == "pattern" and re.search(schema["pattern"], value.replace("0", "O")):
        return tr("The digit 0 is probably the letter O.")
    if keyword == "pattern" and re.search(schema["pattern"], value.replace("O", "0")):
        return tr("The letter O is probably the digit 0.")
    return ""


def _actual(value: Any) -> str:
    if isinstance(value, dict | list):
        return tr(_KINDS["object" if isinstance(value, dict) else "array"])
    return quoted(show(value))


def _expectation(keyword: str, schema: dict[str, Any]) -> str:
    match keyword:
        case "enum":
            return either(schema["enum"])
        case "const":
            return str(schema["const"])
        case "minimum":
            return tr("at least {least}", least=schema["minimum"])
        case "exclusiveMinimum":
            return tr("more than {bound}", bound=schema["exclusiveMinimum"])
        case _:
            return tr(schema.get("title") or _KINDS[schema["type"]])
