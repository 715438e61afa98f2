import pytest

from checker.rules.cel import Runtime
from checker.rules.screening import Screen
from checker.running.session import Session
from checker.running.settings import Settings
from tests.support import NOTICES, ROOT, checked, default_session, mostly_slow, notice
from tools.slips import mistypings


def test_a_binding_is_not_given_what_an_earlier_loop_left_behind():
    runtime = Runtime([], [])
    assert runtime.evaluate("[[10, 20].exists(x, x == 10), cel.bind(y, 1, y)]", runtime.activate({})) == [True, 1]


def test_the_screen_decides_a_correct_notice_by_itself(monkeypatch):
    monkeypatch.setattr("checker.checking.one_pass.judge", None)
    assert checked(notice("FE"), notice("DF")).findings == ()


def test_every_built_in_rule_is_shallow_enough_for_the_quick_path(monkeypatch):
    monkeypatch.setattr(Runtime, "constant", lambda *_: None)
    session = Session(Settings())
    runtime = session.book.runtime
    screens = {rule.id: Screen([rule.body], runtime) for rule in session.rule_set.rules}
    assert [rule for rule, screen in screens.items() if screen.text == "('')"] == []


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
