import pytest

from checker.reporting.formats import CHECK_FORMATS
from tests.support import LATE_LAUNCH, notice, planted, write

RULE = "relaunch-on-effective-date"


@pytest.fixture
def run(cli, tmp_path):
    write(tmp_path / "notices/late.yaml", LATE_LAUNCH)
    write(tmp_path / "notices/fine.yaml", notice("DN"))

    def with_waiver(*arguments, paths="notices", **fields):
        waiver = {"notice": "notices/late.yaml", "rule": RULE, "reason": "As published.", "approved_by": "Compliance"}
        lines = "".join(f"    {key}: {value}\n" for key, value in (waiver | fields).items() if value is not None)
        write(tmp_path / "noticecheck.yaml", f"waivers:\n  -{lines[3:]}")
        return cli("check", paths, "--format", "json", "--date", "2026-06-30", *arguments)

    return with_waiver


def rules(run):
    return [finding["rule"] for finding in run.json["findings"]]


@pytest.mark.parametrize(
    "fields",
    [{}, {"notice": "late.yaml"}, {"notice": r".\notices\late.yaml"}, {"expires": "2026-06-30"}, {"found": "114/7/14"}],
)
def test_a_waived_finding_does_not_fail_and_stays(run, fields):
    done = run(**fields)
    assert (done.status, rules(done), done.json["summary"]["waived"]) == (0, [], 1)
    assert done.json["waived"][0]["waiver"]["approved_by"] == "Compliance"
    assert (done.json["rules"][RULE]["waived"], done.json["rules"][RULE]["failed"]) == (1, 0)


@pytest.mark.parametrize(
    ("fields", "complaint", "said"),
    [
        ({"expires": "2026-06-29"}, "waiver-expired", "expired on 2026-06-29"),
        ({"found": "2025-07-15"}, "waiver-unused", "the value is another"),
        ({"notice": "notices/fine.yaml"}, "waiver-unused", "no such finding"),
        ({"notice": "other/late.yaml"}, "waiver-unused", "no such file"),
        ({"notice": "gone.yaml"}, "waiver-unused", "no such file"),
        ({"notice": "notices/"}, "waiver-unused", "that is a folder"),
        ({"notice": "notices"}, "waiver-unused", "that is a folder"),
        ({"notice": "notices/*.yaml"}, "waiver-unused", "no such file"),
        ({"notice": "noticecheck.yaml"}, "waiver-unused", "no such finding"),
        ({"rule": "months-ordered"}, "waiver-unused", "no such finding"),
    ],
)
def test_a_waiver_that_does_not_hold_is_reported_on_its_line(run, fields, complaint, said):
    done = run(**fields)
    assert (done.status, rules(done)) == (1, [RULE, complaint])
    finding = done.json["findings"][1]
    assert (finding["file"], finding["line"], said in finding["message"]) == ("noticecheck.yaml", 2, True)


@pytest.mark.parametrize(
    ("found", "is_waived"), [('"NT$2,810.0"', True), ("2811", False), ("[2810]", False), ("x", False)]
)
def test_a_figure_is_matched_by_its_value(run, tmp_path, found, is_waived):
    write(tmp_path / "notices/fine.yaml", planted(notice("DN"), "2800", "2810"))
    assert run(notice="fine.yaml", rule="cash-amount", found=found).json["summary"]["waived"] == is_waived


def test_a_run_that_does_not_try_a_waiver_says_nothing_of_it(run):
    assert rules(run(paths="notices/fine.yaml")) == rules(run(paths="notices/fine.yaml", notice="late.yaml")) == []
    assert rules(run("--ignore", RULE)) == []
    assert rules(run(rule="product-registered")) == [RULE]


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"reason": None}, 'Add the key "reason"'),
        ({"approved_by": '" "'}, "approved_by is empty"),
        ({"expires": "soon"}, "is not a date"),
        ({"expiry": "2026-01-01"}, 'Did you mean "expires"?'),
        ({"expires": ""}, "expires is empty"),
        ({"found": ""}, "found is empty"),
        ({"rule": "relaunch-on-efective-date"}, f'Did you mean "{RULE}"?'),
        ({"rule": "schema"}, "cannot be ignored, waived or changed"),
        ({"rule": "waiver-expired"}, "cannot be ignored or waived"),
    ],
)
def test_a_faulty_waiver_stops_the_run(run, fields, said):
    done = run(**fields)
    assert (done.status, done.err.startswith("noticecheck: noticecheck.yaml:"), said in done.err) == (2, True, True)


@pytest.mark.parametrize("name", CHECK_FORMATS)
def test_every_format_sees_the_waiver(run, name):
    done = run("--format", name, "--verbose")
    assert done.status == 0
    if name in ("github", "sarif", "gitlab"):
        assert "FEF is relaunched" not in done.out
    else:
        assert "As published." in done.out


def test_a_full_run_only_counts_what_is_waived(run):
    text = run("--format", "text").out
    assert ("1 waived" in text, "As published." in text, "FEF is relaunched" in text) == (True, False, False)
    assert "FEF is relaunched" in run("--format", "text", "--verbose").out


def test_a_severity_left_empty_is_refused(cli, run, tmp_path):
    write(tmp_path / "noticecheck.yaml", f"severity:\n  {RULE}:\n")
    assert "must be error or warning" in cli("check", "notices").err


def test_a_changed_severity_is_applied_and_shown(cli, run, tmp_path):
    write(tmp_path / "noticecheck.yaml", f"severity:\n  {RULE}: Warning\n")
    done = cli("check", "notices", "--format", "json")
    assert (done.status, done.json["findings"][0]["original_severity"]) == (0, "error")
    cli("report", "notices", "-o", "r.html")
    for text in (cli("check", "notices").out, (tmp_path / "r.html").read_text(encoding="utf-8")):
        assert f"Severity changed by the settings: {RULE} is warning, not error." in text


@pytest.mark.parametrize("command", ["check", "adjustments --on 2025-07-11", "contracts --on 2025-07-11", "value"])
def test_the_day_of_the_run_is_the_option_else_today_in_taipei(cli, tmp_path, monkeypatch, clock, command):
    write(tmp_path / "a.yaml", LATE_LAUNCH)
    waiver = "{notice: a.yaml, rule: relaunch-on-effective-date, reason: a, approved_by: b, expires: 2026-06-30}"
    write(tmp_path / "noticecheck.yaml", f"waivers: [{waiver}]")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "315532800")
    clock("2026-06-30T15:59+00:00")
    assert cli(*command.split(), "a.yaml").status == 0
    clock("2026-06-30T16:00+00:00")
    assert cli(*command.split(), "a.yaml").status == 1
    assert cli(*command.split(), "a.yaml", "--date", "2026-06-30").status == 0
