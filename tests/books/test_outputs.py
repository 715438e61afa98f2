import csv
import json
from xml.etree import ElementTree

import openpyxl
import pytest

from checker import check_paths
from tests.books.support import HEADERS, MINI, STANDARD
from tests.support import git, write

MISTYPED, STRAY = "2026-07-01,ZAF,2080,-2800", "2026-07-01,ZBF,10,-10"
NOTICE = "notices/2026-07-01-ZA.zh.yaml"


def waiver(notice, rule, more=""):
    return f"waivers: [{{notice: {notice}, rule: {rule}, reason: a, approved_by: b, {more}}}]"


@pytest.mark.parametrize(
    ("rows", "waived"),
    [
        ([MISTYPED, MINI], waiver(NOTICE, "books-match/figure", "found: '2,080'")),
        ([MISTYPED, MINI], waiver("books.csv", "books-match", "found: 2080")),
        ([STANDARD], waiver(NOTICE, "books-complete/has-row", "expected: ZMF on 2026-07-01")),
        ([STANDARD, MINI, STRAY], waiver("books.csv", "books-complete", "found: ZBF on 2026-07-01")),
    ],
)
def test_a_waiver_names_the_notice_or_the_books(firm, rows, waived):
    firm.dividend()
    firm.settings(waived)
    firm.books(*rows)
    run = firm.run()
    assert (run["findings"], len(run["waived"]), run["books"]["waived"]) == ([], 1, 1)
    firm.books(STANDARD, MINI)
    assert [it["rule"] for it in firm.run()["findings"]] == ["waiver-unused"]


def test_a_waiver_is_not_called_unused_by_a_run_that_does_not_reach_its_row(firm):
    firm.dividend()
    other = firm.notice("ZB", "2026-07-02", stock_code="9902", cash="1")
    firm.settings(waiver("books.csv", "books-match", "found: 2080"))
    firm.books(MISTYPED, MINI, "2026-07-02,ZBF,2000,-2000")
    assert firm.cli("check", other, "--format", "json").json["findings"] == []


def test_a_waiver_outlasts_the_export_and_covers_no_other(firm):
    firm.dividend()
    firm.notice("ZB", "2026-07-02", stock_code="9902", cash="1")
    firm.settings(waiver(NOTICE, "books-match"))
    assert (firm.causes("2026-07-02,ZBF,2000,-2000"), firm.run()["findings"]) == ([], [])
    write(firm.folder / "noticecheck.yaml", "books: books\n" + waiver("books/1.csv", "books-match", "found: 0"))
    write(firm.folder / "books/1.csv", f"{HEADERS}\n2026-07-01,ZAF,0,0\n")
    write(firm.folder / "books/2.csv", f"{HEADERS}\n2026-07-01,ZMF,0,0\n")
    assert {it["file"] for it in firm.run()["findings"]} == {"books/2.csv"}


def test_the_books_must_cover_the_period_of_a_report(firm):
    firm.dividend()
    firm.notice("ZB", "2026-09-02", stock_code="9902", cash="1")
    firm.books(STANDARD, MINI)
    firm.notice("ZC", "2026-06-15", stock_code="9903", cash="1")

    def checks(*options):
        firm.cli("report", "notices", "-o", "r.json", *options)
        return [it["check"] for it in json.loads((firm.folder / "r.json").read_bytes())["findings"]]

    assert checks() == checks("--from", "2026-09-01") == ["reach-last-day"]
    assert checks("--to", "2026-08-31") == checks("--to", "2026-12-31", "--date", "2026-09-01") == []
    assert checks("--from", "2026-06-01", "--to", "2026-08-31") == ["reach-first-day"]
    assert "2 contracts are not compared" in firm.cli("report", "notices", "-o", "r.md", "--books-to", "115/8/31").out


def test_a_finding_stays_in_the_period_of_its_notice_after_a_closure(firm):
    firm.dividend(mini=None)
    firm.settings("calendar: {closed: [2026-07-01]}")
    firm.books("2026-07-02,ZAF,2080,-2800")
    assert firm.cli("report", "notices", "-o", "r.md", "--to", "2026-07-01").status == 1


def test_the_ci_formats(firm):
    firm.dividend()
    firm.books(MISTYPED, STRAY)

    def output(name):
        return firm.cli("check", "notices", "--format", name).out

    assert "::error file=books.csv,line=2" in output("github")
    results = json.loads(output("sarif"))["runs"][0]["results"]
    assert [it["ruleId"] for it in results] == ["books-complete", "books-match", "books-complete"]
    assert NOTICE in json.dumps(results[1]["relatedLocations"])
    failures = ElementTree.fromstring(output("junit")).iter("failure")
    assert sum(len(it.text.splitlines()) for it in failures) == 3
    before = {it["description"]: it["fingerprint"] for it in json.loads(output("gitlab"))}
    firm.books(MINI, STRAY, MISTYPED)
    assert {it["description"]: it["fingerprint"] for it in json.loads(output("gitlab"))}.items() < before.items()


def test_changed_since(firm):
    notice = firm.dividend()
    firm.notice("ZB", "2026-07-02", stock_code="9902", cash="1")
    write(firm.folder / "noticecheck.yaml", "books: books\n")
    first = write(firm.folder / "books/1.csv", f"{HEADERS}\n{MISTYPED}\n")
    mini = write(firm.folder / "books/2.csv", f"{HEADERS}\n{MINI}\n")
    for command in ("init -b main", "add .", "commit -m Start"):
        git(firm.folder, *command.split())

    def new():
        run = firm.run("--changed-since", "main", "--books-to", "2026-07-01")
        assert run["not_narrowed"] is None
        return [it["path"][:3] for it in run["findings"]], run["books"]["failed"]

    assert new() == ([], 1)
    assert "shown only if affected since main" in firm.cli("check", "notices", "--changed-since", "main").out
    write(first, f"{HEADERS}\n2026-07-02,ZBF,200,-2000\n{MISTYPED}\n")
    assert new() == (["ZBF"], 2)
    write(first, f"{HEADERS}\n{MISTYPED}\n")
    mini.unlink()
    assert new()[0] == ["ZMF"]
    git(firm.folder, "checkout", ".")
    write(notice, notice.read_text(encoding="utf-8") + "# Touched\n")
    assert new() == (["ZAF"], 1)


def test_the_books_neither_confirm_nor_dispute_a_notice(firm):
    firm.dividend(bonus="0.1")
    firm.dividend(day="2026-08-03")

    def notices(*options):
        firm.cli("report", "notices", "-o", "r.json", *options)
        report = json.loads((firm.folder / "r.json").read_bytes())
        return [(it["assurance"], it["figures"]) for it in report["notices"]]

    without_books = notices("--ignore", "books-match,books-complete")
    firm.cli("adjustments", "notices", "--from", "2026-01-01", "--format", "csv", "-o", "list.csv")
    listed = (firm.folder / "list.csv").read_text(encoding="utf-8")
    for books in (listed, listed.replace("2200", "2020")):
        write(firm.folder / "books.csv", books)
        assert notices() == without_books
    assert {it["file"] for it in firm.run()["findings"]} == {"books.csv"}


def test_each_report_has_a_part_on_the_books(firm):
    firm.dividend()
    firm.books(MISTYPED, MINI)
    for suffix in ("html", "md", "csv", "xlsx", "json"):
        assert firm.cli("report", "notices", "-o", f"r.{suffix}").status == 1
    said = "position value. Contracts compared: 1 failed, 1 passed."
    html, markdown, table, plain = (
        (firm.folder / f"r.{it}").read_text("utf-8-sig") for it in ("html", "md", "csv", "json")
    )
    assert [it for it in (html, markdown, table) if said not in it] == []
    assert ("ZAF | 2080 | -2800" in html, "position value: 2800" in html, 'id="books"' in html) == (True,) * 3
    assert "## The books" in markdown
    lines = [it for it in csv.DictReader(table.splitlines()) if it["Outcome"] == "books"]
    assert [(it["Part"], it["Finding"], it["Note"]) for it in lines] == [
        *(("ZAF on 2026-07-01", "failed", "D1"), ("ZMF on 2026-07-01", "passed", ""))
    ]
    _, first, _ = openpyxl.load_workbook(firm.folder / "r.xlsx")["Books"].values
    assert first == ("2026-07-01", "ZAF", "failed", "D1", "books.csv, line 2", NOTICE)
    assert [it["table"] for it in json.loads(plain)["references"]] == ["books"]


def test_a_report_on_a_period_keeps_what_falls_in_it_by_either_day(firm):
    firm.dividend()
    firm.notice("ZB", "2026-06-15", stock_code="9902", cash="1")
    firm.books("2026-06-15,ZBF,200,-2000", MISTYPED, "2026-06-30,ZMF,140,-140")
    for period, symbols in ((["--to", "2026-06-30"], ["ZBF", "ZMF"]), (["--from", "2026-07-01"], ["ZAF", "ZMF"])):
        firm.cli("report", "notices", "-o", "r.json", *period)
        report = json.loads((firm.folder / "r.json").read_bytes())
        assert ([it["path"][:3] for it in report["findings"]], report["books"]["failed"]) == (symbols, 2)


def test_the_api(firm):
    firm.dividend()
    books = firm.books(MISTYPED, MINI)
    for options in ({"settings": "noticecheck.yaml"}, {"books": [books]}, {"books": "books.csv"}, {"books": books}):
        (found,) = check_paths("notices", **options).findings
        assert (found.rule, found.line, found.found, found.expected) == ("books-match", 2, 2080, 2800)


def test_no_notice_has_passed_while_its_books_have_failed(firm):
    firm.dividend()
    firm.books(STANDARD, MINI)
    later = (firm.folder / NOTICE).read_text("utf-8").replace("ZA", "ZB").replace("ZM", "ZN").replace("9901", "9902")
    write(
        firm.folder / "notices/both.yaml",
        "---\n".join([later, later.replace("ZB", "ZC").replace("ZN", "ZO").replace("9902", "9903")]),
    )

    def results():
        firm.cli("report", "notices", "-o", "r.xlsx")
        return [row[4] for row in openpyxl.load_workbook(firm.folder / "r.xlsx")["Evidence"].values][1:]

    assert results() == ["passed", "error in the books", "error in the books"]
    firm.books(MISTYPED, MINI)
    assert results()[0] == "error in the books"
