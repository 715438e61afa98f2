import os
import shutil

import pytest

from checker import check_paths
from tests.importing.support import ALL, DOCUMENTS, document, document_path, expected_yaml
from tests.support import brief, default_session, git, mostly_slow, planted, write
from tools.slips import slips_in

RIGHTS = document("rights.en")
TARGET = "notices/2026-03-12-ZE.en.yaml"


@pytest.fixture(autouse=True)
def _house_wordings(tmp_path):
    shutil.copy(DOCUMENTS / "noticecheck.yaml", tmp_path)


@pytest.fixture
def notice(cli, tmp_path):
    write(tmp_path / "published/ze.txt", RIGHTS)
    assert cli("import", "published/ze.txt", "-o", "notices") == (0, f"{TARGET}\n", "")
    return tmp_path / TARGET


def source_findings(cli):
    return [
        finding
        for finding in cli("check", "notices", "--format", "json").json["findings"]
        if finding["rule"] == "matches-source"
    ]


def test_the_file_is_named_and_has_its_source(cli, notice):
    assert notice.read_text() == planted(expected_yaml("rights.en"), "issuer:", "source: ../published/ze.txt\nissuer:")
    assert cli("check", "notices", "--format", "json").json["rules"]["matches-source"]["passed"] == 1


def test_standard_output_leaves_the_source_out(cli):
    run = cli("import", document_path("rights.en"), document_path("dividend.zh"))
    assert run.out == expected_yaml("rights.en") + "---\n" + expected_yaml("dividend.zh")


def test_a_file_is_replaced_only_by_force(cli, notice):
    notice.write_text("mine")
    run = cli("import", "published", "-o", "notices")
    assert (run.status, notice.read_text()) == (1, "mine")
    assert "--force" in run.err
    assert cli("import", "published", "-o", "notices", "--force").status == 0
    assert (os.listdir(notice.parent), notice.read_text()[:9]) == ([notice.name], "format: 1")


def test_a_failed_write_leaves_the_old_file(cli, notice, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    notice.write_text("mine")
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in cli("import", "published", "-o", "notices", "--force").err
    assert (os.listdir(notice.parent), notice.read_text()) == ([notice.name], "mine")


def test_one_bad_document_does_not_stop_the_rest(cli, tmp_path):
    write(tmp_path / "in/a.txt", "Minutes of a meeting")
    write(tmp_path / "in/b.txt", planted(RIGHTS, "ZEF becomes", "? becomes"))
    write(tmp_path / "in/c.MD", document("dividend.zh"))
    write(tmp_path / "in/d.txt", document("dividend.zh").replace("1.25", "1.26"))
    run = cli("import", "in", "-o", "out", "--force")
    assert (run.status, os.listdir("out")) == (1, ["2026-07-16-ZG.zh.yaml"])
    assert "1.25" in (tmp_path / "out/2026-07-16-ZG.zh.yaml").read_text(encoding="utf-8")
    for said in ("in/a.txt:1:1: error", "in/b.txt:7:", "in/d.txt was not imported", "1 of 4 documents imported."):
        assert said in run.err


def test_unused_text_can_be_made_to_fail(cli, tmp_path):
    write(tmp_path / "a.txt", RIGHTS + "Trading stops on 2026/3/5.")
    assert cli("import", "a.txt").status == 0
    assert cli("import", "a.txt", "--fail-on", "warning")[:2] == (1, "")


def test_a_document_is_checked_directly_with_its_own_lines(cli, tmp_path):
    write(tmp_path / "a.txt", planted(RIGHTS, "Launch Date\t2026/3/12", "Launch Date\t2026/3/13"))
    run = cli("check", "a.txt")
    assert run.out.startswith("a.txt:21:13: error [relaunch-on-effective-date]")
    assert "  21 | Launch Date    2026/3/13\n     |                ^^^^^^^^^\n" in run.out


def test_a_difference_from_the_source_shows_both(notice):
    notice.write_text(planted(notice.read_text(), '"9905"', '"9950"'))
    (finding,) = check_paths(TARGET, settings="noticecheck.yaml").findings
    assert brief(finding) == ("matches-source", "error", 7, 15, "9950", "9905")
    assert [(place.file, place.line, place.column) for place in finding.related] == [("published/ze.txt", 2, 31)]


def test_a_folder_that_cannot_be_written_gives_status_2(cli, tmp_path):
    write(tmp_path / "a.txt", RIGHTS)
    run = cli("import", "a.txt", "-o", "a.txt/out")
    assert (run.status, "cannot be written" in run.err) == (2, True)


@pytest.mark.parametrize("name", mostly_slow(ALL))
def test_with_a_source_every_slip_is_caught(cli, tmp_path, name):
    write(tmp_path / "a.txt", document(name))
    file = tmp_path / cli("import", "a.txt", "-o", ".").out.strip()
    slips = list(slips_in(file, default_session()))
    assert len(slips) > 15
    assert [slip for slip in slips if all(it.severity != "error" for it in slip.findings)] == []


@pytest.mark.parametrize("in_repository", [True, False])
@pytest.mark.parametrize(
    "source", ["../../outside.txt", "{outside}", "link.txt", "../../absent.txt", "..\\\\..\\\\outside.txt"]
)
def test_a_source_may_not_lead_outside(cli, tmp_path, monkeypatch, source, in_repository):
    outside = write(tmp_path / "outside.txt", RIGHTS.replace("Example Steel", "Secret"))
    inside = write(
        tmp_path / "work/notices/a.yaml", expected_yaml("rights.en") + f'source: "{source.format(outside=outside)}"'
    )
    (inside.parent / "link.txt").symlink_to(outside)
    monkeypatch.chdir(tmp_path / "work")
    if in_repository:
        git(".", "init")
    (finding,) = source_findings(cli)
    assert "leads outside" in finding["message"]
    assert "Secret" not in cli("check", "notices").out


def test_within_a_repository_the_working_directory_is_no_boundary(cli, notice, monkeypatch):
    git(".", "init")
    monkeypatch.chdir("notices")
    assert cli("check", ".").status == 0


@pytest.mark.parametrize(("content", "said"), [(None, "no such file"), ("Minutes", "not a contract adjustment notice")])
def test_a_source_that_is_missing_or_no_notice_is_a_finding(cli, notice, tmp_path, content, said):
    (tmp_path / "published/ze.txt").unlink()
    if content:
        write(tmp_path / "published/ze.txt", content)
    (finding,) = source_findings(cli)
    assert (finding["severity"], finding["line"], said in finding["message"]) == ("error", 3, True)


def test_an_unreadable_part_of_the_source_is_a_warning_and_the_rest_is_compared(cli, notice, tmp_path):
    write(tmp_path / "published/ze.txt", planted(RIGHTS, "the Chinese text", "neither").replace("9905", "9950"))
    assert [(finding["severity"], finding["path"]) for finding in source_findings(cli)] == [
        ("warning", "source"),
        ("error", "issuer.stock_code"),
    ]


def test_a_folder_shows_a_progress_bar_on_a_terminal(cli, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert "0/2" in cli("import", document_path("rights.en").parent, "-o", "out").err


def test_unknown_wording_in_a_source_is_a_warning_that_can_be_waived(cli, notice, tmp_path):
    write(tmp_path / "published/ze.txt", RIGHTS + "This notice is withdrawn.")
    (finding,) = cli("check", "notices", "--format", "json").json["findings"]
    assert (finding["rule"], finding["path"], finding["related"][0]["line"]) == ("wording-unknown", "source", 30)
    with open("noticecheck.yaml", "a", encoding="utf-8") as settings:
        settings.write(
            f"waivers: [{{notice: {TARGET}, rule: wording-unknown, reason: a, approved_by: b, "
            f"found: {finding['found']}}}]"
        )
    assert cli("check", "notices", "--fail-on", "warning").status == 0


def test_a_correction_is_written_beside_its_original_and_supersedes_it(cli, tmp_path):
    write(tmp_path / "in/a.txt", planted(document("dividend.zh"), "主旨：", "主旨：公告修正"))
    assert cli("import", "in", "-o", "alone").out == "alone/2026-07-16-ZG-2.zh.yaml\n"
    assert (
        "supersedes" not in (tmp_path / "alone/2026-07-16-ZG-2.zh.yaml").read_text(encoding="utf-8").partition("#")[0]
    )
    write(tmp_path / "in/b.txt", document("dividend.zh"))
    for _ in range(2):
        assert cli("import", "in", "-o", "out", "--force").out.split() == [
            "out/2026-07-16-ZG.zh.yaml",
            "out/2026-07-16-ZG-2.zh.yaml",
        ]
    assert cli("check", "out", "--format", "json").json["rules"]["supersedes-valid"]["passed"] == 1
    assert cli("check", "out").status == 0


@pytest.mark.parametrize(
    ("old", "new", "hole", "filled"),
    [
        ("Launch Date\t2026/3/12", "Launch Date\tsoon", "null", "2026-03-12"),
        ("Multiplier\t2,000 (Unchanged)\n", "", "{value: null, unchanged: null}", "{value: 2000, unchanged: true}"),
        (
            "the Chinese text",
            "neither",
            'unread:\n  - "Line 29: The field governing_language cannot be read here."',
            "governing_language: zh",
        ),
    ],
)
def test_a_partial_import_fails_the_check_until_it_is_filled(cli, tmp_path, old, new, hole, filled):
    write(tmp_path / "a.txt", planted(RIGHTS, old, new))
    assert (
        cli("import", "a.txt", "-o", "notices").out,
        cli("import", "a.txt", "-o", "notices", "--partial").status,
    ) == ("", 1)
    assert {it["rule"] for it in cli("check", "notices", "--format", "json").json["findings"]} == {"schema"}
    write(tmp_path / TARGET, planted((tmp_path / TARGET).read_text(), hole, filled))
    assert cli("check", "notices").status == 0


def test_on_another_drive_the_source_is_an_absolute_path(cli, tmp_path, monkeypatch):
    def no_way(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    monkeypatch.setattr(os.path, "relpath", no_way)
    assert cli("import", write(tmp_path / "a.txt", RIGHTS), "-o", "notices").status == 0
    assert f"source: {tmp_path}/a.txt" in (tmp_path / TARGET).read_text()
