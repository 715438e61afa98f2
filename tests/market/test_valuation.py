from decimal import Decimal

import pytest

from checker.market.valuation import fair_value, final_value
from tests.support import LATE_LAUNCH, ROOT, example, notice, notice_path, planted, write


@pytest.mark.parametrize(
    ("price", "shares", "rights", "value"),
    [("29.82", "2000", 283, 59923), ("91.6", "2384.32", 0, 218403), ("2.01", "2000", 0, 4020), ("4.35", "100", 0, 435)],
)
def test_real_contract_values_come_out_exactly(price, shares, rights, value):
    assert final_value(Decimal(price), Decimal(shares), Decimal(rights)) == value


def test_rights_are_rounded_down_and_never_negative():
    assert fair_value(Decimal("92.4305"), Decimal("38.5"), Decimal(30)) == 785
    assert fair_value(Decimal("92.4305"), Decimal(29), Decimal(30)) == 0


def test_each_month_takes_its_own_close(cli):
    prices = "--subscription-price 30 --close 2025-07-16=35.1 --close 2025/8/25=38.5 --settlement-price 202509=40"
    months = cli("value", notice_path("FE"), *prices.split(), "--format", "json").json["months"]
    keys = ("month", "settlement_date", "price_date", "position_long", "fair_value", "final_value", "is_estimate")
    assert [tuple(month[key] for key in keys) for month in months[:4]] == [
        (202507, "2025-07-16", "2025-07-16", 2200, 471, 70671, True),
        (202508, "2025-08-20", "2025-08-20", 2200, None, None, False),
        (202509, "2025-09-17", "2025-08-25", 2200, 785, 80785, False),
        (202512, "2025-12-17", "2025-08-25", 2200, 785, None, False),
    ]
    assert "70,671*" in cli("value", notice_path("FE"), *prices.split()).out


def test_the_table_needs_no_prices(cli):
    assert "JW1 202602 2026-02-23 settlement day 2026-02-23" in " ".join(cli("value", notice_path("JW")).out.split())


def test_an_options_cash_is_part_of_its_value(cli):
    run = cli("value", ROOT / "examples/options.yaml", "--settlement-price", "202609=1000", "--format", "json")
    assert [month["final_value"] for month in run.json["months"] if month["month"] == 202609 and not month["week"]] == [
        2000000,
        100000,
        2014000,
    ]


def test_a_notice_with_an_error_is_refused(cli, tmp_path):
    write(tmp_path / "noticecheck.yaml", "ignore: relaunch-on-effective-date")
    run = cli("value", write(tmp_path / "a.yaml", LATE_LAUNCH))
    assert (run.status, run.out) == (1, "")
    assert "relaunch-on-effective-date" in run.err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--close 2025-07-17=35", "No month uses a price for 2025-07-17"),
        ("--close 35", "with = between"),
        ("--close 2025-07-16=35 --close 2025-07-16=36", "Two prices"),
        ("--subscription-price nan", "is not a number"),
        ("--settlement-price 202507=0", "more than 0"),
    ],
)
def test_a_price_that_cannot_be_used_is_refused(cli, arguments, said):
    run = cli("value", notice_path("FE"), *arguments.split())
    assert run.status == 2
    assert said in run.err


def rows(cli, tmp_path, text, *prices):
    run = cli("value", write(tmp_path / "a.yaml", text), *prices, "--format", "json")
    assert run.status == 0, run.err
    return {(row["symbol"], row["week"] or row["month"]): row for row in run.json["months"]}


def test_the_real_settlements_of_a_week_and_a_month(cli, tmp_path):
    assert rows(cli, tmp_path, notice("DF"), "--settlement-price=202607=23.51")["DFA", 202607]["final_value"] == 48620
    weekly = planted(notice("DF"), "202609]\n", "202609]\n    delivery_weeks: [202607W2]\n")
    weekly = planted(planted(weekly, "1600", "11001"), "0.8", "5.500622")
    week = rows(cli, tmp_path, weekly, "--settlement-price=202607W2=145.66")["DFA", "202607W2"]
    assert (week["settlement_date"], week["month"], week["final_value"]) == ("2026-07-08", 202607, 302321)


@pytest.mark.parametrize(
    ("dividends", "symbol", "month", "price", "expected"),
    [
        ({"2026-06-11": "6", "2026-09-16": "7.00000137"}, "CDB", 202609, "2379.24", 4_784_480),
        ({"2026-07-01": "7.17179227"}, "DHA", 202607, "240.17", 494_683),
    ],
)
def test_real_settlements_of_drafted_options(archive, cli, dividends, symbol, month, price, expected):
    """Some of the dates are made up."""
    *_, last = (archive.notice(symbol[:2], day, cash=cash, options=True) for day, cash in dividends.items())
    values = cli("value", last, f"--settlement-price={month}={price}", "--format", "json").json["months"]
    assert [it["final_value"] for it in values if (it["symbol"], it["month"]) == (symbol, month)] == [expected]


def test_fixed_rights_are_added(cli, tmp_path):
    row = rows(cli, tmp_path, example("inherited-rights"), "--settlement-price=202609=50")["ZH1", 202609]
    assert (row["rights_value"], row["final_value"]) == (1155, 101155)


@pytest.mark.parametrize(
    ("before", "beside", "expected"),
    [
        ("    before: {shares: 2200}\n", "", 177446),
        ("    before: {shares: 2200, subscription_rights: true}\n", "", None),
        ("    before: {shares: 2200, subscription_rights: true}\n", ", rights_value: 500", 177946),
        ("    before: {shares: 2200, rights_value: 500}\n", ", rights_value: 500", 177946),
        ("    before: {shares: 2200, rights_value: 500, subscription_rights: true}\n", ", rights_value: 500", None),
        ("", "", None),
    ],
)
def test_no_figure_leaves_out_rights_that_the_contract_holds(cli, tmp_path, before, beside, expected):
    text = planted(example("second-adjustment"), "    before: {shares: 2200}\n", before)
    text = planted(text, "underlying: {shares: 2200", "underlying: {shares: 2200" + beside)
    row = rows(cli, tmp_path, text, "--subscription-price=70", "--close=2026-12-16=80")["PS2", 202612]
    assert (row["final_value"], bool(row["unvalued"])) == (expected, expected is None)


@pytest.mark.parametrize("name", ["options", "second-adjustment", "inherited-rights", "two-issuers"])
def test_the_prices_that_it_asks_for_are_accepted_and_enough(cli, name):
    path = ROOT / f"examples/{name}.yaml"
    asked = cli("value", path).out.partition("give:")[2].replace("PRICE", "50").split()
    assert ("--subscription-price" in asked) == (name == "second-adjustment")
    assert None not in [row["final_value"] for row in cli("value", path, *asked, "--format", "json").json["months"]]


def test_a_close_for_a_closed_day_gets_a_warning(cli, tmp_path):
    path = write(tmp_path / "a.yaml", planted(notice("FE"), "2025-08-25", "2025-08-24"))
    run = cli("value", path, "--close=2025-08-24=35")
    assert (run.status, "The market is closed on 2025-08-24" in run.err) == (0, True)
