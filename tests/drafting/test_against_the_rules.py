"""Drafting computes and the rules compare, so each tests the other."""

import pytest

from checker import check_notices
from tests.support import default_session, mostly_slow
from tools.drafted import busy_stock
from tools.mistakes import consistent_mistakes
from tools.slips import outcomes_of, without


@pytest.mark.parametrize("left_out", [(), ("action",), ("before",), ("action", "before")], ids=str)
@pytest.mark.parametrize("seed", mostly_slow(range(8)))
def test_years_of_drafts_give_no_finding_but_that_they_are_drafts(seed, left_out):
    notices = busy_stock(seed, years=6)
    result = check_notices([without(notice, *left_out) for notice in notices])
    others = [finding for finding in result.findings if finding.rule != "notice-is-draft"]
    # Only `action` records a halt, which is what explains a month that Section I lacks.
    others = [it for it in others if not ("action" in left_out and "record action.halted_from" in it.message)]
    assert (others, result.not_evaluated) == ([], ())
    assert result.count("notice-is-draft", "failed") == len(notices) > 15
    assert result.count("contract-history", "passed") > 10


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_a_change_in_every_place_that_states_it_is_found(seed):
    outcomes = list(outcomes_of(busy_stock(seed, years=2), consistent_mistakes, default_session()))
    assert len(outcomes) > 80
    assert [name for name, findings in outcomes if not findings] == []
