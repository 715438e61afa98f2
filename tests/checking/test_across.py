import json

import pytest

from tests.support import example, notice, write

RULE = "id: house\nseverity: error\nrequirement: A test.\nbasis: A test.\nat: effective_date\nmessage: Found.\n"
FIRST, SECOND = example("stock-dividend-with-cash"), example("second-adjustment")


@pytest.fixture
def check(cli, tmp_path):
    def run(rule, *texts, options=()):
        write(tmp_path / "house/r.yaml", RULE + rule)
        for name, text in zip("abc", texts, strict=False):
            write(tmp_path / f"n/{name}.yaml", text)
        answer = cli("check", "n", "--rules", "house", "--select", "house", "--format", "json", *options).json
        assert answer["not_evaluated"] == []
        return [it["file"] for it in answer["findings"]]

    return run


@pytest.mark.parametrize(
    "across",
    [
        "{keys: '[issuer.product_code]', order_by: effective_date}",
        "{keys: 'history.contracts.map(c, c.symbol) + adjustments.map(a, a.new_symbol)', order_by: effective_date}",
        "{keys: '[issuer.product_code]', against: 'size(history.contracts) == 0'}",
    ],
)
@pytest.mark.parametrize("condition", ["size(history.contracts) == 0", "adjustments.all(a, a.last == null)"])
def test_a_rule_across_notices_sees_the_history(check, across, condition):
    assert check(f"across: {across}\nassert: {condition}\n", FIRST, SECOND) == ["n/b.yaml"]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_key_brings_notices_of_different_stocks_together(check, jobs):
    rule = "across: {keys: '[effective_date]'}\nassert: other.issuer == issuer\n"
    assert check(rule, notice("DF"), notice("FE"), notice("DN"), options=("--jobs", jobs)) == ["n/c.yaml"]


def test_the_order_of_a_rule_need_not_be_that_of_the_dates(check):
    rule = "across: {keys: '[issuer.product_code]', order_by: \"gives_rights ? 'a' : 'b'\"}\nassert: 'false'\n"
    assert check(rule, FIRST, SECOND) == ["n/a.yaml"]


def test_a_notice_that_fails_on_one_row_and_passes_on_the_next_has_failed(cli, tmp_path):
    write(tmp_path / "a.yaml", "format: 1\n---\n" + notice("DN"))
    headers = "商品代號,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日"
    write(tmp_path / "t.csv", f"{headers}\nDN,2884,5,0,除息,20260701\nDN,2884,1.4,0,除息,20260702\n")
    across = "across: {rows: \"events('adjustments')\", row_key: row.product_code, keys: '[issuer.product_code]'}\n"
    rule = RULE.replace("at: effective_date", "at: other.effective_date") + across
    write(tmp_path / "house/r.yaml", rule + "assert: adjustments[0].cash_paid == mul(row.cash_per_share, 2000)\n")
    cli("report", "a.yaml", "--rules", "house", "--select", "house", "--reference", "t.csv", "-o", "r.json")
    report = json.loads((tmp_path / "r.json").read_text())
    assert [it["outcomes"]["house"]["status"] for it in report["notices"]] == ["skipped", "failed"]
