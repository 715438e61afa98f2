import json
import re
from dataclasses import replace
from urllib.parse import unquote
from xml.etree import ElementTree

import jsonschema
import pytest
from wcwidth import wcswidth

from checker.reporting import github, junit, sarif
from checker.reporting.formats import CHECK_FORMATS
from tests.reporting.hostile import FILE_NAME
from tests.support import LATE_LAUNCH, checked, git, notice, shared, write


@pytest.mark.parametrize("name", CHECK_FORMATS)
def test_no_format_lets_text_act_on_a_terminal_or_a_runner(cli, folder, name):
    run = cli("check", "notices", "--format", name)
    assert run.status == 1
    assert not re.search(r"[\x00-\x09\x0b-\x1f]|##\[", run.out)
    assert len(re.findall(r"^\s*::", run.out, re.MULTILINE)) == (3 if name == "github" else 0)


def test_annotations_are_escaped_and_the_summary_has_everything(cli, folder, monkeypatch):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(write(folder / "summary.md", "Earlier\n")))
    assert cli("check", "notices", "--format", "github").out.startswith(
        "::error file=notices/a%2Cb%3A%3Ac %250A%0A%3A%3Awarning%3A%3A<i>#1\\x07.yaml,line=38,endLine=38,col=18,"
        "endColumn=27,title=relaunch-on-effective-date::FEF is relaunched on 2025-07-14, but"
    )
    summary = (folder / "summary.md").read_text(encoding="utf-8")
    assert summary.startswith("Earlier\n## noticecheck: Failed")
    assert len(re.findall(r"^\| (error|warning) ", summary, re.MULTILINE)) == 3


def test_a_long_job_summary_is_cut_to_fit_and_says_so():
    summary = github.job_summary(checked(*[LATE_LAUNCH] * 20), room=3000)
    assert 2000 < len(summary.encode()) <= 3000
    assert "more do not fit here" in summary


def test_sarif_has_what_github_requires(cli, folder):
    out = cli("check", "notices", "--format", "sarif").out
    (run,) = json.loads(out)["runs"]
    first = run["results"][0]
    place = first["locations"][0]["physicalLocation"]
    assert re.fullmatch(r"[\w%./-]+", place["artifactLocation"]["uri"])
    assert unquote(place["artifactLocation"]["uri"]) == f"notices/{FILE_NAME}"
    assert place["region"] == {"startLine": 38, "startColumn": 18, "endLine": 38, "endColumn": 28}
    assert run["tool"]["driver"]["rules"][first["ruleIndex"]]["id"] == first["ruleId"]
    assert (run["columnKind"], ': ""' in out) == ("unicodeCodePoints", False)


def test_sarif_validates(cli, folder):
    schema = json.loads(shared("schemas/sarif-schema-2.1.0.json").read_text(encoding="utf-8"))
    write(folder / "notices/empty.yaml", "")
    log = cli("check", "notices", "--format", "sarif").json
    assert len(log["runs"][0]["results"]) == 4
    assert list(jsonschema.Draft4Validator(schema).iter_errors(log)) == []


def test_gitlab_fingerprints_differ_and_survive_a_new_line(cli, folder, monkeypatch):
    git(folder, "init")
    before = cli("check", "./notices", "--format", "gitlab").json
    write(folder / "notices/ip.yaml", "# moved\n" + notice("IP"))
    monkeypatch.chdir("notices")
    after = cli("check", ".", "--format", "gitlab").json
    assert len({issue["fingerprint"] for issue in before + after}) == 3
    assert (after[2]["severity"], after[2]["location"]) == (
        "minor",
        {"path": "notices/ip.yaml", "lines": {"begin": 29}},
    )


@pytest.mark.parametrize(("fail_on", "failures"), [("error", 2), ("warning", 3)])
def test_junit_fails_as_the_run_does(cli, folder, fail_on, failures):
    root = ElementTree.fromstring(cli("check", "notices", "--format", "junit", "--fail-on", fail_on).out.encode())
    assert (len(root), int(root.get("failures")), len(root.findall(".//failure"))) == (5, failures, failures)
    assert all(skipped.get("message") for skipped in root.iter("skipped"))


def test_markdown_is_inert_and_lines_up(cli, folder):
    write(folder / "notices/台泥.yaml", notice("DF").replace("2026-06-22", "2026-07-22"))
    rows = [line for line in cli("check", "notices", "--format", "markdown").out.splitlines() if line.startswith("|")]
    assert len({(wcswidth(row), len(re.findall(r"(?<!\\)\|", row))) for row in rows}) == 1
    assert len(rows) == 6
    assert not re.search(r"(?<!\\)[<*\[]", "".join(rows))


def test_an_underline_allows_for_wide_characters(cli, folder):
    write(folder / "notices/台泥.yaml", notice("DF").replace("2026-06-22", "2026-07-22"))
    line, underline = cli("check", "notices/台泥.yaml").out.splitlines()[1:3]
    assert wcswidth(line[: line.index("2026-07-22")]) == underline.index("^")


def test_sarif_links_related_places_doubles_braces_and_keeps_errors_within_the_limit(monkeypatch):
    monkeypatch.setattr(sarif, "_MOST_RESULTS", 1)
    result = checked(notice("IP"), LATE_LAUNCH)
    findings = tuple(replace(finding, message="{0}") for finding in result.findings)
    (run,) = json.loads(sarif.render(replace(result, findings=findings)))["runs"]
    (only,) = run["results"]
    assert (only["level"], only["message"]["text"]) == ("error", "{{0}} See [line 7](1).")
    assert ([it["id"] for it in only["relatedLocations"]], len(only["partialFingerprints"])) == ([1], 2)
    assert "1 more findings are left out" in str(run["invocations"])


@pytest.mark.slow
def test_junit_for_ten_thousand_faulty_notices_is_small_enough_for_gitlab():
    result = checked(LATE_LAUNCH)
    (one,), (finding,) = result.notices, result.findings
    files = [f"notices/{number}.yaml" for number in range(10_000)]
    wordy = [replace(finding, message="<" * 1000, location=finding.location._replace(file=file)) for file in files]
    text = junit.render(replace(result, notices=[one._replace(file=file) for file in files], findings=wordy)).encode()
    assert (len(text) < 30_000_000, ElementTree.fromstring(text).get("failures")) == (True, "10000")
