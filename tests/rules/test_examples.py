import pytest

from checker.running.examples import run_examples
from tests.support import HOUSE_RULE, default_session, planted, write
from tools import write_docs


@pytest.mark.parametrize("rule", default_session().rule_set.rules, ids=lambda rule: rule.id)
def test_each_rule_passes_vetting_and_its_examples(rule):
    trials = list(run_examples(rule, default_session()))
    assert len(trials) >= 2
    assert [f"{trial.place}: {trial.problem}" for trial in trials if trial.problem] == []
    assert rule.path.stem == rule.id


def test_the_rule_reference_is_current():
    assert write_docs.PAGE.read_text(encoding="utf-8") == write_docs.page(), "run `make generated`"


def test_house_examples_run_on_their_own(cli, tmp_path):
    write(tmp_path / "house/cap.yaml", HOUSE_RULE)
    assert cli("rules", "test", "house") == (0, "2 examples of 1 rule: 0 failed.\n", "")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("2000.01", "1999", 'cap.yaml:15:7: [house-cash-cap] This "fail" example has the outcome "passed"'),
        ("{long: 2000}", "{long: 2001}", 'This "pass" example has the outcome "failed": error: FEF moves 2001'),
        ("{long: 2000}", "{lnog: 2000}", 'Did you mean "long"?'),
        ("{long: 2000}", "{long: many}", '"many" is not a number'),
        (", position_value: {long: 2000}", "", 'outcome "skipped": the notice has no position_value'),
        ("  fail:", "  warn:", 'The rule has no "fail" example.'),
    ],
)
def test_an_example_that_does_not_hold_is_reported(cli, tmp_path, old, new, said):
    write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, old, new))
    run = cli("rules", "test", "house")
    assert run.status == 1
    assert said in run.out


def test_a_copy_of_a_built_in_rule_is_that_rule(cli, tmp_path):
    (rule,) = (rule for rule in default_session().rule_set.rules if rule.id == "relaunch-on-effective-date")
    write(tmp_path / "house/copy.yaml", rule.path.read_bytes())
    assert cli("rules", "test", "house") == (0, "2 examples of 1 rule: 0 failed.\n", "")
