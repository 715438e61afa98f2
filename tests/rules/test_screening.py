import json

import pytest

from checker.rules.cel import Runtime
from checker.rules.screening import Screen
from checker.running.session import Session
from checker.running.settings import Settings
from tests.support import NOTICES, ROOT, checked, default_session, mostly_slow, notice, write
from tools.slips import mistypings


def test_a_binding_is_not_given_what_an_earlier_loop_left_behind():
    runtime = Runtime([], [])
    assert runtime.evaluate_for("[[10, 20].exists(x, x == 10), cel.bind(y, 1, y)]", {}) == [True, 1]


def test_the_screen_decides_a_correct_notice_by_itself(monkeypatch):
    monkeypatch.setattr("checker.checking.one_pass.judge", None)
    assert checked(notice("FE"), notice("DF")).findings == ()


def test_every_built_in_rule_is_shallow_enough_for_the_quick_path(monkeypatch):
    monkeypatch.setattr(Runtime, "constant", lambda *_: None)
    session = Session(Settings())
    runtime = session.book.runtime
    screens = {rule.id: Screen([rule.body], runtime) for rule in session.rule_set.rules}
    assert [rule for rule, screen in screens.items() if screen.expression == "('')"] == []


@pytest.mark.parametrize("one_in", mostly_slow([16, 1]))
def test_the_screen_and_the_step_by_step_run_agree(monkeypatch, one_in):
    files = sorted([*NOTICES.iterdir(), *(ROOT / "examples").glob("*.yaml")])
    texts = [mistyped.text for file in files for mistyped in mistypings(file, seed=1)][::one_in]
    screened = checked(*texts, session=default_session())
    monkeypatch.setattr(Screen, "outcomes", lambda screen, _: screen._undecided)
    stepped = checked(*texts, session=Session(Settings()))
    assert len(texts) > 500 / one_in
    assert (screened.notices, screened.findings, screened.not_evaluated) == (stepped.notices, stepped.findings, ())


def test_no_built_in_rule_nests_too_deeply_to_be_screened(monkeypatch):
    monkeypatch.setattr("checker.checking.one_pass.judge", lambda rule, *_: pytest.fail(f"{rule.id} was not screened"))
    assert checked(notice("FE")).findings == ()


CONTRACTS = {"for_each": {"contract": "adjustments"}}
TRUE, FALSE = {"assert": "true"}, {"assert": "false"}
BODIES = [
    ({"assert": "'is_fund' == 'is_' + 'fund' && !is_fund"}, "passed"),
    ({"assert": "'''it's is_fund''' != 'it' + \"'s is_\" + 'fund'"}, "failed"),
    ({"assert": "is_fund // isn't\n || 'is_fund' != 'is_' + 'fund'"}, "failed"),
    ({"assert": "[true].all(is_fund, !is_fund)"}, "failed"),
    ({"assert": "cel.bind( (is_fund) , true, !is_fund)"}, "failed"),
    ({"let": {"is_fund": "true"}, "assert": "!is_fund"}, "failed"),
    ({"assert": "!{'is_fund': true}. is_fund || !{'is_fund': true}.?is_fund.value()"}, "failed"),
    (CONTRACTS | {"assert": "contract.is_standard && has(contract.is_standard)"}, "passed"),
    (CONTRACTS | {"assert": "!contract.?is_standard.orValue(false)"}, "failed"),
    (CONTRACTS | {"assert": "'contract.root' != 'contract.' + 'root'"}, "failed"),
    (CONTRACTS | {"assert": "[{'is_standard': false}].all(contract, contract.is_standard)"}, "failed"),
    (CONTRACTS | {"let": {"contract": "{'is_standard': false}"}, "assert": "contract.is_standard"}, "failed"),
    (CONTRACTS | {"assert": "{'contract': {'is_standard': false}}.contract.is_standard"}, "failed"),
    (
        CONTRACTS | {"checks": [{"for_each": {"contract": "relaunches"}, "assert": "contract.includes_rights"}]},
        "failed",
    ),
    (CONTRACTS | {"assert": "contract_index == 0 && contract.root == 'FE'"}, "passed"),
    (CONTRACTS | {"assert": "contract[?('shares' + '_before')].orValue(0) != 2000"}, "failed"),
    (CONTRACTS | {"assert": "contract.all(key, contract[key] != null)"}, "failed"),
    ({"let": {"adjustments": "relaunches"}, "checks": [CONTRACTS | {"assert": "contract.includes_rights"}]}, "failed"),
    (CONTRACTS | {"checks": [{"none_of": {"it": "contract.?before.orValue({})"}}]}, "not evaluated"),
    ({"for_each": {"it": "adjustments.filter(a, true)", "size": "it.multiplier"}} | TRUE, "not evaluated"),
    ({"none_of": {"contract": "adjustments", "earlier": "contract.left"}}, "passed"),
    ({"none_of": {"it": "twin"}}, "passed"),
    ({"none_of": {"it": "letter"}}, "passed"),
    ({"none_of": {"it": "is_fund"}}, "failed"),
    (
        {"for_each": {"contract": "adjustments // all", "it": "contract.multiplier // one"}, "at": "it"} | FALSE,
        "failed",
    ),
    ({"for_each": {"issuer": "issuer"}, "assert": "issuer_index == 0 && issuer.product_code == 'FE'"}, "passed"),
    ({"for_each": {"day": "action.resumes"}, "assert": "false"}, "skipped"),
    ({"checks": [TRUE, {"when": "is_fund"} | FALSE]}, "passed"),
    ({"checks": [TRUE, {"when": "!is_fund"} | FALSE]}, "failed"),
    ({"checks": [TRUE, {"skip": {"it is no fund": "!is_fund"}} | FALSE]}, "passed"),
    ({"checks": [{"when": "is_fund"} | TRUE, {"unless": {"it is no fund": "!is_fund"}} | TRUE]}, "skipped"),
    ({"checks": [TRUE, {"assert": "dyn(1)"}]}, "not evaluated"),
    ({"checks": [TRUE, CONTRACTS | {"assert": "contract.before.shares > 0"}]}, "not evaluated"),
]


@pytest.mark.parametrize(("body", "status"), BODIES)
def test_a_house_rule_has_the_same_outcome_screened_and_step_by_step(tmp_path, monkeypatch, body, status):
    about = {"id": "ours", "severity": "error", "requirement": "Ours.", "basis": "Ours.", "message": "No."}
    write(tmp_path / "ours.yaml", json.dumps(about | {"at": "issuer"} | body))
    settings = Settings().with_options(rules=[str(tmp_path)], select=["ours"])
    screened = checked(notice("FE"), session=Session(settings))
    monkeypatch.setattr(Screen, "outcomes", lambda screen, _: screen._undecided)
    assert screened.notices == checked(notice("FE"), session=Session(settings)).notices
    assert screened.outcomes_of(screened.notices[0])["ours"].status == status
