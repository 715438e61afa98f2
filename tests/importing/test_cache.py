import shutil
from pathlib import Path

import pytest

from checker.importing import page_reading
from tests.importing.pages import as_pdf
from tests.importing.support import DOCUMENTS, document, expected_yaml
from tests.support import git, planted, write


@pytest.fixture
def reads(cli, tmp_path, monkeypatch):
    """How many times a run of `check` has the PDF read."""
    calls = []
    isolated = page_reading.isolated
    monkeypatch.setattr(page_reading, "isolated", lambda *given, **more: calls.append(1) or isolated(*given, **more))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.chdir(write(tmp_path / "work/a.pdf", as_pdf(document("rights.en"))).parent)
    git(".", "init")
    outputs = set()

    def run(*options):
        calls.clear()
        outputs.add(cli("check", "a.pdf", *options))
        assert len(outputs) == 1
        return len(calls)

    return run


def test_a_pdf_is_read_once(reads):
    assert [reads(), reads(), reads("--no-cache")] == [1, 0, 1]


@pytest.mark.parametrize("damage", [lambda it: it[:500], lambda it: it.replace(b"9905", b"9950"), lambda it: b""])
def test_a_damaged_entry_is_read_again(reads, tmp_path, damage):
    reads()
    (entry,) = (tmp_path / "cache/noticecheck/read").iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [reads(), reads()] == [1, 0]


def test_an_unwritable_cache_only_costs_time(reads, tmp_path):
    write(tmp_path / "cache", "a file where the folder should be")
    assert [reads(), reads()] == [1, 1]


def test_a_cache_inside_the_repository_is_not_used(reads, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "work/.cache"))
    assert ([reads(), reads()], (tmp_path / "work/.cache").exists()) == ([1, 1], False)


def test_a_remembered_source_still_gives_the_line_of_a_difference_and_follows_the_wordings(cli, reads):
    write(Path("b.yaml"), planted(expected_yaml("rights.en"), "9905", "9906") + "source: a.pdf\n")
    first, again = (cli("check", "b.yaml", "--format", "json").json["findings"] for _ in range(2))
    assert first == again
    assert [it["related"][0]["line"] for it in again if it["rule"] == "matches-source"] == [2]
    shutil.copy(DOCUMENTS / "noticecheck.yaml", ".")
    assert [it["rule"] for it in cli("check", "b.yaml", "--format", "json").json["findings"]] == ["matches-source"]
