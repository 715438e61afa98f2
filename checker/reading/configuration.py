"""Reads the YAML files that steer a run (rules, settings, the calendar) and validates them with Cerberus."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any

from checker.core.errors import NoticecheckError, UnreadableError
from checker.core.locations import DataPath, Location, format_path
from checker.core.phrasing import either, paragraph, quoted, show, suggestion
from checker.core.translating import tr, translatable
from checker.reading import limits
from checker.reading.decoding import decode, read_bytes
from checker.reading.nodes import Mapping, Node, Scalar, Tree, written
from checker.reading.parsing import parse

Schema = dict[str, dict[str, Any]]

TEXT = {"type": "string", "empty": False}
REQUIRED_TEXT = TEXT | {"required": True}

_KINDS = {"string": translatable("text"), "list": translatable("a list"), "dict": translatable("a group of fields")}


@dataclass(frozen=True)
class Configuration:
    """A file's values, all as text, and their places."""

    values: dict[str, Any]
    tree: Tree
    digest: str

    def locate(self, path: DataPath, *, at_key: bool = False) -> Location:
        return self.tree.locate(path, at_key=at_key)[0]

    def error(self, path: DataPath, cause: str, *, at_key: bool = False) -> NoticecheckError:
        return NoticecheckError(cause, self.locate(path, at_key=at_key))

    def validated(self, values: Any, schema: Schema, path: DataPath = ()) -> dict[str, Any]:
        """`values`, which stand at `path`, coerced to the schema. Raises at the first fault."""
        from cerberus import Validator

        if not isinstance(values, dict):
            raise self.error(path, tr("{key} must be a group of fields.", key=format_path(path)))
        validator = Validator(schema)
        if validator.validate(values):
            return dict(validator.document)
        # An unknown key comes first: it explains a missing one.
        error = min(
            _leaves(validator._errors),
            key=lambda it: (it.rule is not None, self.locate((*path, *it.document_path)).line),
        )
        place = (*path, *error.document_path)
        raise self.error(place, _explain(error, schema, place), at_key=error.rule in (None, "coerce"))


def read_configuration(path: Path, own_names: Collection[str] = (), *, unneeded: str = "") -> Configuration:
    """`own_names` are the fields whose keys the user chooses, and which are therefore kept as written.

    The top-level key `unneeded` is not parsed, where it is the last.
    """
    content = read_bytes(path, limits.YAML_BYTES)
    digest = sha256(content).hexdigest()
    if unneeded:
        content = re.sub(rb"\n%s:(?![\s\S]*\n\w)[\s\S]*" % unneeded.encode(), b"", content)
    source = decode(str(path), content)
    first, *others = parse(source) or [Tree(source, Mapping(0, 0, is_flow=False))]
    if others:
        raise UnreadableError(tr("This file takes one YAML document, not several."), others[0].locate(())[0])
    if not isinstance(first.root, Mapping):
        raise UnreadableError(tr("This file must be a group of `key: value` lines."), first.locate(())[0])
    return Configuration(_as_text(first.root, own_names, False), first, digest)


def listed(value: Any) -> list[Any]:
    """Lets a list of one be written as its item."""
    return value if isinstance(value, list) else [value]


def list_of(item: dict[str, Any]) -> dict[str, Any]:
    return {"type": "list", "coerce": listed, "schema": item}


def spelt(spell: Callable[[str], Any], **rules: Any) -> dict[str, Any]:
    """The Cerberus rules for text that goes through one of the reader's spellings."""
    return {"type": "string", "coerce": lambda value: spell(value) if isinstance(value, str) else value, **rules}


def _as_text(node: Node, own_names: Collection[str], keep_keys: bool) -> Any:
    node = written(node)
    if isinstance(node, Scalar):
        return node.text.strip()
    if isinstance(node, Mapping):
        return {
            key.text if keep_keys else name: _as_text(value, own_names, name in own_names)
            for name, (key, value) in node.entries.items()
            # A key with nothing after it is one whose items were all commented out.
            if keep_keys or not (isinstance(value, Scalar) and value.is_plain and not value.text)
        }
    return [_as_text(item, own_names, False) for item in node.items]


def _leaves(errors: list[Any]) -> Iterator[Any]:
    for error in errors:
        if error.is_group_error:
            yield from _leaves(error.child_errors)
        else:
            yield error


def _explain(error: Any, schema: Schema, path: DataPath) -> str:
    key = format_path(path)
    match error.rule:
        case None:
            advice = suggestion(str(error.field), _fields_at(schema, error.document_path[:-1]))
            return paragraph(tr("{key} is not a known key.", key=quoted(str(error.field))), advice)
        case "required" if len(path) > 1:
            return tr("Add the key {key} to {owner}.", key=quoted(error.field), owner=format_path(path[:-1]))
        case "required":
            return tr("Add the key {key} to this file.", key=quoted(error.field))
        case "type":
            return tr("{key} must be {kind}.", key=key, kind=tr(_KINDS[error.constraint]))
        case "allowed":
            choices, value = either(error.constraint), quoted(show(error.value))
            return tr("{key} must be {choices}, not {value}.", key=key, choices=choices, value=value)
        case "coerce":
            return str(error.info[0])
        case "empty":
            return tr("{key} is empty.", key=key)
        case "excludes":
            return tr("{key} cannot stand beside {others}.", key=key, others=either(listed(error.constraint)))
        case "dependencies":
            return tr("{key} needs {others} beside it.", key=key, others=either(listed(error.constraint)))
        case _:
            return tr("{key} is not well formed: it must match {pattern}.", key=key, pattern=error.constraint)


def _fields_at(schema: Schema, path: DataPath) -> list[str]:
    rules: dict[str, Any] = {"schema": schema}
    for step in path:
        rules = rules["schema"] if isinstance(step, int) else rules.get("valuesrules") or rules["schema"][step]
    return list(rules["schema"])
