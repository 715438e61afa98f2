import os
import resource
import subprocess

import openpyxl
import pytest

from checker.reporting.formats import CHECK_FORMATS, REPORT_SUFFIXES
from tests.support import LATE_LAUNCH, NOTICES, git, mostly_slow, notice, program, write

OUTPUTS = [
    *(f"check notices --format {name} -o out" for name in CHECK_FORMATS),
    *(f"report notices -o out{suffix}" for suffix in REPORT_SUFFIXES),
    *(f"adjustments notices --on 2026-07-01 -o out{suffix}" for suffix in (".txt", ".csv", ".json")),
    "check notices/dn.yaml -o out",
    "check notices/dn.yaml --format gitlab -o out",
    "check notices --changed-since main -o out",
    *(f"adjustments notices {days} -o out.txt" for days in ("--on 2026-07-02", "--from 2026-07-01", "--to 2026-07-01")),
]
OTHERS = {
    "export.csv": "\ufeff生效日,商品代號,買方調整數\r\n115/07/01,DNF,2800\r\n",
    "notice.json": '{"format": 1, "language": "zh"}',
    "notice.yaml": notice("DF"),
    "package.json": '{\n  "version": "1.0.0",\n  "summary": "Ours"\n}\n',
    "notes.txt": "3 figures checked with 2 colleagues: all right.\n",
    "memo.txt": "Yesterday we got\n\n7 notices checked with 60 rules: 0 errors, 1 warning.\n",
    "notes.md": "## noticecheck: notes on our rollout\n",
    "review.md": "# Discrepancy report\n\n**Mine.** Written by hand.\n",
    "page.html": "<!DOCTYPE html>\n<title>Discrepancy report</title>\n",
    "other.xml": '<?xml version="1.0"?>\n<testsuites name="pytest" />\n',
    "damaged.xlsx": b"PK\x03\x04\xff",
}


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "notices/dn.yaml", notice("DN"))
    write(tmp_path / "notices/fe.yaml", LATE_LAUNCH)
    return tmp_path


@pytest.mark.parametrize("locale", mostly_slow(["zh-TW", "en"]))
@pytest.mark.parametrize("command", OUTPUTS)
def test_an_earlier_output_is_replaced_in_any_locale(cli, folder, command, locale):
    for step in ("init -b main", "commit --allow-empty -m Start") * ("--changed-since" in command):
        git(folder, *step.split())
    assert cli(*command.split(), "--locale", locale).status < 2
    output = command.split()[-1]
    assert cli("check", "notices/dn.yaml", "--format", "junit", "-o", output).status == 0
    assert "<testsuites" in (folder / output).read_text(encoding="utf-8")


@pytest.mark.parametrize("command", mostly_slow([it for it in OUTPUTS if "xlsx" not in it and "since" not in it]))
def test_an_output_that_someone_has_signed_is_kept(cli, folder, command):
    cli(*command.split())
    with (folder / command.split()[-1]).open("a") as output:
        output.write("Signed: Amy\n")
    assert cli(*command.split()).status == 2


@pytest.mark.parametrize("name", OTHERS)
def test_any_other_file_is_replaced_only_by_force(cli, folder, name):
    before = write(folder / name, OTHERS[name]).read_bytes()
    run = cli("check", "notices/dn.yaml", "-o", name)
    assert (run.status, "--force" in run.err, (folder / name).read_bytes()) == (2, True, before)
    assert cli("check", "notices/dn.yaml", "-o", name, "--force").status == 0
    assert "1 notice checked" in (folder / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("command", ["report", "adjustments"])
def test_each_command_keeps_the_firms_export(cli, folder, command):
    before = write(folder / "export.csv", OTHERS["export.csv"]).read_bytes()
    assert (cli(command, "notices/dn.yaml", "-o", "export.csv").status, (folder / "export.csv").read_bytes()) == (
        2,
        before,
    )
    assert cli(command, "notices/dn.yaml", "-o", "export.csv", "--force").status == 0


def test_a_report_that_a_reviewer_has_saved_again_is_kept(cli, folder):
    cli("report", "notices", "-o", "r.xlsx")
    openpyxl.load_workbook(folder / "r.xlsx").save(folder / "r.xlsx")
    assert cli("report", "notices", "-o", "r.xlsx").status == 2


def test_an_empty_file_is_filled(cli, folder):
    assert cli("check", "notices/dn.yaml", "-o", write(folder / "made-by-mktemp", "")).status == 0


def test_an_input_is_kept_even_by_force(cli, folder):
    assert cli("check", "notices", "-o", "notices/fe.yaml", "--force").status == 2
    assert (folder / "notices/fe.yaml").read_text(encoding="utf-8") == LATE_LAUNCH


@pytest.mark.parametrize(
    ("unbuffered", "command"),
    [
        ("1", ["adjustments", NOTICES, "--on", "2026-07-01", "--format", "csv"]),
        ("1", ["check", NOTICES]),
        ("1", ["check", "--help"]),
        ("", ["schema"]),
    ],
)
def test_output_that_is_cut_short_does_not_end_with_status_0(tmp_path, unbuffered, command):
    with (tmp_path / "cut").open("wb") as cut:
        done = subprocess.run(
            program(*command),
            stdout=cut,
            stderr=subprocess.PIPE,
            env=os.environ | {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)),
        )
    assert ((tmp_path / "cut").stat().st_size, done.returncode, b"Traceback" in done.stderr) == (200, 2, False)


def test_a_job_summary_that_cannot_be_written_fails_the_run(cli, folder, monkeypatch):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(folder / "notices"))
    assert cli("check", "notices/dn.yaml", "--format", "github").status == 2


@pytest.mark.parametrize(
    ("source", "is_written"),
    [
        ("git+https://user:made-up@git.example/owner/noticecheck@abc", False),
        ("git+https://made-up@git.example/owner/noticecheck", False),
        ("noticecheck[scans] @ git+https://user:made-up/x@git.example/noticecheck", False),
        ("git+ssh://user:made-up@git.example/noticecheck", False),
        ("https://git.example/noticecheck.zip?private_token=made-up", False),
        ("https://git.example/noticecheck.zip#token=made-up", False),
        ("git+ssh://user:a/made-up@git.example/noticecheck", False),
        ("https://files.example/made-up/noticecheck.whl", False),
        ("noticecheck @ http://files.example/made-up/noticecheck.whl", False),
        ("./vendor/made-up.whl", True),
        ("file:///vendor/made-up.whl", True),
        ("git+https://git.example/made-up@v1#subdirectory=tools", True),
        ("git+https://git.example:8443/made-up/noticecheck@abc", True),
        ("noticecheck[scans] @ git+https://git.example/made-up@abc", True),
        ("git+ssh://git@git.example:22/made-up/noticecheck@abc", True),
    ],
)
def test_init_writes_no_password(cli, tmp_path, source, is_written):
    run = cli("init", "--install-from", source)
    files = "".join(it.read_text(encoding="utf-8") for it in tmp_path.rglob("*") if it.is_file())
    assert (run.status, "made-up" in files, "made-up" in run.out + run.err) == (0, is_written, False)
    assert ("secrets.NOTICECHECK_SOURCE" in files, "repository secret" in run.out) == (not is_written,) * 2
