"""The exchanges' replies in the forms that they are really served in."""

import json
from datetime import date

import pytest

from checker.market.tables.dating import AsOf
from checker.market.tables.lookup import Tables
from checker.market.tables.stored import TableReader
from tests.market.support import read_tables
from tests.support import shared, write

ISSUER = "issuer-terms-match"
RESULT_FIELDS = ["資料日期", "股票代號", "股票名稱", "除權息前收盤價", "權值+息值", "權/息", "減除股利參考價"]
DETAIL_FIELDS = [
    "股票代號",
    "(每股配發現金股利)除息",
    "A. 按普通股股東持股比例每千股無償配股",
    "每股認購金額",
    "按股東持股比例每千股認購",
]
COMING_FIELDS = ["Date", "Code", "Exdividend", "CashDividend", "StockDividendRatio", "StockHoldingRatio"]
BOTH = ["115年07月01日", "9901", "範例", "30.00", "4.289355", "權息", "25.71"]
TERMS = {"cash": "1.4", "bonus": "0.11238"}


def reply(archive, name, fields, *rows):
    return write(archive.exchange / name, json.dumps({"stat": "OK", "fields": fields, "data": rows}))


def detail(archive, name="detail.json", cash="1.4", bonus="112.4", price="0", rights="0"):
    cells = ["9901 ", f"{cash} 元／股", f"{bonus} 股", f"{price} 元／股", f"{rights} 股"]
    return reply(archive, name, DETAIL_FIELDS, cells)


def coming(archive, bonus="0.11238"):
    reply(archive, "coming-2026-06-30.json", COMING_FIELDS, ["1150701", "9901", "權息", "1.4", bonus, "0"])


def sizes(archive, name="products.csv", note=""):
    write(archive.exchange / name, f"股票期貨商品代碼,標的證券,證券代號,標準型證券股數\nZA,範例,9901,2000\n{note}")


def confirmed(archive):
    return {it.name for it in archive.heard().notices[0].verdict.figures if "issuer_terms" in it.confirmed_by}


@pytest.mark.parametrize(
    ("name", "title", "rows"),
    [
        ("DailyMarketReportFut-2026-10-14.csv", "daily market report on futures", 0),
        ("DailyMarketReportFut-2026-11-11.json", "daily market report on futures", 1),
        ("DailyMarketReportOpt-2026-11-11.json", "daily market report on options", 2),
        ("DailyMarketReportOpt-header.csv", "daily market report on options", 0),
        ("futDataDown-no-rows.csv", "daily market report on futures", 0),
        ("SSFAdjustedInfo-2026-09-24.csv", "table of adjusted contracts", 1),
        ("SSFLists-2026-11-12.json", "product list", 4),
        ("SSOLists-2026-11-12.json", "list of stock options", 2),
        ("SSOLists-header.csv", "product list", 0),
        ("stockLists.html", "product list", 262),
        ("TWT49U.json", "table of past ex-right days of TWSE", 2),
        ("TWT49U-no-rows.json", "empty table", 0),
        ("TWT49UDetail.json", "detail of an ex-right day from TWSE", 1),
        ("TWT49UDetail-no-rows.json", "empty table", 0),
        ("TWTCAU.json", "table of splits of ETFs of TWSE", 3),
        ("exDailyQ-no-rows.json", "ex-right table of TPEx", 0),
        ("tpex-decap-header.json", "table of coming reductions of TPEx", 0),
        ("tpex_exright_daily-2026-11-12.json", "ex-right table of TPEx", 1),
        ("tpex_exright_prepost-2026-11-12.json", "table of coming ex-right days of TPEx", 2),
    ],
)
def test_each_real_reply_is_read_whole(name, title, rows):
    (table,) = read_tables(shared(f"replies/{name}"))
    assert (table.kind.title, len(table.records)) == (title, rows)
    assert (table.faults, table.unrecognised, table.is_whole) == ([], [], True)


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("tpex_exright_daily-2026-11-12.json", {"date": "2026-11-12", "cash_per_share": 9.9147456}),
        ("TWT49U.json", {"date": "2024-03-04", "cash_per_share": 0.75, "bonus_per_share": 0, "detail_day": None}),
        ("TWT49UDetail.json", {"stock_code": "00913", "cash_per_share": 0.46, "rounded_bonus_per_share": 0}),
        ("TWTCAU.json", {"stock_code": "0050", "date": "2025-06-18", "last_close": 188.65, "reference_price": 47.16}),
    ],
)
def test_the_right_columns_are_taken(name, cells):
    assert cells.items() <= read_tables(shared(f"replies/{name}"))[0].values[0].items()


@pytest.mark.parametrize(("cash", "found"), [("1.400000", []), ("1.500000", [(f"{ISSUER}/cash", "error")])])
def test_a_past_dividend_is_confirmed_or_disputed(archive, cash, found):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    sizes(archive)
    reply(archive, "r-2026-11-13.json", RESULT_FIELDS, [*BOTH[:4], cash, "息", "28.60"])
    assert (archive.found(), archive.says("issuer_terms")) == (found, "disputed" if found else "confirmed")


def test_the_fall_of_the_price_is_no_cash_where_shares_come_too(archive):
    archive.notice("ZA", "2026-07-01", **TERMS)
    sizes(archive)
    reply(archive, "r-2026-11-13.json", RESULT_FIELDS, BOTH)
    assert (archive.found(), confirmed(archive)) == ([], {"effective_date"})


@pytest.mark.parametrize(
    ("terms", "found", "figures"),
    [
        ({}, [], {"effective_date", "cash"}),
        ({"cash": "1.5"}, [(f"{ISSUER}/cash", "error")], {"effective_date"}),
        ({"bonus": "0.1126"}, [(f"{ISSUER}/rounded-shares", "error")], {"effective_date", "cash"}),
    ],
)
def test_a_detail_confirms_the_cash_and_never_the_rounded_shares(archive, terms, found, figures):
    archive.notice("ZA", "2026-07-01", **TERMS | terms)
    sizes(archive)
    reply(archive, "r-2026-11-13.json", RESULT_FIELDS, BOTH)
    detail(archive)
    assert (archive.found(), confirmed(archive)) == (found, figures)


@pytest.mark.parametrize(
    ("name", "terms"),
    [
        ("detail-2026-07-01", {"cash": "1.2", "bonus": "60"}),
        ("detail-2025-07-01", {"cash": "1.39"}),
        ("detail-of-2025-07-01-on-2026-11-13", {"cash": "1.39"}),
    ],
)
def test_the_detail_of_another_year_is_not_used(archive, name, terms):
    archive.notice("ZA", "2026-07-01", **TERMS)
    reply(archive, "r-2026-11-13.json", RESULT_FIELDS, BOTH)
    detail(archive, f"{name}.json", **terms)
    assert archive.found() == []


@pytest.mark.parametrize(("name", "is_used"), [("d-20260701-2026-11-13", True), ("d-20260302", False), ("d", False)])
def test_a_detail_that_fits_two_days_goes_by_its_name(archive, name, is_used):
    archive.notice("ZA", "2026-07-01", rights="0.05", announced=date(2026, 6, 1), payment_day=date(2026, 7, 20))
    rights_issue = [*BOTH[1:4], "0.5", "權", "30.00"]
    reply(archive, "r-2026-11-13.json", RESULT_FIELDS, ["115年03月02日", *rights_issue], [BOTH[0], *rights_issue])
    detail(archive, f"{name}.json", cash="0", bonus="0", price="20", rights="60.00000000")
    assert archive.found() == [(f"{ISSUER}/rights", "error")] * is_used


@pytest.mark.parametrize("has_detail", [False, True])
def test_a_past_day_does_not_hide_the_exact_terms_that_were_announced(archive, has_detail):
    archive.notice("ZA", "2026-07-01", **TERMS | {"bonus": "0.1124"})
    coming(archive)
    reply(archive, "r-2026-11-13.json", RESULT_FIELDS, BOTH)
    if has_detail:
        detail(archive)
    assert archive.found() == [(f"{ISSUER}/shares", "error")]


def test_a_past_day_overrules_terms_that_have_changed(archive):
    archive.notice("ZA", "2026-07-01", **TERMS)
    coming(archive, bonus="0.12")
    reply(archive, "r-2026-11-13.json", RESULT_FIELDS, BOTH)
    detail(archive)
    assert archive.found() == []


def test_the_results_of_a_period_vouch_for_no_later_day_and_no_stock_of_the_other_exchange(archive):
    tables = Tables(TableReader().tables_in(reply(archive, "r.json", RESULT_FIELDS, BOTH), AsOf.day("2026-11-13")))
    asked = [("2026-07-01", "9901"), ("2026-09-01", "9901"), ("2026-07-01", "9902")]
    assert [tables.vouches("ex_rights", "2026-07-01", *it) for it in asked] == [True, False, False]


def test_a_past_dividend_is_not_where_a_coming_one_has_moved_to(archive):
    archive.notice("ZA", "2026-07-01", **TERMS)
    coming(archive)
    reply(archive, "r-2026-06-30.json", RESULT_FIELDS, ["115年04月16日", *BOTH[1:4], "1.0", "息", "29.00"])
    reply(archive, "coming-2026-07-01.json", COMING_FIELDS, ["1150720", "9902", "息", "1", "0", "0"])
    assert archive.found() == []


def test_one_rate_to_more_decimals_is_no_conflict(archive):
    archive.notice("ZA", "2026-07-01", cash="1.4", bonus="0.09999812")
    coming(archive, bonus="0.09999812")
    fields = ["除權息日期", "代號", "權/息", "現金股利", "每仟股無償配股"]
    reply(archive, "tpex-2026-06-30.json", fields, ["115/07/01", "9901", "除權息", "1.4", "99.99812345"])
    assert archive.found() == []


@pytest.mark.parametrize(
    ("resumes", "ratio", "found"),
    [("1151019", "0.94", []), ("1151020", "0.94", ["resumes"]), ("1151019", "0.9", ["ratio"])],
)
def test_a_coming_reduction(archive, resumes, ratio, found):
    archive.notice("ZA", "2026-10-19", cash="0.6", ratio="0.94")
    fields = ["代號", "名稱", "停止買賣日期", "減資換股率", "每股退還股款(元)", "減資原因", "恢復買賣日期"]
    reply(archive, "decap-2026-10-01.json", fields, ["9901", "範例", "1151008", ratio, "0.6", "退還股款", resumes])
    assert archive.found() == [(f"{ISSUER}/{it}", "error") for it in found]


@pytest.mark.parametrize(("price", "found"), [("50.00", []), ("40.00", [(f"{ISSUER}/reference-price", "warning")])])
def test_a_split_of_an_etf(archive, price, found):
    archive.notice("ZC", "2026-06-22", stock_code="009903", ratio="4")
    fields = ["恢復買賣日期", "ETF代號", "名稱", "分割(反分割)", "停止買賣前收盤價格", "恢復買賣參考價"]
    reply(archive, "etf-2026-06-22.json", fields, ["115/06/22", "009903", "範例", "分割", "200.00", price])
    assert archive.found() == found


@pytest.mark.parametrize(
    ("name", "day"), [("exchange/products-2025-12.ods", "2025-12-18"), ("replies/stockLists.html", "2023-12-22")]
)
def test_the_real_product_lists_state_their_day(name, day):
    assert str(read_tables(shared(name))[0].as_of) == day


@pytest.mark.parametrize("day", ["2025年12月18日。", " 114 年 12 月 18 日", "2025/12/18"])
def test_the_day_that_a_list_states_comes_before_its_name(archive, day):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    sizes(archive, "products-2026-06-30.csv", f"註：最新更新（生效）日期：{day}")
    assert [it.as_of for it in archive.check().provenance.references] == ["2025-12-18"]


def test_a_later_list_without_sizes_leaves_those_of_an_earlier_one(archive):
    archive.notice("ZA", "2026-07-01", "2000", "100", "2800", "140", cash="1.4")
    sizes(archive, note="註：最新更新(生效)日期：2025年12月18日")
    write(archive.exchange / "SSFLists-2026-06-30.csv", "Contract,UnderlyingStock,StockCode\nZAF,範例,9901\n")
    assert [it for it, _ in archive.found()] == ["product-registered/size"]


@pytest.mark.parametrize(("last", "found"), [("1.4", []), ("1.5", [("exchange-table-matches/cash", "error")])])
def test_the_last_copy_of_a_day_judges(archive, last, found):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    for name, cash in ((".json", "1.3"), ("-copy-2.csv", "1.6"), ("-copy-10.csv", last)):
        archive.adjustments(f"a-2026-06-30{name}", f"ZA,範例,9901,{cash},0,除息,2026-07-01")
    assert archive.found() == found


def test_an_earlier_copy_still_judges_an_event_that_has_left_the_table_on_its_day(archive):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    reply(archive, "old/c-2026-07-01.json", COMING_FIELDS, ["1150701", "9901", "息", "1.5", "0", "0"])
    reply(archive, "c-2026-07-01-copy-2.json", COMING_FIELDS, ["1150720", "9902", "息", "1", "0", "0"])
    assert archive.found() == [(f"{ISSUER}/cash", "error")]


def test_a_later_copy_calls_an_event_off(archive):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    other = "ZB,範例,9902,1,0,除息,2026-07-20"
    archive.adjustments("a-2026-06-29.csv", "ZA,範例,9901,1.4,0,除息,2026-07-01", other)
    archive.adjustments("a-2026-06-29-copy-2.csv", other)
    (finding,) = archive.check(ignore=["notice-missing"]).findings
    assert "An earlier table, of 2026-06-29, had one" in finding.message


def test_a_later_copy_of_a_days_market_replaces_the_earlier(archive):
    archive.notice("ZA", "2026-07-01", bonus="0.1")
    months = [202607, 202608, 202609, 202612, 202703]
    for copy, shares, listed in (("-copy-2", 2200, months), ("", 2100, [*months, 202706])):
        held = archive.adjusted("2026-07-01", f"ZA1,9901,{shares},0,0,{'、'.join(map(str, months))}")
        for file in (held, archive.report("2026-07-01", ZAF=listed, ZA1=months)):
            file.rename(file.with_stem(file.stem + copy))
    assert archive.found() == []


def test_of_lists_that_state_one_day_the_later_download_judges(archive):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    for name in ("p-2026-01-05.csv", "p-2026-06-30.csv"):
        sizes(archive, name, "註：最新更新(生效)日期：2025年12月18日")
    write(archive.exchange / name, (archive.exchange / name).read_text("utf-8").replace("2000", "100"))
    assert archive.found() == [("product-registered/size", "error")]


@pytest.mark.parametrize(
    ("rates", "is_past", "is_overruled"),
    [
        (("1.4", "1.4"), False, False),
        (("1.3", "1.4"), False, True),
        (("", "1.4"), False, True),
        (("1.3", "1.4"), True, False),
    ],
)
def test_a_table_overrules_the_issuers_only_by_newer_terms(archive, rates, is_past, is_overruled):
    archive.notice("ZA", "2026-07-01", cash="1.4")
    for day, name, cash in zip(("06-29", "07-02"), ("範例", "範例*"), rates, strict=True):
        archive.adjustments(f"a-2026-{day}.csv", f"ZA,{name},9901,{cash},0,除息,2026-07-01")
    if is_past:
        reply(archive, "r-2026-07-01.json", RESULT_FIELDS, [*BOTH[:4], "1.35", "息", "28.65"])
    else:
        reply(archive, "c-2026-06-30.json", COMING_FIELDS, ["1150701", "9901", "息", "1.35", "0", "0"])
    assert archive.found() == [(f"{ISSUER}/cash", "error")] * (not is_overruled)
