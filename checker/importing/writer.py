"""Writes an imported notice as YAML, laid out as the files in notices/ are."""

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from checker.core.phrasing import show
from checker.core.safe_text import visible
from checker.importing.reader import Imported
from checker.importing.stated import Stated

_ON_ONE_LINE = frozenset(
    {"letter", "before", "underlying", "multiplier", "position_value", "cites", "entitlements", "in_shares"}
)
_PLAIN = re.compile(r"[^\W\d_][\w .,&'()/-]*|\d{4}-\d\d-\d\d")
_SCANNED = "Read from a scan by OCR. Compare every value with the page."


def file_name(notice: dict[str, Any]) -> str:
    return f"{notice['effective_date']}-{notice['issuer']['product_code']}.{notice['language']}.yaml"


def as_yaml(imported: Imported, source: str | None) -> str:
    fields = dict(imported.stated)
    head = {key: fields.pop(key) for key in ("format", "language")} | ({"source": source} if source else {})
    notes = [_SCANNED] if imported.is_scanned else []
    notes += [f"Line {finding.line} of the document: {finding.message}" for finding in imported.document.findings]
    return "".join(f"{line}\n" for line in (*_block(head | fields), *(f"# {visible(note)}" for note in notes)))


def _block(fields: dict[str, Any]) -> Iterator[str]:
    for key, value in fields.items():
        if isinstance(value, list):
            yield f"{key}:"
            for item in value:
                first, *rest = [_inline(item)] if key in _ON_ONE_LINE else _block(item)
                yield f"  - {first}"
                yield from (f"    {line}" for line in rest)
        elif isinstance(value, dict) and key not in _ON_ONE_LINE and value.keys() != {"combined"}:
            yield f"{key}:"
            yield from (f"  {line}" for line in _block(value))
        else:
            yield f"{key}: {_inline(value, in_braces=False)}"


def _inline(value: Any, *, in_braces: bool = True) -> str:
    if isinstance(value, Stated):
        return value.digits or _inline(value.value, in_braces=in_braces)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    return _text(value, in_braces) if isinstance(value, str) else show(value)


def _text(text: str, in_braces: bool) -> str:
    """Quoted wherever any YAML reader might take it for something else, as it would NO or 0050."""
    is_plain = _PLAIN.fullmatch(text.lstrip("./") or text) and not (in_braces and "," in text)
    if is_plain and str(read_back := yaml.safe_load(text)) == text and not isinstance(read_back, bool | float):
        return text
    return visible(json.dumps(text, ensure_ascii=False))
