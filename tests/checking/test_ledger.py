from datetime import date
from decimal import Decimal

import pytest

from checker import MissingTermsError, draft_notice, live_contracts
from tests.support import planted, write

WAIVER = "waivers: [{{notice: {}, rule: {}, reason: published so, approved_by: Compliance}}]\n"


@pytest.fixture
def archive(cli, tmp_path):
    """Drafts a notice into n/, with any planted change."""

    def add(name, day, *change, **terms):
        history = ["n"] if (tmp_path / "n").exists() else []
        figures = {term: Decimal(it) if term != "mini" else it for term, it in terms.items()}
        draft = draft_notice("ZA", date.fromisoformat(day), name="X", stock_code="9901", history=history, **figures)
        text = planted(draft.text, "draft: true\n", "")
        return write(tmp_path / "n" / name, planted(text, *change) if change else text)

    return add


def change(path, old, new):
    path.write_text(planted(path.read_text(), old, new))


def found(cli, *options):
    return [
        (it["file"], it["rule"], it["severity"])
        for it in cli("check", "n", "--format", "json", *options).json["findings"]
    ]


def shares(day, **options):
    return {it.symbol: it.shares for it in live_contracts("n", date.fromisoformat(day), **options).contracts}


@pytest.mark.parametrize(
    "settings",
    ["", WAIVER.format("a.yaml", "position-value-symmetric"), "severity: {position-value-symmetric: warning}"],
)
def test_a_slip_in_a_payment_hides_nothing_in_the_next_notice(cli, archive, tmp_path, settings):
    first = archive("a.yaml", "2026-03-24", bonus="0.1", cash=1)
    archive("b.yaml", "2026-07-14", "2200", "2300", cash=1)
    change(first, "short: -2000", "short: -200")
    write(tmp_path / "noticecheck.yaml", settings)
    assert ("n/b.yaml", "contract-history", "error") in found(cli)


@pytest.mark.parametrize("settings", ["", WAIVER.format("a.yaml", "adjusted-shares/amount")])
def test_a_disputed_holding_is_not_listed_or_built_on_or_held_against_the_next_notice(cli, archive, tmp_path, settings):
    first = archive("a.yaml", "2026-03-24", bonus="0.1")
    archive("b.yaml", "2026-07-14", cash=1)
    change(first, "2200", "2300")
    path = write(tmp_path / "noticecheck.yaml", settings)
    assert found(cli) == ([] if settings else [("n/a.yaml", "adjusted-shares", "error")])
    assert shares("2026-04-01", settings=path) == {"ZA1": None}
    with pytest.raises(MissingTermsError, match=r"the shares in n/a\.yaml"):
        draft_notice("ZA", date(2026, 4, 1), cash=1, history="n", settings=path)


def test_a_holding_that_governs_is_listed_and_built_on_and_held_against_the_next_notice(cli, archive, tmp_path):
    first = archive("a.yaml", "2026-03-24", bonus="0.1")
    archive("b.yaml", "2026-07-14", cash=1)
    change(first, "2200", "2300")
    waiver = WAIVER.format("a.yaml", "adjusted-shares/amount, found: 2300, governs: notice")
    settings = write(tmp_path / "noticecheck.yaml", waiver)
    assert found(cli) == [("n/b.yaml", "contract-history", "error")]
    assert shares("2026-04-01", settings=settings) == {"ZA1": 2300}
    draft = draft_notice("ZA", date(2026, 4, 1), cash=1, history="n", settings=settings)
    assert draft.data["adjustments"][1]["before"] == {"shares": 2300}


def test_each_notice_that_repeats_a_wrong_size_gets_the_error_even_if_the_first_is_waived(cli, archive, tmp_path):
    archive("0.yaml", "2026-03-24", bonus="0.1")
    later = [
        archive(f"{day}.yaml", f"2026-{day}", cash=1) for day in ("04-08", "05-06", "06-03", "07-01", "08-05", "09-02")
    ]
    for path in later:
        change(path, "2200", "2300")
    errors = [(f"n/{path.name}", "contract-history", "error") for path in later]
    assert (found(cli), shares("2026-09-03")) == (errors, {"ZA1": None})
    settings = write(tmp_path / "noticecheck.yaml", WAIVER.format("04-08.yaml", "contract-history"))
    assert (found(cli), shares("2026-04-09", settings=settings)) == (errors[1:], {"ZA1": None})


def test_a_wrong_size_that_is_carried_on_is_still_disputed(archive):
    first = archive("a.yaml", "2026-03-24", bonus="0.15")
    archive("b.yaml", "2026-05-06", bonus="0.1")
    change(first, "bonus_per_share: 0.15", "bonus_per_share: 0.1")
    assert shares("2026-05-07") == {"ZA1": 2200, "ZA2": None}


def test_two_notices_for_one_contract_are_duplicates_under_any_code_and_neither_is_believed(cli, archive, tmp_path):
    first = archive("a.yaml", "2026-08-25", bonus="0.1", mini="ZM")
    other = draft_notice("ZA", date(2026, 8, 25), name="X", stock_code="9901", mini="ZM", bonus=Decimal("0.2")).text
    write(
        first.with_name("b.yaml"), planted(other, "product_code: ZA", "product_code: ZM").replace("draft: true\n", "")
    )
    assert (found(cli), shares("2026-08-26")) == (
        [("n/b.yaml", "duplicate-notice", "error")],
        {"ZA1": None, "ZM1": None},
    )


def test_a_file_name_that_is_no_text_stops_no_rule(cli, archive):
    archive("a\udcff.yaml", "2026-03-24", bonus="0.1")
    archive("b\udcff.yaml", "2026-07-14", "2200", "2300", cash=1)
    assert [rule for _, rule, _ in found(cli)] == ["contract-history"]


@pytest.mark.parametrize("settings", ["", "severity: {months-listed-cycle: warning, months-match-sections: warning}"])
def test_a_wrong_month_is_no_sign_of_a_missing_notice(cli, archive, tmp_path, settings):
    first = archive("a.yaml", "2026-03-24", bonus="0.1")
    second = archive("b.yaml", "2026-04-08", cash=1)
    archive("c.yaml", "2026-04-09", cash=1)
    first.write_text(planted(first.read_text(), "202612", "202611", 0))
    change(second, "2200", "2020")
    write(tmp_path / "noticecheck.yaml", settings)
    errors = {file for file, rule, severity in found(cli) if (rule, severity) == ("contract-history", "error")}
    assert errors == {"n/b.yaml"}


@pytest.mark.parametrize("slip", [("value: 2200", "value: 2020"), ("2026-03-24", "2026-03-22")])
def test_an_old_error_beside_a_right_holding_does_not_end_the_checks_of_that_holding(cli, archive, slip):
    first = archive("a.yaml", "2026-03-24", bonus="0.1")
    archive("b.yaml", "2026-04-08", cash=1)
    archive("c.yaml", "2026-05-06", "2200", "2300", cash=1)
    change(first, *slip)
    assert ("n/c.yaml", "contract-history", "error") in found(cli)
    assert [shares(day) for day in ("2026-04-09", "2026-05-07")] == [{"ZA1": 2200}, {"ZA1": None}]


def test_a_severity_does_not_move_a_contract_to_the_stock_that_a_wrong_notice_names(cli, archive, tmp_path):
    archive("a.yaml", "2026-03-24", bonus="0.1", mini="ZM")
    second = archive("b.yaml", "2026-04-08", "short: -110}", "short: -11}", cash=1, mini="ZM")
    change(second, "9901", "9910")
    (tmp_path / "n").rename(tmp_path / "earlier")
    archive("c.yaml", "2026-05-06", cash=1).rename(tmp_path / "earlier/c.yaml")
    (tmp_path / "n").rmdir()
    (tmp_path / "earlier").rename(tmp_path / "n")

    def omitted():
        findings = cli("check", "n", "--format", "json").json["findings"]
        return [it["message"] for it in findings if it["rule"] == "live-contract-adjusted"]

    before = omitted()
    write(tmp_path / "noticecheck.yaml", "severity: {position-value-symmetric: warning}")
    assert any("ZM1" in it for it in before) and omitted() == before


def test_a_month_that_a_contract_cannot_have_gained_is_not_settled_by_repeating_it(cli, archive):
    archive("a.yaml", "2026-03-24", bonus="0.1")
    for path in [archive(f"{day}.yaml", f"2026-{day}", cash=1) for day in ("07-01", "07-22")]:
        change(path, "[202609, 202612]", "[202609, 202612, 202703]")
    for day in ("2026-07-01", "2026-07-22"):
        run = cli("adjustments", "n", "--from", day, "--to", day, "--format", "json")
        assert (run.status, run.json["adjustments"][0]["months"]) == (1, None)


def test_an_error_does_not_follow_from_a_warning_that_a_notice_may_be_missing(cli, archive, tmp_path):
    first = archive("a.yaml", "2026-03-24", bonus="0.1")
    archive("b.yaml", "2026-04-08", "value: 2200", "value: 2020", cash=1)
    first.unlink()
    archive("0.yaml", "2026-03-02", cash=1)
    findings = cli("check", "n", "--format", "json").json["findings"]
    assert [(it["check"], it["follows"]) for it in findings] == [("made-earlier", None), ("equals-shares", None)]
