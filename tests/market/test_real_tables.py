"""Each real table is read where it lies, passes a right notice and catches a planted wrong figure."""

import json
from datetime import date

import pytest

from checker import check_paths
from checker.market.calendar import DayStatus, built_in_calendar
from checker.market.tables.reader import read_tables
from checker.running.session import Session
from checker.running.settings import Settings
from tests.support import example, notice, planted, shared, write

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
    assert {(finding.rule, finding.severity) for finding in result().findings} == {(rule, "error")}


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
    calendar = Session(Settings(references=(shared("exchange/twse-holidays-2027.json"),))).calendar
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
    calendar = Session(Settings(references=(table,))).calendar
    statuses = [calendar.status(date(2031, *day)) for day in ((1, 1), (1, 2), (3, 4), (2, 28))]
    assert statuses == [DayStatus.CLOSED, DayStatus.OPEN, DayStatus.CLOSED, projected]
