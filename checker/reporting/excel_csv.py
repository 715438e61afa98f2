"""CSV that Excel opens as it is meant: in UTF-8, with text as text."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from checker.core.safe_text import visible
from checker.reporting.common import cell

# A formula, or a code whose leading zeros Excel would drop.
_ACTED_ON = re.compile(r"\s*[=+\-@＝＋－＠]|0\d+$")
_NUMBER = re.compile(r"-\d+(\.\d+)?")


def csv_bytes(headers: Sequence[str], rows: Iterable[Mapping[str, str]]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, headers)
    writer.writeheader()
    writer.writerows({header: _as_text(value) for header, value in row.items()} for row in rows)
    # Excel reads UTF-8 only if the mark is there.
    return text.getvalue().encode("utf-8-sig")


def csv_cell(value: object) -> str:
    """With a comma between them, Excel would take months for one number."""
    return "; ".join(map(str, value)) if isinstance(value, tuple) else cell(value)


@lru_cache(maxsize=1024)
def _as_text(value: str) -> str:
    text = visible(value)
    return f"'{text}" if _ACTED_ON.match(text) and not _NUMBER.fullmatch(text) else text
