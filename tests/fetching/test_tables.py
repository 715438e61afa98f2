"""Which tables are asked for, which replies are saved, and under what names."""

from pathlib import Path

import pytest

from checker.market.tables.file_dates import date_of_file
from tests.fetching.stand_in import (
    ADJUSTMENTS,
    ERROR_PAGE,
    EX_RIGHTS,
    FUTURES,
    NO_ROWS,
    QUERY_AGAIN,
    TODAY,
    ZB_ROW,
    ZG_ROW,
    ZG_SUBJECT,
    as_api,
    as_csv,
    as_twse,
    by,
    holidays,
    list_page,
    product_page,
    real_replies,
)
from tests.support import notice, write

TOMORROW = "2026-07-16"
CHANGED = as_api(ADJUSTMENTS, ZB_ROW, ZG_ROW.replace("1.25", "1.3"))
REDUCTIONS = "恢復買賣日期,股票代號,停止買賣前收盤價格,減資原因,詳細資料"
RESULTS = "資料日期,股票代號,權/息,權值+息值"


def reduction_detail(code):
    return as_twse("股票代號,停止買賣日期,每壹仟股換發新股票", f"{code}|115/07/09|900.0 股")


def periods_of(exchanges, name):
    return [(it.values["startDate"], it.values["endDate"]) for it in exchanges.asked_for(name)]


def test_a_plain_run_saves_the_bytes_under_the_tables_own_day_or_that_of_the_run(fetch, exchanges, saved):
    run = fetch()
    assert saved() == [
        "adjusted-contracts-2026-07-14.json",
        "adjustments-2026-07-15.json",
        "daily-futures-2026-07-14.json",
        "products-2026-07-15.html",
        "twse-ex-rights-2026-07-15.json",
        "twse-holidays-2026-on-2026-07-15.json",
    ]
    assert Path("exchange/adjustments-2026-07-15.json").read_bytes() == exchanges.replies["ContractAdj"].encode()
    assert [name for name in saved() if f"Wrote exchange/{name}\n" not in run.out] == []
    assert (run.status, run.err, run.out.splitlines()[-1]) == (0, "", "6 new tables, 1 new notice, 0 downloads failed.")


@pytest.mark.parametrize("options", [(), ("--from", "2026-05-01")])
def test_a_second_run_adds_nothing(fetch, options):
    fetch(*options)
    assert fetch(*options) == (0, "0 new tables, 0 new notices, 0 downloads failed.\n", "")


def test_the_real_replies_are_saved_and_then_read_without_a_warning(fetch, exchanges, saved, cli):
    exchanges.replies = real_replies()
    run = fetch("--from", "2026-11-01", on="2026-11-13")
    assert (run.status, run.err, len(saved()), len(saved(folder="published"))) == (0, "", 17, 271)
    assert "products-2023-12-22.html" in saved()
    assert fetch("--from", "2026-11-01", on="2026-11-13").out.startswith("0 new tables, 0 new notices")
    checked = cli("check", "--allow-empty", "--date", "2026-11-13", "--format", "json").json
    assert [it for it in checked["findings"] if it["rule"] == "table-readable"] == []


@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_the_same_rows_as_csv_and_in_another_order_add_nothing_that_day(fetch, exchanges, saved, mark):
    fetch()
    exchanges.replies["ContractAdj"] = mark + as_csv(ADJUSTMENTS, ZG_ROW, ZB_ROW)
    fetch()
    fetch(on=TOMORROW)
    assert saved("adjustments") == ["adjustments-2026-07-15.json", "adjustments-2026-07-16.csv"]


def test_each_change_of_a_day_is_kept_even_one_that_is_taken_back(fetch, exchanges, saved):
    replies = [exchanges.replies["ContractAdj"], CHANGED] * 6
    exchanges.replies["ContractAdj"] = replies.copy()
    for _ in range(len(replies) + 1):
        fetch()
    names = [f"adjustments-{TODAY}.json", *(f"adjustments-{TODAY}-copy-{it}.json" for it in range(2, 13))]
    assert saved("adjustments") == sorted(names)
    assert [Path("exchange", it).read_text("utf-8") for it in names] == replies


def test_a_damaged_file_of_the_same_name_is_kept(fetch, saved):
    mine = write(Path(f"exchange/adjustments-{TODAY}.json"), "mine")
    fetch()
    assert (mine.read_text(), saved("adjustments")) == ("mine", [f"adjustments-{TODAY}-copy-2.json", mine.name])


def test_only_the_tables_that_age_are_saved_again_on_another_day(fetch):
    fetch()
    Path("exchange/2026").mkdir()
    Path(f"exchange/products-{TODAY}.html").rename(f"exchange/2026/products-{TODAY}.html")
    assert fetch(on=TOMORROW).out.splitlines()[:-1] == [
        "Wrote exchange/adjustments-2026-07-16.json",
        "Wrote exchange/twse-ex-rights-2026-07-16.json",
    ]


def test_a_product_list_is_saved_when_it_changes_and_an_old_page_not_again(fetch, exchanges, saved):
    old = product_page("ZB,乙,9902", note="最新更新(生效)日期：2026年6月1日")
    new = product_page("ZG,庚,9907", note="最新更新(生效)日期：2026年7月1日")
    exchanges.replies["stockLists"] = [old, new, old]
    assert [fetch().status for _ in range(3)] == [0, 0, 0]
    assert saved("products") == ["products-2026-06-01.html", "products-2026-07-01.html"]


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (ERROR_PAGE, "This is a web page with no HTML table in it."),
        (QUERY_AGAIN, "This reply reports an error"),
        ("", "The file is empty."),
        (CHANGED[:-20], "The JSON breaks off."),
        ("a,b\n1,2\n", "This is none of the exchanges' tables.\n"),
        (as_api(EX_RIGHTS, "1150716,9907,息,1,0"), "The reply is another table: ex-right table of TWSE."),
        (as_csv(EX_RIGHTS), "The reply is another table"),
        (as_api(ADJUSTMENTS, "?!,9907,1,0,除息,20260716"), "The row is not used."),
    ],
)
def test_a_reply_that_is_not_the_table_is_named_and_not_saved_and_the_others_go_on(
    fetch, exchanges, saved, reply, cause
):
    exchanges.replies["ContractAdj"] = reply
    run = fetch()
    assert run.err.startswith("Failed: https://openapi.taifex.com.tw/v1/ContractAdj: ")
    assert (run.status, cause in run.err, saved("adjustments")) == (1, True, []), run.err
    assert run.out.endswith("5 new tables, 1 new notice, 1 download failed.\n")


def test_a_table_with_an_unreadable_cell_is_saved_with_a_warning(fetch, exchanges, saved):
    exchanges.replies["ContractAdj"] = as_api(ADJUSTMENTS, ZB_ROW, ZG_ROW.replace("1.25", "l.25"))
    run = fetch()
    assert (run.status, saved("adjustments")) == (0, [f"adjustments-{TODAY}.json"])
    assert run.err.startswith(f"warning: exchange/adjustments-{TODAY}.json: ")


@pytest.mark.parametrize("name", ["SSFAdjustedInfo", "stockLists", "holidaySchedule"])
def test_a_table_that_always_has_rows_fails_without_them(fetch, exchanges, saved, name):
    exchanges.replies[name] = "[]"
    run = fetch()
    assert (run.status, run.err.count("The reply has no rows"), len(saved())) == (1, 1, 5)


@pytest.mark.parametrize("reply", [NO_ROWS, "[]", as_twse("日期,名稱,說明"), holidays(2026)])
def test_next_years_holidays_need_not_be_out(fetch, exchanges, saved, reply):
    exchanges.replies["holidaySchedule"] = by("date", {"20260101": holidays(2026), "20270101": reply})
    assert (fetch().status, saved("twse-holidays-2027")) == (0, [])
    exchanges.replies["holidaySchedule"] = by("date", {"20260101": holidays(2026), "20270101": holidays(2027)})
    fetch()
    assert saved("twse-holidays-2027") == [f"twse-holidays-2027-on-{TODAY}.json"]


def test_headers_alone_are_saved_only_where_they_call_events_off(fetch, exchanges, saved):
    exchanges.replies |= {"TWT48U_ALL": as_csv(EX_RIGHTS), "TWTAUU": as_twse(REDUCTIONS)}
    assert (fetch().status, saved("twse-ex"), saved("twse-red")) == (0, [f"twse-ex-rights-{TODAY}.csv"], [])


def test_a_bare_empty_reply_fails_while_the_last_copy_has_an_event_to_come(fetch, exchanges, saved):
    fetch(on="2026-07-14")
    exchanges.replies["TWT48U_ALL"] = "[]"
    assert [fetch(on=day).status for day in (TODAY, TOMORROW)] == [1, 0]
    assert saved("twse-ex") == ["twse-ex-rights-2026-07-14.json"]


def test_a_plain_run_asks_for_reductions_round_its_day_and_for_no_past(fetch, exchanges):
    fetch()
    assert periods_of(exchanges, "TWTAUU") == periods_of(exchanges, "TWTCAU") == [("20260701", "20260729")]
    assert periods_of(exchanges, "revivt") == [("2026/07/01", "2026/07/29")]
    assert {it.name for it in exchanges.asked}.isdisjoint({"TWT49U", "exDailyQ", "futDataDown", "optDataDown"})


def test_the_past_is_asked_for_in_pieces_with_no_gap(fetch, exchanges):
    fetch("--from", "2026-05-01")
    pieces = [("20260501", "20260531"), ("20260601", "20260701")]
    assert periods_of(exchanges, "TWT49U") == [*pieces, ("20260702", "20260715")]
    assert periods_of(exchanges, "TWTAUU") == [*pieces, ("20260702", "20260729")]


def test_a_period_is_dated_by_the_run_and_saved_again_only_until_it_is_over(fetch, exchanges, saved):
    exchanges.replies["TWTAUU"] = as_twse(REDUCTIONS, "115/07/20|1111|10|彌補虧損|")
    for day in (TODAY, TOMORROW):
        fetch("--from", "2026-06-01", on=day)
    assert {it: str(date_of_file(Path(it), None)) for it in saved("twse-reductions")} == {
        "twse-reductions-from-2026-06-01-on-2026-07-15.json": TODAY,
        "twse-reductions-from-2026-07-02-on-2026-07-15.json": TODAY,
        "twse-reductions-from-2026-07-02-on-2026-07-16.json": TOMORROW,
    }


def test_a_detail_is_asked_for_daily_until_its_event_and_only_for_a_stock_with_a_product(fetch, exchanges, saved):
    rows = (f"115/07/20|{code}|10|彌補虧損|{code}  ,20260708" for code in ("9902", "1111"))
    exchanges.replies |= {"TWTAUU": as_twse(REDUCTIONS, *rows), "TWTAVUDetail": reduction_detail("9902")}
    assert [fetch(on=day).status for day in (TODAY, TODAY, "2026-07-20", "2026-07-21")] == [0] * 4
    assert [it.values for it in exchanges.asked_for("TWTAVUDetail")] == [
        {"STK_NO": "9902", "FILE_DATE": "20260708", "response": "json"}
    ] * 2
    assert [str(date_of_file(Path(it), None)) for it in saved("twse-reduction-detail-9902-")] == [TODAY, "2026-07-20"]


def test_a_cash_dividend_needs_no_detail(fetch, exchanges):
    rows = ("115年07月01日|9902|息|1", "115年07月02日|9907|權息|3")
    exchanges.replies |= {"TWT49U": as_twse(RESULTS, *rows), "TWT49UDetail": '{"stat":"無相關資料"}'}
    assert fetch("--from", "2026-07-01").status == 0
    assert [(it.values["STK_NO"], it.values["T1"]) for it in exchanges.asked_for("TWT49UDetail")] == [
        ("9907", "20260702")
    ]


def test_the_detail_of_another_stock_is_not_saved(fetch, exchanges, saved):
    table = as_twse(REDUCTIONS, "115/07/20|9902|10|彌補虧損|9902,20260708")
    exchanges.replies |= {"TWTAUU": table, "TWTAVUDetail": reduction_detail("99021")}
    run = fetch()
    assert (run.status, "of another day or stock" in run.err, saved("twse-reduction-detail")) == (1, True, [])


def reports_asked(exchanges):
    return [(it.name[:3], it.values["queryStartDate"]) for it in exchanges.asked if it.method == "POST"]


def listing(exchanges, *names_and_subjects):
    exchanges.replies["adjustContract"] = list_page(*(("2026/05/04", *it) for it in names_and_subjects))
    exchanges.replies |= {name: exchanges.replies["9907_20260716.pdf"] for name, *_ in names_and_subjects}


def test_a_late_starter_gets_the_reports_of_the_listed_notices_before_any_import(fetch, exchanges, saved):
    days = ("0529", "0616", "0714", "0715", "0716")
    listing(exchanges, *((f"9902_2026{it}.pdf",) for it in days), ("9907_20260702.pdf", ZG_SUBJECT))
    assert [fetch("--from", "2026-06-01").status for _ in range(2)] == [0, 0]
    assert reports_asked(exchanges) == [
        *(("fut", f"2026/{it}") for it in ("06/16", "07/02", "07/15")),
        ("opt", "2026/07/02"),
    ]
    assert saved("daily-options") == ["daily-options-2026-07-02.csv"]
    assert exchanges.asked_for("optDataDown")[0].headers["Content-Type"] == "application/x-www-form-urlencoded"


def test_the_archives_notices_get_their_reports_unless_one_is_there_by_any_name(fetch, exchanges):
    for code in ("DN", "FE", "QV"):
        write(Path(f"notices/{code}.yaml"), notice(code))
    write(Path("notices/broken.yaml"), "[")
    write(Path("exchange/by hand.csv"), as_csv(FUTURES, "2026/02/09,QVF,202603,一般"))
    assert fetch("--from", "2026-01-01").status == 0
    assert reports_asked(exchanges) == [("fut", "2026/07/01")]


def test_a_closure_moves_the_report_that_a_notice_needs(fetch, exchanges):
    listing(exchanges, ("9902_20260616.pdf",))
    write(settings := Path("noticecheck.yaml"), settings.read_text("utf-8") + "calendar: {closed: [2026-06-16]}")
    fetch("--from", "2026-06-01")
    assert reports_asked(exchanges) == [("fut", "2026/06/17")]


def test_the_report_of_another_day_is_a_failure_that_names_the_day(fetch, exchanges, saved):
    listing(exchanges, ("9902_20260616.pdf",))
    exchanges.replies["futDataDown"] = as_csv(FUTURES, "2026/06/15,ZBF,202608,一般")
    run = fetch("--from", "2026-06-01")
    assert (run.status, "queryStartDate=2026/06/16" in run.err, saved("daily-futures-2026-06")) == (1, True, [])
