import csv
import io
from itertools import combinations

import pytest

from checker.core.causes import by_cause
from checker.core.findings import Finding
from checker.core.locations import Ground, Location
from checker.editor.marks import marks_of
from tests.support import causes, example, findings, notice, planted, write

FE = notice("FE")
WRONG_YEAR = planted(notice("QV"), "final_payment_day: 2026-03-06", "final_payment_day: 2025-03-06")
SEPARATE_MISTAKES = {
    "standard_contracts[0].launch_date": ("launch_date: 2025-07-11", "launch_date: 2025-07-14"),
    "adjustments[0].position_value.short": ("short: -2200", "short: -2020"),
    "adjustments[0].fair_value.rounding": ("rounding: down", "rounding: up"),
    "adjustments[0].multiplier.value": ("value: 2000", "value: 2200"),
    "adjustments[0].becomes": ("becomes: FE1", "becomes: FE2"),
    "adjustments[0].delivery_months": ("202512, 202603]", "202512, 202604]", 0),
    "footnotes.entitlements[0].rights_shares": ("92.4305, per", "92.4035, per"),
    "footnotes.subscription.cites": ("paragraph: 4", "paragraph: 3"),
    "position_limits.combined": ("combined: true", "combined: false"),
}


@pytest.mark.parametrize(
    ("text", "path"),
    [
        (WRONG_YEAR, "footnotes.subscription.final_payment_day"),
        (planted(FE, "effective_date: 2025-07-11", "effective_date: 2025-07-12"), "effective_date"),
        (planted(FE, "[202507, 202508, 202509", "[202506, 202508, 202509", 0), "adjustments[0].delivery_months"),
        (planted(FE, "symbol: FEF", "symbol: FE1", 1), "standard_contracts[0].symbol"),
        (planted(example("mini-with-standard"), "symbol: PVF", "symbol: PVG", 0), "adjustments[0].symbol"),
    ],
)
def test_one_mistake_has_one_cause_which_comes_first_and_blames_the_wrong_value(text, path):
    first, *others = findings(text)
    assert (first.path, first.follows) == (path, None)
    assert others and {finding.follows for finding in others} == {0}


def test_two_mistakes_are_two_causes():
    for (first, change), (second, other_change) in combinations(SEPARATE_MISTAKES.items(), 2):
        found = causes(findings(planted(planted(FE, *change), *other_change)))
        assert {finding.path for finding in found} == {first, second}


def test_a_translation_that_differs_from_a_wrong_original_follows_from_it():
    chinese = planted(planted(FE, "language: en", "language: zh"), "short: -2200", "short: -2020")
    assert [(it.file, it.rule, it.follows) for it in findings(FE, chinese)] == [
        ("b.yaml", "position-value-symmetric", None),
        ("a.yaml", "translation-matches", 0),
    ]


def test_what_follows_from_a_waived_finding_stands_alone(cli, tmp_path):
    write(tmp_path / "a.yaml", WRONG_YEAR)
    write(
        tmp_path / "noticecheck.yaml",
        "waivers: [{notice: a.yaml, rule: footnote-date-order, reason: a, approved_by: b}]",
    )
    answer = cli("check", "a.yaml", "--format", "json")
    assert (answer.status, [(it["rule"], it["follows"]) for it in answer.json["findings"]]) == (
        1,
        [("fair-value-price-day", None)],
    )


def test_the_text_and_the_reports_show_it_under_its_cause_and_count_it(cli, tmp_path):
    write(tmp_path / "a.yaml", WRONG_YEAR)
    shown = cli("check", "a.yaml").out
    assert (
        shown.index("[footnote-date-order]")
        < shown.index("follows from this:\n    a.yaml:")
        < shown.index("[fair-value-price-day]")
    )
    assert shown.endswith("2 errors, 0 warnings.\n")
    for suffix in ("html", "md", "csv"):
        cli("report", "a.yaml", "-o", f"r.{suffix}")
    assert all("Follows from D1:" in (tmp_path / name).read_text() for name in ("r.html", "r.md"))
    rows = list(csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text("utf-8-sig"))))[:2]
    assert [(row["Check"], row["Follows from"]) for row in rows] == [("payment-last", ""), ("late-month", "D1")]


def test_the_editor_marks_the_cause_and_never_hides_an_error_under_a_warning():
    (mark,) = marks_of(findings(WRONG_YEAR))
    assert [it.rule for it in (mark.finding, *mark.followers)] == ["footnote-date-order", "fair-value-price-day"]
    marks = marks_of(findings(planted(FE, "2025-08-25", "2026-08-25")))
    assert [(it.finding.severity, it.followers) for it in marks] == [("error", ()), ("warning", ())]


def test_errors_with_the_values_of_an_earlier_warning_do_not_follow_from_it():
    def finding(severity, line):
        return Finding("a", severity, "", Location("a", line, 1), 1, 2, grounds=(Ground("a", ("action", str(line))),))

    found = by_cause([finding("warning", 1), finding("error", 2), finding("error", 3)])
    assert [(it.line, it.follows) for it in found] == [(2, None), (1, 0), (3, 0)]


def test_a_value_that_is_also_blamed_on_other_grounds_is_a_cause_of_its_own():
    def finding(rule, line, *paths):
        return Finding(rule, "error", "", Location("a", line, 1), grounds=tuple(Ground("a", it) for it in paths))

    day, payment = ("effective_date",), ("footnotes", "subscription", "final_payment_day")
    both = [finding("a", 1, day), finding("b", 2, payment, day)]
    assert [it.follows for it in by_cause(both)] == [None, 0]
    assert [it.follows for it in by_cause([*both, finding("c", 2, payment)])] == [None, None, 1]
