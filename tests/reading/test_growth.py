"""Work grows in step with the input. Lines that run are counted here, and `make bench` has the times."""

import sys

import pytest

from checker.importing.office.word import read_word
from tests.importing.office import word_file
from tests.market.support import read_tables
from tests.support import write
from tools.bench.shapes import TABLES, nested


def lines_run(work, *arguments):
    count = 0

    def trace(*_):
        nonlocal count
        count += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        work(*arguments)
    finally:
        sys.settrace(before)
    return count


@pytest.mark.parametrize("name", ["A web page of many tables", "A reply of many tables"])
def test_many_tables(tmp_path, name):
    small, large = (write(tmp_path / f"{size}{TABLES[name].file}", TABLES[name].content(size)) for size in (50, 200))
    assert len(read_tables(small)[0].records) >= 50
    # A little over 4, since the headers of the small one are remembered by now.
    assert lines_run(read_tables, large) < 4.5 * lines_run(read_tables, small)


def test_nested_cells():
    flat, deep = (word_file(nested("w:tc", depth, "<w:b/>" * 5000 + "<w:t>a</w:t>")) for depth in (1, 100))
    assert read_word(deep)[0].split() == ["a"]
    assert lines_run(read_word, deep) < 1.5 * lines_run(read_word, flat)
