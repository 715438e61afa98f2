import os
from datetime import date
from decimal import Decimal

import pytest

import checker
from tests.importing.support import document
from tests.support import ROOT, example, notice_path, planted, shared, write

RIGHTS = "--rights 0.04621526524 --subscription-price 31 --announced 2025-06-27 --payment-day 2025-08-25"
REAL = {
    "FE": f"--effective 2025-07-11 --stock-code 2027 --cash 1.1 {RIGHTS} --language en",
    "DF": "--effective 2026-07-01 --stock-code 1101 --cash 0.8 --options",
    "DN": "--effective 2026-07-01 --stock-code 2884 --cash 1.4",
}
TABLE = "商品代號,股票名稱,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日\n"
SNAPSHOT = "日期,商品代碼,標的證券代號,約定標的物證券股數,約定標的物優先參與現金增資之相當價值,存續到期月份\n"


def drafted(cli, tmp_path, *arguments):
    run = cli("draft", *arguments)
    assert run.status == 0, run.err
    return checker.load_notices(write(tmp_path / "draft.yaml", run.out))[0].data


@pytest.mark.parametrize("code", REAL)
def test_the_issuers_terms_give_the_real_notice(cli, tmp_path, code):
    draft = drafted(cli, tmp_path, code, "--name", "Example", *REAL[code].split())
    real = checker.load_notices(notice_path(code))[0].data
    for contract in (*real["adjustments"], *real.get("standard_contracts", ())):
        contract["underlying"].pop("basis", None)
    parts = ("adjustments", "footnotes", "standard_contracts", "position_limits", "governing_language")
    assert [draft.get(part) for part in parts] == [real.get(part) for part in parts]


def test_drafts_of_the_real_table_leave_the_real_contracts(cli):
    tables = [
        shared(f"exchange/{name}")
        for name in ("adjustments.csv", "adjusted-contracts-2026-11-27.json", "twse-ex-rights-2026-11.json")
    ]
    run = cli("draft", "--reference", *tables, "-o", "out")
    assert (run.status, len(os.listdir("out"))) == (0, 9)
    assert all(said in run.err for said in ("ND on 2026-09-21", "PS on 2026-11-27", "--payment-day"))
    dates = ("--effective", "2026-11-27", "--announced", "2026-11-13", "--payment-day", "2026-12-22")
    assert cli("draft", "PS", *dates, "--history", "out", "-o", "out", "--reference", *tables).status == 0
    live = cli("contracts", "out", "--on", "2026-11-27", "--reference", tables[1], "--format", "json").json
    shares = {contract["symbol"]: contract["shares"] for contract in live["contracts"]}
    assert [shares[symbol] for symbol in ("PS1", "PS2", "PW1", "PK1")] == [2000, 2200, 298.2795, 1880]
    assert {difference["field"] for difference in live["differences"]} == {"live", "months"}
    assert "0 notices drafted, 1 left out" in cli("draft", "--reference", *tables, "--history", "out", "-o", "out").err


def test_with_the_tables_a_code_and_a_date_are_enough(cli, tmp_path):
    tables = [shared("exchange/adjustments.csv"), shared("exchange/products-2025-12.ods")]
    draft = drafted(cli, tmp_path, "CD", "--effective", "2026-09-16", "--reference", *tables)
    assert draft == checker.load_notices(ROOT / "examples/options.yaml")[0].data | {"draft": True}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("ZA --effective 2026-07-01", ["--name", "--stock-code", "--cash, --bonus"]),
        ("ZA --effective 2026-07-01 --name a --stock-code 9901 --rights 0.1", ["--announced", "--payment-day"]),
        ("ZA --effective 2026-07-04 --name a --stock-code 9901 --cash 1", ["Saturday"]),
        ("ZA --effective 1999-07-01 --name a --stock-code 9901 --cash 1", ["outside the calendar"]),
        ("ZAF --effective 2026-07-01 --name a --stock-code 9901 --cash 1", ["two letters"]),
        ("Z --effective 2026-07-01 --name a --stock-code 9901 --cash 1", ["two letters"]),
        ("ZA --effective 2026-07-01 --name a --stock-code 99 --cash 1", ["security code"]),
        ("ZA --effective 2026-07-01 --name a --stock-code 9901 --cash 1 --mini ZA", ["mini"]),
        ("ZA --cash 1", ["--effective"]),
        ("--cash 1", ["Name it first"]),
        ("", ["adjustment table"]),
    ],
)
def test_what_is_lacking_or_cannot_be_is_named(cli, arguments, said):
    run = cli("draft", *arguments.split())
    assert (run.status, run.out, [words for words in said if words not in run.err]) == (2, "", [])


def test_nothing_is_overwritten(cli, tmp_path):
    mine = write(tmp_path / "out/2026-07-01-DN.zh.yaml", "mine")
    run = cli("draft", "DN", "--name", "a", *REAL["DN"].split(), "-o", "out")
    assert (run.status, mine.read_text(), "exists already" in run.err) == (2, "mine", True)


def test_an_event_is_not_built_on_one_that_was_left_out(cli, tmp_path):
    rows = "ZA,a,9901,0,0,現增,20260324\nZA,a,9901,2,0,除息,20260714\nZA,a,9901,2,0,除息,20270714\n"
    run = cli("draft", "--reference", write(tmp_path / "t.csv", TABLE + rows), "-o", "out")
    assert (run.status, os.listdir("out")) == (0, ["2027-07-14-ZA.zh.yaml"])
    assert "ZA on 2026-07-14 cannot be drafted without the notice of 2026-03-24" in run.err


def test_the_table_of_adjusted_contracts_fixes_rights_and_delists_months(cli, tmp_path):
    table = write(tmp_path / "t.csv", SNAPSHOT + "20250901,FE1,2027,2000,785,202512\n")
    terms = ("FE", "--effective", "2025-10-01", "--cash", "1", "--reference", table)
    old = drafted(cli, tmp_path, *terms, "--history", notice_path("FE"))["adjustments"][1]
    assert (old["delivery_months"], old["underlying"]) == ([202512], {"shares": 2000, "rights_value": 785})
    alone = drafted(cli, tmp_path, *terms, "--name", "a", "--stock-code", "2027")["adjustments"][1]
    assert (alone["before"], alone["underlying"]) == (old["underlying"], old["underlying"])


def test_a_contract_whose_holding_is_disputed_is_not_built_on(cli, tmp_path):
    history = write(tmp_path / "a.yaml", planted(example("stock-dividend-with-cash"), "2200", "2300"))
    run = cli("draft", "PS", "--effective", "2026-10-01", "--cash", "1", "--history", history)
    assert (run.status, "adjusted-shares/amount disputes" in run.err) == (2, True)


def test_with_a_source_the_check_shows_where_the_published_notice_differs(cli, tmp_path):
    terms = (
        "--cash 0.7 --rights 0.030625 --announced 2026-02-26 --payment-day 2026-04-02 --language en --stock-code 9905"
    )
    text = cli("draft", "ZE", "--effective", "2026-03-12", "--name", "Example Steel Co., Ltd.", *terms.split()).out
    write(tmp_path / "a.txt", document("rights.en"))
    found = cli(
        "check", write(tmp_path / "a.yaml", text + "source: a.txt\n"), "--select", "matches-source", "--format", "json"
    ).json
    assert {it["path"].rpartition(".")[2]: it["expected"] for it in found["findings"]} == {"long": 1500}


def test_the_api_drafts_and_says_what_it_lacks():
    draft = checker.draft_notice("DN", date(2026, 7, 1), name="a", stock_code="2884", cash=Decimal("2.01"))
    assert (draft.file_name, draft.data["adjustments"][0]["position_value"]["long"]) == ("2026-07-01-DN.zh.yaml", 4020)
    assert [finding.rule for finding in checker.check_notices([draft.data]).findings] == ["notice-is-draft"]
    with pytest.raises(checker.MissingTermsError) as lacking:
        checker.draft_notice("DN", date(2026, 7, 1), cash=Decimal(1))
    assert len(lacking.value.terms) == 2
    with pytest.raises(TypeError, match="not exact"):
        checker.draft_notice("DN", date(2026, 7, 1), cash=2.01)
