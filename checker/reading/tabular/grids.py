"""Picks the reader by what a file holds, since a download's name often misleads."""

import re

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.translating import tr, translatable
from checker.reading.binary import UNKNOWN, WORKBOOK, binary_kind, is_no_text
from checker.reading.decoding import decode
from checker.reading.tabular.delimited import csv_grids
from checker.reading.tabular.json_reply import is_json, json_grids
from checker.reading.tabular.rows import Grid, NoTableError
from checker.reading.tabular.web_page import page_grids
from checker.reading.tabular.workbooks.sheets import workbook_grids
from checker.reading.web.parser import looks_like_html

_SAMPLE = 4096
_UNREAD_TEXTS = {
    translatable(
        "an Excel 2003 XML spreadsheet"
    ): r"<(?:\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet",
    translatable("a flat OpenDocument file"): r"<office:document\b",
    translatable("a web archive (.mht)"): r"(?m)^Content-Type: multipart/related",
    translatable("a SYLK spreadsheet"): r"\AID;P",
    translatable("a DIF spreadsheet"): r"\ATABLE\n0,1\n",
}


def grids_of(name: str, content: bytes) -> list[Grid]:
    kind = binary_kind(content)
    if kind == WORKBOOK:
        return workbook_grids(name, content)
    if kind or is_no_text(content):
        raise _not_read(name, kind or UNKNOWN)
    source = decode(name, content)
    start = source.text[:_SAMPLE].lstrip() or source.text.strip()
    if not start:
        raise NoTableError(tr("The file is empty."), Location(name))
    if is_json(source):
        return json_grids(source)
    for kind in (kind for kind, mark in _UNREAD_TEXTS.items() if re.search(mark, start)):
        raise _not_read(name, kind)
    is_markup = start.startswith("<")
    if (is_markup or looks_like_html(source)) and (grids := page_grids(source)):
        return grids
    if is_markup:
        is_xml = start.startswith("<?xml") and "<html" not in start.lower()
        cause = (
            tr("This is XML with no HTML table in it.")
            if is_xml
            else tr("This is a web page with no HTML table in it.")
        )
        raise NoTableError(cause, Location(name))
    return csv_grids(source)


def _not_read(name: str, kind: str) -> UnreadableError:
    cause = tr("This is {kind}. A table is CSV, JSON, a web page, ODS, XLSX or XLS.", kind=tr(kind))
    return UnreadableError(cause, Location(name))
