"""No command hands out a figure that is known to be wrong, and a right notice keeps no warning."""

import json
import shutil

import pytest

from checker.core.due import LIST_FIELDS
from tests.importing.support import DOCUMENTS, expected_yaml
from tests.support import planted, write

DAY = "2026-07-01"
ROW = f"ZA,範例,9901,1.4,0,除息,{DAY}"
EX_RIGHTS = "股票代號,除權息日期,除權息,現金股利,無償配股率"
OTHER = "ZB,範例,9902,1,0,除息,2026-09-29"


def answer(firm, command, *options):
    run = firm.cli(command, "notices", "--format", "json", *options)
    return run.status, run.json


def checks(firm, *options):
    return [
        it["check"] or it["rule"] for it in firm.run("--ignore", "books-match,books-complete", *options)["findings"]
    ]


@pytest.mark.parametrize(
    ("slip", "withheld"),
    [
        (("value: 2200", "value: 22000"), ["multiplier"]),
        (("becomes: ZA1", "becomes: ZB1"), ["becomes"]),
        (("9901", "9910"), ["stock_code"]),
        (("shares: 2200", "shares: 2020"), ["shares", "multiplier"]),
    ],
)
def test_any_wrong_figure_is_withheld_by_every_command(firm, slip, withheld):
    path = firm.notice("ZA", DAY, *slip, bonus="0.1")
    firm.adjustments("2026-06-30.csv", f"ZA,範例,9901,0,0.1,除權,{DAY}")
    status, listed = answer(firm, "adjustments", "--on", DAY)
    (row,) = listed["adjustments"]
    assert (status, row["assurance"], {*withheld} <= {name for name in row if row[name] is None}) == (
        1,
        "disputed",
        True,
    )
    status, live = answer(firm, "contracts", "--on", DAY)
    assert (status, live["contracts"][0][withheld[0].replace("becomes", "symbol")]) == (1, None)
    run = firm.cli("value", path, "--settlement-price", "202607=50", "--format", "json")
    assert (run.status, {it["final_value"] for it in run.json["months"]}) == (1, {None})
    assert firm.cli("draft", "ZA", "--effective", "2026-07-08", "--cash", "1", "--history", "notices").status == 2


@pytest.mark.parametrize("reply", ["<html>503</html>", "[]"])
def test_a_download_that_failed_lets_no_older_table_vouch(firm, reply):
    firm.dividend(mini=None)
    firm.adjustments("2026-06-30.csv", ROW)
    write(firm.exchange / "2026-07-01.csv", reply)
    status, listed = answer(firm, "adjustments", "--on", DAY)
    assert (status, listed["adjustments"][0]["assurance"]) == (1, "unconfirmed")


def test_tables_from_after_the_run_are_named_in_one_warning_and_dispute_nothing(firm):
    firm.dividend(mini=None)
    firm.adjustments("2026-06-30.csv", ROW)
    for name in ("2026-07-02.csv", "2062-06-30.csv"):
        firm.adjustments(name, ROW.replace("1.4", "9"))
    (finding,) = firm.run("--date", DAY, "--ignore", "books-match,books-complete")["findings"]
    assert (finding["severity"], "2026-07-02.csv" in finding["message"], "2062-06-30.csv" in finding["message"]) == (
        "warning",
        True,
        True,
    )
    assert answer(firm, "adjustments", "--date", DAY, "--on", DAY)[1]["adjustments"][0]["long"] == 2800


def test_an_old_table_does_not_show_that_a_period_is_whole(firm):
    firm.dividend(mini=None)
    firm.adjustments("2026-06-01.csv", ROW, OTHER)
    firm.cli("report", "notices", "--from", DAY, "--to", "2026-09-28", "-o", "r.json")
    report = json.loads((firm.folder / "r.json").read_bytes())
    assert (report["coverage"]["has_whole_period"], "may be missing" in report["headline"]) == (False, True)


@pytest.mark.parametrize(("taken", "found"), [("06-15", []), ("06-16", []), ("06-17", ["has-row"])])
def test_only_a_table_from_after_the_letter_is_blamed_for_lacking_the_row(firm, taken, found):
    firm.dividend("format: 1", "format: 1\nletter: {date: 2026-06-16}", mini=None)
    firm.adjustments(f"2026-{taken}.csv", OTHER)
    assert checks(firm, "--ignore", "notice-missing") == found


def test_a_live_contract_that_a_fresh_table_shows_and_the_notice_lacks_makes_the_list_short(firm):
    firm.dividend(mini=None)
    firm.adjustments("2026-06-30.csv", ROW)
    firm.adjusted("2026-06-30", "ZA1,9901,2200,0,0,202607、202609")
    status, listed = answer(firm, "adjustments", "--on", DAY)
    assert (status, listed["is_short"], "ZA1" in str(listed)) == (1, True, True)


@pytest.mark.parametrize("terms", [{"cash": "1"}, {"bonus": "0.1"}])
def test_a_contract_that_an_earlier_notice_leaves_is_missed_until_a_table_shows_it_gone(firm, terms):
    firm.notice("ZA", "2026-06-03", bonus="0.2").rename(first := firm.folder / "first.yaml")
    firm.notice("ZA", DAY, **terms)
    first.rename(firm.notices / first.name)
    assert (answer(firm, "adjustments", "--on", DAY)[0], firm.causes(f"{DAY},ZAF,2000,-2000")[0]) == (1, "undisputed")
    firm.adjusted("2026-06-30", "ZB1,9902,2200,0,0,202607")
    assert answer(firm, "adjustments", "--on", DAY)[0] == 0


@pytest.mark.parametrize("options", [("--select", "books-match"), ("--ignore", "exchange-table-matches")])
def test_turning_a_rule_off_changes_no_verdict(firm, options):
    firm.dividend(mini=None)
    firm.adjustments("2026-06-30.csv", ROW.replace("1.4", "1.2"))
    firm.books(f"{DAY},ZAF,2800,-2800")
    assert [it["check"] for it in firm.run(*options)["findings"]] == ["undisputed"]
    firm.cli("report", "notices", "-o", "r.json", *options)
    assert json.loads((firm.folder / "r.json").read_bytes())["notices"][0]["assurance"] == "disputed"


@pytest.mark.parametrize(("cash", "status"), [("1.4", 0), ("1.2", 1)])
def test_a_date_that_governs_settles_the_day_and_nothing_else(firm, cash, status):
    path = firm.dividend(mini=None)
    firm.adjustments("2026-06-22.csv", ROW)
    firm.adjustments("2026-06-30.csv", ROW.replace(DAY, "2026-07-02").replace("1.4", cash))
    waiver = f"notice: {path.name}, rule: exchange-table-matches/date, found: {DAY}, reason: a, approved_by: b"
    firm.settings(f"references: exchange\nwaivers: [{{{waiver}, governs: notice}}]")
    found, listed = answer(firm, "adjustments", "--from", DAY, "--to", "2026-07-03", "--date", "2026-06-30")
    assert (found, listed["without_notice"], "The notice governs" in listed["remarks"][0]) == (status, [], True)


@pytest.mark.parametrize(
    ("rates", "expected", "long"),
    [
        (["1.4", "1.2", "1.2"], "", 2800),
        (["1.2", "1.1"], "", None),
        (["1.4", "1.2", "1.1"], "", None),
        (["1.2", "1.1"], ", expected: 2400", None),
        (["1.2", "1.1"], ", expected: 2200", 2800),
    ],
)
@pytest.mark.parametrize("rule", ["exchange-table-matches", "issuer-terms-match"])
def test_a_notice_does_not_govern_over_a_change_that_its_waiver_does_not_name(firm, rule, rates, expected, long):
    path = firm.dividend(mini=None)
    for day, rate in enumerate(rates, 31 - len(rates)):
        if rule == "exchange-table-matches":
            firm.adjustments(f"2026-06-{day}.csv", ROW.replace("1.4", rate))
        else:
            write(firm.exchange / f"2026-06-{day}.csv", f"{EX_RIGHTS}\n9901,{DAY},息,{rate},0\n")
    waiver = f"notice: {path.name}, rule: {rule}, found: 2800{expected}, reason: a, approved_by: b"
    firm.settings(f"references: exchange\nwaivers: [{{{waiver}, governs: notice}}]")
    status, listed = answer(firm, "adjustments", "--on", DAY)
    assert (status, listed["adjustments"][0]["long"]) == (0 if long else 1, long)
    assert ("add `expected`" in firm.cli("check", "notices").out) == (not long and not expected)


def test_an_event_that_has_left_its_day_on_that_morning_has_moved(firm):
    firm.dividend(mini=None)
    firm.adjustments("2026-06-30.csv", ROW)
    firm.adjustments(f"{DAY}.csv", ROW.replace(DAY, "2026-07-07").replace("1.4", "1.2"))
    status, listed = answer(firm, "adjustments", "--on", DAY)
    assert (status, listed["adjustments"][0]["effective_date"]) == (1, None)


@pytest.mark.parametrize("name", ["2026-06-25.csv", "undated.csv"])
def test_a_table_of_any_age_that_has_the_event_only_on_another_day_disputes_the_date(firm, name):
    firm.dividend(mini=None)
    firm.adjustments(name, OTHER.replace("09-29", "06-26"), ROW.replace(DAY, "2026-07-22").replace("1.4", "1.39"))
    assert answer(firm, "adjustments", "--on", DAY)[1]["adjustments"][0]["effective_date"] is None


def test_two_events_that_each_have_a_notice_are_no_move(firm):
    firm.dividend(mini=None)
    firm.dividend(day="2026-08-05", mini=None)
    firm.adjustments("2026-06-30.csv", ROW)
    firm.adjustments("2026-07-07.csv", ROW.replace(DAY, "2026-08-05"))
    assert checks(firm) == []


def test_a_translation_with_another_date_does_not_pay_the_dividend_twice(firm):
    firm.dividend(mini=None)
    english = firm.dividend(mini=None, language="en")
    write(firm.notices / "en.yaml", planted(english.read_text("utf-8"), DAY, "2026-07-10"))
    english.unlink()
    status, listed = answer(firm, "adjustments", "--from", DAY)
    assert (status, {it["long"] for it in listed["adjustments"]}) == (1, {None})


def test_a_published_correction_that_supersedes_nothing_is_an_error(firm):
    shutil.copy(DOCUMENTS / "noticecheck.yaml", firm.folder)
    text = planted((DOCUMENTS / "dividend.zh.txt").read_text("utf-8"), "主旨：", "主旨：修正")
    firm.cli("import", write(firm.folder / "a.txt", text), "-o", "notices")
    assert [(it["check"], it["severity"]) for it in firm.run("--select", "supersedes-valid")["findings"]] == [
        ("named", "error")
    ]


def test_a_contract_of_the_source_that_the_file_lacks_makes_the_list_short_though_it_is_waived(firm):
    shutil.copy(DOCUMENTS / "dividend.zh.txt", firm.folder)
    recorded = expected_yaml("dividend.zh")
    option, end = (recorded.index(it) for it in ("  - type: options", "footnotes:"))
    write(firm.notices / "a.yaml", f"{recorded[:option]}{recorded[end:]}source: ../dividend.zh.txt\n")
    waivers = (
        f"{{notice: a.yaml, rule: {it}, reason: a, approved_by: b}}" for it in ("matches-source", "relaunch-symbol")
    )
    firm.settings(f"waivers: [{', '.join(waivers)}]")
    status, listed = answer(firm, "adjustments", "--on", "2026-07-16")
    assert (status, "Disputed (matches-source/same-value" in str(listed)) == (1, True)


def test_a_draft_says_that_it_cannot_know_the_live_contracts_and_names_one_that_it_missed(firm):
    def warnings():
        return firm.cli("draft", "ZA", "--effective", DAY, "--name", "a", "--stock-code", "9901", "--cash", "1").err

    assert "may be missing" in warnings()
    firm.adjusted("2026-07-02", "ZA1,9901,2200,0,0,202607、202609")
    assert "ZA1" in warnings()
    firm.adjusted("2026-06-30", "ZA1,9901,2200,0,0,202607、202609")
    assert "missing" not in warnings()


def test_a_closure_leaves_no_finding_and_one_line(firm):
    firm.dividend(bonus="0.1", options=True)
    firm.notice("ZB", DAY, stock_code="9902", cash="1")
    rows = (f"ZA,範例,9901,1.4,0.1,除權息,{DAY}", f"ZM,小型範例,9901,1.4,0.1,除權息,{DAY}", f"ZB,b,9902,1,0,除息,{DAY}")
    firm.adjustments("2026-06-30.csv", *rows)
    firm.adjustments("2026-07-02.csv", *(it.replace(DAY, "2026-07-02") for it in rows))
    write(firm.folder / "noticecheck.yaml", f"references: exchange\ncalendar: {{closed: [{DAY}]}}")
    run = firm.cli("check", "notices", "--fail-on", "warning")
    assert (run.status, run.out.count("closed")) == (0, 1)


def test_settings_that_name_a_check_which_is_gone_still_open(firm):
    firm.dividend()
    gone = "effective-date-trading-day/no-closure"
    waiver = f"{{notice: a.yaml, rule: {gone}, reason: a, approved_by: b}}"
    settings = f"ignore: [supersedes-valid/translation-corrected]\nseverity: {{{gone}: error}}\nwaivers: [{waiver}]"
    write(firm.folder / "noticecheck.yaml", settings)
    assert firm.cli("check", "notices").status == 0


def test_a_list_that_has_no_remarks_column_is_still_known_as_ours(firm):
    firm.dividend()
    write(firm.folder / "list.csv", f"\ufeff{','.join(LIST_FIELDS[:-1])}\r\n".encode())
    assert firm.cli("adjustments", "notices", "--on", DAY, "-o", "list.csv").status == 0
