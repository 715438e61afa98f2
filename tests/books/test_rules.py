import pytest

from tests.books.support import HEADERS, MINI, STANDARD
from tests.support import ROOT, example, write

MONTHS = (202607, 202608, 202609, 202612, 202703)


@pytest.mark.parametrize(
    ("rows", "check", "said"),
    [
        (["2026-07-01,ZAF,2080,-2080", MINI], "figure", 'Wrong figure: the books have 2080 under "long" for ZAF'),
        (["2026-07-01,ZAF,-2800,2800", MINI], "sign", "Wrong sign: the books have -2800"),
        ([STANDARD], "has-row", "Missing row: the books have none for ZMF on 2026-07-01."),
        ([STANDARD, MINI, MINI], "only-once", "Doubled row: the books have ZMF on 2026-07-01 more than once."),
        ([STANDARD, "2026-07-02,ZMF,140,-140"], "right-day", "Wrong day: the books have ZMF on 2026-07-02, but"),
        ([STANDARD, "2026-07-02,ZMF,14,-14"], "right-day", "Wrong day"),
        ([STANDARD, "2026-07-01,MZF,140,-140"], "right-symbol", "Wrong symbol: the books have MZF"),
        ([STANDARD, "2026-07-01,ZAF,140,-140"], "right-symbol", "in a row that fits ZMF"),
        ([STANDARD, MINI, "2026-07-01,ZBF,10,-10"], "has-notice", "No notice: the books have ZBF on 2026-07-01"),
        ([STANDARD, "2026-07-01,ZMF,,-140"], "filled", 'Empty cell: the books have nothing under "long"'),
    ],
)
def test_the_message_says_which_mistake_it_is(firm, rows, check, said):
    firm.dividend()
    assert firm.causes(*rows) == [check]
    assert said in firm.run()["findings"][0]["message"]


def test_a_finding_has_the_row_and_the_notices_line(firm):
    notice = firm.dividend()
    firm.books(MINI, "2026-07-01,ZAF,2080,-2800")
    (found,) = firm.run()["findings"]
    assert [found[it] for it in ("file", "line", "path", "found", "expected")] == [
        *("books.csv", 3, "ZAF on 2026-07-01", 2080, 2800)
    ]
    assert [(it["file"], it["path"]) for it in found["related"]] == [
        (f"notices/{notice.name}", "adjustments[0].position_value.long")
    ]
    run = firm.cli("check", "notices")
    assert (run.status, "ZAF | 2080 | -2800" in run.out, "{long: 2800, short: -2800}" in run.out) == (1, True, True)


def test_the_same_mistake_in_two_contracts_is_two_causes(firm):
    firm.dividend(mini=None)
    firm.notice("ZB", "2026-07-01", stock_code="9902", cash="1.4")
    assert firm.causes("2026-07-01,ZAF,2080,-2080", "2026-07-01,ZBF,2080,-2080") == ["figure", "figure"]


def test_books_that_are_right_where_the_notice_is_wrong_follow_from_its_error(firm):
    firm.dividend("long: 2800", "long: 2080", "short: -2800", "short: -2080")
    firm.books(STANDARD, MINI)
    cause, *others = firm.run()["findings"]
    assert (cause["rule"], {it["follows"] for it in others}) == ("cash-amount", {0})
    assert "books-match" in {it["rule"] for it in others}


def test_a_row_from_a_superseded_notice(firm):
    first = firm.dividend(mini=None)
    second = firm.correct(first, "2800", "3000", "1.4", "1.5")
    third = firm.correct(second, "3000", "3200", "1.5", "1.6", f"supersedes: {first.name}\n", "")
    assert firm.causes("2026-07-01,ZAF,3200,-3200") == []
    for paid, name in ((2800, first.name), (3000, second.name)):
        assert firm.causes(f"2026-07-01,ZAF,{paid},-{paid}") == ["not-superseded"]
        assert f"as {name} has it. Its latest version, {third.name}, has 3200." in firm.run()["findings"][0]["message"]
    assert firm.causes(STANDARD, "2026-07-01,ZAF,3200,-3200") == ["not-superseded"]


def test_a_correction_that_moves_the_day_or_drops_a_contract(firm):
    first = firm.dividend()
    text = firm.notice("ZA", "2026-08-03", cash="1.4", mini="ZM").read_text(encoding="utf-8")
    corrected = write(firm.notices / "2026-08-03-ZA.zh.yaml", f"{text}supersedes: {first.name}\n")
    assert firm.causes(STANDARD, "2026-08-03,ZMF,140,-140") == ["not-superseded"]
    assert "Its latest version, 2026-08-03-ZA.zh.yaml, has ZAF on 2026-08-03." in firm.run()["findings"][0]["message"]
    head, _, tail = corrected.read_text(encoding="utf-8").partition("  - symbol: ZMF")
    write(corrected, head + tail[tail.index("footnotes") :])
    assert firm.causes("2026-08-03,ZAF,2800,-2800", MINI) == ["not-superseded"]
    assert "does not adjust that contract" in firm.run()["findings"][0]["message"]


def test_a_translation_that_differs_holds_up_the_books_until_a_table_confirms_the_original(firm):
    firm.dividend()
    firm.dividend("2800", "2080", language="en")
    assert firm.causes(STANDARD, MINI) == ["undisputed"]
    firm.adjustments("2026-06-30.csv", "ZA,a,9901,1.4,0,除息,20260701", "ZM,小型a,9901,1.4,0,除息,20260701")
    firm.settings("references: exchange")
    assert firm.causes(STANDARD, MINI) == []
    assert firm.run()["rules"]["books-match"] == {
        **{"passed": 1, "failed": 0, "waived": 0, "skipped": 1, "not_evaluated": 0}
    }


def test_a_closure_moves_the_day_of_the_row(firm):
    firm.dividend(mini=None)
    firm.settings("calendar: {closed: [2026-07-01]}")
    assert firm.causes("2026-07-02,ZAF,2800,-2800") == []
    assert firm.causes(STANDARD) == ["open-day?"]
    assert firm.causes(STANDARD, "2026-07-02,ZAF,2800,-2800") == ["open-day?", "only-once"]


def test_a_row_on_a_wrong_day_does_not_stretch_the_books_dates(firm):
    firm.notice("ZB", "2026-06-29", stock_code="9902", cash="1")
    firm.dividend()
    for day in ("2026-06-26", "2025-07-01"):
        assert firm.causes(STANDARD, f"{day},ZMF,140,-140") == ["right-day"]
    books = firm.run()["books"]
    assert (books["from"], books["skipped"]) == (
        "2026-07-01",
        [{"reason": "it is before the days that the books must cover", "contracts": 1}],
    )


def test_a_row_between_two_events_goes_to_the_one_that_the_books_cover(firm):
    firm.dividend()
    firm.dividend(day="2026-07-08", cash="1.5")
    firm.settings(books="to: 2026-07-07")
    assert firm.causes(STANDARD, MINI.replace("07-01", "07-07")) == ["right-day"]


def test_last_quarters_notice_is_not_taken_for_that_of_a_row(firm):
    firm.dividend(day="2026-04-01", mini=None)
    assert firm.causes(STANDARD) == ["has-notice"]
    firm.settings("archive_from: 2026-07-02")
    assert firm.causes() == []


@pytest.mark.parametrize(
    ("products", "missing"),
    [("ZA", ["ZAO"]), ("[zaf, ZM]", ["ZMF"]), ("futures", ["ZMF"]), ("options", ["ZAO"]), ("ZAF", [])],
)
def test_only_the_products_that_the_firm_books_are_asked_for(firm, products, missing):
    firm.dividend(options=True)
    firm.settings(books=f"products: {products}")
    firm.books(STANDARD)
    assert [it["expected"][:3] for it in firm.run()["findings"]] == missing


def test_a_row_of_another_product_is_still_compared(firm):
    firm.dividend()
    firm.settings(books="products: [ZA]")
    assert firm.causes(STANDARD, "2026-07-01,ZMF,14,-14") == ["figure"]


def test_a_row_for_each_month(firm):
    firm.dividend(mini=None)
    rows, headers = [f"{STANDARD},{month}" for month in MONTHS], f"{HEADERS},months"
    assert firm.causes(*rows, headers=headers) == []
    assert firm.causes(*rows[1:], headers=headers) == ["each-month"]
    assert firm.causes(*rows, f"{STANDARD},202610", headers=headers) == ["months"]
    assert firm.causes(*rows, rows[2], headers=headers) == ["only-once"]
    assert "Both rows are for 202609." in firm.run()["findings"][0]["message"]
    firm.books(*(it.replace(",2800", ",2080") for it in rows), headers=headers)
    assert len(firm.run()["findings"]) == 1
    assert firm.causes(f"{STANDARD},202607 202608", headers=headers) == ["months"]
    assert firm.causes(*(f"{STANDARD},Jul-{n}" for n in range(5)), headers=headers) == ["readable"]


def test_rows_that_differ_only_in_a_column_that_is_not_mapped(firm):
    firm.dividend(mini=None, options=True)
    option, headers = "2026-07-01,ZAO,0,0", f"{HEADERS},other"
    monthly = [f"{STANDARD},Month {number}" for number in range(5)]
    assert firm.causes(*monthly, f"{option},", headers=headers) == []
    assert firm.run()["books"]["passed_in_part"] == 1
    assert firm.causes(*monthly, monthly[0], f"{option},", headers=headers) == ["only-once"]
    assert firm.causes(*monthly[:2], f"{option},", headers=headers) == ["only-once"]
    assert firm.causes(monthly[0], f"{option},30", f"{option},31", headers=headers) == ["one-of-a-kind?"]
    assert firm.causes(*(it.replace("07-01", "07-02") for it in monthly), f"{option},", headers=headers) == [
        "right-day"
    ]


def test_a_row_without_months_doubles_one_that_has_them_all(firm):
    firm.dividend(mini=None)
    rows = (f"{STANDARD},{' '.join(map(str, MONTHS))}", f"{STANDARD},")
    assert firm.causes(*rows, headers=f"{HEADERS},months") == ["only-once"]


def test_a_row_that_is_keyed_again_the_next_day(firm):
    firm.dividend(mini=None)
    assert firm.causes(STANDARD, STANDARD.replace("07-01", "07-02")) == ["only-once"]


def test_a_row_with_no_notice_counts_as_the_first_row(firm):
    firm.notice("ZB", "2026-03-02", stock_code="9902", cash="1")
    firm.dividend(mini=None)
    firm.settings("archive_from: 2026-03-01")
    assert firm.causes(STANDARD) == []
    assert firm.causes("2025-12-01,ZQF,1,-1", STANDARD) == ["has-row"]


@pytest.mark.parametrize("settings", ["", "archive_from: 2026-01-01"])
def test_a_mistyped_year_is_one_cause(firm, settings):
    firm.dividend(day="2026-04-01")
    firm.dividend()
    firm.settings(settings)
    assert firm.causes(STANDARD, MINI.replace("2026", "2025")) == ["right-day"]
    assert "it is adjusted on 2026-07-01" in firm.run()["findings"][0]["message"]
    assert firm.causes(STANDARD.replace("2026", "2025")) == ["right-day"]


def test_rows_for_the_months_of_one_contract_do_not_stand_in_for_another(firm):
    firm.dividend(mini=None)
    firm.notice("ZB", "2026-07-01", stock_code="9902", cash="1.4")
    assert firm.causes(*(f"{STANDARD},{it}" for it in "abcde"), headers=f"{HEADERS},other") == ["has-row"]


def test_a_row_whose_notice_is_out_of_reach_is_not_given_to_another_contract(firm):
    first = firm.dividend(mini=None)
    second = firm.notice("ZA", "2026-07-08", bonus="0.1")
    firm.books(STANDARD)
    firm.settings(books="to: 2026-07-07")
    assert firm.cli("check", second).status == 0
    first.unlink()
    firm.settings("archive_from: 2026-07-02", books="to: 2026-07-07")
    assert firm.causes() == []


def test_a_row_is_not_given_to_a_product_that_the_firm_does_not_book(firm):
    firm.dividend()
    firm.settings(books="products: [ZA, ZB]")
    assert firm.causes(STANDARD, "2026-07-01,ZBF,140,-140") == ["has-notice"]


def test_the_books_are_not_held_to_a_notice_whose_correction_was_not_read(firm):
    first = firm.dividend(mini=None)
    second = firm.correct(first, "2800", "3000", "1.4", "1.5")
    firm.books("2026-07-01,ZAF,3000,-3000")
    assert firm.cli("check", first).status == 0
    write(second, second.read_text(encoding="utf-8") + "colour: red\n")
    assert (firm.causes(), firm.cli("check", "notices").status) == ([], 1)


def test_a_translation_that_is_checked_alone_does_not_judge_the_books(firm):
    english = firm.dividend(mini=None, language="en")
    firm.correct(firm.dividend(mini=None), "format: 1", "format: 1\ndraft: true", "2800", "3000", "1.4", "1.5")
    assert (firm.causes("2026-07-01,ZAF,3000,-3000"), firm.run()["books"]["passed"]) == ([], 1)
    assert firm.cli("check", english).status == 0


def test_the_books_pass_on_neither_of_two_notices_that_differ(firm):
    path = firm.dividend(mini=None)
    write(firm.notices / "b.yaml", path.read_text(encoding="utf-8").replace("2800", "3000").replace("1.4", "1.5"))
    assert [firm.causes(f"2026-07-01,ZAF,{it},-{it}") for it in (2800, 3000)] == [["undisputed"]] * 2


def test_a_published_translation_counts_before_a_draft(firm):
    firm.dividend("format: 1", "format: 1\ndraft: true", mini=None, cash="1.5")
    firm.dividend(mini=None, language="en")
    assert firm.causes(STANDARD) == []


def test_weeks_are_compared_with_the_months(firm):
    write(firm.notices / "a.yaml", example("options"))
    firm.settings(books="products: options")
    rows, headers = [f"2026-09-16,CDO,{it}" for it in (202609, 202610, 202612)], "effective_date,symbol,months"
    assert firm.causes(*rows, headers=headers) == ["each-month"]
    assert firm.causes(*rows, "2026-09-16,CDO,202609W4", headers=headers) == []
    assert firm.causes(*rows, "2026-09-16,CDO,202609W5", headers=headers) == ["each-month"]
    assert firm.causes("2026-09-16,CDO,202609 202610 202612,", headers=f"{headers},weeks") == ["months"]


def test_what_the_books_may_leave_out_or_keep(firm):
    write(firm.notices / "a.yaml", example("merger"))
    write(firm.notices / "b.yaml", example("etf-distribution"))
    headers = "effective_date,symbol,becomes,stock_code,shares,cash"
    for merged, fund in (("ZB2,9901,2632.6,", ",940,,"), ("ZB2,9902,2632.6,0", "SUF,00940,10000,-")):
        assert firm.causes(f"2026-04-20,ZAF,{merged}", f"2026-09-08,SUF,{fund}", headers=headers) == []
    firm.books("2026-04-20,ZAF,,9903,2632,", "2026-09-08,SUF,,940,,", headers=headers)
    assert [it["check"] for it in firm.run()["findings"]] == ["filled", "figure", "figure"]


def test_a_row_that_cannot_be_read_may_be_the_one_that_is_missing(firm):
    firm.dividend(options=True)
    assert firm.causes(STANDARD, "07/01/2026,ZMF,140,-140") == ["has-row", "has-row", "table-readable"]
    assert [it["expected"][:3] for it in firm.run()["findings"] if "It may be one" in it["message"]] == ["ZMF"]
    for footer in ("製表人,A01", ",,2940,-2940", "合\u3000計,,2940,-2940", "製表人,甲,列印日期,1150702"):
        assert firm.causes(STANDARD, MINI, footer) == ["has-row"]
    for line in ("2026-07-01,,2940,-2940", ",ZBF,1,-1"):
        assert firm.causes(STANDARD, MINI, line) == ["has-row", "table-readable"]


def test_a_part_of_the_archive_does_not_ask_for_the_rest(firm):
    notice = firm.dividend()
    other = firm.notice("ZB", "2026-07-02", stock_code="9902", cash="1")
    firm.books(STANDARD, MINI, "2026-07-02,ZBF,2000,-2000")
    alone = firm.cli("check", notice)
    assert (alone.status, "Contracts compared: 2 passed.\n" in alone.out) == (0, True)
    write(other, "format: [")
    assert firm.causes() == []
    other.unlink()
    assert (firm.cli("check", notice).status, firm.causes()) == (0, ["has-notice"])


def test_the_archive_is_the_top_folder_of_what_is_checked(firm):
    write(firm.notices / "2026/a.yaml", (path := firm.dividend(mini=None)).read_bytes())
    path.unlink()
    other = firm.notice("ZB", "2026-07-02", stock_code="9902", cash="1").rename(firm.notices / "b.yaml")
    firm.books(STANDARD, "2026-07-02,ZBF,2000,-2000")
    assert firm.cli("check", "notices/2026").status == 0
    other.rename(firm.exchange / other.name)
    assert firm.causes() == ["has-notice"]


def test_without_books_the_rules_are_said_to_be_skipped(cli):
    run = cli("check", ROOT / "notices", "--format", "json").json
    assert {"rule": "books-match", "reason": "no books were given", "notices": 7} in run["skipped"]
    assert run["books"] is None


def test_a_house_rule_can_run_on_the_books(firm):
    rule = """
        id: house-big
        severity: warning
        requirement: No large amount.
        basis: House policy.
        runs_on: books
        for_each: {figure: booking.figures}
        assert: figure.booked < 2000
        message: "{booking.symbol} has {figure.booked}."
    """
    write(firm.folder / "house/big.yaml", rule)
    firm.dividend()
    firm.books(STANDARD, MINI)
    assert [it["message"] for it in firm.run("--rules", "house")["findings"]] == ["ZAF has 2800."]
    write(firm.folder / "house/big.yaml", rule.replace("runs_on", "witness: source\n        runs_on"))
    assert "runs_on cannot stand beside" in firm.cli("check", "notices", "--rules", "house").err
