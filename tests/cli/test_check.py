import json
import os
import pty
import subprocess

import pytest

from checker.core.version import VERSION
from tests.support import LATE_LAUNCH, NOTICES, ROOT, notice, notice_path, program, write


@pytest.fixture
def late(tmp_path):
    return write(tmp_path / "notices/a.yaml", LATE_LAUNCH)


def test_a_finding_shows_both_lines_with_the_values_underlined(cli, late):
    run = cli("check", "notices/")
    assert run.status == 1
    assert run.out.startswith(
        "notices/a.yaml:38:18: error [relaunch-on-effective-date] "
        "FEF is relaunched on 2025-07-14, but the adjustment takes effect on 2025-07-11.\n"
        "   7 | effective_date: 2025-07-11\n"
        "     |                 ----------\n"
        "  38 |     launch_date: 2025-07-14\n"
        "     |                  ^^^^^^^^^^\n"
        "  = check relaunch-on-effective-date/launch-date\n"
        "\n"
        "Rule                          Errors    Warnings\n"
    )
    assert run.out.endswith(": 1 error, 0 warnings.\n")


def test_json_has_the_promised_keys(cli, late):
    report = cli("check", "notices", "--format", "json").json
    assert report["summary"].items() >= {"notices": 1, "errors": 1, "warnings": 0}.items()
    (finding,) = report["findings"]
    promised = {
        "rule": "relaunch-on-effective-date",
        "severity": "error",
        "file": "notices/a.yaml",
        "line": 38,
        "column": 18,
        "path": "standard_contracts[0].launch_date",
        "found": "2025-07-14",
        "expected": "2025-07-11",
        "related": [{"file": "notices/a.yaml", "line": 7, "column": 17, "path": "effective_date"}],
    }
    assert {key: finding[key] for key in promised} == promised


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([], 0),
        (["--fail-on", "warning"], 1),
        (["--fail-on", "warning", "--ignore", "footnote-subscription-terms"], 0),
        (["--fail-on", "warning", "--select", "months-ordered,symbol-root"], 0),
        (["--fail-on", "warning", "--select", "months-ordered", "--select", "footnote-subscription-terms"], 1),
        (["--fail-on", "never"], 2),
        (["--select", "months-orderd"], 2),
        (["--select", ""], 2),
        (["--select", "months-ordered", "--ignore", "months-ordered"], 2),
        (["--ignore", "schema"], 2),
        (["absent.yaml"], 2),
        (["--settings", "absent.yaml"], 2),
    ],
)
def test_exit_status(cli, arguments, status):
    assert cli("check", NOTICES, *arguments).status == status


def test_a_folder_without_notices_is_no_pass(cli):
    assert cli("check", ".") == (2, "", "noticecheck: There is no notice in . (no .yaml, .yml or .json file).\n")


def test_an_unreadable_file_does_not_stop_the_others_and_cannot_be_deselected(cli, late, tmp_path):
    write(tmp_path / "notices/0.yaml", "a: [")
    run = cli("check", "notices", "--format", "json", "--select", "relaunch-on-effective-date")
    assert [finding["rule"] for finding in run.json["findings"]] == ["syntax", "relaunch-on-effective-date"]


def test_output_goes_to_a_file_but_never_over_an_input(cli, late, tmp_path):
    assert cli("check", "notices", "--format", "json", "--output", "out/r.json") == (1, "", "")
    assert json.loads((tmp_path / "out/r.json").read_text())["summary"]["errors"] == 1
    assert cli("check", "notices", "--output", late).status == 2
    assert late.read_text() == LATE_LAUNCH


def test_settings_are_found_and_their_faults_located(cli, tmp_path):
    write(tmp_path / "noticecheck.yaml", "Fail On: Warning\n")
    assert cli("check", notice_path("IP")).status == 1
    assert cli("check", notice_path("IP"), "--fail-on", "error").status == 0
    write(tmp_path / "noticecheck.yaml", "# house\nignore: [months-orderd]\n")
    assert cli("check", notice_path("IP")).err == (
        'noticecheck: noticecheck.yaml:2:10: There is no rule "months-orderd". Did you mean "months-ordered"?\n'
    )


@pytest.mark.parametrize(("environment", "is_coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal(environment, is_coloured):
    reader, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm"} | environment
    subprocess.run(program("check", notice_path("IP")), stdout=terminal, env=environment, check=True)
    assert (b"\x1b[" in os.read(reader, 4096)) == is_coloured


def test_the_other_commands(cli):
    assert cli("--version").out == cli("check", "--version").out == f"noticecheck {VERSION}\n"
    assert "schema" in cli("--help").out
    assert cli().status == 2
    assert cli("schema").json == json.loads((ROOT / "rules/notice.schema.json").read_text())
    assert "relaunch-required" in cli("rules", "list").out
    assert cli("rules", "list", "--format", "json").json[0]["id"] == "syntax"
    assert "assert: relaunch.launch_date ==" in cli("rules", "explain", "relaunch-on-effective-date").out
    assert "Basis: The notice format." in cli("rules", "explain", "schema").out
    assert cli("rules", "explain", "nothing").status == 2


def test_chinese_does_not_crash_a_cp1252_console(tmp_path):
    path = write(tmp_path / "台泥.yaml", notice("DF").replace("2026-06-22", "2026-07-22"))
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    text = subprocess.run(program("check", path), env=environment, capture_output=True)
    assert (text.returncode, text.stderr) == (1, b"")
    report = subprocess.run(program("check", path, "--format", "json"), env=environment, capture_output=True)
    assert json.loads(report.stdout)["findings"][0]["file"].endswith("台泥.yaml")


def test_a_closed_pipe_gives_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(program("check", NOTICES), stdout=writer, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_fault_of_the_program_is_not_taken_for_findings(cli, monkeypatch):
    monkeypatch.delenv("NOTICECHECK_TRACEBACK")
    monkeypatch.setattr("checker.cli.check_command.run_check", None)
    run = cli("check", NOTICES)
    assert (run.status, run.err.startswith("noticecheck: internal error")) == (2, True)
