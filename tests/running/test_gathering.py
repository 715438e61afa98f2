import json
import subprocess

import pytest

from tests.support import LATE_LAUNCH, git, notice, program, write

WAIVER = (
    "waivers: [{notice: ip.yaml, rule: footnote-subscription-terms, reason: a, approved_by: b, expires: 2025-01-01}]"
)


@pytest.mark.parametrize("path", ["-", "/dev/stdin", "/dev/fd/0"])
def test_a_notice_is_read_from_a_pipe(tmp_path, path):
    done = subprocess.run(program("check", path), input=LATE_LAUNCH, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, ":38:18: error [relaunch" in done.stdout) == (1, True)


def test_a_pattern_is_expanded_unless_a_file_has_that_name(cli, tmp_path):
    for name, code in (("a/dn.yaml", "DN"), ("a/b/df.yaml", "DF"), ("[fe].yaml", "FE"), ("f.yaml", "IP")):
        write(tmp_path / name, notice(code))
    assert "3 notices checked with" in (out := cli("check", "a/**/*.yaml", "[fe].yaml").out)
    assert "0 warnings" in out
    assert "no file or folder b/*" in cli("check", "b/*").err


@pytest.mark.parametrize("output", ["/dev/stdout", "/dev/fd/1"])
def test_output_to_standard_output_keeps_the_log(tmp_path, output):
    log = write(tmp_path / "log", "Earlier\n")
    with log.open("a") as stream:
        subprocess.run(program("check", write(tmp_path / "a.yaml", notice("DN")), "-o", output), stdout=stream)
    assert (log.read_text().startswith("Earlier\n"), "1 notice checked" in log.read_text()) == (True, True)


@pytest.fixture
def project(cli, tmp_path):
    for name in ("build/a.yaml", "local.yaml", "env/lib/a.json", "config/a.yaml", "notices/x.meta.yaml"):
        write(tmp_path / name, "not: a notice")
    write(tmp_path / "notices/dn.yaml", notice("DN"))
    write(tmp_path / "env/pyvenv.cfg", "")
    write(tmp_path / ".gitignore", "build/\nlocal.yaml\n")
    write(tmp_path / "noticecheck.yaml", "exclude: [config/, '**/*.meta.yaml']")
    git(tmp_path, "init")
    return tmp_path


def test_what_is_passed_over_is_counted(cli, project):
    run = cli("check", ".")
    assert run.status == 0
    assert "Passed over 5 files: 2 excluded by the settings, 2 ignored by git, 1 in a virtual environment." in run.out


@pytest.mark.parametrize("path", ["build", "build/a.yaml", "local.yaml", "env", "config"])
def test_what_is_named_is_checked(cli, project, path):
    assert cli("check", path).status == 1


@pytest.mark.parametrize("path", ["build/fe.yaml", "env/lib/fe.yaml"])
def test_a_tracked_notice_is_checked_wherever_it_lies(cli, project, path):
    git(project, "add", "--force", write(project / path, LATE_LAUNCH))
    assert [it["file"] for it in cli("check", ".", "--format", "json").json["findings"]] == [path]


@pytest.mark.slow
def test_no_output_of_its_own_becomes_a_notice(cli, tmp_path):
    write(tmp_path / "dn.yaml", notice("DN"))
    faulty = write(tmp_path / ".faulty/a.yaml", "---\n".join([LATE_LAUNCH] * 140))
    commands = [
        *(["check", path, "--format", name] for name in ("json", "sarif", "gitlab") for path in ("dn.yaml", faulty)),
        ["value", "dn.yaml", "--format", "json"],
        ["contracts", "dn.yaml", "--on", "2026-07-02", "--format", "json"],
        ["rules", "list", "--format", "json"],
        ["schema"],
    ]
    for number, command in enumerate(commands):
        write(tmp_path / f"{number}.json", cli(*command).out)
    cli("report", faulty, "-o", "report.json")
    with (tmp_path / "now.json").open("w") as output:
        subprocess.run(program("check", ".", "--format", "json"), stdout=output, check=True)
    assert json.loads((tmp_path / "now.json").read_text())["passed_over"] == {"not notices": len(commands) + 2}


def test_an_empty_folder_passes_only_where_that_is_allowed(cli):
    assert (cli("check", ".").status, cli("check", ".", "--allow-empty").status) == (2, 0)


@pytest.mark.parametrize(
    ("paths", "said"),
    [
        (["b", "a"], "Settings: none. Not used: a/noticecheck.yaml."),
        (["a", "b"], "Settings: a/noticecheck.yaml.\n"),
        (["b", "a/notices/dn.yaml"], "Not used: a/noticecheck.yaml."),
        (["a/notices"], "Settings: a/noticecheck.yaml.\n"),
        (["."], "Not used: a/noticecheck.yaml."),
    ],
)
def test_the_settings_in_use_and_those_passed_over_are_named(cli, tmp_path, paths, said):
    write(tmp_path / "a/noticecheck.yaml", "fail_on: warning")
    write(tmp_path / "a/notices/dn.yaml", notice("DN"))
    write(tmp_path / "b/df.yaml", notice("DF"))
    assert said in cli("check", *paths).out


def test_a_date_that_keeps_a_waiver_alive_is_named(cli, tmp_path):
    write(tmp_path / "ip.yaml", notice("IP"))
    write(tmp_path / "noticecheck.yaml", WAIVER)
    assert "as on 2024-05-05, the date that --date gives" in cli("check", ".", "--date", "2024-05-05").out
