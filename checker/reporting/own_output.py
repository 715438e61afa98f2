"""Knows a file that `-o` wrote by what it holds, in any format and locale. What is in doubt is someone else's."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path

from checker.core.due import LIST_FIELDS
from checker.core.errors import UnreadableError
from checker.core.locales import LOCALES, speaking
from checker.core.translating import tr
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reporting.adjustment_list import total
from checker.reporting.common import summary_line
from checker.reporting.entries import DISCREPANCY_HEADERS

_ANYTHING, _DAY = "\0", "2000-01-01"
_BEGINNINGS = {
    "empty": r"\Z",
    "findings as JSON": r'\{\s+"version": "[^"]+",\s+"summary": \{\s+"notices": \d+,\s+"errors":',
    "adjustments as JSON": r'\{\s+"first": .+,\s+"last": .+,\s+"is_short":',
    "SARIF": r'\{\s+"\$schema"(.+\n){6}\s+"name": "noticecheck",',
    "GitLab": r'\[\]\n\Z|\[\s+\{\s+"description": .+,\s+"check_name": .+,\s+"fingerprint": "[0-9a-f]{64}",',
    "JUnit": r'<\?xml .+\n<testsuites name="noticecheck" ',
    "findings as Markdown": r"## noticecheck: ",
    "CSV": f"\ufeff({','.join(DISCREPANCY_HEADERS)}|{','.join(LIST_FIELDS)})\r?\n",
}
_WORKBOOK_PROPERTIES = "docProps/core.xml"
_LONGEST_PROPERTIES = 4096


def is_own_output(path: Path) -> bool:
    try:
        text = _telling_text(read_bytes(path, limits.OWN_OUTPUT_BYTES))
    except UnreadableError:
        return False
    patterns = [*_BEGINNINGS.values()]
    for locale in LOCALES:
        with speaking(locale):
            patterns += _in_words()
    return any(re.match(pattern, text) for pattern in patterns)


def _telling_text(content: bytes) -> str:
    # zipfile and zlib raise half a dozen kinds of error on what is no workbook.
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(content)) as workbook:
        content = workbook.open(_WORKBOOK_PROPERTIES).read(_LONGEST_PROPERTIES) or content
    return content.decode(errors="replace")


def _in_words() -> Iterator[str]:
    title = re.escape(tr("Discrepancy report"))
    summaries = "|".join(_like(summary_line(*it)) for it in product((1, 2), (1, 2), [_ANYTHING], (None, _ANYTHING)))
    periods = ((_DAY, _DAY), (_DAY, "2000-01-02"), (_DAY, None), (None, _DAY))
    totals = "|".join(_like(total(count, *period)) for count, period in product((1, 2), periods))
    yield rf"(?s:.*\n)?({summaries})\n\Z"
    yield rf"(.+\n[- ]+\n(\d{{4}}-.+\n)+\n)?({totals})"
    yield rf"# {title}\n\n\*\*.+\*\* ?({summaries})\n"
    yield rf"<!DOCTYPE html>\n(<.+\n){{4}}<meta http-equiv=\"Content-Security-Policy\".+\n<title>{title}"
    # A spreadsheet program that saves the workbook again notes the time of day.
    yield rf"<\?xml .+\n<cp:coreProperties .+<dc:title>{title}</dc:title>.+T00:00:00Z</dcterms:modified>"


def _like(sample: str) -> str:
    return re.sub(r"\d+", r"[\\d,]+", re.escape(sample)).replace(_ANYTHING, ".+")
