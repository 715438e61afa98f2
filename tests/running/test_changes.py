import os
import random
import re

import pytest

from checker.reading.notice_text import file_name, notice_text
from tests.importing.support import document, expected_yaml
from tests.running.support import commit
from tests.support import HOUSE_RULE, LATE_LAUNCH, git, mostly_slow, notice, planted, write
from tools.drafted import busy_stock

OLD_FAULT = ("notices/old.yaml", "relaunch-on-effective-date")
CHANGED_SOURCE = [("notices/ze.yaml", "source-kept"), ("notices/ze.yaml", "matches-source")]
TABLE = "Contract,StockName,StockCode\nFE,a,2027\nZE,b,9905\nDN,c,{}\n"
WAIVER = "waivers: [{{notice: {}, rule: footnote-subscription-terms, reason: a, approved_by: b}}]"


def reported(cli, *arguments):
    return {
        (it["file"], it["rule"], it["message"]) for it in cli("check", *arguments, "--format", "json").json["findings"]
    }


def change_at_random(folder, chance):
    path = chance.choice(sorted(folder.iterdir()))
    text, other = path.read_text(encoding="utf-8"), folder / f"{chance.randrange(999)}.yaml"
    figure = chance.choice(list(re.finditer(r"(?<=shares: )\d|(?<=becomes: ..)\d|\d(?=\])", text)))
    chance.choice(
        [
            path.unlink,
            lambda: path.rename(other),
            lambda: write(other, f"{text}supersedes: {path.name}\n"),
            lambda: write(path, text[: figure.start()] + chance.choice("12369") + text[figure.end() :]),
        ]
    )()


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
        return [
            (finding["file"], finding["rule"]) for finding in report["findings"] if finding["rule"] != "wording-unknown"
        ]

    return findings


def test_a_branch_that_touches_no_notice_passes(cli, since, tmp_path):
    write(tmp_path / "README.md", "Hello")
    run = cli("check", "notices", "--changed-since", "main")
    assert (run.status, "0 notices affected since main" in run.out) == (0, True)


@pytest.mark.parametrize("steps", mostly_slow([[], ["add ."], ["add .", "commit -m Add"]]))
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
        ("ze.txt", planted(document("rights.en"), "9905", "9950"), CHANGED_SOURCE),
        ("products.csv", TABLE.format(2848), [("notices/dn.yaml", "product-registered")]),
        ("noticecheck.yaml", "fail_on: error", []),
        ("noticecheck.yaml", f"severity: {{{OLD_FAULT[1]}: warning}}", [OLD_FAULT]),
        ("ze.txt", None, CHANGED_SOURCE),
        ("noticecheck.yaml", None, []),
        ("notices/dn.yaml", None, []),
    ],
    ids=range(8),
)
def test_a_change_brings_back_only_what_it_affects(since, tmp_path, file, content, expected):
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


@pytest.mark.parametrize("left_out", mostly_slow(["blob:none", "tree:0"]))
def test_a_partial_clone_says_that_it_reports_everything_and_fetches_nothing(
    cli, since, tmp_path, monkeypatch, left_out
):
    write(tmp_path / "notices/dn.yaml", notice("DN") + "# touched\n")
    commit(tmp_path, "config uploadpack.allowFilter true")
    git(tmp_path, "clone", f"--filter={left_out}", tmp_path.as_uri(), "clone")
    monkeypatch.chdir("clone")
    check, packs = ("check", "notices", "--changed-since", "origin/main"), os.listdir(".git/objects/pack")
    said = "Could not narrow to the changes since origin/main, so everything is reported. This is a partial clone"
    status, out, _ = cli(*check)
    assert (status, said in out, "3 notices checked" in out) == (1, True, True)
    assert said in cli(*check, "--format", "gitlab").err
    assert os.listdir(".git/objects/pack") == packs
    git(".", *re.search("`git (.*?)`", out)[1].split())
    mended = cli(*check, "--format", "json")
    assert (mended.status, mended.json["not_narrowed"]) == (0, None)


def test_a_branch_point_that_cannot_be_checked_is_named_as_the_cause(cli, since, tmp_path):
    write(tmp_path / "house/cap.yaml", "id: [")
    commit(tmp_path)
    git(tmp_path, "checkout", "main", "house")
    cause = cli("check", "notices", "--changed-since", "HEAD", "--format", "json").json["not_narrowed"]
    assert cause.startswith("The check cannot run where the branch began: house/cap.yaml:1:")


def test_a_table_that_the_branch_adds_does_not_stop_the_narrowing(cli, since, tmp_path):
    write(tmp_path / "new.csv", "Date,Code,Exdividend,CashDividend,StockDividendRatio\n1150701,2884,息,1.5,0\n")
    found = reported(cli, "notices", "--changed-since", "main", "--reference", "new.csv")
    assert {it[:2] for it in found} == {("notices/dn.yaml", "issuer-terms-match")}


def test_a_submodule_without_its_earlier_commit_is_named_as_the_cause(cli, tmp_path):
    write(tmp_path / "inner/dn.yaml", notice("DN"))
    commit(tmp_path / "inner", "init")
    git(tmp_path, "init")
    git(tmp_path, "update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},inner")
    git(tmp_path, "commit", "-m", "Start")
    assert "The submodule inner lacks its earlier commit" in cli("check", "inner", "--changed-since", "HEAD").out
    (tmp_path / "inner").rename(tmp_path / "moved")
    assert "is moved or removed" in cli("check", ".", "--changed-since", "HEAD").out


def test_a_submodule_that_is_not_checked_out_has_no_bearing(cli, tmp_path):
    write(tmp_path / "notices/old.yaml", LATE_LAUNCH)
    (tmp_path / "theme").mkdir()
    git(tmp_path, "init")
    for digit in "12":
        git(tmp_path, "add", "notices")
        git(tmp_path, "update-index", "--add", "--cacheinfo", f"160000,{digit * 40},theme")
        git(tmp_path, "commit", "-m", "Change")
        write(tmp_path / "notices/dn.yaml", notice("DN"))
    assert cli("check", "notices", "--changed-since", "HEAD^").status == 0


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


def test_a_notice_and_a_rule_that_arrive_in_a_submodule_are_reported(cli, tmp_path):
    inner = tmp_path / "inner"
    write(inner / "notices/old.yaml", LATE_LAUNCH)
    write(inner / "notices/dn.yaml", notice("DN"))
    write(inner / "house/cap.yaml", HOUSE_RULE.replace("<= 2000", "<= 9000"))
    write(tmp_path / "noticecheck.yaml", "rules: inner/house\n")
    commit(inner, "init")
    commit(tmp_path, "init -b main", "submodule add ./inner inner")
    git(tmp_path, "switch", "-c", "work")
    assert reported(cli, "inner/notices", "--changed-since", "main") == set()
    write(inner / "notices/ip.yaml", notice("IP"))
    write(inner / "house/cap.yaml", HOUSE_RULE.replace("<= 2000", "<= 2500"))
    commit(inner)
    commit(tmp_path)
    assert {it[:2] for it in reported(cli, "inner/notices", "--changed-since", "main")} == {
        ("inner/notices/dn.yaml", "house-cash-cap"),
        ("inner/notices/ip.yaml", "footnote-subscription-terms"),
    }


def test_a_clash_between_two_untouched_notices_is_reported(cli, tmp_path):
    for name, more in (("a", ""), ("b", "supersedes: a.yaml\n"), ("c", "supersedes: b.yaml\n")):
        write(tmp_path / f"notices/{name}.yaml", notice("DN") + more)
    commit(tmp_path, "init")
    write(tmp_path / "notices/b.yaml", notice("DN"))
    assert [it[:2] for it in reported(cli, "notices", "--changed-since", "HEAD")] == [
        ("notices/c.yaml", "duplicate-notice")
    ]


def test_a_waiver_that_a_rename_orphans_is_reported(cli, tmp_path):
    write(tmp_path / "notices/ip.yaml", notice("IP"))
    write(tmp_path / "noticecheck.yaml", WAIVER.format("notices/ip.yaml"))
    commit(tmp_path, "init")
    git(tmp_path, "mv", "notices/ip.yaml", "notices/other.yaml")
    assert "waiver-unused" in {it[1] for it in reported(cli, "notices", "--changed-since", "HEAD")}


@pytest.mark.parametrize("seed", mostly_slow(range(12)))
def test_whatever_is_new_is_reported(cli, tmp_path, seed):
    chance, folder = random.Random(seed), tmp_path / "notices"
    for data in busy_stock(seed, 2):
        write(folder / file_name(data), notice_text(data).replace("draft: true\n", ""))
    write(tmp_path / "noticecheck.yaml", WAIVER.format(chance.choice(sorted(os.listdir(folder)))))
    change_at_random(folder, chance)
    commit(tmp_path, "init")
    before = reported(cli, tmp_path / "notices" if seed % 2 else "notices")
    for _ in range(3):
        change_at_random(folder, chance)
        now, narrowed = (
            reported(cli, tmp_path / "notices" if seed % 2 else "notices", *options)
            for options in ((), ("--changed-since", "HEAD"))
        )
        assert now - before <= narrowed <= now
