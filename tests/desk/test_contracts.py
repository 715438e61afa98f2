import csv
import io
from datetime import date

import pytest

import checker
from tests.support import example, planted, write

FIRST, SECOND = example("stock-dividend-with-cash"), example("second-adjustment")


@pytest.fixture
def folder(cli, tmp_path):
    write(tmp_path / "n/=1.yaml", FIRST)
    write(tmp_path / "n/2.yaml", SECOND)
    return tmp_path / "n"


@pytest.mark.parametrize(
    ("day", "expected"),
    [
        ("2026-09-08", []),
        ("2026-10-21", [("PS1", 2200, 4, 1)]),
        ("2026-10-22", [("PS1", 2200, 3, 1)]),
        ("2026-11-27", [("PS1", 2000, 5, 1), ("PS2", 2200, 2, 2)]),
        ("2027-03-18", [("PS1", 2000, 2, 1)]),
        ("2027-09-17", []),
    ],
)
def test_what_is_live_on_a_day(folder, day, expected):
    live = checker.live_contracts(folder, date.fromisoformat(day))
    assert [(it.symbol, it.shares, len(it.months), len(it.notices)) for it in live.contracts] == expected


def test_the_json_has_its_keys_and_the_text_its_caveat(cli, folder):
    live = cli("contracts", "n", "--on", "2026-11-27", "--format", "json").json
    keys = "symbol type stock_code shares multiplier cash subscription_rights rights_value months notices"
    values = ["PS2", "futures", "3706", 2200, 2200, 0, True, None, [202612, 202703], ["n/=1.yaml", "n/2.yaml"]]
    assert (live["date"], [live["contracts"][1][key] for key in keys.split()]) == ("2026-11-27", values)
    assert "delisted early" in cli("contracts", "n").out


def test_the_csv_keeps_text_as_text_in_excel(cli, folder, monkeypatch):
    write(folder / "fund.yaml", example("etf-split"))
    monkeypatch.chdir(folder)
    out = cli("contracts", ".", "--on", "2026-11-01", "--format", "csv").out
    stock, fund = csv.DictReader(io.StringIO(out.removeprefix("\ufeff")))
    assert (out[0], fund["stock_code"], stock["notices"], fund["months"]) == (
        "\ufeff",
        "'009903",
        "'=1.yaml",
        "202612; 202703",
    )


def test_a_notice_with_an_error_is_left_out_by_name_with_what_it_changes(cli, folder):
    write(folder / "2.yaml", planted(SECOND, "launch_date: 2026-11-27", "launch_date: 2026-11-30"))
    write(folder / "broken.yaml", "[")
    write(folder / "other.yaml", example("reduction-with-refund"))
    run = cli("contracts", "n", "--on", "2026-11-27", "--format", "json")
    assert (run.status, [it["symbol"] for it in run.json["contracts"]]) == (1, ["PK1"])
    assert [it["file"] for it in run.json["left_out"]] == ["n/2.yaml", "n/broken.yaml"]


def test_a_difference_from_the_table_is_shown_and_hides_no_contract(cli, folder, tmp_path):
    table = (
        "日期,商品代碼,標的證券代號,約定標的物證券股數,存續到期月份\n20261101,PS1,3706,2100,202612、202703、202706\n"
    )
    run = cli(
        "contracts", "n", "--on", "2026-11-02", "--reference", write(tmp_path / "t.csv", table), "--format", "json"
    )
    assert run.json["differences"] == [{"symbol": "PS1", "field": "shares", "notices": 2200, "table": 2100}]
    assert (run.status, [(it["symbol"], it["shares"]) for it in run.json["contracts"]]) == (1, [("PS1", None)])
