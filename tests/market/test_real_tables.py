"""Each real table is read where it lies, passes a right notice and catches a planted wrong figure."""

import json
import re
from datetime import date, timedelta

import pytest

from checker import MissingTermsError, check_paths
from checker.market.calendar import DayStatus, built_in_calendar
from checker.running.session import Session
from checker.running.settings import Settings
from tests.market.support import read_tables
from tests.support import ROOT, causes, example, notice, planted, shared, write

SECOND = example("second-adjustment")
RIGHTS_SHARES = {"131.5128": "164.391", "144.6641": "180.8301", "0.06575641004": "0.0821955"}
FIXED = example("inherited-rights").replace("ZH", "FT").replace("9908", "2313").replace("202612]", "202612, 202703]")
TPEX = (
    notice("DN")
    .replace("2884", "5478")
    .replace("2026-07-01", "2024-03-22")
    .replace("1.4", "9")
    .replace("2800", "18000")
)
MINI = {"2000": "100"}


@pytest.mark.parametrize(
    ("table", "rule", "text", "changes"),
    [
        ("products-2025-12.ods", "product-registered", notice("FE"), MINI),
        ("products-2025-12.ods", "product-registered", example("etf-distribution"), {"00940": "00904"}),
        ("products-2024-01.html", "product-registered", notice("FE"), MINI),
        ("products-2024-01.csv", "product-registered", notice("FE"), {"2027": "2072"}),
        ("adjustments.csv", "exchange-table-matches", example("options"), {"long: 700": "long: 710"}),
        ("adjusted-contracts-2026-11-27.json", "exchange-table-matches", SECOND, {"2200": "2100"}),
        ("adjusted-contracts-2026-11-27.json", "exchange-table-matches", FIXED, {"1155": "1515"}),
        ("twse-ex-rights-2026-11.json", "issuer-terms-match", SECOND, RIGHTS_SHARES),
        ("twse-ex-rights-2026-11.json", "issuer-terms-match", SECOND, {"2026-11-27": "2026-11-26"}),
        ("tpex-ex-rights-2024-03.json", "issuer-terms-match", TPEX, {"18000": "18001"}),
    ],
    ids=range(10),
)
def test_a_planted_figure_is_caught(tmp_path, table, rule, text, changes):
    def result():
        return check_paths(write(tmp_path / "a.yaml", text), references=[shared(f"exchange/{table}")], select=[rule])

    assert (result().findings, result().count(rule, "passed")) == ((), 1)
    for old, new in changes.items():
        text = text.replace(old, new)
    assert {(finding.rule, finding.severity) for finding in causes(result().findings)} == {(rule, "error")}


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("products-2025-12.ods", 308),
        ("products-2024-01.html", 262),
        ("products-2024-01.csv", 262),
        ("adjustments.csv", 13),
        ("adjusted-contracts-2026-11-27.json", 21),
        ("twse-ex-rights-2026-11.json", 8),
        ("tpex-ex-rights-2024-03.json", 3),
        ("twse-holidays-2027.json", 29),
        ("tpex-coming-ex-rights-2026-09.json", 1),
        ("tpex-reductions-2024.json", 2),
        ("tpex-splits-2022.json", 4),
        ("twse-reductions-2024.json", 3),
        ("twse-splits-2022.json", 2),
        ("twse-reduction-detail-2911.json", 1),
        ("daily-futures-2023-01-30.csv", 275),
        ("daily-futures-2024-07-29.csv", 317),
        ("daily-options-2023-01-30.csv", 56),
    ],
)
def test_every_row_and_column_is_understood(name, rows):
    (table,) = read_tables(shared(f"exchange/{name}"))
    assert (len(table.records), table.faults, table.unrecognised) == (rows, [], [])


def test_the_list_shows_a_mini_that_the_notice_forgets(tmp_path):
    text = example("options")
    text = planted(text, text[text.index("  - symbol: QFF") : text.index("  - type: options")], "")
    (finding,) = check_paths(
        write(tmp_path / "a.yaml", text), references=[shared("exchange/products-2025-12.ods")]
    ).findings
    assert (finding.rule, finding.severity, finding.expected) == ("product-registered", "warning", ["QFF"])


def test_the_schedule_of_2027_is_the_built_in_calendar():
    calendar = Session(Settings().with_options(references=[shared("exchange/twse-holidays-2027.json")])).calendar
    days = [date.fromordinal(date(2027, 1, 1).toordinal() + n) for n in range(365)]
    assert [*map(calendar.status, days)] == [*map(built_in_calendar().status, days)]
    assert sum(calendar.status(day) is DayStatus.CLOSED for day in days if day.weekday() < 5) == 19


@pytest.mark.parametrize(
    ("last", "projected"), [("2031-10-10", DayStatus.OPEN), ("2031-03-05", DayStatus.PROJECTED_HOLIDAY)]
)
def test_a_whole_schedule_confirms_its_year(tmp_path, last, projected):
    rows = [
        ["2031-01-01", "開國紀念日", ""],
        ["2031-01-02", "國曆新年開始交易日", ""],
        ["2031-03-04", "放假", ""],
        [last, "放假", ""],
    ]
    table = write(tmp_path / "t.json", json.dumps({"fields": ["日期", "名稱", "說明"], "data": rows}))
    calendar = Session(Settings().with_options(references=[table])).calendar
    statuses = [calendar.status(date(2031, *day)) for day in ((1, 1), (1, 2), (3, 4), (2, 28))]
    assert statuses == [DayStatus.CLOSED, DayStatus.OPEN, DayStatus.CLOSED, projected]


REDUCTIONS = {
    "tpex-reductions-2024.json": ("3064", "2024-02-05", "0.3", "2024-01-25"),
    "tpex-splits-2022.json": ("6548", "2022-09-05", "2.5", "2022-08-25"),
    "twse-reduction-detail-2911.json": ("2911", "2024-03-11", "0.72", "2024-02-29"),
}


@pytest.mark.parametrize("name", REDUCTIONS)
def test_draft_takes_the_ratio_and_the_halt_and_a_planted_one_is_caught(archive, name):
    (stock_code, day, ratio, halt), table = REDUCTIONS[name], shared(f"exchange/{name}")
    right = archive.notice("ZA", day, stock_code=stock_code, references=[table]).read_text(encoding="utf-8")
    assert (f"shares_per_share: {ratio}\n" in right, f"halted_from: {halt}" in right) == (True, True)
    assert (archive.found(table), archive.check(table).count("issuer-terms-match", "passed")) == ([], 1)
    eve = date.fromisoformat(halt) - timedelta(2)
    for terms, check in (({"ratio": "0.5"}, "ratio"), ({"ratio": ratio, "halted_from": eve}, "halt")):
        next(archive.notices.iterdir()).unlink()
        archive.notice("ZA", day, stock_code=stock_code, **terms)
        assert archive.found(table) == [(f"issuer-terms-match/{check}", "error")]


@pytest.mark.parametrize(
    ("name", "stock_code", "day", "terms"),
    [
        ("twse-reductions-2024.json", "2911", "2024-03-11", {"ratio": "0.72"}),
        ("twse-reductions-2024.json", "3308", "2024-04-01", {"ratio": "0.856", "cash": "1.44"}),
        ("twse-splits-2022.json", "6415", "2022-07-13", {"ratio": "4"}),
    ],
)
def test_twses_lists_give_the_day_and_a_price_that_the_ratio_must_fit(archive, name, stock_code, day, terms):
    table, next_day = shared(f"exchange/{name}"), str(date.fromisoformat(day) + timedelta(1))
    with pytest.raises(MissingTermsError, match="--ratio"):
        archive.notice("ZA", day, stock_code=stock_code, references=[table])
    for on, changed, expected in (
        (day, {}, []),
        (day, {"ratio": "0.8"}, [("issuer-terms-match/reference-price", "warning")]),
        (next_day, {}, [("issuer-terms-match/resumes", "error")]),
    ):
        path = archive.notice("ZA", on, stock_code=stock_code, **terms | changed)
        assert archive.found(table) == expected
        path.unlink()


def test_tpexs_coming_days_catch_a_planted_dividend(archive):
    table = shared("exchange/tpex-coming-ex-rights-2026-09.json")
    path = archive.notice("ZA", "2026-09-15", stock_code="3675", references=[table])
    assert archive.found(table) == []
    write(path, planted(planted(path.read_text(encoding="utf-8"), "8000", "8200"), "share: 4", "share: 4.1"))
    assert archive.found(table) == [("issuer-terms-match/cash", "error")]


def test_a_share_swap_needs_no_row():
    tables = [
        shared(f"exchange/{it}")
        for it in ("adjustments.csv", "products-2025-12.ods", "adjusted-contracts-2026-11-27.json")
    ]
    swap = ROOT / "tests/rules/cases/right/share-swap-without-row"
    assert check_paths(swap, references=tables, ignore=["notice-missing"]).findings == ()


@pytest.mark.parametrize(
    ("text", "check"),
    [
        (planted(notice("DF"), "臺灣水泥", "玉山金融控股"), "name"),
        (planted(notice("DF"), "臺灣水泥股份有限公司", "玉山金"), "name"),
        (planted(notice("DF"), "臺灣水泥", "台灣水泥"), None),
        (re.sub(" *delivery_weeks.*\n", "", example("options")), "weeks"),
        (re.sub("after_hours_from.*\n", "", example("options")), "evening-session"),
    ],
    ids=range(5),
)
def test_what_the_real_product_list_warns_of(tmp_path, text, check):
    result = check_paths(write(tmp_path / "a.yaml", text), references=[shared("exchange/products-2025-12.ods")])
    assert {(it.check, it.severity) for it in result.findings} == ({(check, "warning")} if check else set())


def test_the_detail_of_a_reduction_is_not_given_to_a_dividend_after_it(archive):
    tables = [shared(f"exchange/{it}") for it in ("twse-reduction-detail-2911.json", "twse-reductions-2024.json")]
    with pytest.raises(MissingTermsError, match="--ratio"):
        archive.notice("ZA", "2024-03-25", stock_code="2911", cash="1", references=tables[:1])
    assert "becomes" not in archive.notice(
        "ZA", "2024-03-25", stock_code="2911", cash="1", references=tables
    ).read_text("utf-8")
    assert archive.found(*tables) == []
