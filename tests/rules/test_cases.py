"""Made-up notices of the shapes that real ones have, and mistakes that agree with themselves. Model-labelled."""

from decimal import Decimal
from pathlib import Path

import pytest

from checker import check_paths
from tests.support import example, findings, notice, planted, shared

CASES = Path(__file__).with_name("cases")
RIGHT = {
    "new-months-stopped": ["months-listed-cycle"],
    "no-relaunch-limits-in-shares": ["relaunch-required"],
    "split-across-settlement-day": ["months-match-sections"],
}
WRONG = {
    "series-wrong-before-shares": {"contract-history"},
    "series-ZA1-loses-rights": {"contract-history"},
    "series-cash-forgets-live-ZA1": {"live-contract-adjusted"},
    "no-action-option-cash-differs": {"contracts-adjusted-alike"},
    "no-action-mini-rights-not-proportional": {"contracts-adjusted-alike"},
    "ZA1-no-before-wrong-cash": {"cash-amount", "contracts-adjusted-alike"},
    "rights-on-rights-wrong-figure-and-price-day": {
        "contracts-adjusted-alike",
        "fair-value-price-day",
        "rights-shares-amount",
        "rights-shares-match",
    },
    "standard-before-2200": {"earlier-state"},
    "option-gets-position-value-too": {"cash-placement"},
    "future-cash-in-underlying-dividend": {"cash-placement"},
    "FE-cash-omitted": {"event-consistent"},
    "does-nothing": {"event-consistent"},
    "halted-after-effective": {"event-consistent"},
    "supersedes-other-product": {"supersedes-valid", "translation-matches"},
    "supersedes-missing-target": {"supersedes-valid"},
    "tables-ND-omits-rights-issue": {"exchange-table-matches"},
}


@pytest.mark.parametrize("folder", sorted((CASES / "right").iterdir()), ids=lambda folder: folder.name)
def test_a_right_notice_gets_no_error(folder):
    result = check_paths(folder)
    assert (result.exit_status, [finding.rule for finding in result.findings]) == (0, RIGHT.get(folder.name, []))


@pytest.mark.parametrize("folder", sorted((CASES / "wrong").iterdir()), ids=lambda folder: folder.name)
def test_a_wrong_notice_raises_its_rule(folder):
    references = [shared("exchange/adjustments.csv")] if folder.name.startswith("tables") else []
    result = check_paths(folder, references=references, ignore=["notice-missing"])
    assert ({finding.rule for finding in result.findings}, result.not_evaluated) == (WRONG[folder.name], ())


@pytest.mark.parametrize("months", ["[202609, 202609W4]", "202609、202609W4"])
def test_a_week_among_the_months_is_told_where_it_goes(months):
    (finding,) = findings(planted(example("options"), "[202609, 202610, 202612]", months, 0))
    assert (finding.rule, "Weeks go in delivery_weeks" in finding.message) == ("schema", True)


def test_months_that_are_stopped_in_both_sections_give_one_warning():
    (finding,) = findings(planted(example("stock-dividend-with-cash"), ", 202706", ""))
    assert (finding.rule, finding.severity, finding.path) == (
        "months-listed-cycle",
        "warning",
        "adjustments[0].delivery_months",
    )


@pytest.mark.parametrize(
    ("code", "ratio", "shares"), [("FE", "0.04621526524", "92.4305"), ("IP", "0.03862397067", "77.2479")]
)
def test_the_issuers_ratios_give_the_real_rights_shares(code, ratio, shares):
    text = f"{notice(code)}action: {{rights_per_share: {ratio}}}\n"
    assert [it for it in findings(text) if it.rule == "rights-shares-amount"] == []
    assert Decimal(shares) in [finding.expected for finding in findings(planted(text, shares, "99"))]


def test_a_successors_mini_whose_code_is_not_recorded_is_said_to_be_unchecked(tmp_path):
    (tmp_path / "a.yaml").write_text(planted(example("merger-with-mini"), " mini_code: ZL,", ""), encoding="utf-8")
    result = check_paths(tmp_path)
    assert result.findings == ()
    assert "the code of the successor's mini is not recorded" in [gap.reason for gap in result.gaps()]
