"""Brings each catalogue in checker/locales up to date with the texts of the product, and compiles it."""

import ast
import re
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from jinja2 import Environment, nodes

from checker.core.locales import TRANSLATED_LOCALES
from checker.core.resources import SCHEMA_FILE, notice_schema
from checker.core.translating import catalogue_file
from checker.rules import model
from checker.rules.building import LOOPED_OVER
from checker.rules.house_translations import as_po
from checker.running.session import Session
from checker.running.settings import Settings

ROOT = Path(__file__).parents[1]
_FUNCTIONS = ("tr", "tr_count", "tr_as", "translatable")


class Text(NamedTuple):
    file: Path
    id: str | tuple[str, str]
    """The text, or its singular and its plural."""
    context: str | None = None
    given: frozenset[str] | None = None
    """The names of the values that the call gives it, where they are known."""


def texts() -> Iterator[Text]:
    for file in sorted((ROOT / "checker").rglob("*.py")):
        yield from _in_python(file)
    for file in sorted((ROOT / "checker").rglob("*.jinja")):
        yield from _in_template(file)
    for rule in Session(Settings()).rule_set.rules:
        yield from (Text(rule.path, it) for it in rule.texts)
        yield from (Text(rule.path, it, LOOPED_OVER) for it in _looped_over(rule.body))
    yield from (Text(SCHEMA_FILE, it) for it in _in_schema(notice_schema()))


def _in_python(file: Path) -> Iterator[Text]:
    """Babel's own extractor misses a call within an f-string, and does not tell which values a call gives."""
    calls = (it for it in ast.walk(ast.parse(file.read_bytes())) if isinstance(it, ast.Call))
    for call in sorted(calls, key=lambda it: (it.lineno, it.col_offset)):
        if isinstance(call.func, ast.Name) and call.func.id in _FUNCTIONS:
            if any(
                isinstance(it, ast.JoinedStr | ast.BinOp | ast.IfExp) for it in call.args[: _texts_of(call.func.id)]
            ):
                raise SystemExit(f"{file}:{call.lineno}: a text to translate must be one literal.")
            literals = [it.value if isinstance(it, ast.Constant) else None for it in call.args]
            yield from _of_call(file, call.func.id, literals, [it.arg for it in call.keywords])


def _in_template(file: Path) -> Iterator[Text]:
    for call in Environment().parse(file.read_text(encoding="utf-8")).find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name in _FUNCTIONS:
            literals = [it.value if isinstance(it, nodes.Const) else None for it in call.args]
            yield from _of_call(file, call.node.name, literals, [it.key for it in call.kwargs])


def _texts_of(function: str) -> int:
    return 2 if function in ("tr_count", "tr_as") else 1


def _of_call(file: Path, function: str, literals: list[Any], names: list[Any]) -> Iterator[Text]:
    """Nothing for a text in a variable, which is marked where it is written."""
    if None in literals[: _texts_of(function)]:
        return
    given = None if function == "translatable" or None in names else frozenset(names)
    if function == "tr_count":
        yield Text(file, (literals[0], literals[1]), None, None if given is None else given | {"count"})
    elif function == "tr_as":
        yield Text(file, literals[1], literals[0], given)
    else:
        yield Text(file, literals[0], None, given)


def _looped_over(part: model.Part) -> Iterator[str]:
    """Each name that a reason for a skip gives as absent."""
    for outcome in (getattr(part, key) for key in ("if_empty", "if_shut") if hasattr(part, key)):
        yield from re.findall(r"^the notice has no (\w+)$", outcome.reason)
    if not isinstance(part, model.Assertion):
        for inner in part.parts if isinstance(part, model.Group) else [part.body]:
            yield from _looped_over(inner)


def _in_schema(part: dict[str, Any]) -> Iterator[str]:
    """What the editor and the findings say of a field, and the words that a field can hold."""
    yield from (part[key] for key in ("title", "description") if key in part)
    yield from part.get("enum", ()) if part.get("enum") != ["en", "zh"] else ()
    for field in filter(
        None, (*part.get("properties", {}).values(), *part.get("$defs", {}).values(), part.get("items"))
    ):
        yield from _in_schema(field)


def updated(locale: str) -> Catalog:
    """A text that has changed gets the nearest old translation, marked `fuzzy` until someone has looked at it."""
    template = Catalog()
    for text in texts():
        place = text.file.relative_to(ROOT).as_posix()
        template.add(text.id, locations=[(place, 0)], context=text.context)
    with catalogue_file(locale, ".po").open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    catalogue.update(template, update_creation_date=False)
    catalogue.obsolete.clear()
    return catalogue


def compiled(catalogue: Catalog) -> bytes:
    write_mo(content := BytesIO(), catalogue)
    return content.getvalue()


if __name__ == "__main__":
    for name in TRANSLATED_LOCALES:
        current = updated(name)
        catalogue_file(name, ".po").write_bytes(as_po(current))
        catalogue_file(name, ".mo").write_bytes(compiled(current))
