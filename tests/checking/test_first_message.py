"""The first finding on a hurried mistake names that mistake, and stands where it is mended."""

import re

import pytest

from checker.core.errors import UnreadableError
from checker.reading.parsing import parse
from checker.reading.source import Source
from checker.running.session import Session
from checker.running.settings import Settings
from tests.importing.support import document
from tests.support import causes, example, findings, notice, planted, write

DF, DN, FE = map(notice, ("DF", "DN", "FE"))
MONTHS = "[202607, 202608, 202609]"
WITH_MINI = """\
format: 1
language: zh
issuer: {name: 範例股份有限公司, product_code: ZA, stock_code: "9901"}
action: {cash_per_share: 23}
effective_date: 2026-09-02
adjustments:
  - symbol: ZAF
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 2000}
    multiplier: {value: 2000, unchanged: true}
    position_value: {long: 46000, short: -46000}
  - symbol: ZMF
    delivery_months: [202609, 202610, 202612, 202703, 202706]
    underlying: {shares: 100}
    multiplier: {value: 100, unchanged: true}
    position_value: {long: 2300, short: -2300}
footnotes:
  dividends: {changes_ignored_from: effective_date}
"""
TWO_ENTITLEMENTS = planted(
    FE, "per_shares: 2000}\n", "per_shares: 2000}\n    - {rights_shares: 4.6215, per_shares: 100}\n"
)
ADJUSTMENTS = """\
商品代號,股票名稱,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日
ZA,範例,9901,23,0,除息,2026/09/02
ZM,小型範例,9901,23,0,除息,2026/09/02
"""
PRODUCTS = (
    "股票期貨、選擇權商品代碼,標的證券,證券代號,標的證券簡稱,標準型證券股數\nZA,範例股份有限公司,9901,範例,2000\n"
)
TABLES = {"adjustments-2026-08-25.csv": ADJUSTMENTS, "products.csv": PRODUCTS + "ZM,範例股份有限公司,9901,範例,100\n"}


def with_tables(folder, tables):
    return Session(Settings().with_options(references=[str(write(folder / name, it)) for name, it in tables.items()]))


def only_cause(text, session=None):
    (cause,) = causes([it for it in findings(text, session=session) if it.rule != "notice-missing"])
    return cause


@pytest.mark.parametrize("left", ["  ", " ", "", "-", "－ ", "-\u3000"])
@pytest.mark.parametrize("text", [DF, TWO_ENTITLEMENTS, WITH_MINI], ids=["DF", "FE", "mini"])
def test_a_forgotten_dash(text, left):
    dashes = [*re.finditer(r"^ *(- )", text, re.MULTILINE)]
    assert len(dashes) > 1
    for dash in dashes:
        first = findings(text[: dash.start(1)] + left + text[dash.end(1) :])[0]
        line = text.count("\n", 0, dash.start()) + 1
        assert 'Put "- " before' in first.message
        # A list of one item still parses, and is then blamed as a whole.
        assert first.line == line or (first.rule, first.line) == ("schema", line - 1)


def test_all_dashes_forgotten():
    first = only_cause(planted(WITH_MINI, "  - ", "    "))
    assert (first.line, 'Put "- " before' in first.message) == (7, True)


def test_a_forgotten_dash_in_the_settings():
    with pytest.raises(UnreadableError, match='put "- " before it'):
        parse(Source("a", "waivers:\n  - notice: a\n    rule: b\n    notice: c\n    rule: d\n"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("    becomes: DFA\n", "    becomes: DFA\n    becomes: DFB\n"),
        ("underlying: {shares: 2000, cash", "underlying: shares: 2000, cash"),
        ("    becomes: DFA", "     becomes: DFA"),
    ],
)
def test_other_faults_in_a_list_are_not_called_a_forgotten_dash(old, new):
    cause = only_cause(planted(DF, old, new))
    assert cause.rule == "syntax" and '"- "' not in cause.message


@pytest.mark.parametrize("space", ["\u3000", "\u00a0\u00a0"])
def test_an_indent_of_other_spaces(space):
    indents = [*re.finditer(r"^ +", DF, re.MULTILINE)]
    for indent in indents:
        cause = only_cause(DF[: indent.start()] + space + DF[indent.end() :])
        assert (cause.line, "full-width space" in cause.message) == (DF.count("\n", 0, indent.start()) + 1, True)
    assert "full-width space" in only_cause(planted(DF, "  ", space)).message


@pytest.mark.parametrize(
    "months",
    ["[202607，202608，202609]", "[202607、202608、202609]", "[202607, 202608，202609]", "［202607，202608，202609］"],
)
def test_months_with_full_width_commas_are_read(months):
    assert findings(planted(DF, MONTHS, months)) == []


def test_a_wrong_month_among_full_width_commas_is_found_on_its_line():
    for wrong, said in (("202613", '"202613" is not a month'), ("202610", "202610")):
        first = findings(planted(DF, MONTHS, f"[202607，202608, {wrong}]", 0))[0]
        assert (first.line, said in first.message) == (21, True)


def test_other_full_width_commas():
    assert findings(planted(FE, "price, rights_shares, ", "price，rights_shares、")) == []
    assert "comma is full-width" in only_cause(planted(DN, "2800, short", "2800，short")).message


@pytest.mark.parametrize(
    ("change", "path"),
    [
        (("DFO", "DF0"), "adjustments[1].symbol"),
        (("DFO", "DF0", 0), "adjustments[1].symbol"),
        (("DFO", "DF0", 1), "standard_contracts[0].symbol"),
        (("DFA", "DF0"), "adjustments[1].becomes"),
        (("DFF", "D0F"), "adjustments[0].symbol"),
        (("code: DF", "code: 0F"), "issuer.product_code"),
    ],
)
def test_a_zero_for_the_letter_o(change, path):
    cause = only_cause(planted(DF, *change))
    assert (cause.path, "probably the letter O" in cause.message) == (path, True)


def test_the_letter_o_in_a_stock_code():
    assert "probably the digit 0" in only_cause(planted(DF, '"1101"', '"11O1"')).message


@pytest.mark.parametrize(
    "text", [DF, FE, *map(example, ("mini-with-standard", "second-adjustment", "merger-with-mini"))], ids=range(5)
)
def test_symbol_and_becomes_swapped(text):
    pairs = re.findall(r"symbol: (\w+)\n    becomes: (\w+)", text)
    assert pairs
    for old, new in pairs:
        cause = only_cause(planted(text, f"{old}\n    becomes: {new}", f"{new}\n    becomes: {old}"))
        assert (cause.found, cause.expected, "seem to be swapped" in cause.message) == (new, old, True)


@pytest.mark.parametrize("symbol", ["ZAM", "ZA2", "ZAF"])
def test_an_invented_symbol_for_a_mini(symbol):
    cause = only_cause(planted(WITH_MINI, "ZMF", symbol))
    assert (cause.path, "A mini has its own product code" in cause.message) == ("adjustments[1].symbol", True)


@pytest.mark.parametrize("table", TABLES)
def test_a_table_names_the_code_of_the_mini(tmp_path, table):
    session = with_tables(tmp_path, {table: TABLES[table]})
    assert findings(WITH_MINI, session=session) == []
    for symbol in ("ZAM", "ZA2", "ZXF"):
        assert "tables give ZM for the mini" in only_cause(planted(WITH_MINI, "ZMF", symbol), session).message


@pytest.mark.parametrize(
    ("text", "right", "wrong"), [(WITH_MINI, "23", 46000), (WITH_MINI, "23", 2300), (DF, "0.8", 1600)], ids=range(3)
)
def test_a_contracts_cash_as_that_for_a_share(text, right, wrong):
    (found,) = findings(planted(text, f"cash_per_share: {right}", f"cash_per_share: {wrong}"))
    assert (found.path, found.found, str(found.expected)) == ("action.cash_per_share", wrong, right)
    assert "is for one share" in found.message


def test_a_shares_cash_as_that_for_a_contract_is_blamed_on_the_contract():
    cause = only_cause(planted(WITH_MINI, "46000", "23"))
    assert (cause.path, cause.expected) == ("adjustments[0].position_value.long", 46000)


@pytest.mark.parametrize(
    "action", ["bonus_per_share: 23", "bonus_per_share: 46000", "cash_per_share: 23, bonus_per_share: 23"]
)
def test_the_cash_as_a_stock_dividend(action):
    (found,) = findings(planted(WITH_MINI, "cash_per_share: 23", action))
    assert (found.path, "seems to be the cash dividend" in found.message) == ("action.bonus_per_share", True)


def test_a_stock_dividend_may_have_the_figure_of_the_cash():
    text = planted(planted(example("stock-dividend-with-cash"), "share: 3.0", "share: 0.1"), "6000", "200")
    assert findings(text) == []
    assert only_cause(planted(text, "2200", "2020")).path == "adjustments[0].underlying.shares"


@pytest.mark.parametrize("text", [DF, planted(DF, "  cash_per_share: 0.8\n", "")], ids=["action", "none"])
def test_an_options_cash_as_a_position_value(text):
    cause = only_cause(planted(text, ", cash: 1600}", "}\n    position_value: {long: 1600, short: -1600}"))
    assert (cause.path, "`underlying.cash`" in cause.message) == ("adjustments[1].position_value.long", True)


def test_a_futures_cash_in_its_underlying():
    text = planted(planted(DN, "    position_value: {long: 2800, short: -2800}\n", ""), "2000}", "2000, cash: 2800}")
    assert "belong in `position_value`" in only_cause(text).message


def test_a_payment_day_in_the_wrong_year():
    assert "payment day seems to be mistyped" in findings(planted(FE, "2025-08-25", "2026-08-25"))[0].message


@pytest.mark.parametrize("wrong", ["46000", "32"])
def test_no_error_follows_from_a_warning(tmp_path, wrong):
    session = with_tables(tmp_path, TABLES | {"products.csv": PRODUCTS})
    found = findings(planted(WITH_MINI, "share: 23", f"share: {wrong}"), session=session)
    assert {"product-registered", "cash-amount"} <= {it.rule for it in found}
    assert {found[it.follows].severity for it in found if it.severity == "error" and it.follows is not None} <= {
        "error"
    }


@pytest.mark.parametrize(
    ("long", "short", "sides"),
    [(2020, -2020, ["long"]), (2020, -2200, ["long"]), (2200, -2020, ["short"]), (2020, -2002, ["long", "short"])],
)
def test_a_wrong_amount_is_one_finding_and_a_wrong_side_is_still_found(long, short, sides):
    wrong = planted(FE, "long: 2200, short: -2200", f"long: {long}, short: {short}")
    against_chinese = findings(wrong, planted(FE, "language: en", "language: zh"))
    assert sorted(it.path.rpartition(".")[2] for it in against_chinese if it.rule == "translation-matches") == sides


@pytest.mark.parametrize(("cash", "sides"), [("1050, short: -1050", ["long"]), ("1500, short: -1050", ["short"])])
def test_the_same_against_the_source_and_the_cash_is_withheld(cli, tmp_path, cash, sides):
    imported = cli("import", write(tmp_path / "a.txt", document("rights.en"))).out
    text = re.sub(r"^source: .*\n", "", imported, flags=re.MULTILINE) + "source: a.txt\n"
    write(tmp_path / "a.yaml", planted(text, "1500, short: -1500", cash))
    found = cli("check", "a.yaml", "--select", "matches-source", "--format", "json").json["findings"]
    assert [it["path"].rpartition(".")[2] for it in found] == sides
    listed = cli("adjustments", "a.yaml", "--on", "2026-03-12", "--format", "json")
    assert (listed.status, [(it["long"], it["short"]) for it in listed.json["adjustments"]]) == (1, [(None, None)])


@pytest.mark.parametrize("colon", [":", "："])
def test_a_colon_without_its_space_inside_braces(colon):
    assert 'Write ": " after a key' in only_cause(planted(DN, "{long: 2800", f"{{long{colon}2800")).message
