"""Spoil one byte, cell or row of right books, or cut them anywhere: the run fails, or all is read as before."""

import csv
import io
import json
import random
from collections import Counter
from dataclasses import replace
from datetime import date
from itertools import islice
from pathlib import Path

import pytest

from checker.books.reader import read_books
from checker.books.source import BooksSource
from checker.checking.inputs import Input
from checker.core.errors import NoticecheckError
from checker.drafting.event import Event
from checker.market.tables.sources import TableSource
from checker.reading.notice_text import file_name, notice_text
from checker.running.session import Session
from checker.running.settings import Settings
from tests.support import mostly_slow, write
from tools.drafted import EVERY_KIND_ALIKE, drafted, events_of
from tools.keyed import keyed
from tools.slips import without

COLUMNS = {
    **{"effective_date": "生效日", "symbol": "商品代號", "becomes": "新代號", "shares": "股數"},
    **{"long": "買方", "short": "賣方", "cash": "現金", "months": "月份"},
}
TRIES = 40
STRAY_BYTES = b'"",,\n\n\0\xff -.(09AF'
STRAY_CELLS = ("", "?", "#REF!", "-", "0", "合計", '"', "2026-07-01", "ZAF", "1 DR", "1e3")


def delimited(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def padded(rows):
    rows = [rows[0], ["-" * 48] * len(rows[0]), *rows[1:]]
    return "".join(" ".join(cell.ljust(48) for cell in row).rstrip() + "\n" for row in rows)


FORMS = {
    "csv": lambda rows: delimited(rows).encode(),
    "quoted big5": lambda rows: delimited(rows, quoting=csv.QUOTE_ALL).encode("cp950"),
    "utf-16 with tabs": lambda rows: delimited(rows, delimiter="\t").encode("utf-16"),
    "padded": lambda rows: padded(rows).encode(),
    "json": lambda rows: json.dumps([dict(zip(rows[0], it, strict=False)) for it in rows[1:]]).encode(),
    "web page": lambda rows: f"<table>{''.join('<tr><td>' + '<td>'.join(it) for it in rows)}</table>".encode(),
}


def spoilt(rows, saved, chance):
    content, rows = saved(rows), [[*it] for it in rows]
    at, row, stray = chance.randrange(len(content)), chance.randrange(len(rows)), chance.choice(STRAY_BYTES)
    match chance.randrange(7):
        case 0:
            return content[:at]
        case 1:
            return content[:at] + bytes([chance.choice((stray, chance.randrange(256)))]) + content[at + 1 :]
        case 2:
            return content[:at] + chance.choice((bytes([stray]) + content[at:], content[at + 1 :]))
        case 3 | 4:
            rows[row][chance.randrange(len(rows[row]))] = chance.choice(STRAY_CELLS)
        case 5:
            del rows[row][chance.randrange(len(rows[row]))]
        case _:
            rows[row : row + 1] = [rows[row]] * chance.choice((0, 2))
    return saved(rows)


def values_read(source, notices):
    """An empty cell stands for a figure that the event leaves as it was."""
    dues = {due.key: due for notice in notices for due in notice.dues}

    def value(row, name):
        due = dues[row.day, row.symbol]
        return due.figures[name] if row.figures[name] is None and name not in due.changed else row.figures[name]

    rows = read_books(source).rows
    return Counter(repr([it.day, it.symbol, *(value(it, name) for name in [*COLUMNS][2:])]) for it in rows)


@pytest.mark.parametrize(("seed", "form"), mostly_slow([*enumerate([*FORMS] * 3)], quick=2))
def test_damaged_books_fail_or_are_read_as_before(tmp_path, seed, form):
    chance = random.Random(seed)
    stock = Event("ZA", date(2024, 2, 1), "A", "9901", mini="ZM", options=True)
    archive = [without(it, "draft") for it in islice(drafted(events_of(stock, chance, EVERY_KIND_ALIKE, (10, 60))), 2)]
    inputs = [Input(file_name(it), content=notice_text(it).encode()) for it in archive]
    records = [row for notice in archive for row in keyed(notice, is_monthly=chance.random() < 0.3)]
    rows = [[*COLUMNS.values(), "備註"], *([*(str(it[name]) for name in COLUMNS), "急件"] for it in records)]
    path = write(tmp_path / "books.csv", FORMS[form](rows))
    source = BooksSource((TableSource(Path(path)),), COLUMNS)
    session = Session(replace(Settings(), books=source, select=("books-match", "books-complete")))
    right = session.check(inputs)
    assert right.findings == ()
    before, failures = values_read(source, right.notices), 0
    for _ in range(TRIES):
        write(path, content := spoilt(rows, FORMS[form], chance))
        try:
            result = session.check(inputs)
        except NoticecheckError:
            result = None
        if result and not result.errors:
            assert (result.not_evaluated, values_read(source, right.notices)) == ((), before), content
        else:
            failures += 1
    assert failures
