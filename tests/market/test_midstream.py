"""An archive that begins when contracts are already live, and tables that bring the ledger up to date."""

import re
from datetime import date
from decimal import Decimal

import pytest

import checker
from checker import MissingTermsError, draft_notice, live_contracts
from tests.support import NOTICES, planted, shared, write

OLD = "ZA1,9901,2020,0,0,202612、202703"
RIGHTS = {"announced": date(2026, 8, 3), "payment_day": date(2026, 9, 30), "rights": "0.05"}
BEGAN = "exchange-table-matches/began-shares"


def live(archive, day):
    return {
        it.symbol: it
        for it in live_contracts(archive.notices, date.fromisoformat(day), references=[archive.exchange]).contracts
    }


@pytest.mark.parametrize(
    ("table_day", "rows", "expected"),
    [
        ("2026-11-27", [], [(BEGAN, "error")]),
        ("2026-09-28", [], [(f"{BEGAN}-earlier", "warning")]),
        ("2026-09-28", ["ZB,a,9902,1,0,除息,2026/09/01"], [(BEGAN, "error")]),
        ("2026-09-28", ["ZA,a,9901,0,0,現增,2026/10/01"], []),
    ],
)
def test_a_contract_begins_as_the_last_table_shows_it(archive, table_day, rows, expected):
    table = archive.adjusted(table_day, OLD)
    path = archive.notice("ZA", "2026-12-08", cash="1", references=[table])
    if rows:
        archive.adjustments("a.csv", *rows, "ZA,a,9901,1,0,除息,2026/12/08")
    assert archive.found(ignore=["notice-missing"]) == []
    write(path, planted(path.read_text(encoding="utf-8"), "2020", "2000"))
    assert archive.found(ignore=["notice-missing"]) == expected


def test_a_wrong_size_that_is_repeated_is_found_each_time(archive):
    table = archive.adjusted("2026-11-27", OLD)
    paths = [
        archive.notice("ZA", day, cash=cash, references=[table])
        for day, cash in (("2026-12-08", "1"), ("2026-12-15", "2"))
    ]
    for path, cash in zip(paths, ("2020", "4040"), strict=True):
        write(
            path,
            path.read_text(encoding="utf-8")
            .replace(cash, cash.replace("2020", "2000").replace("4040", "4000"))
            .replace("2020", "2000"),
        )
    assert archive.found() == [(BEGAN, "error")] * 2


def test_the_table_says_what_an_option_held_where_the_notice_does_not(archive):
    table = archive.adjusted("2026-11-27", "ZAA,9901,2000,12000,0,202612、202703")
    no_before = ("    before: {shares: 2000, cash: 12000}\n", "")
    path = archive.notice("ZA", "2026-12-08", *no_before, cash="7", options=True, references=[table])
    assert archive.found() == []
    write(path, planted(path.read_text(encoding="utf-8"), "26000", "25000"))
    assert archive.check().errors


def test_the_table_of_the_day_names_a_forgotten_contract_as_it_was_before(archive):
    archive.notice("ZA", "2026-11-27", bonus="0.1")
    archive.adjusted("2026-11-27", "ZA1,9901,2200,0,0,202612、202701", "ZA2,9901,2420,0,0,202612")
    assert [(it.rule, it.expected) for it in archive.check().findings] == [("live-contract-adjusted", "ZA1")]


def test_contracts_lists_what_is_older_than_the_archive_and_drops_what_was_delisted(archive):
    archive.notice("ZC", "2026-08-25", stock_code="9903", **RIGHTS)
    archive.notice("ZD", "2026-08-25", stock_code="9904", bonus="0.1")
    assert (live(archive, "2026-11-30").keys(), live(archive, "2026-11-30")["ZC1"].rights_value) == (
        {"ZC1", "ZD1"},
        None,
    )
    archive.adjusted("2026-11-27", OLD, "ZC1,9903,2000,0,1155,202703")
    old, fixed = live(archive, "2026-11-30").values()
    assert (old.symbol, old.shares, old.subscription_rights, old.notices) == ("ZA1", 2020, None, ())
    assert (fixed.months, fixed.subscription_rights, fixed.rights_value) == ((202703,), False, 1155)
    assert [(it.known_by.notice, it.known_by.table) for it in (old, fixed)] == [
        (None, date(2026, 11, 27)),
        (date(2026, 8, 25), date(2026, 11, 27)),
    ]
    assert live(archive, "2026-11-26").keys() == {"ZC1", "ZD1"}


def test_a_notice_moves_on_a_contract_that_only_the_table_knew(archive):
    archive.notice("ZA", "2026-12-08", bonus="0.1", references=[archive.adjusted("2026-11-27", OLD)])
    assert {symbol: it.shares for symbol, it in live(archive, "2026-12-08").items()} == {"ZA1": 2200, "ZA2": 2222}


def test_an_event_with_no_notice_puts_the_figures_before_it_in_doubt(archive):
    archive.notice("ZA", "2026-08-25", bonus="0.1")
    archive.adjustments("a.csv", "ZA,a,9901,0,0,現增,2026/10/01")
    answer = live_contracts(archive.notices, date(2026, 10, 2), references=[archive.exchange])
    assert ["2026-10-01" in it for it in (*answer.contracts[0].remarks, answer.remarks[0])] == [True, True]
    assert (answer.is_short, answer.contracts[0].shares) == (True, None)


@pytest.mark.parametrize(
    ("day", "compared"), [("2026-12-20", True), ("2026-11-01", True), ("2026-08-26", False), ("2027-02-01", False)]
)
def test_a_table_that_is_months_away_is_not_compared(archive, day, compared):
    archive.notice("ZD", "2026-08-25", stock_code="9904", bonus="0.1")
    answer = live_contracts(archive.notices, date.fromisoformat(day), references=[archive.adjusted("2026-11-27", OLD)])
    assert (bool(answer.table_date), [it.symbol for it in answer.differences]) == (compared, ["ZD1"] * compared)


def test_a_closure_moves_the_ledger_and_the_draft(archive):
    archive.adjustments("2026-07-08.csv", "ZA,a,9901,3,0.1,除權息,2026/07/10")
    assert [it.file_name for it in checker.draft_notices([archive.exchange]).drafts] == ["2026-07-13-ZA.zh.yaml"]
    archive.notice("ZA", "2026-07-10", cash="3", bonus="0.1")
    archive.adjusted("2026-07-10", "ZB1,9902,2020,0,0,202612")
    assert ["ZA1" in live(archive, day) for day in ("2026-07-10", "2026-07-12", "2026-07-13")] == [False, False, True]
    assert checker.draft_notices([archive.exchange], history=archive.notices).drafts == ()


def test_a_draft_never_drops_rights_that_show_as_0(archive):
    def draft(**known):
        terms = {"name": "x", "stock_code": "9901", "cash": Decimal(1), "references": [archive.exchange]}
        return draft_notice("ZA", date(2026, 11, 10), **terms, **known)

    archive.adjusted("2026-11-06", OLD)
    assert "rights that are still open" in draft().remarks[0]
    archive.adjusted("2026-11-06", OLD.replace("2020", "2000"))
    with pytest.raises(MissingTermsError, match="may hold rights"):
        draft()
    archive.notice("ZA", "2026-08-25", **RIGHTS)
    held = draft(history=archive.notices)
    assert held.data["adjustments"][1]["underlying"] == {"shares": 2000, "subscription_rights": True}
    assert "drafted as open" in held.remarks[0]


def test_value_takes_fixed_rights_from_the_table_for_the_months_that_wait_for_the_payment_day(archive):
    (notice,) = checker.load_notices(archive.notice("ZA", "2026-08-25", subscription_price="30", **RIGHTS))
    prices = {"settlement_prices": dict.fromkeys((202609, 202612), Decimal(40)), "references": [archive.exchange]}

    def finals(**more):
        return [it.final_value for it in checker.value_notice(notice, **prices, **more) if it.settlement_price]

    archive.adjusted("2026-10-01", "ZA1,9901,2000,0,0,202612")
    assert finals() == [None, None]
    archive.adjusted("2026-10-02", "ZA1,9901,2000,0,1155,202612")
    assert finals() == [None, 81155]
    with pytest.warns(UserWarning, match=r"NT\$1000.*NT\$1155"):
        assert finals(closes={date(2026, 9, 30): Decimal(40)}) == [None, 81155]


def test_old_rights_from_the_table_are_added_to_new_ones(archive):
    table = archive.adjusted("2026-08-20", "ZA1,9901,2000,0,500,202612")
    as_published = (
        "rights_value: 500}\n    underlying",
        "subscription_rights: true}\n    underlying",
        ", rights_value: 500",
        "",
    )
    path = archive.notice("ZA", "2026-08-25", *as_published, subscription_price="30", references=[table], **RIGHTS)
    prices = {"settlement_prices": {202612: Decimal(40)}, "closes": {date(2026, 9, 30): Decimal(40)}}
    values = checker.value_notice(*checker.load_notices(path), references=[table], **prices)
    assert (archive.found(), [it.final_value for it in values if it.symbol == "ZA2"]) == ([], [81500])


@pytest.mark.parametrize(
    ("code", "stock_code", "terms", "expiry", "price", "expected"),
    [
        ("RU", "9958", RIGHTS, 202610, "86.39", 173_824),
        ("VL", "8932", {"bonus": "0.19216"}, 202610, "91.6", 218_403),
    ],
)
def test_real_settlements_with_the_real_table(archive, code, stock_code, terms, expiry, price, expected):
    """The dates and the ratios are made up, to give the real holdings."""
    (notice,) = checker.load_notices(archive.notice(code, "2026-08-25", stock_code=stock_code, **terms))
    table = shared("exchange/adjusted-contracts-2026-11-27.json")
    values = checker.value_notice(notice, settlement_prices={expiry: Decimal(price)}, references=[table])
    assert [it.final_value for it in values if it.month == expiry] == [expected]


def test_the_real_table_opens_the_ledger():
    table = shared("exchange/adjusted-contracts-2026-11-27.json")
    contracts = {it.symbol: it for it in live_contracts(NOTICES, date(2026, 12, 1), references=[table]).contracts}
    assert (len(contracts), contracts["CM1"].shares, contracts["NG1"].rights_value) == (21, 2020, 10366)


def test_to_begin_rightly_confirms_nothing_of_the_event(archive):
    archive.notice("ZA", "2026-12-08", cash="9", references=[archive.adjusted("2026-11-27", OLD)])
    assert (archive.found(), archive.says("exchange_tables")) == ([], "not available")


def test_a_notice_that_begins_wrongly_gives_that_contract_no_size(archive):
    table = archive.adjusted("2026-11-27", OLD)
    archive.notice("ZA", "2026-12-08", "2020", "2000", "2222", "2200", bonus="0.1", references=[table])
    answer = live_contracts(archive.notices, date(2026, 12, 9), references=[table])
    assert (answer.is_short, {it.symbol: it.shares for it in answer.contracts}) == (True, {"ZA1": 2200, "ZA2": None})


def test_an_archive_with_no_notice_has_the_tables_contracts_even_if_a_later_one_lost_a_row(archive):
    archive.adjusted("2026-11-27", OLD, OLD.replace("ZA", "ZB"))
    later = archive.adjusted("2026-11-30", "ZA1,9901,2020,0,0,202612", "ZB1,9901")
    assert {symbol: it.months for symbol, it in live(archive, "2026-12-01").items()} == {
        "ZA1": (202612,),
        "ZB1": (202612, 202703),
    }
    write(later, later.read_text(encoding="utf-8").replace("2026-11-30,ZB1,9901", ""))
    assert live(archive, "2026-12-01").keys() == {"ZA1"}


def test_old_rights_that_new_ones_hide_get_a_warning(archive):
    table = archive.adjusted("2026-08-20", "ZA1,9901,2000,0,500,202612")
    archive.notice("ZA", "2026-08-25", ", rights_value: 500", "", references=[table], **RIGHTS)
    assert archive.found() == [("exchange-table-matches/began-rights-kept", "warning")]


def test_value_says_what_the_notices_beside_it_hold_against_its_figures(archive, cli):
    first = archive.notice("ZA", "2026-06-11", cash="6", options=True)
    second = archive.notice("ZA", "2026-09-16", cash="7", options=True)
    assert "ZAA is adjusted again on 2026-09-16" in cli("value", first).out
    assert cli("value", second).err == ""
    write(second, second.read_text(encoding="utf-8").replace("cash: 12000", "cash: 11000").replace("26000", "25000"))
    assert "left it NT$12000" in cli("value", second).err
    moved = first.rename(archive.folder / first.name)
    assert "left it NT$12000" in cli("value", second, "--history", moved).err


def test_a_figure_from_a_draft_says_so(archive, cli):
    path = archive.notice("ZA", "2026-08-25", "language: zh", "language: zh\ndraft: true", bonus="0.1")
    assert "is a draft" in cli("value", path).err
    assert "is a draft" in cli("contracts", "notices", "--on", "2026-08-26").out


def test_a_table_is_not_up_to_date_by_an_adjustment_table_that_was_taken_before_an_event(archive):
    table = archive.adjusted("2026-11-27", OLD)
    missing = archive.notice("ZA", "2026-12-04", bonus="0.05", references=[table])
    archive.notice("ZA", "2026-12-14", cash="1", references=[table])
    missing.unlink()
    archive.adjustments("2026-11-27.csv", "ZB,a,9902,1,0,除息,2026/12/29")
    found = archive.found(ignore=["notice-missing"])
    assert (f"{BEGAN}-earlier", "warning") in found and {severity for _, severity in found} == {"warning"}


def test_a_contract_that_only_the_table_knows_gains_no_month(archive):
    table = archive.adjusted("2026-11-27", OLD)
    archive.notice("ZA", "2026-12-08", "[202612, 202703]", "[202612, 202701, 202703]", cash="1", references=[table])
    assert archive.found() == [("exchange-table-matches/began-months", "warning")]


def test_rights_that_show_as_0_are_not_dropped_in_silence(archive):
    archive.notice("ZA", "2026-12-08", cash="1", references=[archive.adjusted("2026-11-27", OLD)])
    archive.adjustments("a.csv", "ZA,a,9901,0,0.01,除權及現增,2026/11/27", "ZA,a,9901,1,0,除息,2026/12/08")
    assert archive.found(ignore=["notice-missing"]) == [("exchange-table-matches/began-rights-open", "warning")]
    assert "rights issue on 2026-11-27" in " ".join(live(archive, "2026-12-09")["ZA1"].remarks)


def test_contracts_takes_the_tables_figure_after_an_event_with_no_notice(archive):
    archive.notice("ZA", "2026-11-02", bonus="0.01")
    archive.adjusted("2026-11-27", "ZA1,9901,2100,0,0,202703", "ZA2,9901,2121,0,0,202703")
    assert {symbol: it.shares for symbol, it in live(archive, "2027-01-05").items()} == {"ZA1": 2100, "ZA2": 2121}


def test_contracts_names_what_it_cannot_know_before_the_first_table(archive):
    listed = live_contracts(archive.notices, date(2026, 11, 26), references=[archive.adjusted("2026-11-27", OLD)])
    assert (listed.contracts, listed.remarks[0].endswith("2026-11-27 has them: ZA1.")) == ((), True)


def test_a_draft_does_not_build_on_cash_that_the_table_gives_otherwise(archive):
    archive.notice("ZA", "2026-11-02", cash="1", options=True)
    table = archive.adjusted("2026-11-27", "ZAA,9901,2000,4000,0,202612")
    with pytest.raises(MissingTermsError, match=r"without the cash in .*2026-11-02"):
        archive.notice("ZA", "2026-12-08", cash="1", options=True, references=[table])


def next_draft(archive, cli, waiver=None):
    waivers = f"waivers: [{{{waiver}, rule: exchange-table-matches, reason: x, approved_by: y}}]" if waiver else ""
    write(archive.folder / "noticecheck.yaml", f"references: [exchange]\n{waivers}")
    return cli("draft", "ZA", "--effective", "2026-12-08", "--cash", "1", "--history", "notices")


@pytest.mark.parametrize(
    ("terms", "row", "found", "revised"),
    [
        ({"bonus": "0.1"}, "ZA1,9901,2198,0,0,202612", 2200, ("--bonus", "0.099")),
        ({"bonus": "0.1002"}, "ZA1,9901,2200,0,0,202612", 2200.4, ("--bonus", "0.1")),
        ({"cash": "0.8", "options": True}, "ZAA,9901,2000,1582,0,202612", 1600, ("--cash", "0.791")),
    ],
)
def test_the_next_notice_is_built_on_a_disputed_holding_once_that_is_settled(archive, cli, terms, row, found, revised):
    first = archive.notice("ZA", "2026-11-02", **terms)
    archive.adjusted("2026-11-27", row)
    assert [next_draft(archive, cli, it).status for it in (None, f"notice: {first.name}")] == [2, 2]
    assert f": {found}" in next_draft(archive, cli, f"notice: {first.name}, found: {found}, governs: notice").out
    next_draft(archive, cli)
    assert cli("revise", first, "--by", "y", "--reason", "x", *revised).status == 0
    write(archive.notices / "next.yaml", next_draft(archive, cli).out.replace("draft: true\n", ""))
    assert cli("check", "notices", "--fail-on", "warning").status == 0


@pytest.mark.parametrize(("shares", "findings"), [("2020", 0), ("2100", 1)])
def test_a_month_may_be_delisted_after_its_notice(archive, shares, findings):
    archive.notice("ZA", "2026-12-08", cash="1", references=[archive.adjusted("2026-11-27", OLD)])
    archive.adjusted("2026-11-27", OLD.replace("2020", shares))
    archive.adjusted("2026-12-07", "ZA1,9901,2020,0,0,202612")
    assert archive.found() == [("exchange-table-matches/began-months", "warning")] * findings


def test_a_contract_has_not_gone_through_an_event_from_before_its_months(archive):
    table = archive.adjusted("2026-11-27", "ZA1,9901,2020,0,0,202612、202709")
    archive.notice("ZA", "2026-12-08", cash="1", references=[table])
    archive.adjustments("2026-01-05.csv", "ZA,a,9901,0,0,現增,2026/01/12")
    archive.adjustments("2026-12-01.csv", "ZA,a,9901,1,0,除息,2026/12/08")
    assert archive.found(ignore=["notice-missing"]) == []


def test_a_reduction_takes_its_stock_dividend_from_the_table_where_the_notice_has_no_action(archive):
    path = archive.notice("ZA", "2026-10-19", ratio="0.8", bonus="0.1")
    write(path, re.sub(r"action:\n(  .*\n)+", "", path.read_text(encoding="utf-8")))
    archive.adjustments("a.csv", "ZA,a,9901,0,0.1,減資及除權,2026/10/19")
    write(archive.exchange / "detail.csv", "股票代號,停止買賣日期,每壹仟股換發新股票\n9901,115/10/08,800")
    assert archive.found(select=["issuer-terms-match"]) == []
    write(path, planted(path.read_text(encoding="utf-8"), "1760", "1600"))
    assert archive.found(select=["issuer-terms-match"]) == [("issuer-terms-match/ratio", "error")]


@pytest.mark.parametrize("options", [True, False])
def test_a_new_symbol_for_options_is_no_notice_of_an_event_for_futures(archive, options):
    archive.notice("ZA", "2026-08-25", bonus="0.1")
    archive.notice("ZA", "2026-11-02", cash="1", options=options)
    archive.adjustments("2026-10-30.csv", "ZA,a,9901,0,0.05,除權,2026/11/10")
    assert "no notice of its adjustment of 2026-11-10" in " ".join(live(archive, "2026-11-12")["ZA1"].remarks)
