import json
import re
import shutil
from datetime import date

import pytest

from checker import load_notices
from tests.support import NOTICES, ROOT, planted, write

DAY = "2026-07-01"


def rows(cash="1.4", day=DAY, bonus="0"):
    event = "除息" if bonus == "0" else "除權息"
    return [f"{code},{name},9901,{cash},{bonus},{event},{day}" for code, name in (("ZA", "範例"), ("ZM", "小型範例"))]


def revise(firm, path, *options):
    return firm.cli("revise", path, "--by", "Compliance", "--reason", "The issuer changed it.", *options)


def due(firm, first=DAY):
    run = firm.cli("adjustments", "notices", "--from", first, "--to", "2026-12-31", "--format", "json")
    return run.status, {
        (it["effective_date"], it["symbol"]): it["long"] or it["cash"] for it in run.json["adjustments"]
    }


def read(path):
    (notice,) = load_notices(path)
    return notice.data


def findings(firm):
    return [it["message"] for it in firm.run("--ignore", "books-match,books-complete")["findings"]]


@pytest.fixture(autouse=True)
def today(clock):
    clock("2026-06-30T09:00+08:00")


def test_one_file_settles_a_changed_dividend_for_every_contract_and_for_the_next_notice(firm):
    firm.dividend(day="2026-06-03", bonus="0.1", cash="1", options=True)
    path = firm.dividend(options=True)
    firm.adjustments("2026-06-30.csv", *rows("1.2345"))
    assert due(firm) == (1, {(DAY, it): None for it in ("ZA1", "ZAA", "ZAF", "ZAO", "ZM1", "ZMF")})
    run = revise(firm, path)
    assert (run.status, run.err.count("warning")) == (0, 0)
    assert ["ZAF", "2800", "2469"] in [[it.split()[0], *it.split()[-2:]] for it in run.out.splitlines() if it]
    amounts = {"ZA1": 2715, "ZAA": 4715, "ZAF": 2469, "ZAO": 2469, "ZM1": 135, "ZMF": 123}
    assert (due(firm), findings(firm)) == ((0, {(DAY, symbol): it for symbol, it in amounts.items()}), [])
    revised = read(path.with_name("2026-07-01-ZA-2.zh.yaml"))
    assert (revised["supersedes"], "draft" in revised) == (path.name, False)
    assert revised["revision"] == {
        "reason": "The issuer changed it.",
        "approved_by": "Compliance",
        "approved_on": "2026-06-30",
    }
    later = read(firm.dividend(day="2026-08-03", cash="1", options=True))
    assert {it["symbol"]: it["before"]["cash"] for it in later["adjustments"] if it["symbol"] in ("ZAA", "ZAB")} == {
        "ZAA": 2469,
        "ZAB": 4715,
    }


def test_nothing_is_written_where_nothing_differs(firm):
    path = firm.dividend(options=True)
    firm.adjustments("2026-06-30.csv", *rows())
    run = revise(firm, path)
    assert (run.status, "Nothing differs" in run.out, [*firm.notices.iterdir()]) == (0, True, [path])


@pytest.mark.parametrize(
    "path", sorted([*NOTICES.glob("*.yaml"), *ROOT.glob("examples/*.yaml")]), ids=lambda it: it.name
)
def test_a_right_notice_is_worked_out_as_it_stands_or_refused(firm, path):
    run = revise(firm, shutil.copy(path, firm.notices))
    is_refused = path.stem.startswith(("merger", "successor", "two-issuers"))
    assert ("Nothing differs" in run.out, run.status) == ((False, 2) if is_refused else (True, 0)), run.err


@pytest.mark.parametrize(("day", "months"), [("2026-07-22", 202608), ("2026-06-30", 202607)])
def test_a_moved_event_gets_the_months_of_its_new_day(firm, day, months):
    path = firm.dividend()
    firm.dividend(language="en")
    firm.adjustments("2026-06-16.csv", *rows())
    firm.adjustments("2026-06-29.csv", *rows(day=day))
    assert revise(firm, path).status == 0
    assert (due(firm, "2026-06-30"), findings(firm)) == ((0, {(day, "ZAF"): 2800, (day, "ZMF"): 140}), [])
    revised = read(firm.notices / f"{day}-ZA-2.zh.yaml")
    assert revised["adjustments"][0]["delivery_months"][0] == months


@pytest.mark.parametrize(
    "misprint",
    [("long: 140", "long: 104"), ("value: 2000", "value: 20000"), ("202612", "202611"), ("9901", "9910")],
)
def test_a_misprint_is_worked_out_again(firm, misprint):
    path = firm.dividend(*misprint)
    firm.adjustments("2026-06-30.csv", *rows())
    assert (due(firm)[0], revise(firm, path).status) == (1, 0)
    assert (due(firm), findings(firm)) == ((0, {(DAY, "ZAF"): 2800, (DAY, "ZMF"): 140}), [])


def test_an_event_that_is_called_off_is_withdrawn_and_makes_no_contract(firm):
    path = firm.dividend(bonus="0.1")
    firm.adjustments("2026-06-16.csv", *rows(bonus="0.1"))
    firm.adjustments("2026-06-30.csv")
    run = revise(firm, path)
    assert (due(firm)[0], run.status, "--withdraw" in run.err) == (1, 2, True)
    assert revise(firm, path, "--withdraw").status == 0
    assert (due(firm), findings(firm)) == ((0, {}), [])
    assert firm.cli("contracts", "notices", "--on", "2026-07-02", "--format", "json").json["contracts"] == []
    assert firm.causes("2026-07-01,ZAF,2800,-2800") == ["not-superseded"]


def test_a_withdrawal_does_not_hide_an_event_that_the_table_still_has(firm):
    path = firm.dividend()
    firm.adjustments("2026-06-30.csv", *rows())
    assert "No notice" in revise(firm, path, "--withdraw").err
    assert due(firm) == (1, {})


def test_the_users_terms_override_the_table_which_then_disputes_them(firm):
    path = firm.dividend()
    firm.adjustments("2026-06-30.csv", *rows())
    assert "NT$3000" in revise(firm, path, "--cash", "1.5").err
    assert due(firm) == (1, {(DAY, "ZAF"): None, (DAY, "ZMF"): None})
    firm.adjustments("2026-06-30.csv", *rows("1.5"))
    assert due(firm) == (0, {(DAY, "ZAF"): 3000, (DAY, "ZMF"): 150})


def test_a_revision_is_revised_and_the_exchanges_correction_then_supersedes_both(firm):
    path = firm.dividend()
    for cash in ("1.5", "1.6"):
        firm.adjustments("2026-06-30.csv", *rows(cash))
        assert revise(firm, path).status == 0
    assert read(path.with_name("2026-07-01-ZA-3.zh.yaml"))["supersedes"] == "2026-07-01-ZA-2.zh.yaml"
    corrected = path.read_text("utf-8").replace("1.4", "1.6").replace("2800", "3200").replace("140", "160")
    write(firm.notices / "corrected.yaml", f"{corrected}supersedes: {path.name}\n")
    listed = firm.cli("adjustments", "notices", "--format", "json").json["adjustments"]
    assert ({it["notice"] for it in listed}, findings(firm)) == ({"notices/corrected.yaml"}, [])


def test_a_later_notice_that_was_built_on_the_old_figure_is_revised_in_turn(firm):
    first = firm.dividend(mini=None, options=True)
    second = firm.dividend(day="2026-08-03", mini=None, cash="1", options=True)
    firm.adjustments("2026-06-30.csv", rows("1.5")[0], rows("1", "2026-08-03")[0])
    revise(firm, first)
    assert (due(firm)[0], revise(firm, second).status, findings(firm)) == (1, 0, [])
    live = firm.cli("contracts", "notices", "--on", "2026-08-03", "--format", "json").json["contracts"]
    assert {it["symbol"]: it["cash"] for it in live} == {"ZAA": 2000, "ZAB": 5000}


@pytest.mark.parametrize("options", [False, True])
def test_a_later_notice_does_not_adjust_a_contract_that_a_withdrawn_event_would_have_made(firm, options):
    first = firm.dividend(mini=None, bonus="0.1", options=options)
    second = firm.dividend(day="2026-08-03", mini=None, cash="1", options=options)
    revise(firm, first, "--withdraw")
    status, amounts = due(firm)
    assert (status, amounts["2026-08-03", None]) == (1, None)
    assert revise(firm, second).status == 0
    assert due(firm) == (0, {("2026-08-03", it): 2000 for it in ("ZAF", "ZAO")[: 1 + options]})


def test_a_later_notice_gains_the_contract_that_a_revision_makes(firm):
    first, second = firm.dividend(mini=None), firm.dividend(day="2026-08-03", mini=None, cash="1")
    revise(firm, first, "--bonus", "0.1")
    assert (due(firm)[0], revise(firm, second).status) == (1, 0)
    assert due(firm, "2026-08-03") == (0, {("2026-08-03", "ZA1"): 2200, ("2026-08-03", "ZAF"): 2000})


@pytest.mark.parametrize(("day", "options"), [(DAY, ("--withdraw",)), ("2026-07-02", ("--cash", "1.39"))])
def test_a_stray_copy_does_not_go_on_paying_what_was_revised(firm, day, options):
    path = firm.dividend(mini=None)
    write(firm.notices / "copy.yaml", path.read_text("utf-8").replace(DAY, day))
    revise(firm, path, *options)
    assert (due(firm)[0], due(firm)[1][None, "ZAF"]) == (1, None)


def test_a_file_that_is_named_alone_is_listed_as_revised(firm):
    path = firm.dividend(mini=None)
    for cash in ("1.5", "1.6"):
        revise(firm, path, "--cash", cash)
    assert [it["long"] for it in firm.cli("adjustments", path, "--format", "json").json["adjustments"]] == [3200]


def test_a_revision_that_cannot_be_read_is_not_passed_over(firm):
    path = firm.dividend()
    revise(firm, path, "--cash", "1.2")
    revision = path.with_name("2026-07-01-ZA-2.zh.yaml")
    write(revision, revision.read_text("utf-8") + "bogus: 1\n")
    assert (firm.cli("value", path).status, revise(firm, path, "--cash", "1.3").status) == (1, 2)


def test_a_table_is_not_believed_that_is_overruled_or_older_than_the_notice(firm):
    path = firm.dividend("format: 1", "format: 1\nletter: {date: 2026-06-22}", mini=None)
    firm.adjustments("2026-06-01.csv", rows("14")[0])
    assert "is older than" in revise(firm, path).err
    firm.adjustments("2026-06-30.csv", rows("14")[0])
    waiver = f"notice: {path.name}, rule: exchange-table-matches, reason: a, approved_by: b"
    firm.settings(f"references: exchange\nwaivers: [{{{waiver}, found: 2800, governs: notice}}]")
    assert ("governs" in revise(firm, path).err, [*firm.notices.iterdir()]) == (True, [path])


@pytest.mark.parametrize(("table", "status"), [([rows("1,5")[0]], 1), ([rows("x")[0]], 1), ([], 2)])
def test_a_table_that_cannot_be_used_does_not_show_that_nothing_differs(firm, table, status):
    path = firm.dividend(mini=None)
    firm.adjustments("2026-06-30.csv", *table)
    assert (revise(firm, path).status, due(firm)[0]) == (status, 1)


def test_an_event_is_not_moved_onto_a_day_that_has_its_notice(firm):
    path, _ = firm.dividend(), firm.dividend(day="2026-07-22")
    assert "has a notice already" in revise(firm, path, "--effective", "2026-07-22").err


def test_the_changes_are_named_in_chinese(firm):
    firm.dividend(day="2026-06-03", options=True)
    run = revise(firm, firm.dividend(cash="1", options=True), "--cash", "2", "--bonus", "0.1", "--locale", "zh-TW")
    assert not re.findall("[a-z]", run.out.partition("\n\n")[0])


def test_a_rights_issue_keeps_its_rights_when_the_cash_changes(firm):
    days = {"announced": date(2026, 6, 22), "payment_day": date(2026, 8, 3)}
    path = firm.dividend(mini=None, rights="0.05", subscription_price="30", **days)
    firm.adjustments("2026-06-30.csv", f"ZA,範例,9901,1.5,0,除息及現增,{DAY}")
    assert revise(firm, path).status == 0
    (row,) = firm.cli("adjustments", "notices", "--format", "json").json["adjustments"]
    assert (row["long"], row["rights_shares"], row["becomes"], findings(firm)) == (3000, 100, "ZA1", [])


@pytest.mark.parametrize("suffix", [".md", ".html", ".csv"])
def test_the_report_shows_a_revision_beside_what_was_published(firm, suffix):
    path = firm.dividend(mini=None)
    firm.adjustments("2026-06-30.csv", rows("1.2345")[0])
    revise(firm, path)
    for name in (f"r{suffix}", "r.json"):
        firm.cli("report", "notices", "-o", name)
    text = (firm.folder / f"r{suffix}").read_text("utf-8")
    assert [it for it in ("The issuer changed it.", "Compliance", "2800", "2469") if it not in text] == []
    notices = json.loads((firm.folder / "r.json").read_bytes())["notices"]
    assert {it["file"][-9:]: it["assurance"] for it in notices} == {
        "2.zh.yaml": "confirmed",
        "A.zh.yaml": "unconfirmed",
    }


@pytest.mark.parametrize(
    ("change", "options", "cause"),
    [
        (("format: 1", "format: 1\ndraft: true"), (), "is a draft"),
        (("format: 1", "format: ["), (), "2026-07-01-ZA.zh.yaml:"),
        ((), ("--withdraw", "--cash", "1"), "either"),
        ((), ("--by", " "), "empty"),
        ((), ("--effective", "2026-07-04"), "Saturday"),
    ],
)
def test_what_cannot_be_revised_is_refused_and_nothing_is_written(firm, change, options, cause):
    path = firm.dividend(*change)
    run = revise(firm, path, *options)
    assert (run.status, cause in run.err, [*firm.notices.iterdir()]) == (2, True, [path])


def test_a_reason_stays_text(firm):
    path = firm.dividend()
    firm.cli("revise", path, "--by", "no", "--reason", 'a: "b" # {c}\n- d', "--cash", "1")
    revised = read(path.with_name("2026-07-01-ZA-2.zh.yaml"))
    assert (revised["revision"]["approved_by"], revised["revision"]["reason"]) == ("no", 'a: "b" # {c} - d')


def test_a_revision_that_names_no_notice_is_an_error(firm):
    path = firm.dividend()
    revise(firm, path, "--cash", "1")
    revision = path.with_name("2026-07-01-ZA-2.zh.yaml")
    write(revision, planted(revision.read_text("utf-8"), f'supersedes: "{path.name}"\n', ""))
    assert (due(firm)[0], "supersedes none" in str(findings(firm))) == (1, True)
