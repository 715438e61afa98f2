import json

import pytest

from checker.checking.groups import Grouping
from checker.checking.inputs import Input
from tests.support import default_session, example, findings, notice, planted, write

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
        "{keys: 'live_contracts.map(c, c.symbol) + adjustments.map(a, a.new_symbol)', order_by: effective_date}",
        "{keys: '[issuer.product_code]', against: 'size(live_contracts) == 0'}",
    ],
)
@pytest.mark.parametrize("condition", ["size(live_contracts) == 0", "adjustments.all(a, a.left == null)"])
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


def test_a_notice_is_paired_with_one_of_a_later_day_even_where_the_key_rests_on_history(check):
    rule = "across: {keys: '[issuer.product_code + string(adjustments[0].shares_before)]'}\n"
    assert check(rule + "assert: other.effective_date < effective_date\n", SECOND, FIRST) == ["n/b.yaml"]


def test_a_finding_in_a_row_stands_once_though_two_notices_claim_the_row(cli, tmp_path):
    write(tmp_path / "a.yaml", f"{notice('DN')}---\n{notice('DN')}")
    headers = "商品代號,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日"
    write(tmp_path / "t.csv", f"{headers}\nDN,2884,5,0,除息,20260701\n")
    across = "across: {rows: \"events('adjustments')\", row_key: row.product_code, keys: '[issuer.product_code]'}\n"
    write(tmp_path / "house/r.yaml", RULE.replace("at: effective_date", "at: row") + across + "assert: 'false'\n")
    options = ("--rules", "house", "--select", "house", "--reference", "t.csv", "--format", "json")
    assert [it["file"] for it in cli("check", "a.yaml", *options).json["findings"]] == ["t.csv"]


def test_files_of_one_name_are_one_group_only_if_a_correction_names_them():
    def groups(*texts):
        grouping = Grouping()
        inputs = [Input(f"{number}/notice.yaml", content=text.encode()) for number, text in enumerate(texts)]
        for number, file in enumerate(map(default_session().engine.read, inputs)):
            grouping.enter(number, file)
        return list(grouping.groups())

    assert groups(notice("DF"), notice("FE")) == [[0], [1]]
    assert groups(notice("DF"), notice("FE"), notice("DN") + "supersedes: notice.yaml\n") == [[0, 1, 2]]


def test_a_translation_names_the_same_successor():
    chinese = planted(example("successor-without-product"), '"9912"}', '"9912", product_code: ZP}')
    english = planted(planted(chinese, "language: zh", "language: en"), "product_code: ZP", "product_code: ZQ")
    assert "action.successor.product_code" in [it.path for it in findings(chinese, english) if it.check == "same-value"]
