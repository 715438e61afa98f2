"""Picks the reader by what a file holds, since a download's name often misleads."""

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.reading.binary import WORKBOOK, binary_kind
from checker.reading.decoding import decode
from checker.reading.tabular.delimited import csv_grids
from checker.reading.tabular.json_reply import is_json, json_grids
from checker.reading.tabular.rows import Grid
from checker.reading.tabular.web_page import page_grids
from checker.reading.tabular.workbook import workbook_grids
from checker.reading.web_parser import looks_like_html


def grids_of(name: str, content: bytes) -> list[Grid]:
    kind = binary_kind(content)
    if kind == WORKBOOK:
        return workbook_grids(name, content)
    if kind:
        raise UnreadableError(f"This is {kind}. A table is CSV, JSON, a web page, ODS, XLSX or XLS.", Location(name))
    source = decode(name, content)
    if is_json(source):
        return json_grids(source)
    return (page_grids(source) if looks_like_html(source) or source.text.lstrip().startswith("<") else []) or csv_grids(
        source
    )
