"""The daily market reports decide what is listed."""

import csv
import json
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from checker import MissingTermsError, NoticecheckError, check_paths, draft_notice, live_contracts
from checker.market.tables.glance import glance_at
from tests.market.support import read_tables
from tests.support import NOTICES, notice_path, shared, write
from tools.snapshots import daily_report

JULY = [202607, 202608, 202609, 202612, 202703]
LIST = (
    "Contract,StockName,StockCode,標準型證券股數,是否為股票選擇權標的,是否為股票選擇權週契約標的\n"
    "ZA,範例,9901,2000,●,{}\n"
)


def rule(check, severity):
    return (f"listing-matches/{check}", severity)


@pytest.mark.parametrize(
    ("day", "listed", "expected"),
    [
        ("2026-07-01", {"ZAF": JULY}, []),
        ("2026-06-10", {"ZAF": [202606, 202607, 202609, 202612, 202703]}, []),
        ("2026-07-01", {"ZAF": JULY[:1] + JULY[2:]}, [rule("listed", "error")]),
        ("2026-06-30", {"ZAF": JULY[:1] + JULY[2:]}, [rule("was-listed", "warning")]),
        ("2026-07-01", {"ZAF": JULY, "ZA1": [202609]}, [rule("all-adjusted", "error")]),
        ("2026-06-30", {"ZAF": JULY, "ZA1": [202609]}, [rule("all-earlier-adjusted", "warning")]),
        ("2026-06-10", {"ZAF": [202606, 202607, 202609, 202612, 202703], "ZA1": [202606]}, []),
        ("2026-07-02", {"ZAF": JULY[2:], "ZA1": [202609]}, []),
        ("2026-07-01", {}, [rule("was-listed", "warning")]),
    ],
)
def test_the_report_of_the_day_gives_an_error_and_an_earlier_one_a_warning(archive, day, listed, expected):
    archive.notice("ZA", "2026-07-01", cash="1")
    archive.report(day, **listed)
    assert archive.found() == expected


def test_a_month_that_went_on_the_day_is_vouched_for_by_the_day_before(archive):
    archive.notice("ZA", "2026-07-01", bonus="0.1")
    archive.report("2026-07-01", ZAF=JULY, ZA1=JULY[:3])
    assert archive.found() == [rule("was-listed", "warning")]
    archive.report("2026-06-30", ZAF=JULY)
    assert archive.found() == []
    archive.report("2026-07-01", ZAF=JULY, ZA1=JULY, ZA2=[202609])
    archive.report("2026-06-30", ZAF=JULY, ZA1=[202609])
    assert [(it.check, it.expected) for it in archive.check().findings] == [("all-adjusted", "ZA1")]


def test_a_report_ends_the_warnings_on_a_contract_that_was_delisted(archive):
    first = archive.notice("ZA", "2026-03-24", bonus="0.1")
    text = first.read_bytes()
    first.unlink()
    archive.notice("ZA", "2026-07-01", bonus="0.2")
    write(first, text)
    assert archive.found() == [("adjusted-symbol-free/free", "warning")]
    archive.report("2026-06-30", ZAF=JULY)
    assert archive.found() == []


def test_weeks_are_held_to_the_report(archive):
    archive.notice("ZA", "2026-09-16", cash="1", options=True)
    months = [202609, 202610, 202612]
    archive.report("2026-09-16", "options", ZAO=[*months, "202609W4", "202609W5"], ZAA=[*months, "202609W4"])
    assert archive.found() == [rule("complete", "error")] * 2
    next(archive.notices.iterdir()).unlink()
    archive.notice("ZA", "2026-09-16", cash="1", references=[archive.exchange])
    assert archive.found() == []


@pytest.mark.parametrize(("day", "is_ended"), [("2026-06-30", True), ("2026-11-02", True), ("2023-01-30", False)])
def test_a_report_without_its_options_ends_the_false_warning_on_the_real_notice(archive, day, is_ended):
    references = [shared("exchange/products-2025-12.ods"), archive.report(day, "options")]
    assert (check_paths(notice_path("DN"), references=references).findings == ()) == is_ended


def test_the_report_overrules_the_product_list_and_the_user_both(archive, cli):
    def options(*flags):
        run = cli("draft", "ZA", "--effective", "2026-09-16", "--cash", "1", "--reference", "exchange", *flags)
        return "ZAO" in run.out, "W4" in run.out, "may be old" in run.err

    write(archive.exchange / "products.csv", LIST.format("●"))
    assert [options(*it) for it in ((), ("--no-weeks",), ("--no-options",))] == [
        (True, True, True),
        (True, False, True),
        (False, False, True),
    ]
    archive.report("2026-09-01", ZAF=[202609, 202610, 202612, 202703, 202706])
    archive.report("2026-09-01", "options")
    assert [options(*it) for it in ((), ("--options",), ("--weeks",))] == [
        (False, False, False),
        (True, False, False),
        (True, True, False),
    ]
    with pytest.raises(NoticecheckError, match="cannot go with"):
        draft_notice("ZA", date(2026, 9, 16), options=True, no_options=True)


def test_the_list_of_options_adds_to_that_of_futures(archive):
    archive.notice("ZA", "2026-07-01", cash="1")
    for name, symbols in (("a-2026-06-01.json", ["ZAF", "ZBF"]), ("b-2026-06-02.json", ["ZBO"])):
        rows = [{"Contract": it, "StockName": it, "StockCode": f"990{'.AB'.index(it[1])}"} for it in symbols]
        write(archive.exchange / name, json.dumps(rows))
    assert archive.found() == archive.found(archive.exchange / name) == []
    write(
        archive.exchange / "b-2026-06-03.json", json.dumps([{"Contract": "ZAO", "StockName": "a", "StockCode": "9901"}])
    )
    assert archive.found() == [("product-registered/all-adjusted", "warning")]


def test_a_notice_is_held_to_the_product_list_of_its_time(archive):
    archive.notice("ZA", "2026-07-01", cash="1", options=True)
    write(archive.exchange / "2026-06-01.csv", LIST.format(""))
    write(archive.exchange / "2026-08-03.csv", LIST.format("●") + "ZM,小型範例,9901,100,,\n")
    assert archive.found() == []


@pytest.mark.parametrize("day", ["2023-01-30", "2023-02-08"])
def test_the_real_report_shows_which_months_were_stopped(archive, day):
    report = shared("exchange/daily-futures-2023-01-30.csv")
    path = archive.notice("LR", day, cash="1", references=[report])
    assert ("202302" in path.read_text(encoding="utf-8"), archive.found(report)) == (False, [])
    assert [it.check_id for it in check_paths(path).findings] == ["months-listed-cycle/complete"]


@pytest.mark.parametrize(
    ("name", "code", "day", "planted", "check"),
    [
        ("futures-2023-01-30", "LR", "2023-01-30", ("202301, 202303", "202301, 202302, 202303"), "listed"),
        ("futures-2024-07-29", "FE", "2024-07-29", (", 202506", ""), "complete"),
        ("options-2023-01-30", "OC", "2023-01-30", ("[202303]", "[202302, 202303]"), "listed"),
    ],
)
def test_each_real_report_catches_a_planted_month(archive, name, code, day, planted, check):
    report = shared(f"exchange/daily-{name}.csv")
    path = archive.notice(code, day, cash="1", references=[report])
    assert archive.check(report).errors == 0
    write(path, path.read_text(encoding="utf-8").replace(*planted))
    assert rule(check, "error") in archive.found(report)


def test_the_real_report_leaves_ip1_two_months_and_no_ee1():
    report = shared("exchange/daily-futures-2024-07-29.csv")
    live = {it.symbol: it for it in live_contracts(NOTICES, date(2024, 7, 29), references=[report]).contracts}
    assert (live["IP1"].months, live["IP1"].shares, "EE1" in live) == ((202409, 202412), 2000, False)
    assert (live["RR1"].shares, live["RR1"].known_by.report, len(live)) == (None, date(2024, 7, 29), 12)
    terms = {"cash": Decimal(1), "references": [report], "name": "x", "stock_code": "3035"}
    draft = draft_notice("IP", date(2024, 8, 1), history=NOTICES, **terms)
    assert draft.data["adjustments"][1]["delivery_months"] == [202409, 202412]
    with pytest.raises(MissingTermsError, match="what IP1 holds"):
        draft_notice("IP", date(2024, 8, 1), **terms)


@pytest.mark.parametrize(("kind", "name"), [("futures", "DailyMarketReportFut"), ("options", "DailyMarketReportOpt")])
def test_the_openapi_reply_reads_as_the_download_does(tmp_path, kind, name):
    download = shared(f"exchange/daily-{kind}-2023-01-30.csv")
    fields = json.loads(shared("exchange/openapi-fields-daily.json").read_text(encoding="utf-8"))[name]
    rows = [it | {"日期": "20230130"} for it in csv.DictReader(download.read_text(encoding="cp950").splitlines())]
    reply = write(tmp_path / "a", json.dumps([{key: row.get(it, "-") for key, it in fields.items()} for row in rows]))
    (ours,), (theirs,) = read_tables(reply), read_tables(download)
    assert (ours.kind, [*ours.values], ours.faults, ours.unrecognised) == (theirs.kind, [*theirs.values], [], [])
    assert glance_at(reply)[1:] == glance_at(download)[1:] == (kind, "2023-01-30", "2023-01-30")


def test_only_the_reports_that_are_needed_are_read(archive):
    archive.notice("ZA", "2026-07-01", cash="1")
    for days in range(-9, 9):
        archive.report(str(date(2026, 7, 1) + timedelta(days)), "options")
    assert [Path(it.file).stem for it in archive.check().provenance.references] == [
        "options-2026-07-01",
        "options-2026-07-09",
    ]


def test_a_report_that_is_damaged_is_named_and_gives_no_error(archive, cli):
    archive.notice("ZA", "2026-07-01", cash="1", options=True)
    archive.report("2026-07-02", "options")
    path = archive.report("2026-07-01", "options", ZAO=JULY[:3], ZAA=JULY[:3])
    write(path, path.read_bytes().replace(b"ZAO,202608", b"ZAO,2026O8"))
    assert set(archive.found()) == {("table-readable", "warning"), rule("was-listed", "warning")}
    assert "is not a month" in cli("contracts", "notices", "--on", "2026-07-01", "--reference", "exchange").out


def test_a_download_with_only_the_evening_session_is_no_report_of_its_day(archive):
    archive.notice("ZA", "2026-07-01", cash="1")
    write(archive.exchange / "a.csv", daily_report("2026-07-01", "futures", {"ZAF": JULY[:2]}).replace("一般", "盤後"))
    assert (archive.found(), archive.check().count("listing-matches", "skipped")) == ([], 1)


def test_a_contract_that_appears_on_the_day_shows_that_the_event_was_more_than_cash(archive):
    archive.notice("ZA", "2026-07-01", cash="1")
    archive.report("2026-06-30", ZAF=JULY)
    archive.report("2026-07-01", ZAF=JULY, ZA1=JULY)
    assert archive.found() == [rule("all-adjusted", "error")]


def test_two_reports_of_one_day_that_differ_put_only_that_contract_in_doubt(archive):
    archive.notice("ZA", "2026-07-01", cash="1")
    archive.notice("ZB", "2026-07-01", ", 202703", "", cash="1", stock_code="9902")
    archive.report("2026-07-01", ZAF=JULY[1:], ZBF=JULY).rename(archive.exchange / "copy.csv")
    archive.report("2026-07-01", ZAF=JULY, ZBF=JULY)
    assert {("tables-disagree/same-terms", "warning"), rule("complete", "error")} <= {*archive.found()}


def test_a_report_that_lacks_a_whole_product_delists_nothing(archive):
    def live():
        return [
            it.symbol
            for it in live_contracts(archive.notices, date(2026, 7, 3), references=[archive.exchange]).contracts
        ]

    archive.notice("ZA", "2026-03-24", bonus="0.1")
    archive.report("2026-06-30")
    assert live() == ["ZA1"]
    archive.report("2026-07-01", ZAF=JULY)
    write(archive.exchange / "one.csv", daily_report("2026-07-02", "futures", {"ZBF": JULY}))
    assert live() == []
