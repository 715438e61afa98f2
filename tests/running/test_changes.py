import pytest

from tests.importing.support import document, expected_yaml
from tests.support import HOUSE_RULE, LATE_LAUNCH, git, notice, planted, write

OLD_FAULT = ("notices/old.yaml", "relaunch-on-effective-date")
TABLE = "Contract,StockName,StockCode\nFE,a,2027\nZE,b,9905\nDN,c,{}\n"


@pytest.fixture
def since(cli, tmp_path):
    """A branch off a main that already has one faulty notice."""
    write(tmp_path / "notices/old.yaml", LATE_LAUNCH)
    write(tmp_path / "notices/dn.yaml", notice("DN"))
    write(tmp_path / "notices/ze.yaml", expected_yaml("rights.en") + "source: ../ze.txt\n")
    write(tmp_path / "ze.txt", document("rights.en"))
    write(tmp_path / "house/cap.yaml", HOUSE_RULE.replace("<= 2000", "<= 9000"))
    write(tmp_path / "products.csv", TABLE.format(2884))
    write(tmp_path / "noticecheck.yaml", "rules: house\nreferences: products.csv\n")
    for command in ("init -b main", "add .", "commit -m Start", "switch -c work"):
        git(tmp_path, *command.split())

    def findings(path="notices"):
        report = cli("check", path, "--changed-since", "main", "--format", "json").json
        return [(finding["file"], finding["rule"]) for finding in report["findings"]]

    return findings


def test_a_branch_that_touches_no_notice_passes(cli, since, tmp_path):
    write(tmp_path / "README.md", "Hello")
    run = cli("check", "notices", "--changed-since", "main")
    assert (run.status, run.out.startswith("0 notices affected since main")) == (0, True)


@pytest.mark.parametrize("steps", [[], ["add ."], ["add .", "commit -m Add"]])
def test_a_new_notice_is_compared_with_the_untouched_ones(since, tmp_path, steps):
    write(tmp_path / "notices/a 新.yaml", notice("DN"))
    for step in steps:
        git(tmp_path, *step.split())
    assert since() == [("notices/dn.yaml", "duplicate-notice")]


def test_what_main_gained_later_is_not_the_branchs(since, tmp_path):
    git(tmp_path, "switch", "main")
    write(tmp_path / "notices/old.yaml", notice("FE"))
    git(tmp_path, "commit", "-am", "Mend")
    git(tmp_path, "switch", "work")
    assert since() == []


def test_it_works_from_a_folder_below_the_root(since, tmp_path, monkeypatch):
    write(tmp_path / "notices/old.yaml", LATE_LAUNCH + "# touched\n")
    monkeypatch.chdir("notices")
    assert since(".") == [("old.yaml", OLD_FAULT[1])]


@pytest.mark.parametrize(
    ("file", "content", "expected"),
    [
        ("house/cap.yaml", HOUSE_RULE.replace("<= 2000", "<= 2500"), [("notices/dn.yaml", "house-cash-cap")]),
        ("ze.txt", planted(document("rights.en"), "9905", "9950"), [("notices/ze.yaml", "matches-source")]),
        ("products.csv", TABLE.format(2848), [("notices/dn.yaml", "product-registered")]),
        ("noticecheck.yaml", "fail_on: error", [OLD_FAULT]),
        ("ze.txt", None, [("notices/ze.yaml", "matches-source")]),
        ("noticecheck.yaml", None, [OLD_FAULT]),
        ("notices/dn.yaml", None, []),
    ],
    ids=range(7),
)
def test_a_change_widens_to_what_it_affects(since, tmp_path, file, content, expected):
    (tmp_path / file).unlink()
    if content:
        write(tmp_path / file, content)
    assert since() == expected


@pytest.mark.parametrize("ref", ["mian", "--output=x", ""])
def test_an_unknown_ref_says_what_to_do(cli, since, ref):
    run = cli("check", "notices", f"--changed-since={ref}")
    assert (run.status, "git fetch origin" in run.err) == (2, True)


def test_a_shallow_clone_says_what_to_do(cli, since, tmp_path, monkeypatch):
    git(tmp_path, "commit", "--allow-empty", "-m", "Work")
    git(tmp_path, "clone", "--depth", "1", "--no-single-branch", tmp_path.as_uri(), "clone")
    monkeypatch.chdir("clone")
    run = cli("check", "notices", "--changed-since", "origin/main")
    assert (run.status, "fetch-depth: 0" in run.err) == (2, True)


def test_outside_a_repository_it_says_so(cli):
    assert "needs a git repository" in cli("check", ".", "--changed-since", "main").err


@pytest.mark.parametrize("untouched", ["ze.txt", "notices/qv.json"])
def test_an_input_that_the_branch_does_not_touch_is_still_never_replaced(cli, since, tmp_path, untouched):
    write(tmp_path / "notices/qv.json", notice("QV"))
    for command in ("add .", "commit -m Add"):
        git(tmp_path, *command.split())
    before = (tmp_path / untouched).read_bytes()
    run = cli("check", "notices", "--changed-since", "HEAD", "--output", untouched)
    assert (run.status, (tmp_path / untouched).read_bytes()) == (2, before)
