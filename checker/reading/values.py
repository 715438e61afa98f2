"""Gives each value of a tree the type that the schema names for its field, so YAML never guesses."""

from collections.abc import Callable
from functools import cache
from typing import Any

from checker.core.locations import DataPath
from checker.core.resources import notice_schema, resolved
from checker.core.translating import translatable
from checker.reading import spellings
from checker.reading.nodes import Mapping, Node, Scalar, Sequence, written
from checker.reading.spellings import SpellingError

Misspelt = dict[DataPath, str]
"""The reason for each value that could not be given its type. Such a value stays as it was written."""

ODD_INDENT = translatable("A no-break or full-width space indents this line. Use plain spaces.")

_CURRENCY_NAMES = {"TWD": "NTD", "NT$": "NTD"}


class Field:
    """What one place in a notice holds: fields of its own, items, or text to be spelt."""

    def __init__(self, part: dict[str, Any]) -> None:
        name, schema = resolved(part)
        self.fields = {key: Field(child) for key, child in schema.get("properties", {}).items()}
        self.item = Field(schema["items"]) if "items" in schema else None
        self.spell = _speller(name, schema)


def _speller(name: str, schema: dict[str, Any]) -> Callable[[str], Any]:
    if "enum" in schema:
        return _word_speller(schema["enum"])
    if "items" in schema and "enum" in (item := resolved(schema["items"])[1]):
        spell_word = _word_speller(item["enum"])
        return lambda text: [spell_word(word) for word in spellings.split_list(text)]
    return _BY_DEFINITION.get(name) or _BY_TYPE.get(schema["type"], _spell_text)


def _word_speller(words: list[str]) -> Callable[[str], str]:
    by_key = {spellings.spell_key(word): word for word in words}

    @spellings.remembered
    def spell_word(text: str) -> str:
        return by_key.get(spellings.spell_key(text), text)

    return spell_word


def _spell_text(text: str) -> str:
    return text.replace("\u00a0", " ").strip()


def _spell_currency(text: str) -> str:
    code = spellings.spell_code(text)
    return _CURRENCY_NAMES.get(code, code)


_BY_DEFINITION: dict[str, Callable[[str], Any]] = {
    "date": spellings.spell_date,
    "month": spellings.spell_month,
    "months": spellings.spell_months,
    "week": spellings.spell_week,
    "weeks": spellings.spell_weeks,
    "currency": _spell_currency,
    "product_code": spellings.spell_code,
    "stock_code": spellings.spell_code,
    "symbol": spellings.spell_code,
}
_BY_TYPE: dict[str, Callable[[str], Any]] = {
    "boolean": spellings.spell_boolean,
    "integer": spellings.spell_number,
    "number": spellings.spell_number,
}
_UNKNOWN = Field({"type": "string"})


@cache
def notice_field() -> Field:
    return Field(notice_schema())


def typed(node: Node, field: Field, misspelt: Misspelt, path: DataPath = ()) -> Any:
    node = written(node)
    if isinstance(node, Mapping):
        return {
            key if key in field.fields else _unknown_key(key, as_written): typed(
                value, field.fields.get(key, _UNKNOWN), misspelt, (*path, key)
            )
            for key, (as_written, value) in node.entries.items()
        }
    if isinstance(node, Sequence):
        if node.is_flow and field.item and not field.item.fields and (whole := node.as_one_text()):
            return _typed_scalar(whole, field, misspelt, path)
        item = field.item or _UNKNOWN
        return [typed(value, item, misspelt, (*path, index)) for index, value in enumerate(node.items)]
    return _typed_scalar(node, field, misspelt, path)


def _unknown_key(key: str, as_written: Scalar) -> str:
    """YAML takes an indent of other spaces for a part of the key. It is kept as the sign of why the key is astray."""
    return as_written.text if as_written.is_plain and as_written.text[:1].isspace() else key


def _typed_scalar(node: Scalar, field: Field, misspelt: Misspelt, path: DataPath) -> Any:
    if node.is_null:
        return None
    try:
        return field.spell(node.text.strip("［］【】") if field.item else node.text)
    except SpellingError as error:
        misspelt[path] = str(error)
        return node.text
