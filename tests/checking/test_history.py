from copy import deepcopy

import pytest

from checker import check_notices
from checker.core.ledger import Ledger
from tests.support import brief, causes, checked, example, findings, notice, planted
from tools.drafted import busy_stock

FIRST, SECOND = example("stock-dividend-with-cash"), example("second-adjustment")
DIVIDEND = example("inherited-rights").replace("ZH", "FE").replace("9908", "2027").replace("2026-08-04", "2025-08-05")
DIVIDEND = DIVIDEND.replace("202608, 202609, 202612, 202703, 202706", "202508, 202509, 202512, 202603, 202606")
DIVIDEND = DIVIDEND.replace("202609, 202612", "202509, 202512").replace(
    "rights_value: 1155", "subscription_rights: true"
)


def test_a_finding_points_into_both_notices():
    (finding,) = findings(planted(planted(FIRST, "2200", "2300"), "0.1}", "0.15}"), SECOND)
    assert (finding.file, *brief(finding)[:2], finding.found, finding.expected) == (
        "b.yaml",
        "contract-history",
        "error",
        2200,
        2300,
    )
    assert [(place.file, place.path) for place in finding.related] == [("a.yaml", "adjustments[0].underlying.shares")]


def test_a_before_that_lacks_its_rights_gets_one_cause_on_that_line():
    assert findings(notice("FE"), DIVIDEND) == []
    wrong = planted(DIVIDEND, ", subscription_rights: true", "", 0)
    for earlier, rule in (([notice("FE")], "contract-history"), ([], "earlier-state")):
        found = findings(*earlier, wrong)
        (cause,) = causes(found)
        assert (cause.location.text.split()[0], "lacks" in cause.message) == ("before:", True)
        assert rule in {finding.rule for finding in found}


def test_an_error_in_one_notice_is_not_held_against_the_next():
    result = checked(planted(FIRST, "shares: 2200", "shares: 2300"), SECOND)
    assert {finding.file for finding in result.findings} == {"a.yaml"}
    assert "what the last notice left the contract is disputed" in [gap.reason for gap in result.gaps()]


def test_nor_is_an_error_that_only_history_reveals():
    notices = deepcopy(busy_stock(0, years=3))
    index, contract = next(
        (index, it)
        for index, notice in enumerate(notices)
        for it in notice["adjustments"]
        if "cash" in it.get("before", {})
    )
    contract["before"]["cash"] += 100
    contract["underlying"]["cash"] += 100
    found = check_notices(notices, ignore=["notice-is-draft"]).findings
    assert [(finding.file, finding.rule) for finding in found] == [(f"<notice {index + 1}>", "contract-history")]


@pytest.mark.slow
def test_a_missing_notice_gives_no_error():
    notices = busy_stock(1, years=3)
    for index in range(len(notices)):
        assert check_notices(notices[:index] + notices[index + 1 :]).errors == 0, index


def test_a_translation_need_not_carry_the_options_on():
    notices = [notice | {"language": "zh"} for notice in busy_stock(2, years=2)]
    for chinese in list(notices):
        sections = {"adjustments", "standard_contracts"}.intersection(chinese)
        futures = {section: [it for it in chinese[section] if "type" not in it] for section in sections}
        notices.append(chinese | futures | {"language": "en", "governing_language": "zh"})
    assert check_notices(notices, ignore=["notice-is-draft"]).findings == ()


@pytest.mark.slow
def test_the_work_grows_in_step_with_the_notices(monkeypatch):
    looked_at = []
    last_holder = Ledger.last_holder
    monkeypatch.setattr(Ledger, "last_holder", lambda *given: looked_at.append(1) or last_holder(*given))

    def work_for_each(notices):
        looked_at.clear()
        check_notices(notices, select=["contract-history"])
        return len(looked_at) / len(notices)

    assert work_for_each(busy_stock(3, years=40)) < 1.3 * work_for_each(busy_stock(3, years=10))
