from decimal import Decimal

import pytest

from tests.support import brief, checked, example, findings, notice, planted

FE = notice("FE")
CHINESE = planted(planted(FE, "language: en", "language: zh"), "Ta Chen", "大成")


def whole(finding):
    return (finding.file, *brief(finding), [(place.file, place.line) for place in finding.related])


def test_a_duplicate_points_into_both_files():
    assert [whole(finding) for finding in findings(FE, FE)] == [
        ("b.yaml", "duplicate-notice", "error", 7, 17, "2025-07-11", None, [("a.yaml", 7)])
    ]


def test_two_documents_of_one_file_are_compared():
    (finding,) = findings(f"{FE}---\n{FE}")
    assert (finding.line, finding.related[0].line) == (50, 7)


def test_a_superseded_notice_takes_no_part():
    wrong = planted(FE, "2200", "2100")
    result = checked(wrong, FE + "supersedes: a.yaml\n", CHINESE)
    assert result.findings == ()
    assert "another notice supersedes it" in {outcome.reason for outcome in result.notices[0].outcomes}
    assert findings(wrong, wrong + "supersedes: a.yaml\n", FE + "supersedes: b.yaml\n") == []


@pytest.mark.parametrize(("first", "second"), [("b.yaml", "a.yaml"), ("a.yaml", "b.yaml"), ("x.yaml", "y.yaml")])
def test_superseding_in_a_ring_or_nothing_hides_no_duplicate(first, second):
    found = findings(f"{FE}supersedes: {first}\n", f"{FE}supersedes: {second}\n")
    assert sorted(finding.rule for finding in found) == ["duplicate-notice", "supersedes-valid", "supersedes-valid"]
    assert all(("cycle" in it.message) == (first != "x.yaml") for it in found if it.rule == "supersedes-valid")


def test_a_translation_is_reported_on_the_english_notice():
    assert findings(FE, CHINESE) == []
    found = findings(FE, planted(CHINESE, "2025-08-25", "2025-08-26"))
    assert [whole(finding) for finding in found] == [
        ("a.yaml", "translation-matches", "error", 28, 24, "2025-08-25", "2025-08-26", [("b.yaml", 28)])
    ]


def test_a_translation_compares_figures_wherever_they_stand():
    found = findings(planted(CHINESE, "92.4305", "92.435"), FE)
    assert [(finding.line, finding.expected) for finding in found] == [(n, Decimal("92.435")) for n in (16, 19, 33)]


def test_a_translation_may_leave_out_the_options_and_the_letter():
    text = notice("DF")
    english = text[text.index("issuer:") : text.index("  - type: options")]
    footnote = "footnotes: {dividends: {changes_ignored_from: effective_date}}\n"
    assert findings(text, f"format: 1\nlanguage: en\n{english}{footnote}governing_language: zh\n") == []


def test_a_product_code_keeps_its_stock_code():
    found = findings(planted(example("second-adjustment"), '"3706"', '"3760"'), example("stock-dividend-with-cash"))
    assert [whole(finding) for finding in found] == [
        ("a.yaml", "product-code-stable", "warning", 5, 60, "3760", "3706", [("b.yaml", 4)])
    ]


def test_a_live_adjusted_symbol_must_be_moved_on():
    text = example("second-adjustment")
    text = text[: text.index("  - symbol: PS1")] + text[text.index("footnotes:") :]
    text = planted(text, "    - {rights_shares: 144.6641, per_shares: 2200}\n", "")
    assert [whole(finding) for finding in findings(example("stock-dividend-with-cash"), text)] == [
        ("b.yaml", "adjusted-symbol-free", "warning", 10, 14, "PS1", None, [("a.yaml", 10)])
    ]
