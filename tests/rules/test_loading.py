import shutil
import subprocess

import pytest
import yaml

from tests.support import HOUSE_RULE, LATE_LAUNCH, ROOT, Run, notice, notice_path, planted, program, write

ASSERTION = "assert: cash.long <= 2000"


@pytest.fixture
def with_rule(cli, tmp_path):
    def run(rule, code="FE"):
        write(tmp_path / "house/cap.yaml", rule)
        return cli("check", notice_path(code), "--rules", "house", "--format", "json")

    return run


def test_a_house_rule_needs_no_python(with_rule):
    (finding,) = with_rule(HOUSE_RULE).json["findings"]
    assert (finding["rule"], finding["line"], finding["column"]) == ("house-cash-cap", 24, 28)
    assert finding["message"] == "FEF moves 2200, more than 2000."


def test_two_house_rules_cannot_share_an_id(with_rule, tmp_path):
    write(tmp_path / "house/another.yaml", planted(HOUSE_RULE, "House policy", "Another policy"))
    assert "house-cash-cap is taken by house/another.yaml" in with_rule(HOUSE_RULE).err


def test_a_loop_over_an_absent_field_is_skipped(with_rule):
    assert with_rule(HOUSE_RULE, "EE").json["rules"]["house-cash-cap"]["skipped"] == 1


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("severity: error", "severity: fatal", 2, "must be error or warning"),
        ("severity:", "severty:", 2, 'Did you mean "severity"?'),
        ("basis: House policy.\n", "", 1, 'Add the key "basis"'),
        (ASSERTION + "\n", "", 1, 'Add one of the keys "assert"'),
        (ASSERTION, "assert: [a, b]", 6, "must be text"),
        (ASSERTION, "assert: cash.long <=", 6, "Syntax error"),
        (ASSERTION, "assert: true) || (false", 6, "Syntax error"),
        (ASSERTION, "assert: csh.long <= 2000", 6, 'no field, fact or function "csh"'),
        (ASSERTION, "assert: size(rows_of('products', 'FE')) > 0", 6, '"rows_of". If an earlier release had this name'),
        (ASSERTION, "assert: size(history.contracts) > 0", 6, "CHANGELOG.md says what to write now"),
        (ASSERTION, "assert: contract.last == null", 6, "CHANGELOG.md says what to write now"),
        ("severity: error", "since: 0.2.0\nseverity: error", 2, '"since" is not a known key'),
        (ASSERTION, "assert: has(contract.symbl)", 6, 'Did you mean "symbol"?'),
        (ASSERTION, "assert: contract.?symbl.hasValue()", 6, 'no field "symbl"'),
        (ASSERTION, "assert: contract['symbl'] == 1", 6, 'no field "symbl"'),
        (ASSERTION, "assert: \"'symbl' in contract\"", 6, 'no field "symbl"'),
        (ASSERTION, "assert: has(contract.launch_date)", 6, 'no field "launch_date"'),
        (ASSERTION, "assert: adjustments.filter(a, true).map(a, a.underlying).all(u, has(u.symbol))", 6, "no field"),
        (ASSERTION, "assert: (adjustments + []).sortBy(a, a.symbol).all(a, has(a.symbl))", 6, "no field"),
        (ASSERTION, "assert: has(contract.symbol.first)", 6, "has no fields"),
        (ASSERTION, "assert: cash.long * 2 <= 2000", 6, "Use mul(a, b)"),
        (ASSERTION, "checks: [{asert: x}]", 6, 'Did you mean "assert"?'),
        ("contract.position_value", "contract.position_valeu", 5, 'Did you mean "position_value"?'),
        ("at: cash.long", "at: cash.lng", 7, 'no field "lng"'),
        ("at: cash.long", "at: 1 + 1", 7, "must be a path"),
        ("{contract.symbol}", "{contract.sym}", 10, 'no field "sym"'),
        ("id: house-cash-cap", "id: months-ordered", 1, "is that of a built-in rule"),
        ("id: house-cash-cap", "id: cash-placement", 1, "is that of a built-in rule"),
        ("id: house-cash-cap", "id: table-readable", 1, "is that of a built-in rule"),
        ("id: house-cash-cap", "id: schema", 1, "is that of a built-in rule"),
        ("found: cash.long", "\tfound: cash.long", 8, "tab"),
    ],
)
def test_a_broken_rule_is_reported_with_its_line(with_rule, old, new, line, said):
    run = with_rule(planted(HOUSE_RULE, old, new))
    assert (run.status, run.out) == (2, "")
    assert f"house/cap.yaml:{line}:" in run.err
    assert said in run.err


@pytest.mark.parametrize(
    ("assertion", "said"),
    [
        ("assert: letter.date < effective_date", 'Key not found in map : "date"'),
        ("assert: contract.symbol", "must give true or false"),
        ("assert: settlement_day(190001, 'actual') > ''", "outside the calendar's years"),
    ],
)
def test_a_rule_that_cannot_be_evaluated_ends_the_run_with_status_2(with_rule, assertion, said):
    run = with_rule(planted(HOUSE_RULE, ASSERTION, assertion))
    (item,) = run.json["not_evaluated"]
    assert (run.status, item["rule"]) == (2, "house-cash-cap")
    assert item["cause"].startswith("house/cap.yaml:6:9: ")
    assert said in item["cause"]


def test_an_empty_or_missing_rule_folder_is_refused(cli, tmp_path):
    (tmp_path / "empty").mkdir()
    assert cli("check", notice_path("FE"), "--rules", "empty") == (2, "", "noticecheck: There are no rules in empty.\n")
    assert cli("check", notice_path("FE"), "--rules", "absent").status == 2


def test_deleting_a_rule_file_removes_that_check_and_nothing_else(tmp_path):
    for name in ("checker", "rules"):
        shutil.copytree(ROOT / name, tmp_path / name)
    write(tmp_path / "notices/a.yaml", LATE_LAUNCH)
    write(tmp_path / "notices/b.yaml", notice("IP"))

    def report():
        done = subprocess.run(program("check", "notices", "--format", "json"), cwd=tmp_path, capture_output=True)
        return Run(done.returncode, done.stdout, done.stderr).json

    before = report()
    (tmp_path / "rules/relaunch/relaunch-on-effective-date.yaml").unlink()
    after = report()
    assert before["rules"].pop("relaunch-on-effective-date")["failed"] == 1
    assert (after["rules"], after["findings"]) == (before["rules"], before["findings"][1:])


def test_no_rule_id_stands_in_the_source():
    # `import` runs no rules, and labels its remarks with the ids under which `check` reports them.
    files = (path for path in (ROOT / "checker").rglob("*.py") if path.parts[-2:] != ("importing", "rule_ids.py"))
    source = "".join(path.read_text(encoding="utf-8") for path in files)
    assert [path.stem for path in (ROOT / "rules").glob("*/*.yaml") if path.stem in source] == []


def test_a_misspelt_field_in_a_built_in_rule_fails_the_rules_test(tmp_path):
    for name in ("checker", "rules"):
        shutil.copytree(ROOT / name, tmp_path / name)
    rule = tmp_path / "rules/relaunch/relaunch-on-effective-date.yaml"
    rule.write_text(planted(rule.read_text(), "assert: relaunch.launch_date", "assert: relaunch.lanch_date"))
    done = subprocess.run(program("rules", "test", "rules/relaunch"), cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, "relaunch-on-effective-date.yaml:9:9: " in done.stderr) == (2, True)


@pytest.mark.parametrize("path", sorted((ROOT / "rules").rglob("*.yaml")), ids=lambda path: path.stem)
def test_pyyamls_pure_python_reader_reads_each_file_alike(path):
    text = path.read_text(encoding="utf-8")
    assert yaml.load(text, yaml.SafeLoader) == yaml.load(text, yaml.CSafeLoader)
