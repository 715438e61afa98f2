import os
import re

import pytest

from tests.support import HOUSE_RULE, LATE_LAUNCH, ROOT, default_session, git, notice, write


def checked_files(*paths):
    return [it.file for it in default_session().check_paths(paths).notices]


def test_any_case_of_suffix_spaces_and_depth(cli, tmp_path):
    for name in ("my notices/A.YML", "my notices/deep/er/b c.Json", "my notices/x.txt", "my notices/.hidden/d.yaml"):
        write(tmp_path / name, notice("DN"))
    assert checked_files("my notices") == ["my notices/A.YML", "my notices/deep/er/b c.Json"]


def test_a_file_named_twice_or_through_links_is_checked_once(cli, tmp_path):
    write(tmp_path / "n/z/real.yaml", notice("DN"))
    os.symlink("z/real.yaml", "n/a.yaml")
    os.symlink("..", "n/z/loop")
    os.symlink("self", "n/self")
    assert checked_files("n", "./n/z/real.yaml", str(tmp_path / "n"), "n/a.yaml") == ["n/z/real.yaml"]


def test_a_broken_link_is_a_finding(cli, tmp_path):
    os.symlink("gone.yaml", "a.yaml")
    assert "a.yaml:1:1: error [syntax] The file cannot be opened" in cli("check", ".").out


def test_settings_rules_and_tables_among_the_notices_are_not_notices(cli, tmp_path):
    write(tmp_path / "n/a.yaml", notice("IP"))
    write(tmp_path / "n/noticecheck.yaml", "fail_on: warning\nreferences: products.json\n")
    write(tmp_path / "n/products.json", '[{"Contract": "IPF", "StockName": "a", "StockCode": "3035"}]')
    write(tmp_path / "n/stray-rule.yaml", HOUSE_RULE)
    write(tmp_path / "n/schema.json", (ROOT / "rules/notice.schema.json").read_bytes())
    run = cli("check", "n")
    assert (run.status, bool(re.search(r"\n1 notice checked with \d+ rules: 0 errors, 1 warning.\n$", run.out))) == (
        1,
        True,
    )
    assert "Not notices: n/schema.json, n/stray-rule.yaml." in run.out


def test_a_notice_cannot_hide_by_looking_like_a_rule(cli, tmp_path):
    write(tmp_path / "a.yaml", LATE_LAUNCH + "id: x\nrequirement: y\n")
    assert cli("check", ".").status == 1


def test_a_link_out_of_a_repository_is_not_followed(cli, tmp_path):
    write(tmp_path / "repository/notices/a.yaml", notice("DN"))
    git(tmp_path / "repository", "init")
    os.symlink(write(tmp_path / "secret", "token: hunter2"), "repository/notices/b.yaml")
    run = cli("check", "repository/notices")
    assert (run.status, run.out, "leads out of the repository" in run.err) == (2, "", True)


def test_a_file_name_that_is_no_text_is_still_reported(cli, tmp_path):
    write(tmp_path / os.fsdecode(b"\xa5\x78.yaml"), LATE_LAUNCH)
    for name in ("text", "json", "sarif", "junit", "github", "gitlab", "markdown"):
        assert cli("check", ".", "--format", name).status == 1


@pytest.mark.parametrize(
    ("name", "status"), [("b.yaml.txt", 1), ("b.YML.TXT", 1), ("b.json.rtf", 1), ("b.yaml.bak", 0)]
)
def test_a_notice_that_notepad_has_misnamed_fails_the_run(cli, tmp_path, name, status):
    write(tmp_path / "notices/a.yaml", notice("DN"))
    write(tmp_path / "notices" / name, notice("DF"))
    run = cli("check", tmp_path / "notices")
    assert (run.status, f"Save it as {name[:-4]}." in run.out) == (status, bool(status))
