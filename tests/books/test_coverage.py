"""Which contracts must have a row, and which rows count."""

from datetime import date

import pytest

from checker import check_paths
from tests.books.support import HEADERS, MINI, STANDARD
from tests.support import git, write

LATER = {"ZB": "2026-07-02", "ZC": "2026-07-03", "ZD": "2026-07-06"}


@pytest.fixture
def week(firm):
    firm.dividend()
    for number, (code, day) in enumerate(LATER.items(), 2):
        firm.notice(code, day, stock_code=f"990{number}", cash="1")
    firm.books(STANDARD, MINI)
    return firm


def test_books_that_end_early_give_one_finding(week):
    run = week.run("--date", "2026-07-03")
    (found,) = run["findings"]
    assert [found[it] for it in ("check", "severity", "found", "expected")] == [
        *("reach-last-day", "error", "2026-07-01", "2026-07-03")
    ]
    assert ("ZBF on 2026-07-02" in found["message"], "1 more contract: ZCF." in found["message"]) == (True, True)
    assert (run["books"]["failed"], run["books"]["skipped"][0]["contracts"]) == (2, 1)


def test_the_last_day_is_that_of_the_option_the_settings_or_the_run(week):
    assert week.run("--date", "2026-07-01")["findings"] == []
    assert week.run("--date", "2026-07-01", "--books-to", "2026-07-02")["books"]["failed"] == 1
    week.settings(books="to: 115/07/01")
    assert week.run()["findings"] == []
    assert week.run("--books-to", "2026-07-06")["books"]["failed"] == 3
    assert check_paths("notices", books="books.csv", books_to=date(2026, 7, 1)).findings == ()


def test_books_that_begin_late_give_one_finding(week):
    assert week.causes("2026-07-06,ZDF,2000,-2000") == []
    week.settings(books="from: 2026-07-01")
    (found,) = week.run()["findings"]
    assert (found["check"], "3 more contracts" in found["message"]) == ("reach-first-day", True)


def test_a_branch_that_touches_any_late_contract_is_told(week):
    for command in ("init -b main", "add .", "commit -m Start"):
        git(week.folder, *command.split())
    last = week.notices / "2026-07-06-ZD.zh.yaml"
    write(last, last.read_text(encoding="utf-8") + "# Touched\n")
    assert [it["check"] for it in week.run("--changed-since", "main")["findings"]] == ["reach-last-day"]


def test_a_waiver_for_one_late_contract_covers_no_other(week):
    week.settings("waivers: [{notice: 2026-07-02-ZB.zh.yaml, rule: books-complete, reason: a, approved_by: b}]")
    run = week.run()
    assert [[it["path"][:3] for it in run[kind]] for kind in ("waived", "findings")] == [["ZBF"], ["ZCF"]]


WRONG, UNDONE = "2026-07-01,ZAF,2080,-2080", "2026-07-01,ZAF,-2080,2080"


@pytest.mark.parametrize(
    ("rows", "causes"),
    [
        ([WRONG, UNDONE, STANDARD], []),
        ([STANDARD, UNDONE, WRONG], []),
        ([STANDARD, STANDARD, "2026-07-01,ZAF,-2800,2800"], []),
        ([STANDARD, "2026-06-01,ZAF,2800,-2800", "2026-06-01,ZAF,-2800,2800"], []),
        ([WRONG, UNDONE], ["has-row"]),
        ([it.replace("07-01", "06-30") for it in (WRONG, UNDONE)], ["reach-last-day"]),
        ([WRONG, STANDARD], ["figure"]),
        ([WRONG, "2026-07-01,ZAF,-2080,-2080", STANDARD], ["figure"]),
        ([WRONG, UNDONE, UNDONE, STANDARD], ["figure"]),
    ],
)
def test_an_entry_and_its_exact_reversal_cancel(firm, rows, causes):
    firm.dividend(mini=None)
    assert firm.causes(*rows) == causes


def test_a_wrong_sign_on_one_strike_cancels_no_other(firm):
    firm.dividend(mini=None, options=True)
    firm.settings(books="products: options")

    def checks(*amounts):
        rows = (f"2026-07-01,ZAO,{it},{strike}" for strike, it in enumerate(amounts))
        firm.books(*rows, headers="effective_date,symbol,cash,strike")
        return [it["check"] for it in firm.run()["findings"] if it["severity"] == "error"]

    assert checks(2800, -2800, 2800, 2800) == ["sign"]
    assert checks(2800, 2080, -2080, 2800) == []


def test_a_reversal_of_a_size_cancels_and_a_copy_does_not(firm):
    firm.notice("ZA", "2026-07-01", bonus="0.1")
    rows, headers = [f"2026-07-01,ZAF,0,0,{it}" for it in (2020, -2020, 2200)], f"{HEADERS},shares"
    assert firm.causes(*rows, headers=headers) == []
    assert firm.causes(rows[2], rows[2], rows[2], headers=headers) == ["only-once"]


@pytest.mark.parametrize(("sides", "count"), [("2080,-2080", 1), (",", 1), ("-2800,2800", 1), ("2080,-2008", 2)])
def test_one_wrong_amount_is_one_finding_for_both_sides(firm, sides, count):
    firm.dividend(mini=None)
    firm.books(f"2026-07-01,ZAF,{sides}")
    findings = firm.run()["findings"]
    assert (len(findings), "The short side has the same mistake." in findings[0]["message"]) == (count, count == 1)


def test_some_notices_are_checked_without_a_word_on_the_other_rows(week):
    week.books(STANDARD, MINI, "2026-07-02,ZBF,1,-1", "2026-07-03,ZCF,?,", "2026-07-06,,1,-1", "2026-07-07,ZQF,1,-1")
    week.adjustments(
        "2026-06-30.csv", *(f"{it},1.4,0,除息,20260701" for it in ("ZA,a,9901", "ZM,小型a,9901", "ZQ,b,9909"))
    )
    first = week.notices / "2026-07-01-ZA.zh.yaml"
    week.settings("references: exchange\nselect: [notice-missing, books-match, books-complete]")
    assert week.cli("check", first, "--format", "json").json["findings"] == []
    assert week.cli("report", first, "-o", "r.md", "--fail-on", "warning").status == 0
    assert "has no notice" not in (week.folder / "r.md").read_text(encoding="utf-8")

    def checks(*paths):
        return {it["check"] for it in week.cli("check", *paths, "--format", "json").json["findings"]}

    assert checks(first, week.notices / "2026-07-02-ZB.zh.yaml") == {"figure"}
    assert "has-notice" in checks(*week.notices.iterdir()) == checks("notices")


def test_a_folder_of_the_archive_is_not_asked_for_the_notices_beside_it(week):
    week.adjustments("2026-06-30.csv", "ZB,a,9902,1,0,除息,20260702", "ZQ,a,9909,1,0,除息,20260702")
    path = week.notices / "2026-07-01-ZA.zh.yaml"
    write(week.notices / "first" / path.name, path.read_bytes())
    path.unlink()
    run = week.cli(
        "check", "notices/first", "--reference", "exchange", "--select", "notice-missing", "--format", "json"
    )
    assert [it["found"] for it in run.json["findings"]] == ["ZQ 2026-07-02"]
