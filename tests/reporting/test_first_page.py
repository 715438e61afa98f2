import csv
import json
from datetime import date

import openpyxl
import pytest

from checker.reporting.formats import REPORT_SUFFIXES
from tests.market.support import Archive
from tests.reporting.hostile import NAME
from tests.reporting.test_report_files import text_of
from tests.support import LATE_LAUNCH, notice, write

ROWS = [
    "ZA,範例,9901,1.4,0,除息,2026-07-01",
    "ZB,範例,9902,1.4,0,除息及現增,2026-07-02",
    "ZC,範例,9903,1.5,0,除息,2026-07-03",
    "ZX,範例,9908,1,0,除息,2026-06-30",
    "ZY,範例,9909,1,0,除息,2026-08-06",
]
RIGHTS = {"rights": "0.05", "subscription_price": "30"}


@pytest.fixture
def report(cli, tmp_path):
    """One notice of each assurance, of which the disputed one is waived, and two rows that have none."""
    archive = Archive(tmp_path)
    archive.notice("ZA", "2026-07-01", cash="1.4")
    days = {"announced": date(2026, 6, 22), "payment_day": date(2026, 8, 3)}
    archive.notice("ZB", "2026-07-02", stock_code="9902", cash="1.4", **RIGHTS, **days)
    archive.notice("ZC", "2026-07-03", stock_code="9903", cash="1.4")
    archive.notice("ZD", "2026-06-01", stock_code="9904", cash="1.4")
    archive.adjustments("2026-08-06.csv", *ROWS)

    def made(suffix, *arguments, reason="The table is wrong.", **settings):
        waiver = {"notice": "2026-07-03-ZC.zh.yaml", "rule": "exchange-table-matches", "approved_by": "Risk desk"}
        settings = {"references": ["exchange"], "waivers": [waiver | {"reason": reason}]} | settings
        write(tmp_path / "noticecheck.yaml", json.dumps(settings))
        assert cli("report", "notices", "-o", f"r{suffix}", *arguments).status in (0, 1)
        return tmp_path / f"r{suffix}"

    return made


@pytest.mark.parametrize("suffix", sorted({*REPORT_SUFFIXES} - {".json", ".htm"}))
def test_each_format_begins_with_what_is_and_is_not_confirmed(report, suffix):
    wanted = [
        "Passed with warnings",
        ", but 1 adjustment has no notice, 1 notice is disputed, 1 notice is not confirmed"
        " and 1 notice is only partly confirmed",
        "1 confirmed, 1 partly confirmed, 1 unconfirmed, 1 disputed",
        "Of 4 adjustments in the adjustment table from 2026-06-01 to 2026-07-03, 1 has no notice.",
        "Outside the period, 1 adjustment has no notice.",
        "ZX 2026-06-30 範例",
        "Next: get each notice",
        "No table is fresh for some days of the period",
        "Adjustment table: 2026-06-30 to 2026-08-06",
        "The adjustment table or the ex-right table",
        "The daily market report of the effective date",
        "The table is wrong.",
        "Risk desk",
        "disputed by TAIFEX",
        "confirmed by TAIFEX",
    ]
    text = text_of(report(suffix))
    assert [it for it in wanted if it not in text] == []


def test_the_json_has_each_figure_and_its_witnesses(report):
    made = json.loads(report(".json").read_bytes())
    assert (made["verdict"], made["assurance"]) == (
        "Passed with warnings",
        {"confirmed": 1, "partly": 1, "unconfirmed": 1, "disputed": 1},
    )
    assert made["coverage"] == {
        "adjustments": 5,
        "without_notice": 2,
        "missing": [
            {"product_code": "ZX", "effective_date": "2026-06-30"},
            {"product_code": "ZY", "effective_date": "2026-08-06"},
        ],
        "has_whole_period": False,
        "as_of": "2026-08-06",
        "tables": [{"table": "adjustment table", "from": "2026-06-30", "to": "2026-08-06"}],
    }
    assert [it["assurance"] for it in made["notices"]] == ["unconfirmed", "confirmed", "partly", "disputed"]
    common = {"symbol": "ZBF", "disputed_by": []}
    assert made["notices"][2]["figures"][2:] == [
        common
        | {
            "figure": "cash",
            "value": 2800,
            "standing": "confirmed",
            "confirmed_by": ["exchange_tables"],
            "would_confirm": [],
        },
        common
        | {
            "figure": "rights_shares",
            "value": 100,
            "standing": "unconfirmed",
            "confirmed_by": [],
            "would_confirm": [["ex_rights"]],
        },
    ]


@pytest.mark.parametrize(
    ("arguments", "settings", "said"),
    [
        (
            ["--from", "2026-06-30", "--to", "2026-07-31"],
            {},
            "Of 4 adjustments in the adjustment table from 2026-06-30 to 2026-07-31, 1 has no notice. The latest",
        ),
        (
            ["--from", "2026-07-01", "--to", "2026-07-03"],
            {},
            "None, of 3 adjustments in the adjustment table from 2026-07-01 to 2026-07-03. The latest",
        ),
        (["--to", "2026-06-29"], {}, "Not known, since the adjustment table has no row to ask for."),
        (["--ignore", "notice-missing"], {}, "These have no notice: ZX 2026-06-30 範例. Next"),
        ([], {"references": []}, "Not known, since no adjustment table with rows was given."),
        ([], {"archive_from": "2026-08-01"}, "Not asked for a notice: 4 adjustments before 2026-08-01."),
        (
            [],
            {"waivers": [{"notice": "2026-08-06.csv", "rule": "notice-missing", "reason": "a", "approved_by": "b"}]},
            "These have no notice: ZX 2026-06-30 範例 \\[D",
        ),
    ],
)
def test_what_was_not_looked_for_is_not_called_complete(report, arguments, settings, said):
    assert said in text_of(report(".md", *arguments, **settings))


def test_passed_stands_alone_only_where_the_period_is_whole_and_confirmed(report, tmp_path):
    def headline(*arguments):
        return json.loads(report(".json", "--from", "2026-07-01", *arguments).read_bytes())["headline"]

    assert headline("--to", "2026-07-01") == "Passed"
    assert headline("--to", "2026-07-01", "--ignore", "notice-missing") == "Passed"
    write(
        tmp_path / "exchange/2026-08-06.csv",
        (tmp_path / "exchange/2026-08-06.csv").read_text("utf-8") + "ZW,範例,9907,1,0,除息,2026-07-0l\n",
    )
    assert headline("--to", "2026-07-01") == "Passed with warnings, but notices may be missing"
    assert "A row of the table cannot be read" in text_of(report(".md"))


def test_drafts_corrections_and_files_that_cannot_be_read_are_told_apart(report, tmp_path):
    first, other = (tmp_path / f"notices/{it}.zh.yaml" for it in ("2026-07-01-ZA", "2026-06-01-ZD"))
    write(tmp_path / "notices/new.yaml", f"{first.read_text('utf-8')}supersedes: {first.name}\n")
    write(other, f"{other.read_text('utf-8')}draft: true\n")
    write(tmp_path / "notices/broken.yaml", "source: a.pdf\n")
    wanted = [
        "2 notices are not confirmed and 1 notice is only partly confirmed",
        "1 partly confirmed, 2 unconfirmed, 1 disputed, 1 superseded or withdrawn",
        "1 notice is only a draft",
        "1 notice nothing could be compared",
    ]
    text = text_of(report(".md"))
    assert [it for it in wanted if it not in text] == []


def test_a_confirmed_notice_with_another_error_is_pointed_out(report, tmp_path):
    path = tmp_path / "notices/2026-07-01-ZA.zh.yaml"
    write(path, path.read_text(encoding="utf-8").replace("unchanged: true", "unchanged: false"))
    assert "1 confirmed notice has another discrepancy." in text_of(report(".md"))


def test_a_waivers_reason_stays_text(report):
    assert "<img" not in text_of(report(".html", reason=NAME))
    assert "\\<img" in text_of(report(".md", reason=NAME))
    assert {
        cell.data_type
        for row in openpyxl.load_workbook(report(".xlsx", reason=NAME))["Summary"]
        for cell in row
        if cell.value
    } == {"s"}


def test_each_sheet_prints_one_page_wide_with_its_header(report):
    workbook = openpyxl.load_workbook(report(".xlsx"))
    set_ups = {
        (
            it.sheet_properties.pageSetUpPr.fitToPage,
            it.page_setup.fitToHeight,
            it.page_setup.paperSize,
            it.print_title_rows,
        )
        for it in workbook
    }
    assert set_ups == {(True, 0, 9, "$1:$1")}
    assert [workbook[it].print_area for it in ("Evidence", "Figures")] == [
        "'Evidence'!$A$1:$F$5",
        "'Figures'!$A$1:$F$4",
    ]


def test_a_large_workbook_or_csv_has_each_set_of_outcomes_once(report, tmp_path):
    text = (tmp_path / "notices/2026-06-01-ZD.zh.yaml").read_text(encoding="utf-8")
    write(tmp_path / "notices/many.yaml", "---\n".join([text] * 100))
    workbook = openpyxl.load_workbook(report(".xlsx"))
    outcomes = {
        row[0]: dict(zip(next(workbook["Outcomes"].values), row, strict=True)) for row in workbook["Outcomes"].values
    }
    by_notice = {row[0]: outcomes[row[-1]] for row in workbook["Evidence"].values}
    assert (len(outcomes) < 10, by_notice["notices/2026-07-03-ZC.zh.yaml"]["exchange-table-matches"][:6]) == (
        True,
        "waived",
    )
    rows = [*csv.DictReader(report(".csv").read_text("utf-8-sig").splitlines())]
    shared = {it["Notice"]: it["Found"] for it in rows if it["Finding"] == "Outcomes"}["notices/2026-07-01-ZA.zh.yaml"]
    assert {it["Rule"]: it["Outcome"] for it in rows if it["Notice"] == shared}["cash-amount"] == "passed"
    assert "notices/2026-07-01-ZA.zh.yaml" not in {row[0] for row in workbook["Figures"].values}


def test_a_period_leaves_other_notices_out_but_still_compares_with_them(cli, tmp_path):
    write(tmp_path / "old.yaml", LATE_LAUNCH)
    write(tmp_path / "broken.yaml", "[")
    write(tmp_path / "dn.yaml", notice("DN"))
    write(tmp_path / "earlier.yaml", notice("DN").replace("2026", "2025").replace("2884", "2848"))
    cli("report", ".", "-o", ".r.json", "--from", "2026-07-01", "--to", "115/7/1")
    said = {it["file"]: it["assurance"] for it in json.loads((tmp_path / ".r.json").read_bytes())["notices"]}
    assert said == {"broken.yaml": "unconfirmed", "dn.yaml": "disputed"}
    assert cli("report", "dn.yaml", "old.yaml", "-o", "r.md", "--from", "2026-01-01").status == 0
    assert cli("report", "dn.yaml", "-o", "r.md", "--to", "2026-01-01").status == 2


def first_page_of(path):
    return text_of(path).partition("\n## ")[0].replace("\\", "")


def test_the_failing_notices_are_named_as_far_as_is_sensible(cli, tmp_path):
    for letter in "ABCDEFGHIJKL":
        write(
            tmp_path / f"n/{letter}.yaml", LATE_LAUNCH.replace("FE", f"Y{letter}").replace("2027", f"20{ord(letter)}")
        )
    cli("report", "n", "-o", "r.md")
    said = first_page_of(tmp_path / "r.md")
    assert "Why it failed: 12 errors are not waived. YA 2025-07-11 (English) [D1]: YAF is relaunched on" in said
    assert ("YJ 2025" in said, "YK 2025" in said, "There are 2 more. Next: correct" in said) == (True, False, True)


def test_a_run_that_fails_on_warnings_says_so(report):
    assert "Why it failed" not in text_of(report(".md"))
    said = first_page_of(report(".md", "--fail-on", "warning"))
    assert "Why it failed: This run fails on warnings too, and 2 discrepancies are not waived. ZX 2026-06-30" in said


def test_a_confirmed_notice_with_an_error_leads_the_figures_and_says_so(report, tmp_path):
    path = tmp_path / "notices/2026-07-01-ZA.zh.yaml"
    write(path, path.read_text(encoding="utf-8").replace("unchanged: true", "unchanged: false"))
    _, first, *_ = openpyxl.load_workbook(report(".xlsx"))["Witnesses"].values
    assert (first[0], first[3], first[-1]) == ("notices/2026-07-01-ZA.zh.yaml", "confirmed", "error")


def test_no_table_is_said_to_confirm_a_figure_that_a_waiver_governs(report):
    waiver = {"notice": "2026-07-03-ZC.zh.yaml", "rule": "exchange-table-matches", "found": "2800", "governs": "notice"}
    waivers = [waiver | {"reason": "Asked.", "approved_by": "Risk desk"}]
    assert "Nothing while a waiver says that the notice's figure governs" in text_of(report(".md", waivers=waivers))
    figures = json.loads(report(".json", waivers=waivers).read_bytes())["notices"][-1]["figures"]
    assert [(it["standing"], it["would_confirm"]) for it in figures if it["figure"] == "cash"] == [("unconfirmed", [])]


def test_a_closure_that_moves_a_notice_is_on_the_first_page(report):
    lines = text_of(report(".md", calendar={"closed": ["2026-07-01"]})).splitlines()
    (period,) = (it for it in lines if it.startswith("- Period"))
    assert period.endswith("closed at short notice on 2026-07-01, so 1 notice takes effect on 2026-07-02.")
