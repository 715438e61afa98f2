"""One fault for each rule, planted in a real notice, with every finding that it gives."""

from decimal import Decimal

import pytest

from tests.support import NOTICES, brief, default_session, findings, notice, planted

E, W = "error", "warning"
FE_MONTHS = [202507, 202508, 202509, 202512, 202603]
WRONG_MONTHS = [202507, 202508, 202509, 202512, 202606]
TERMS = ["subscription_price", "rights_shares", "final_payment_day"]
LIMITS = "{combined: true, in_shares: [{from: 2025-07-14, individual: 4000000, institution: 12000000}]}"
ODD_LIMITS = LIMITS.replace("07-14", "07-11").replace("4000000", "4000001")
SECTION_II = notice("FE")[notice("FE").index("standard_contracts") : notice("FE").index("position_limits")]

# rule: (notice, old, new, occurrence), then its findings as (severity, line, column, found, expected).
# A finding of another rule names that rule first.
# fmt: off
FAULTS = {
    "syntax": (("FE", "language: en", "format: 1", 0), [(E, 2, 1, None, None)]),
    "schema": (("FE", "launch_date", "lanch_date", 0), [(E, 38, 5, "lanch_date", "launch_date")]),
    "months-match-sections": (("FE", "202603]", "202606]", 2), [
        ("months-listed-cycle", E, 40, 22, WRONG_MONTHS, FE_MONTHS), (E, 40, 22, WRONG_MONTHS, FE_MONTHS)]),
    "months-ordered": (("FE", "[202507, 202508]", "[202508, 202507]", 0), [
        (E, 15, 19, [202508, 202507], [202507, 202508])]),
    "relaunch-on-effective-date": (("FE", "2025-07-11", "2025-07-14", 1), [(E, 38, 18, "2025-07-14", "2025-07-11")]),
    "relaunch-symbol": (("FE", "symbol: FEF", "symbol: FE1", 1), [
        (E, 37, 13, "FE1", "FEF"), ("relaunch-required", E, 10, 14, ["FE1"], "FEF")]),
    "relaunch-required": (("FE", SECTION_II, "", 0), [(E, 10, 14, [], "FEF")]),
    "relaunch-underlying": (("FE", "{shares: 2000", "{shares: 2100", 1), [(E, 39, 26, 2100, [2000, 100])]),
    "position-limits-combined": (("FE", "combined: true", "combined: false", 0), [(E, 41, 29, False, True)]),
    "position-limit-periods": (("FE", "{combined: true}", LIMITS, 0), [(W, 41, 54, "2025-07-14", "2025-07-11")]),
    "symbol-root": (("FE", "product_code: FE", "product_code: FF", 0), [(E, 5, 17, "FF", "FE")]),
    "symbol-succession": (("FE", "FE1", "FE2", 0), [(E, 10, 14, "FE2", "FE1")]),
    "symbol-follows-underlying": (("DN", "DNF", "DNF\n    becomes: DN1", 0), [
        (E, 14, 14, "DN1", "DNF"),
        ("position-limits-combined", E, 12, 1, None, True), ("relaunch-required", E, 14, 14, [], "DNF")]),
    "multiplier-matches-shares": (("FE", "value: 2000", "value: 2200", 0), [(E, 23, 25, 2200, 2000)]),
    "position-value-symmetric": (("FE", "-2200", "-2020", 0), [(E, 24, 41, -2020, -2200)]),
    "rights-terms-complete": (("FE", "rights: true", "rights: false", 0), [(E, 12, 70, False, True)]),
    "fair-value-covers-months": (("FE", "202603]", "202606]", 1), [(E, 18, 36, 202606, 202603)]),
    "fair-value-rounding": (("FE", "rounding: down", "rounding: nearest", 0), [(E, 21, 17, "nearest", "down")]),
    "rights-shares-match": (("FE", "92.4305", "92.4350", 1), [(E, 19, 26, Decimal("92.435"), Decimal("92.4305"))]),
    "entitlement-basis": (("FE", "per_shares: 2000", "per_shares: 1000", 0), [(E, 33, 44, 1000, 2000)]),
    "footnote-cutoff-day": (("FE", "from: effective_date", "from: final_payment_day", 0), [
        (E, 35, 27, "final_payment_day", "effective_date")]),
    "footnote-date-order": (("FE", "2025-06-27", "2025-07-27", 0), [(E, 27, 25, "2025-07-27", "before 2025-07-11")]),
    "footnote-subscription-terms": (("FE", "[subscription_price, ", "[", 0), [(W, 29, 30, TERMS[1:], TERMS)]),
    "footnote-citation": (("FE", "article: 24", "article: 42", 0), [
        (W, 31, 12, "article 42, paragraph 4", "article 24, paragraph 4")]),
    "footnote-dividends": (("FE", "  dividends:\n    changes_ignored_from: effective_date\n", "", 0), [
        (W, 25, 1, None, "footnotes.dividends")]),
    "governing-language": (("FE", "language: zh", "language: en", 0), [(E, 42, 21, "en", "zh")]),
    "effective-date-trading-day": (("FE", "2025-07-11", "2025-07-12", None), [
        (E, 7, 17, "2025-07-12", "a trading day")]),
    "months-listed-cycle": (("DN", "202703", "202706", 0), [
        (E, 14, 22, [202607, 202608, 202609, 202612, 202706], [202607, 202608, 202609, 202612, 202703])]),
    "fair-value-price-day": (("FE", "2025-08-25", "2025-08-19", 0), [
        (E, 17, 22, "final_settlement_day", "final_payment_day")]),
    "payment-day-trading-day": (("FE", "2025-08-25", "2025-08-24", 0), [(W, 28, 24, "2025-08-24", "a trading day")]),
    "cash-amount": (("DN", "2800", "2810", None), [(E, 17, 28, 2810, 2800)]),
    "adjusted-shares": (("DN", "1.4\n", "1.4\n  bonus_per_share: 0.01\n", 0), [(E, 16, 26, 2000, 2020)]),
    "rights-shares-amount": (("FE", "effective_date: 2", "action: {rights_per_share: 0.05}\neffective_date: 2", 0), [
        (E, 17, 26, Decimal("92.4305"), 100)]),
    "weeks-listed": (("DF", "202609]\n", "202609]\n    delivery_weeks: [202607W3]\n", 0), [
        (W, 22, 22, "202607W3", ["202607W1", "202607W2"])]),
    "position-limit-amounts": (("FE", "{combined: true}", ODD_LIMITS, 0), [
        (W, 41, 78, 4000001, "a whole number of contracts")]),
    "identifiers-agree": (("DN", "第115", "第114", 0), [
        (W, 3, 18, "台期交字第1140201150號", "a number that begins with 115")]),
    "notice-is-draft": (("DN", "zh\n", "zh\ndraft: true\n", 0), [(W, 3, 8, True, False)]),
    "contracts-adjusted-alike": (("DF", "cash: 1600", "cash: 1601", 0), [
        ("cash-amount", E, 22, 38, 1601, 1600), (E, 22, 38, 1601, 1600)]),
    "earlier-state": (("FE", "FE1\n", "FE1\n    before: {shares: 2000, cash: 5}\n", 0), [
        (E, 11, 13, "cash or rights", "only shares")]),
    "cash-placement": (("DF", "DFA\n", "DFA\n    position_value: {long: 1600, short: -1600}\n", 0), [
        (E, 21, 28, 1600, 0)]),
    "event-consistent": (("FE", "    position_value: {long: 2200, short: -2200}\n", "", 0), [
        (W, 33, 3, "no dividend", "cash or more shares")]),
}
# fmt: on


@pytest.mark.parametrize("rule", FAULTS)
def test_a_planted_fault_gives_exactly_its_findings(rule):
    (code, *change), expected = FAULTS[rule]
    found = findings(planted(notice(code), *change))
    assert [brief(finding) for finding in found] == [row if len(row) == 6 else (rule, *row) for row in expected]
    assert [finding.follows for finding in found] == [None, *[0] * (len(found) - 1)]


def test_every_rule_within_a_notice_has_a_planted_fault():
    rules = default_session().rule_set.rules
    assert {
        rule.id for rule in rules if rule.description.topic not in ("across", "history", "outside", "books")
    } <= FAULTS.keys()


def test_the_real_notices_give_one_true_warning():
    result = default_session().check_paths([str(NOTICES)])
    assert (len(result.notices), result.exit_status) == (7, 0)
    assert [(finding.file[-21:], *brief(finding)[:4]) for finding in result.findings] == [
        ("2024-03-12-IP.en.yaml", "footnote-subscription-terms", W, 28, 30)
    ]
