"""Which figures an event sets, and who confirms or disputes each."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from checker.core.errors import NoticecheckError
from checker.core.figures import assurance_of
from checker.running.session import Session
from checker.running.settings import Settings
from tests.importing.support import HOUSE, document, expected_yaml
from tests.market.support import Archive
from tests.support import NOTICES, ROOT, checked, example, notice, planted, shared, write
from tools.snapshots import lines

TAIFEX, ISSUER = "exchange_tables", "issuer_terms"
EX_RIGHTS = "股票代號,除權息日期,除權息,現金股利,無償配股率"
SIZES = "股票期貨商品代碼,標的證券,證券代號,標準型證券股數\n"
DAY = "2026-07-01"
TAIFEX_TABLE, TWSE_TABLE = "taifex-2026-06-30.csv", "twse-2026-06-30.csv"


@pytest.fixture
def archive(tmp_path):
    return Archive(tmp_path)


def row(cash="1.4", bonus="0", day=DAY, event="除息"):
    return f"ZA,範例,9901,{cash},{bonus},{event},{day}"


def said(checked_notice):
    """Of each figure that some witness speaks of. A minus marks one that disputes."""
    witnesses = {
        f"{it.symbol or ''} {it.name}".strip(): [*it.confirmed_by, *(f"-{name}" for name in it.disputed_by)]
        for it in checked_notice.verdict.figures
    }
    return assurance_of(checked_notice.verdict.figures), {figure: it for figure, it in witnesses.items() if it}


def last(archive, **options):
    return said(archive.heard(**options).notices[-1])


@pytest.mark.parametrize(
    ("text", "amounts"),
    [
        (notice("DF"), [("cash", "DFF", 1600), ("cash", "DFO", 1600)]),
        (notice("FE"), [("cash", "FEF", 2200), ("rights_shares", "FEF", 92.4305)]),
        (example("merger"), [("shares", "ZAF", 2632.6)]),
        (example("inherited-rights"), [("cash", "ZHF", 3000), ("cash", "ZH1", 3000), ("rights_value", "ZH1", 1155)]),
    ],
    ids=["option", "rights", "merger", "fixed rights"],
)
def test_only_what_the_event_sets_is_a_figure(text, amounts):
    date, *others = checked(text, session=Session(Settings(with_figures=True))).notices[0].verdict.figures
    assert (date.name, date.symbol) == ("effective_date", None)
    assert [(it.name, it.symbol, it.value) for it in others if it.name != "months"] == amounts


def test_each_table_confirms_what_it_states(archive):
    archive.notice("ZA", DAY, cash="1.4", bonus="0.1")
    write(archive.exchange / "products.csv", SIZES + "ZA,範例,9901,2000\n")
    assert (last(archive), archive.says(TAIFEX)) == (("unconfirmed", {}), "not available")
    archive.report(DAY, ZA1=(months := [202607, 202608, 202609, 202612, 202703]), ZAF=months)
    assert (last(archive), archive.says(TAIFEX)) == (("unconfirmed", {"ZAF months": [TAIFEX]}), "not available")
    archive.adjusted("2026-07-02", "ZA1,9901,2200,0,0,202607")
    assert last(archive) == ("partly", {"ZAF months": [TAIFEX], "ZAF shares": [TAIFEX]})
    write(archive.exchange / TWSE_TABLE, lines(EX_RIGHTS, f"9901,{DAY},權息,1.4,0.1"))
    assert last(archive) == (
        "confirmed",
        {"effective_date": [ISSUER], "ZAF months": [TAIFEX], "ZAF cash": [ISSUER], "ZAF shares": [TAIFEX, ISSUER]},
    )
    assert (archive.says(TAIFEX), archive.says(ISSUER)) == ("not available", "confirmed")


def test_one_witness_may_dispute_what_another_confirms(archive):
    archive.notice("ZA", DAY, cash="1.4")
    archive.adjustments(TAIFEX_TABLE, row())
    write(archive.exchange / TWSE_TABLE, lines(EX_RIGHTS, f"9901,{DAY},息,0.14,0"))
    assert last(archive) == ("disputed", {"effective_date": [TAIFEX, ISSUER], "ZAF cash": [TAIFEX, f"-{ISSUER}"]})


@pytest.mark.parametrize(
    ("table_row", "figure"),
    [(row(bonus="0.1", event="除權息"), "ZAF shares"), (row(event="除息及現增"), "ZAF rights_shares")],
)
def test_an_amount_that_the_notice_leaves_out_is_disputed(archive, table_row, figure):
    archive.notice("ZA", DAY, cash="1.4")
    archive.adjustments(TAIFEX_TABLE, table_row)
    assert last(archive) == ("disputed", {"effective_date": [TAIFEX], "ZAF cash": [TAIFEX], figure: [f"-{TAIFEX}"]})


def test_a_figure_that_the_notice_states_in_two_ways_is_disputed(archive):
    archive.notice("ZA", DAY, "short: -2800", "short: -2000", cash="1.4")
    archive.adjustments(TAIFEX_TABLE, row())
    assert last(archive)[1]["ZAF cash"] == [TAIFEX, "-itself"]


def test_a_draft_is_not_confirmed_by_the_table_that_it_was_made_from(archive):
    archive.notice("ZA", DAY, "format: 1\n", "format: 1\ndraft: true\n", cash="1.4")
    archive.adjustments(TAIFEX_TABLE, row())
    assert (last(archive), archive.says(TAIFEX)) == (("unconfirmed", {}), "not available")


def test_a_figure_that_only_a_longer_rate_would_give_is_not_confirmed(archive):
    archive.notice("ZA", DAY, bonus="0.1982794")
    archive.adjustments(TAIFEX_TABLE, row("0", "0.198279", event="除權"))
    assert (archive.found(), last(archive)) == ([], ("partly", {"effective_date": [TAIFEX]}))


def test_the_day_to_which_a_closure_moved_the_event_confirms_its_date(archive):
    archive.notice("ZA", "2026-07-10", cash="1.4")
    archive.adjustments("2026-07-13.csv", row(day="2026-07-13"))
    assert (archive.found(), last(archive)[0]) == ([], "confirmed")


@pytest.mark.parametrize(
    ("name", "assurance"),
    [("2026-06-30", "confirmed"), ("2026-08-01", "confirmed"), ("2026-06-29", "unconfirmed"), ("a", "unconfirmed")],
)
def test_only_a_fresh_table_confirms_but_any_disputes(archive, name, assurance):
    archive.notice("ZA", DAY, cash="1.4")
    archive.adjustments(f"{name}.csv", row())
    assert last(archive)[0] == assurance
    archive.adjustments(f"{name}.csv", row("1.5"))
    assert last(archive)[0] == "disputed"


def test_a_rate_confirms_only_with_a_size_that_is_known_from_elsewhere(archive):
    earlier = archive.notice("ZA", "2026-06-03", bonus="0.1")
    archive.notice("ZA", DAY, cash="1.4")
    its_row = row("0", "0.1", "2026-06-03", "除權")
    for rows, assurance in (
        ([its_row], "confirmed"),
        ([its_row, row("0", "0.1", "2026-06-24", "除權")], "partly"),
        ([], "partly"),
    ):
        archive.adjustments(TAIFEX_TABLE, *rows, row())
        assert last(archive)[0] == assurance
    earlier.unlink()
    (checked_notice,) = archive.heard().notices
    assert said(checked_notice) == ("partly", {"effective_date": [TAIFEX], "ZAF cash": [TAIFEX]})
    assert checked_notice.verdict.figures[-1].would_confirm[0] == ("adjustments", "adjusted_contracts")
    archive.adjusted("2026-06-30", "ZA1,9901,2200,0,0,202607、202609、202612、202703")
    assert last(archive)[0] == "confirmed"


@pytest.mark.parametrize(
    ("size", "name", "listed_size", "assurance"),
    [
        (100, "範例", None, "disputed"),
        (2000, "小型範例", None, "disputed"),
        (100, "小型範例", None, "confirmed"),
        (100, "範例", 100, "confirmed"),
    ],
)
def test_a_notice_does_not_choose_between_the_standard_size_and_a_minis(archive, size, name, listed_size, assurance):
    archive.notice("ZA", DAY, "2000", str(size), "2800", str(size * 14 // 10), cash="1.4")
    archive.adjustments(TAIFEX_TABLE, row().replace("範例", name))
    if listed_size:
        write(archive.exchange / "p.csv", f"{SIZES}ZA,範例,9901,{listed_size}\n")
    assert last(archive)[0] == assurance


def test_a_mini_and_its_standard_contract_are_disputed_in_each_others_place(archive):
    path = archive.notice("ZA", DAY, cash="1.4", mini="ZM")
    archive.adjustments(TAIFEX_TABLE, row(), row().replace("ZA,範例", "ZM,小型範例"))
    assert last(archive)[0] == "confirmed"
    write(path, path.read_text("utf-8").replace("ZAF", "¤").replace("ZMF", "ZAF").replace("¤", "ZMF"))
    assert [last(archive)[1][it] for it in ("ZAF cash", "ZMF cash")] == [[f"-{TAIFEX}"]] * 2


def test_an_option_of_unknown_size_is_not_confirmed_by_a_rate(archive):
    archive.notice("ZA", "2012-07-03", cash="1.4", options=True)
    archive.adjustments(TAIFEX_TABLE, row(day="2012-07-03"))
    assert last(archive) == ("partly", {"effective_date": [TAIFEX], "ZAF cash": [TAIFEX]})


def test_an_earlier_notice_gives_the_size_only_if_the_tables_show_that_nothing_came_between(archive):
    archive.notice("ZA", "2026-06-03", bonus="0.2")
    archive.notice("ZA", DAY, cash="1.4")
    archive.adjustments("taifex-2026-06-03.csv", row("0", "0.2", "2026-06-03", "除權"))
    write(archive.exchange / "p.csv", f"{SIZES}ZA,範例,9901,2000\n")
    write(archive.exchange / TWSE_TABLE, lines(EX_RIGHTS, own := f"9901,{DAY},息,1.4,0"))
    assert last(archive)[0] == "partly"
    for between, assurance in (([], "confirmed"), (["9901,2026-06-24,權,0,0.1"], "partly")):
        write(archive.exchange / TWSE_TABLE, lines(EX_RIGHTS, "9901,2026-06-03,權,0,0.2", between, own))
        assert last(archive)[0] == assurance


@pytest.mark.parametrize(
    ("terms", "table_row"),
    [({"bonus": "0.1"}, "權息,,0.1"), ({"cash": "1.4"}, "權息,1.4,"), ({"cash": "1.4"}, "權息,1.4,0")],
    ids=["cash", "shares", "rights"],
)
def test_an_amount_that_a_table_announces_without_a_figure_stays_open(archive, terms, table_row):
    archive.notice("ZA", DAY, **terms)
    write(archive.exchange / TWSE_TABLE, lines(EX_RIGHTS, f"9901,{DAY},{table_row}"))
    assert last(archive)[0] == "partly"


def test_another_companys_row_confirms_nothing(archive):
    archive.notice("ZA", DAY, cash="14", stock_code="9902")
    write(archive.exchange / TWSE_TABLE, lines(EX_RIGHTS, f"9902,{DAY},息,14,0"))
    write(archive.exchange / "products.csv", "Contract,StockName,StockCode\nZA,範例,9901\n")
    assert last(archive) == ("disputed", {"stock_code": [f"-{TAIFEX}"]})


def test_a_table_from_before_the_letter_disputes_the_date_only_if_the_row_has_left_it(archive):
    archive.notice("ZA", DAY, "format: 1", "format: 1\nletter: {date: 2026-06-22}", cash="1.4")
    archive.adjustments("2026-06-20.csv", "ZB,範例,9902,1,0,除息,2026-07-20")
    assert last(archive) == ("unconfirmed", {})
    archive.adjustments("2026-06-19.csv", row())
    assert last(archive) == ("disputed", {"effective_date": [f"-{TAIFEX}"]})


def test_a_correct_notice_is_disputed_only_where_it_lacks_a_month_and_does_not_say_why():
    lacking_a_month = ("new-months-stopped", "split-across-settlement-day")
    for folder in (NOTICES, *(ROOT / "tests/rules/cases/right").iterdir()):
        result = Session(Settings(with_figures=True)).check_paths([str(folder)])
        disputed = {it.figure for notice in result.notices for it in notice.verdict.disputes}
        assert disputed == ({"months"} if folder.name in lacking_a_month else set()), folder


def test_a_translation_that_differs_disputes_the_figure_in_both():
    english = planted(planted(notice("DN"), "language: zh", "language: en"), "2800", "3000").replace("1.4", "1.5")
    result = checked(notice("DN"), english, session=Session(Settings(with_figures=True)))
    assert [*map(said, result.notices)] == [("disputed", {"DNF cash": ["-translation"]})] * 2


def test_a_translation_does_not_dispute_an_original_that_a_table_confirms(archive):
    original = archive.notice("ZA", DAY, cash="1.4").read_text(encoding="utf-8")
    write(archive.notices / "0.yaml", planted(original, "language: zh", "language: en").replace("2800", "3000"))
    archive.adjustments(TAIFEX_TABLE, row())
    assert [said(it)[0] for it in archive.heard().notices] == ["disputed", "confirmed"]


@pytest.fixture
def with_source(cli, tmp_path):
    def heard(published, recorded):
        write(tmp_path / "a.txt", published)
        write(tmp_path / "a.yaml", f"{recorded}source: a.txt\n")
        session = Session(replace(Settings(with_figures=True), importing=HOUSE))
        return said(session.check_paths(["a.yaml"]).notices[0])

    return heard


def test_a_source_shows_only_that_a_figure_was_copied_rightly(with_source):
    text, recorded = document("rights.en"), expected_yaml("rights.en")
    copied = {it: ["source"] for it in ("effective_date", "ZEF months", "ZEF cash", "ZEF rights_shares")}
    tenfold = (planted(text, "1,500", "15,000"), planted(recorded, "1500", "15000"))
    assert with_source(*tenfold) == ("unconfirmed", copied)
    assert with_source(text, tenfold[1]) == ("disputed", copied | {"ZEF cash": ["-source"]})
    assert with_source(planted(text, "1,500", "~~9~~1,500"), recorded) == ("unconfirmed", {})
    assert "ZEF cash" not in with_source(planted(text, "1,500", "1,5O0"), recorded)[1]


def test_the_real_tables_are_of_other_days_than_the_real_notices():
    tables = [it for it in shared("exchange").iterdir() if not it.name.startswith(("openapi", "trading"))]
    result = Session(Settings(with_figures=True).with_options(references=tables)).check_paths([str(NOTICES)])
    assert [*map(said, result.notices)] == [("unconfirmed", {})] * 7


def test_the_real_tables_confirm_the_examples_that_have_real_figures(tmp_path):
    names = ("adjustments.csv", "adjusted-contracts-2026-11-27.json", "twse-ex-rights-2026-11.json")
    for number, name in enumerate(names):
        (tmp_path / f"{number}-2026-11-27{Path(name).suffix}").symlink_to(shared(f"exchange/{name}"))
    settings = Settings(with_figures=True).with_options(references=[tmp_path])
    examples = [str(ROOT / f"examples/{it}.yaml") for it in ("second-adjustment", "stock-dividend-with-cash")]
    assert [*map(said, Session(settings).check_paths(examples).notices)] == [
        (
            "confirmed",
            {"effective_date": [TAIFEX, ISSUER], "PSF rights_shares": [ISSUER], "PS1 rights_shares": [ISSUER]},
        ),
        ("confirmed", {"effective_date": [TAIFEX], "PSF cash": [TAIFEX], "PSF shares": [TAIFEX]}),
    ]


CONTRACTS = {"for_each": {"contract": "adjustments"}}
FUTURE, OPTION = {"DFF cash": [ISSUER]}, {"DFO cash": [ISSUER]}
CASH = {"assert": "true", "confirms": "cash"}


def by_house_rule(tmp_path, body):
    about = {"id": "ours", "severity": "error", "requirement": "Ours.", "basis": "Ours.", "message": "No."}
    rule = {key: it for key, it in (about | {"witness": ISSUER} | body).items() if it is not None}
    write(tmp_path / "ours.yaml", json.dumps(rule))
    settings = Settings(with_figures=True).with_options(rules=[tmp_path], select=["ours"])
    return checked(notice("DF"), session=Session(settings))


@pytest.mark.parametrize(
    ("body", "witnesses"),
    [
        ({"assert": "true"}, {}),
        (CASH, FUTURE | OPTION),
        (CASH | {"at": "adjustments[1].underlying"}, OPTION),
        (CASH | {"confirms": ["effective_date", "shares"]}, {"effective_date": [ISSUER]}),
        (CONTRACTS | CASH | {"when": "contract.is_option"}, OPTION),
        (CONTRACTS | CASH | {"confirms": {"cash": "contract.is_option"}}, OPTION),
        (CONTRACTS | CASH | {"doubts": {"unsure": "contract.is_option"}}, FUTURE),
        (CONTRACTS | CASH | {"assert": "contract.is_option"}, OPTION | {"DFF cash": [f"-{ISSUER}"]}),
        (CONTRACTS | CASH | {"assert": "contract.is_option", "disputes": []}, OPTION),
        (CONTRACTS | {"steps": [{"assert": "contract.is_option"}, CASH]}, OPTION),
        (CONTRACTS | {"confirms": "cash", "checks": [{"when": "contract.is_option", "assert": "true"}]}, OPTION),
        (
            CONTRACTS | {"confirms": "cash", "none_of": {"it": "contract.position_value"}},
            OPTION | {"DFF cash": [f"-{ISSUER}"]},
        ),
        (CONTRACTS | {"confirms": "cash", "none_of": {"it": "contract.clauses"}}, FUTURE | OPTION),
        (CASH | {"across": {"keys": "['a']", "rows": "[{'name': 'a'}]", "row_key": "row.name"}}, FUTURE | OPTION),
    ],
)
def test_a_house_rule_names_the_figures_that_it_confirms(tmp_path, body, witnesses):
    result = by_house_rule(tmp_path, body)
    assert (said(result.notices[0])[1], result.not_evaluated) == (witnesses, ())


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (CASH | {"confirms": "dividend"}, "must be true, false, effective_date, months, cash"),
        (CASH | {"confirms": {"csh": "true"}}, 'Did you mean "cash"'),
        (CASH | {"witness": None}, 'Add the key "witness"'),
        (CASH | {"for_each": {"it": "adjustments.filter(a, a.is_option)"}}, "whose figure"),
        (CASH | {"at": "adjustments[{0}].symbol"}, "whose figure"),
        (CASH | {"confirms": {"cash": "issuer.nme == ''"}}, "nme"),
    ],
)
def test_a_mistake_in_confirms_is_refused(tmp_path, body, cause):
    with pytest.raises(NoticecheckError, match=cause):
        by_house_rule(tmp_path, body)


def test_a_condition_that_gives_an_error_is_not_passed_over(tmp_path):
    result = by_house_rule(tmp_path, CONTRACTS | CASH | {"confirms": {"cash": "contract.position_value.long > 0"}})
    assert (said(result.notices[0])[1], [it.rule for it in result.not_evaluated]) == ({}, ["ours"])
