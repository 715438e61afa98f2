import pytest

from tests.support import HOUSE_RULE, notice, planted, write


@pytest.fixture
def house(cli, tmp_path):
    write(tmp_path / "dn.yaml", notice("DN"))

    def check(old, new):
        write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, old, new))
        return cli("check", "dn.yaml", "--rules", "house", "--format", "json").json

    return check


@pytest.mark.parametrize(
    "comparison",
    [
        "issuer.stock_code != 1101",
        "effective_date != 2026-07-01",
        "!('202607' in contract.delivery_months)",
        "!(issuer.stock_code in [1101, 1102])",
        "contract.delivery_months != ['202607']",
        "adjustments.map(it, it.symbol).all(it, it != 1)",
        "cash.long != '2000'",
        "contract.multiplier.unchanged != 'true'",
        "issuer.?stock_code.orValue('') != 1101",
        "settlement_day(202607, 'actual') != 20260715",
    ],
)
def test_a_comparison_of_unlike_things_warns_at_its_line_and_fails_the_rules_test(cli, house, comparison):
    found = house("cash.long <= 2000", f'"cash.long <= 2000 && {comparison}"')["findings"]
    assert [(it["file"], it["line"]) for it in found if it["rule"] == "rule-comparison"] == [("house/cap.yaml", 6)]
    run = cli("rules", "test", "house")
    assert (run.status, "is always" in run.out) == (1, True)


@pytest.mark.parametrize(
    "comparison",
    [
        "issuer.stock_code != '1101'",
        "cash.long != 2.5 && contract.delivery_months != []",
        "has(issuer.stock_code) == true",
        "issuer.?stock_code.orValue(null) != null",
        "issuer.stock_code in [1, '2884']",
        "int(issuer.stock_code) != 1101",
    ],
)
def test_a_sound_comparison_gives_no_warning(house, comparison):
    assert [it["rule"] for it in house("cash.long <= 2000", f'"{comparison}"')["findings"]] == []


@pytest.mark.parametrize("sorted_", ["[cash.long, 2.5, 3].sort()", "[cash.long, 2.5, 3].sortBy(it, add(it, (1)))"])
def test_whole_figures_sort_with_others(house, sorted_):
    assert house("found: cash.long", f'found: "{sorted_}"')["findings"][0]["found"] == [2.5, 3, 2800]


@pytest.mark.parametrize("value", ["[cash.?long]", "{'a': cash.?long}", "cash.?long"])
def test_an_optional_value_is_explained_at_its_line(house, value):
    (undone,) = house("found: cash.long", f'found: "{value}"')["not_evaluated"]
    assert undone["cause"].startswith("house/cap.yaml:10:10: this gives an optional value")


def test_a_loop_may_run_over_optional_values(house):
    report = house("cash: contract.position_value}", 'cash: contract.position_value, it: "[cash.?long]"}')
    assert [it["rule"] for it in report["findings"]] == ["house-cash-cap"]


def test_a_message_shows_a_let_that_is_named_like_a_key_which_the_rule_lacks(house):
    (finding,) = house('expected: "2000"', 'let: {expected: "2000"}')["findings"]
    assert finding["message"] == "DNF moves 2800, more than 2000."


def test_a_rule_cannot_name_the_screens_own_variable(cli, tmp_path):
    write(tmp_path / "dn.yaml", notice("DN"))
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, "cash.long <= 2000", "size(_packed) > 0"))
    assert cli("check", "dn.yaml", "--rules", "house").status == 2
