"""Who approved what and when, and the commit that proves it."""

import csv
import html
import io
import json
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from checker.core.approvals import Review
from checker.core.locales import CHINESE, speaking
from checker.reporting.formats import render_report
from checker.running.period import with_coverage, with_revisions
from checker.running.session import Session
from checker.running.settings import find_settings
from tests.importing.pages import as_pdf
from tests.importing.support import document, expected_yaml
from tests.reporting.test_report_files import text_of
from tests.support import LATE_LAUNCH, notice, write
from tools.snapshots import ADJUSTMENT_HEADERS, lines

COMMIT, DIGEST = "c0" * 20, "5d" * 32
FOR_PEOPLE = [".html", ".md", ".csv", ".xlsx"]
WAIVER = {
    **{"notice": "n/dn.yaml", "rule": "exchange-table-matches/cash", "found": "2800"},
    **{"reason": "Asked by telephone", "approved_by": "Compliance", "approved_on": "2026-06-28"},
}
ACTIVE = "=1+1 <i>*b*</i> | `effective_date` {combined: true} 2026-01-02"


@pytest.fixture
def report(cli, tmp_path):
    def written(suffix, reviewer="Operations", approver="Compliance", reviser="Clearing", reason="Asked.", day=True):
        write(tmp_path / "n/late.yaml", LATE_LAUNCH)
        write(tmp_path / "n/dn.yaml", notice("DN"))
        revision = json.dumps({"reason": reason, "approved_by": reviser, "approved_on": "2026-06-27"})
        write(tmp_path / "n/dn-2.yaml", f"{notice('DN')}supersedes: dn.yaml\nrevision: {revision}\n")
        waiver = {"notice": "late.yaml", "rule": "relaunch-on-effective-date", "reason": reason}
        write(tmp_path / "noticecheck.yaml", json.dumps({"waivers": [waiver | {"approved_by": approver}]}))
        settings = find_settings("noticecheck.yaml")
        waivers = tuple(replace(it, approved_on="2026-06-28" if day else None) for it in settings.waivers)
        session = Session(replace(settings, waivers=waivers, with_figures=True, with_dues=True))
        result = with_coverage(with_revisions(session.check_paths(["n"])), session.tables, session.calendar)
        *others, late = result.notices
        late = late._replace(source_digest=DIGEST, review=Review(reviewer, "2026-06-29", late.digest, DIGEST, "a"))
        result = replace(result, notices=(*others, late), provenance=replace(result.provenance, commit=COMMIT))
        return write(tmp_path / f"r{suffix}", render_report(result, suffix))

    return written


@pytest.mark.parametrize("suffix", FOR_PEOPLE)
def test_each_approval_has_its_person_and_day(report, suffix):
    people = ["reviewed by Operations on 2026-06-29", "Compliance", "2026-06-28", "Clearing", "2026-06-27"]
    text = text_of(report(suffix))
    assert [it for it in (COMMIT, DIGEST, "1 of 2 notices in force", "not reviewed", *people) if it not in text] == []
    with speaking(CHINESE):
        text = text_of(report(suffix))
    assert [it for it in ("115/06/27", "115/06/28", "115/06/29") if it not in text] == []


def test_the_json_has_them(report):
    made = json.loads(report(".json", reviewer=ACTIVE).read_bytes())
    assert made["commit"] == COMMIT
    assert [(it["source_sha256"], it["review"]) for it in made["notices"][1:]] == [
        (None, None),
        (DIGEST, {"by": ACTIVE, "on": "2026-06-29"}),
    ]


def test_what_is_not_known_is_said(cli, report):
    assert "| not recorded " in text_of(report(".md", day=False))
    cli("report", "n", "-o", "r.md", "--force")
    assert "Commit: None: the files are not in a git repository" in text_of(report(".csv").with_suffix(".md"))


@pytest.mark.parametrize("whose", ["reviewer", "approver", "reviser", "reason"])
def test_names_and_reasons_stay_text(report, whose):
    with speaking(CHINESE):
        page, markdown, table, workbook = (report(it, **{whose: ACTIVE}) for it in FOR_PEOPLE)
    assert ("<i>" in text_of(page), ACTIVE in html.unescape(text_of(page))) == (False, True)
    assert ("<i>" in text_of(markdown), ACTIVE in text_of(markdown).replace("\\", "")) == (False, True)
    cells = [cell for row in csv.reader(io.StringIO(text_of(table))) for cell in row if "1+1" in cell]
    assert {(ACTIVE in it, it.startswith("=")) for it in cells} == {(True, False)}
    cells = [it for sheet in openpyxl.load_workbook(workbook) for row in sheet for it in row if "1+1" in str(it.value)]
    assert {(ACTIVE in it.value, it.data_type) for it in cells} == {(True, "s")}


@pytest.fixture
def waived(cli, tmp_path):
    """A waiver that governs, a plainer one of the same finding, and one that has expired."""
    write(tmp_path / "n/dn.yaml", notice("DN"))
    write(tmp_path / "2026-06-30.csv", lines(ADJUSTMENT_HEADERS, ["DN,玉山金,2884,1.5,0,除息,2026-07-01"]))
    write(tmp_path / "noticecheck.yaml", "references: [2026-06-30.csv]")
    for name, terms in {"a": {"governs": "notice"}, "b": {}, "c": {"expires": "2026-06-30"}}.items():
        write(tmp_path / f"approvals/{name}.yaml", json.dumps(WAIVER | terms))

    def written(suffix):
        cli("report", "n", "-o", f"r{suffix}", "--date", "2026-07-01")
        return tmp_path / f"r{suffix}"

    return written


@pytest.mark.parametrize("suffix", FOR_PEOPLE)
def test_each_waiver_has_its_file_and_a_reason_of_its_own(waived, suffix):
    text = html.unescape(text_of(waived(suffix)))
    wanted = [*(f"approvals/{it}.yaml" for it in "abc"), "valid, but not needed", "expired", "the notice's figure"]
    assert [it for it in wanted if it not in text] == []
    assert "by telephone The notice" not in text


def test_the_json_has_each_waiver(waived):
    common = WAIVER | {"expected": None, "expires": None, "governs": None, "status": "applied"}
    assert json.loads(waived(".json").read_bytes())["waivers"] == [
        common | {"file": "approvals/a.yaml", "governs": "notice"},
        common | {"file": "approvals/b.yaml"},
        common | {"file": "approvals/c.yaml", "expires": "2026-06-30", "status": "expired"},
    ]


def test_the_workbooks_released_columns_keep_their_places(waived):
    workbook = openpyxl.load_workbook(waived(".xlsx"))
    waivers, evidence = (next(workbook[it].values) for it in ("Waivers", "Evidence"))
    assert waivers[:7] == ("Notice", "Rule", "Value", "Reason", "Approved by", "Expires", "Status")
    assert evidence[5:7] == ("SHA-256", workbook["Rules"]["A2"].value)


def test_a_review_or_a_kept_source_blames_no_value(cli, tmp_path):
    write(tmp_path / "a.pdf", as_pdf(document("rights.en")))
    write(tmp_path / "n/ze.yaml", f"{expected_yaml('rights.en')}source: ../a.pdf\n")
    write(tmp_path / "n/dn.yaml", f"{notice('DN')}source: ../a.pdf\n")
    write(tmp_path / "noticecheck.yaml", "require_review: true\nselect: [notice-reviewed, source-kept]")
    for command in ("init -q", "add -A", "-c user.name=A -c user.email=a@example.com commit -qm a"):
        subprocess.run(["git", *command.split()], check=True)
    write(tmp_path / "n/dn.yaml", notice("DN"))
    write(tmp_path / "a.pdf", as_pdf(document("rights.en") + "\n2\n"))
    for suffix in (".csv", ".html"):
        cli("report", "n", "-o", f"r{suffix}", "--changed-since", "HEAD")
    rows = csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text("utf-8-sig")))
    said = {(it["Rule"], it["Part"]) for it in rows if it["Outcome"] == "error"}
    assert said == {("notice-reviewed", ""), ("source-kept", "")}
    page = text_of(tmp_path / "r.html")
    assert ('class="ref"' in page, "<figure>" in page.partition('id="notices"')[0]) == (False, False)
