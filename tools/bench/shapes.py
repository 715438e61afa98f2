"""Times files of awkward shapes at two sizes, to show that time grows in step with the input."""

import io
import json
import timeit
from collections.abc import Callable
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

import xlsxwriter
from tabulate import tabulate

from checker import NoticecheckError
from checker.checking.inputs import Input, import_input
from checker.market.tables.kinds import EX_RIGHTS
from checker.market.tables.lookup import Tables
from checker.market.tables.stored import TableReader
from tests.importing.office import open_text_file, word_file
from tools.bench.timing import Goal, empty_folder

_HEADERS = ["Date", "Code", "Exdividend", "CashDividend", "StockDividendRatio"]
_GROWTH = 4


class Shape(NamedTuple):
    file: str
    size: int
    """The smaller of the two."""
    content: Callable[[int], str | bytes]


def _row(number: int) -> list[str]:
    return [str(date(2015, 1, 1) + timedelta(number // 10)), str(1000 + number % 10), "息", "1", "0"]


def _web_table(*rows: list[str]) -> str:
    return "<table>" + "".join("<tr><td>" + "<td>".join(row) for row in rows) + "</table>"


def _sheets(count: int) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        for number in range(count):
            sheet = workbook.add_worksheet()
            for line, row in enumerate([_HEADERS, *map(_row, range(10 * number, 10 * number + 10))]):
                sheet.write_row(line, 0, row)
    return content.getvalue()


def nested(tag: str, depth: int, inside: str) -> str:
    return f"<{tag}>" * depth + inside + f"</{tag}>" * depth


TABLES = {
    "A web page of many tables": Shape(
        "a.html", 2000, lambda n: "".join(_web_table(_HEADERS, _row(it), _row(it + n)) for it in range(n))
    ),
    "Tables that each have a column of their own": Shape(
        "a.html", 2000, lambda n: "".join(_web_table([*_HEADERS, f"x{it}"], [*_row(it), ""]) for it in range(n))
    ),
    "Tables within tables": Shape("a.html", 2000, lambda n: _web_table(_HEADERS, _row(0))[: -len("</table>")] * n),
    "A reply of many tables": Shape(
        "a.json", 2000, lambda n: json.dumps([{"fields": _HEADERS, "data": [_row(it)]} for it in range(n)])
    ),
    "A workbook of many sheets": Shape("a.xlsx", 250, _sheets),
}
DOCUMENTS = {
    "A Word file of nested cells": Shape("a.docx", 50, lambda n: word_file(nested("w:tc", n, "<w:b/>" * 5000 * n))),
    "Many runs in a style of many properties": Shape(
        "a.odt",
        5000,
        lambda n: open_text_file(
            '<style:style name="a"><style:look '
            + " ".join(f'a{it}="1"' for it in range(n))
            + "/></style:style>"
            + '<text:span style-name="a">a</text:span>' * n
        ),
    ),
    "A web page of empty elements": Shape("a.html", 40_000, lambda n: "<p>" * n),
}


def _read_table(path: Path) -> None:
    Tables(TableReader().tables_in(path)).events(EX_RIGHTS)


def _read_document(path: Path) -> None:
    # None of them is a notice.
    with suppress(NoticecheckError):
        import_input(Input(str(path)))


def _seconds(read: Callable[[Path], None], shape: Shape, size: int) -> float:
    path, content = empty_folder("shapes") / shape.file, shape.content(size)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return min(timeit.repeat(lambda: read(path), number=1, repeat=5))


def goals() -> list[Goal]:
    rows = [
        (name, _seconds(read, shape, shape.size), _seconds(read, shape, _GROWTH * shape.size))
        for read, shapes in ((_read_table, TABLES), (_read_document, DOCUMENTS))
        for name, shape in shapes.items()
    ]
    print(tabulate(rows, ["Shape", "Seconds", f"At {_GROWTH} times the size"], "github", floatfmt=".2f"), end="\n\n")
    worst = max(large / small for _, small, large in rows)
    return [Goal(f"Awkward files of {_GROWTH} times the size, times as long, at worst", worst, "6 or less")]
