import json
from datetime import date
from decimal import Decimal

import pytest

from checker import draft_notice
from checker.core.resources import DATED_TERMS_FILE, TOLERANCES_FILE
from checker.market.tolerances import agrees, due, in_proportion, is_near
from checker.reading.configuration import REQUIRED_TEXT, TEXT, list_of, read_configuration
from tests.support import planted, write


@pytest.mark.parametrize(
    ("rate", "shares", "figure", "amount"),
    [(2.01, 2000, "cash", 4020), (7.17179227, 2000, "cash", 14343), (2.9827946, 100, "shares", 298.2795),
     ([1.1, 0.94], 2000, "shares", 2068), (0.04621526524, 2000, "rights_shares", 92.4305)],
)  # fmt: skip
def test_what_is_due_agrees(rate, shares, figure, amount):
    assert (due(rate, shares, figure), agrees(amount, rate, shares, figure)) == (amount, True)


@pytest.mark.parametrize(
    ("amount", "rate", "figure", "allowance", "verdict"),
    [
        (14344, 7.17179227, "cash", "full_rate", "near"),
        (4019, 2.01, "cash", "full_rate", "off"),
        (4000, 1.999999, "cash", "full_rate", "near"),
        (5999, 3, "cash", "issuer_rate", "near"),
        (6001, 3, "cash", "issuer_rate", "off"),
        (5999, 3, "cash", "inferred_size", "near"),
        (285.7143, 0.142857, "shares", "full_rate", "agrees"),
        (285.7143, 0.1429, "shares", "short_ratio", "near"),
        (285.7143, 0.1429, "shares", "full_rate", "off"),
        (1881, 0.94, "shares", "short_ratio", "off"),
        (92.43, 0.04621527, "rights_shares", "full_rate", "near"),
        (92.4405, 0.04621527, "rights_shares", "issuer_rate", "off"),
    ],
)
def test_how_near_a_figure_is_on_2000_shares(amount, rate, figure, allowance, verdict):
    answers = agrees(amount, rate, 2000, figure), is_near(amount, rate, 2000, figure, allowance)
    assert answers == (verdict == "agrees", verdict != "off")


def test_a_minis_figure_is_in_proportion_within_its_rounding():
    assert [in_proportion(it, 100, 92.4305, 2000, "rights_shares") for it in (4.6215, 4.6218)] == [True, False]


@pytest.mark.parametrize(
    ("bonus", "shares", "status"),
    [("0.049999", "2099.9989", "passed"), ("0.049999", "2100.003", "failed"), ("0.05", "2100.0019", "failed")],
)
def test_one_ratio_gives_one_verdict_whoever_states_it(cli, tmp_path, bonus, shares, status):
    draft = draft_notice("ZA", date(2026, 8, 25), name="X", stock_code="9901", bonus=Decimal(bonus))
    write(
        tmp_path / "a.yaml",
        planted(draft.text, f"{draft.data['adjustments'][0]['underlying']['shares'].normalize():f}", shares),
    )
    headers = "商品代號,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日"
    write(tmp_path / "t.csv", f"{headers}\nZA,9901,0,{bonus},除權,20260825\n")
    write(tmp_path / "x.csv", f"除權除息日期,股票代號,除權息,現金股利,無償配股率\n20260825,9901,權,0,{bonus}\n")
    cli("report", "a.yaml", "--reference", "t.csv", "--reference", "x.csv", "-o", "r.json")
    outcomes = json.loads((tmp_path / "r.json").read_text())["notices"][0]["outcomes"]
    assert {outcomes[it]["status"] for it in ("adjusted-shares", "exchange-table-matches", "issuer-terms-match")} == {
        status
    }


def test_the_built_in_tolerances_and_dated_terms_are_well_formed():
    """A run takes them on trust."""
    whole, decimal = TEXT | {"regex": r"\d+"}, TEXT | {"regex": r"\d+(\.\d+)?"}
    keys = {
        "figures": dict.fromkeys(("cut_from", "short_decimals"), whole)
        | {"near": decimal, "decimals": whole | REQUIRED_TEXT, "in_proportion": decimal | REQUIRED_TEXT}
        | {"rounding": REQUIRED_TEXT | {"allowed": ("down", "up", "half_up")}},
        "allowances": dict.fromkeys(("cut_from", "fraction_cut_from"), whole)
        | dict.fromkeys(("rate_within", "further"), decimal),
        "limits": {"is": decimal | REQUIRED_TEXT},
    }
    entries = {name: {"type": "dict", "schema": it | {"reason": REQUIRED_TEXT}} for name, it in keys.items()}
    file = read_configuration(TOLERANCES_FILE)
    assert file.validated(file.values, {name: {"required": True, "valuesrules": it} for name, it in entries.items()})
    value = {"from": TEXT | {"regex": r"\d{4}-\d\d-\d\d"}, "is": {"required": True}, "source": REQUIRED_TEXT}
    value["standing"] = REQUIRED_TEXT | {"allowed": ("firm", "inferred", "second-hand")}
    term = {"type": "dict", "schema": {"means": REQUIRED_TEXT, "values": list_of({"type": "dict", "schema": value})}}
    file = read_configuration(DATED_TERMS_FILE)
    assert file.validated(file.values, dict.fromkeys(file.values, term))
