"""The reverse of reading: a notice as YAML, laid out as the files in notices/ are."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

import yaml

from checker.core.phrasing import show
from checker.core.safe_text import visible
from checker.core.translating import tr
from checker.reading.spellings import remembered
from checker.reading.validation import UNREAD

_ON_ONE_LINE = frozenset(
    {"letter", "before", "underlying", "multiplier", "position_value", "cites", "entitlements", "in_shares"}
)
_HAS_HOLE = re.compile(r": null(?:$|[,}])")
_PLAIN = re.compile(r"[^\W\d_][\w .,&'()/-]*|\d{4}-\d\d-\d\d|\d{6}W\d")


class Verbatim(str):
    """Text that is written as it is, such as a figure with its trailing zeros."""


HOLE = Verbatim("null")
"""A value that is still to be filled in. The schema accepts it nowhere."""


def file_name(notice: Mapping[str, Any], version: int = 1) -> str:
    suffix = f"-{version}" if version > 1 else ""
    return f"{notice['effective_date']}-{notice['issuer']['product_code']}{suffix}.{notice['language']}.yaml"


def notice_text(notice: dict[str, Any], comments: Iterable[str] = ()) -> str:
    lines = (f"{it}  # {tr('FILL IN from the document')}" if _HAS_HOLE.search(it) else it for it in _block(notice))
    return "".join(f"{line}\n" for line in (*lines, *(f"# {visible(it)}" for it in comments)))


def _block(fields: dict[str, Any]) -> Iterator[str]:
    for key, value in fields.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            yield f"{key}:"
            for item in value:
                first, *rest = [inline(item)] if key in _ON_ONE_LINE else _block(item)
                yield f"  - {first}"
                yield from (f"    {line}" for line in rest)
        elif key == UNREAD:
            yield from (f"{key}:", *(f"  - {inline(item)}" for item in value))
        elif isinstance(value, dict) and key not in _ON_ONE_LINE and value.keys() != {"combined"}:
            yield f"{key}:"
            yield from (f"  {line}" for line in _block(value))
        else:
            yield f"{key}: {inline(value, in_braces=False)}"


def inline(value: Any, *, in_braces: bool = True) -> str:
    if isinstance(value, Verbatim):
        return value
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    return _text(value, in_braces) if isinstance(value, str) else show(value)


@remembered
def _text(text: str, in_braces: bool) -> str:
    """Quoted wherever any YAML reader might take it for something else, as it would NO or 0050."""
    is_plain = _PLAIN.fullmatch(text.lstrip("./") or text) and not (in_braces and "," in text)
    with suppress(ValueError):
        if is_plain and str(read_back := yaml.safe_load(text)) == text and not isinstance(read_back, bool | float):
            return text
    return visible(json.dumps(text, ensure_ascii=False))
