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


def test_a_sort_of_whole_and_other_figures_says_how_to_do_it(house):
    (undone,) = house("found: cash.long", 'found: "[cash.long, 2.5, 3].sort()"')["not_evaluated"]
    assert "write sortBy(it, double(it))" in undone["cause"]
    (finding,) = house("found: cash.long", 'found: "[cash.long, 2.5, 3].sortBy(it, double(it))"')["findings"]
    assert finding["found"] == [2.5, 3, 2800]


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


@pytest.mark.parametrize(("key", "order"), [("checks", 1), ("checks", -1), ("steps", -1)])
def test_a_warning_does_not_swallow_an_error_in_the_same_words_and_place(house, key, order):
    checks = ["{name: hard, assert: cash.long <= 2500}", "{name: soft, severity: warning, assert: cash.long <= 2000}"]
    report = house("assert: cash.long <= 2000", f"{key}: [{', '.join(checks[::order])}]")
    assert {(it["check"], it["severity"]) for it in report["findings"]} == {("hard", "error"), ("soft", "warning")}


@pytest.mark.parametrize(
    "later",
    [
        "{severity: warning, assert: 'false', message: B.}",
        "{for_each: {it: '[1]'}, assert: contract.before.shares > it}",
    ],
)
def test_a_warning_still_stops_a_later_warning_and_a_step_that_needs_it(house, later):
    report = house(
        "assert: cash.long <= 2000", f"steps: [{{severity: warning, assert: has(contract.before)}}, {later}]"
    )
    assert ([it["severity"] for it in report["findings"]], report["not_evaluated"]) == (["warning"], [])


def test_a_flood_of_warnings_does_not_swallow_a_later_error(house):
    checks = "[{severity: warning, assert: 'false'}, {assert: number < 299}]"
    inner = f"checks: [{{for_each: {{number: lists.range(300)}}, message: 'No {{number}}.', checks: {checks}}}]"
    summary = house("assert: cash.long <= 2000", inner)["summary"]
    assert (summary["errors"], summary["warnings"]) == (1, 100)


def test_related_needs_no_at(cli, tmp_path):
    write(tmp_path / "dn.yaml", notice("DN"))
    checks = (
        "[{assert: 'false', at: effective_date, message: A.}, {assert: 'false', related: effective_date, message: B.}]"
    )
    write(tmp_path / "house/a.yaml", f"id: a\nseverity: error\nrequirement: A.\nbasis: B.\nchecks: {checks}")
    run = cli("check", "dn.yaml", "--rules", "house", "--format", "json")
    assert (run.status, sorted(it["message"] for it in run.json["findings"])) == (1, ["A.", "B."])


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("'products', contract.symbol", 2),
        ("'adjustments', issuer.stock_code", 2),
        ("'ex_rights', issuer.product_code", 2),
        ("'holidays', issuer.product_code", 2),
        ("'products', issuer.product_code", 0),
        ("'reductions', issuer.stock_code", 0),
        ("'ex_rights', '00632R'", 0),
    ],
)
def test_a_code_that_no_row_of_the_table_can_have_fails_the_run(house, arguments, status):
    result = house("cash.long <= 2000", f"rows({arguments}) == []")
    assert result["summary"]["exit_status"] == status
    assert ["is no code of the table" in it["cause"] for it in result["not_evaluated"]] == [True] * bool(status)
