"""A table that has not changed is not parsed again, and the cache never changes an answer."""

import os
import random
from datetime import date
from itertools import takewhile
from pathlib import Path

import pytest

from checker.drafting.event import Event
from checker.market.tables import reader
from checker.reading.notice_text import file_name, notice_text
from tests.market.support import workbook
from tests.support import git, planted, write
from tools.bench.archive import KINDS
from tools.drafted import drafted, events_of
from tools.slips import without
from tools.snapshots import ADJUSTMENT_HEADERS, Market

ROW = "ZA,範例,9901,1.5,0,除息,2026-07-01"
CHECK = ("check", "notices", "--reference", "exchange", "--date", "2026-07-02", "--format", "json")


@pytest.fixture
def entries(monkeypatch, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder))
    return lambda: sorted(it for it in folder.rglob("*") if it.is_file())


@pytest.fixture
def parsed(monkeypatch, entries):
    """The names of the files that were parsed since the last call."""
    names, tables_from = [], reader.tables_from
    monkeypatch.setattr(reader, "tables_from", lambda *given: names.append(given[0]) or tables_from(*given))
    return lambda: [Path(names.pop(0)).name for _ in list(names)]


@pytest.fixture
def disputed(archive):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    archive.adjustments("a-2026-06-29.csv", ROW.replace("1.5", "1.4"))
    archive.report("2026-07-01", ZAF=[202607, 202608])
    return archive.adjustments("a-2026-06-30.csv", ROW)


def test_only_what_is_new_is_parsed(cli, archive, disputed, parsed, entries):
    cli(*CHECK, "--no-cache")
    assert (len(parsed()), entries()) == (3, [])
    cli(*CHECK)
    assert len(parsed()) == 3
    archive.adjustments("a-2026-07-01.csv", ROW, "ZB,範例,9902,1,0,除息,2026-07-20")
    disputed.rename(archive.exchange / "renamed-2026-06-30.csv")
    assert cli(*CHECK) == (afresh := cli(*CHECK))
    assert parsed() == ["a-2026-07-01.csv"]
    assert afresh == cli(*CHECK, "--no-cache")


def test_a_change_that_keeps_the_size_and_the_time_is_seen(cli, disputed, entries):
    status = disputed.stat()
    assert "3000" in cli(*CHECK).out
    write(disputed, planted(disputed.read_text(encoding="utf-8"), "1.5", "1.6"))
    os.utime(disputed, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert "3200" in cli(*CHECK).out


@pytest.mark.parametrize(
    "spoiled",
    [
        lambda own, other: own[: len(own) // 2],
        lambda own, other: own.replace(b"1.5", b"1.4"),
        lambda own, other: own.partition(b"\n")[0] + b"\n[]",
        lambda own, other: b"\xff" * 100,
        lambda own, other: other,
    ],
    ids=["cut", "edited", "emptied", "garbage", "another's"],
)
def test_a_damaged_or_planted_entry_changes_nothing(cli, disputed, entries, spoiled):
    right = cli(*CHECK)
    contents = [it.read_bytes() for it in entries()]
    assert right.status == 1
    assert any(b"1.5" in it for it in contents)
    for number, entry in enumerate(entries()):
        entry.write_bytes(spoiled(contents[number], contents[number - 1]))
    assert cli(*CHECK) == right


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
def test_nor_does_a_link_or_a_pipe_in_its_place(cli, disputed, entries, tmp_path):
    right, (link, pipe, *_), own = cli(*CHECK), entries(), write(tmp_path / "own.txt", "mine")
    link.unlink()
    link.symlink_to(own)
    pipe.unlink()
    os.mkfifo(pipe)
    assert (cli(*CHECK), own.read_text()) == (right, "mine")


def test_a_cache_that_a_branch_could_bring_is_not_used(cli, disputed, tmp_path, monkeypatch):
    git(".", "init")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / ".cache"))
    assert (cli(*CHECK).status, (tmp_path / ".cache").exists()) == (1, False)


def test_faults_keep_their_file_place_and_language(cli, archive, entries):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    for name in ("one.csv", "same.csv"):
        archive.adjustments(name, ROW, 'ZB,"a]\n[b",9902,abc,0,除息,2026-07-20')
    write(archive.exchange / "b.xlsx", workbook([ADJUSTMENT_HEADERS.split(","), ROW.replace("1.5", "x").split(",")]))
    part_of_a_page = f"x<table><tr><td>{ADJUSTMENT_HEADERS}<tr><td>{ROW}</table>".replace(",", "<td>")
    for name in ("part.html", "part.txt"):
        write(archive.exchange / name, part_of_a_page)
    afresh = {it: cli(*CHECK, "--locale", it, "--no-cache") for it in ("en", "zh-TW")}
    assert {Path(it["file"]).name for it in afresh["en"].json["findings"]} >= {"b.xlsx", "part.txt", "same.csv"}
    for locale in ("en", "zh-TW", "en", "zh-TW"):
        assert cli(*CHECK, "--locale", locale) == afresh[locale]


def test_a_season_gives_the_same_bytes_with_and_without_it(cli, archive, entries):
    chance, first, last = random.Random(0), date(2026, 6, 1), date(2026, 7, 15)
    stocks = [Event(f"Z{it}", first, name="範例", stock_code=f"99{n}0", options=n == 0) for n, it in enumerate("ABC")]
    history = []
    for stock in stocks:
        events = events_of(stock, chance, KINDS, (10, 20))
        within = [*takewhile(lambda it: it.effective <= last, events)]
        history += zip(within, drafted(iter(within)), strict=True)
    for name, content in Market(stocks, history).files(first, last):
        write(archive.exchange / name, content)
    for _, notice in history[1:]:
        text = notice_text(without(notice, "draft"))
        write(archive.notices / file_name(notice), text.replace("202612", "202611") if chance.random() < 0.4 else text)
    tables = ("notices", "--reference", "exchange", "--date", str(last))
    for command in (("check", "--format", "json"), ("adjustments", "--from", str(first)), ("contracts",)):
        afresh = cli(*command, *tables, "--no-cache")
        assert afresh.status == 1
        assert [cli(*command, *tables) for _ in range(2)] == [afresh] * 2
