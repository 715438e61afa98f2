"""Picks the reader by what a file holds, since a download's name often misleads."""

import re
from collections.abc import Callable

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.translating import tr
from checker.reading.binary import kind_of
from checker.reading.decoding import decode
from checker.reading.source import Source
from checker.reading.tabular.delimited import csv_grids
from checker.reading.tabular.json_reply import is_json, json_grids
from checker.reading.tabular.rows import Grid, NoTableError
from checker.reading.tabular.web_page import page_grids
from checker.reading.tabular.workbooks.sheets import workbook_grids
from checker.reading.web.parser import looks_like_html

_SAMPLE = 4096
_OFFICE_TEXT = re.compile(r"<(\w+:)?Workbook\b|<office:document\b|^Content-Type: multipart/related", re.MULTILINE)
"""What a spreadsheet program saves as XML or as a web archive. It could be misread as a web page."""


def grids_of(name: str, content: bytes, plain_text: Callable[[Source], list[Grid]] = csv_grids) -> list[Grid]:
    kind = kind_of(content)
    if kind == "workbook":
        return workbook_grids(name, content)
    if kind != "text":
        raise _not_read(name)
    source = decode(name, content)
    start = source.text[:_SAMPLE].lstrip() or source.text.strip()
    if not start:
        raise NoTableError(tr("The file is empty."), Location(name))
    if is_json(source):
        return json_grids(source)
    if _OFFICE_TEXT.search(start):
        raise _not_read(name)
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
    return plain_text(source)


def _not_read(name: str) -> UnreadableError:
    cause = tr(
        "This file is of another kind, is damaged, or has a password. "
        "A table is CSV, JSON, a web page, ODS, XLSX or XLS."
    )
    return UnreadableError(cause, Location(name))
