import shutil

import pytest
import yaml

from checker.core.resources import BUILT_IN_RULES
from tests.support import HOUSE_RULE, default_session, notice, planted, write

RULES = default_session().rule_set.rules
TWO_FAULTS = planted(planted(notice("FE"), "rounding: down", "rounding: up"), "currency: NTD", "currency: USD")
DOWN, CURRENCY = "fair-value-rounding/down", "fair-value-rounding/currency"


def assertions(block):
    yield from [block] if "assert" in block or "none_of" in block else []
    inherited = {key: block[key] for key in ("name", "requirement") if "name" in block}
    for inner in (*block.get("checks", ()), *block.get("steps", ())):
        yield from assertions(inherited | inner)


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.id)
def test_every_built_in_assertion_has_a_name_and_a_requirement_and_leaves_the_digging_to_facts(rule):
    blocks = list(assertions(yaml.load(rule.path.read_bytes(), yaml.CBaseLoader)))
    assert blocks and all(block["name"] and block["requirement"].endswith(".") for block in blocks)
    assert not rule.uses({"charAt", "substring", "slice", "bind"})
    assert "false" not in [block.get("assert") for block in blocks]


@pytest.fixture
def run(cli, tmp_path):
    def with_settings(settings, *options, text=TWO_FAULTS):
        write(tmp_path / "a.yaml", text)
        write(tmp_path / "noticecheck.yaml", settings)
        return cli("check", "a.yaml", "--format", "json", *options)

    return with_settings


def standing(answer):
    return [(f"{it['rule']}/{it['check']}", it["severity"]) for it in answer.json["findings"]]


def test_a_check_can_be_selected_ignored_or_given_a_severity(run):
    assert standing(run("")) == [(DOWN, "error"), (CURRENCY, "error")]
    assert standing(run("", "--select", CURRENCY)) == standing(run("", "--ignore", DOWN)) == [(CURRENCY, "error")]
    assert run("", "--ignore", DOWN).json["turned_off"] == [DOWN]
    assert standing(run("ignore: [fair-value-rounding]", "--select", DOWN)) == [(DOWN, "error")]
    changed = run(f"severity: {{fair-value-rounding: warning, {DOWN}: error}}")
    assert standing(changed) == [(DOWN, "error"), (CURRENCY, "warning")]
    assert [it["rule"] for it in changed.json["severity_changes"]] == ["fair-value-rounding", DOWN]


def test_a_waiver_of_one_check_leaves_the_others(run):
    def waiver(rule):
        return f"waivers: [{{notice: a.yaml, rule: {rule}, reason: a, approved_by: b}}]"

    assert standing(run(waiver(DOWN))) == [(CURRENCY, "error")]
    assert run(waiver(DOWN)).json["rules"]["fair-value-rounding"]["failed"] == 1
    assert run(waiver("fair-value-rounding")).json["rules"]["fair-value-rounding"]["waived"] == 1
    assert standing(run(waiver(DOWN), text=notice("FE"))) == [("waiver-unused/None", "warning")]
    assert standing(run(waiver(DOWN), "--ignore", DOWN, text=notice("FE"))) == []


def test_a_check_that_needs_one_that_is_turned_off_says_so_when_that_one_fails(run):
    wrong = planted(notice("FE"), "product_code: FE", "product_code: FA")
    answer = run("", "--select", "symbol-root/type", text=wrong)
    assert (standing(answer), "turned off" in answer.json["skipped"][0]["reason"]) == ([], True)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("fair-value-rounding/dwon", 'has no check "dwon". Did you mean "down"?'),
        ("fair-value-runding/down", 'Did you mean "fair-value-rounding"?'),
        ("schema/x", "has no named checks"),
    ],
)
def test_a_check_that_does_not_exist_is_refused(run, name, said):
    answer = run("", "--ignore", name)
    assert (answer.status, said in answer.err) == (2, True)


def test_explain_shows_a_check_with_an_example_that_fails_it(cli):
    assert CURRENCY in cli("rules", "explain", "fair-value-rounding").out
    shown = cli("rules", "explain", CURRENCY).out
    assert all(
        it in shown for it in ("in New Taiwan dollars", "assert: fair_value.currency", "currency: USD", "in USD")
    )
    assert "name: down" not in shown
    assert "paid: contract.cash_paid" in cli("rules", "explain", "cash-amount/rounding").out


@pytest.mark.parametrize(
    ("checks", "said"),
    [
        ("[{name: a, assert: cash.long <= 2000}, {name: a, assert: 'true'}]", "Another check of this rule is named a"),
        ("[{name: a, assert: cash.long <= 2000}, {name: b, assert: 'true'}]", "No example makes the check b fail"),
    ],
)
def test_a_house_check_has_its_own_name_and_example(cli, tmp_path, checks, said):
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, "assert: cash.long <= 2000", f"checks: {checks}"))
    answer = cli("rules", "test", "house")
    assert answer.status and said in answer.out + answer.err


@pytest.mark.parametrize(
    "settings",
    [
        "waivers: [{notice: a.yaml, rule: symbol-root/product-code, reason: a, approved_by: b}]",
        "severity: {symbol-root/product-code: warning}",
    ],
)
def test_steps_that_a_waived_or_lowered_failure_stops_are_said_to_be_skipped(cli, run, settings):
    run(settings, text=planted(notice("FE"), "product_code: FE", "product_code: FA"))
    assert "waived or lowered fails, and later ones need it" in cli("check", "a.yaml", "--verbose").out
    run("", text=planted(notice("FE"), "product_code: FE", "product_code: FA"))
    assert "waived or lowered" not in cli("check", "a.yaml", "--verbose").out


def test_a_waiver_of_the_long_side_leaves_the_short_side_checked(run):
    text = planted(planted(notice("FE"), "long: 2200", "long: -2200"), "short: -2200", "short: 900")
    answer = run(
        "waivers: [{notice: a.yaml, rule: position-value-symmetric/long-credited, reason: a, approved_by: b}]",
        text=text,
    )
    assert ("position-value-symmetric/short-debited", "error") in standing(answer)


def test_a_house_folder_may_hold_a_copy_of_the_built_in_rules_and_their_data(cli, tmp_path):
    shutil.copytree(BUILT_IN_RULES, tmp_path / "house")
    write(tmp_path / "a.yaml", notice("FE"))
    assert cli("check", "a.yaml", "--rules", "house").status == 0


def test_a_house_rule_decides_nothing(cli, tmp_path):
    write(tmp_path / "house/r.yaml", HOUSE_RULE + "decides: superseding\n")
    assert "Only a built-in rule can have `decides`" in cli("rules", "list", "--rules", "house").err
