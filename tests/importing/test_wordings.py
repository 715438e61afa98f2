"""The second-hand Chinese forms, in made-up notices, and house wordings."""

import pytest

from checker.importing.house import ImportOptions
from checker.importing.numerals import spell_figure
from checker.reading.spellings import SpellingError
from tests.importing.support import document, imported, said
from tests.support import planted, shared, write

MONTHS = "115年10月、11月、12月及116年3月、6月到期契約"
SPLIT = f"""主旨：公告範例期貨（代號ZHF）契約調整及停止交易事宜。
一、範例公司（公司股票代號：9908）115年9月1日公告每壹仟股換發新股票肆仟股。
停止交易期間：115年10月8日至16日
範例期貨契約調整
調整生效日及恢復交易日：115年10月19日
1. ZH1契約調整
契約調整月份	{MONTHS}
契約代號	ZH1(原ZHF)
約定標的物	調整為8,000股範例股票
契約乘數	ZH1契約乘數調整為8,000
二、加掛標準型股票期貨契約：
上市日	115年10月19日
契約代號	ZHF
約定標的物	2,000股標的證券
到期月份	{MONTHS}
三、部位限制：ZHF與ZH1部位合併計算
持有部位	ZH1	ZHF
每口折算股數	8,000	2,000
適用期間	自115.10.19起至115.12.16止
自然人	法人/期貨自營商	造市者
16,000,000股	48,000,000股	120,000,000股
適用期間	自115.12.17起至ZH1契約終止掛牌前一營業日止
4,000,000股	12,000,000股	30,000,000股
"""


def value(text, *path):
    result = imported(text)
    assert said(result) == []
    data = result.document.data
    for step in path:
        data = data[step]
    return data


def test_a_split_with_a_halt_and_limits_in_columns(cli, tmp_path):
    halt = {"halted_from": "2026-10-08", "halted_to": "2026-10-16", "resumes": "2026-10-19"}
    assert value(SPLIT, "action") == {"announced": "2026-09-01", "shares_per_share": 4} | halt
    assert [period["institution"] for period in value(SPLIT, "position_limits", "in_shares")] == [
        48_000_000,
        12_000_000,
    ]
    assert cli("check", write(tmp_path / "a.txt", SPLIT), "--fail-on", "warning").status == 0


@pytest.mark.parametrize(
    ("old", "new", "path", "expected"),
    [
        ("10月8日至16日", "12月28日至1月5日", ("action", "halted_to"), "2027-01-05"),
        ("至16日", "至115年10月15日", ("action", "halted_to"), "2026-10-15"),
        ("每壹仟股換發新股票肆仟股", "減資以彌補虧損，每千股換發新股票800股", ("action", "shares_per_share"), 0.8),
        ("ZH1(原ZHF)", "ZHF調整為ZH1註", ("adjustments", 0, "becomes"), "ZH1"),
        ("契約調整月份", "調整月份", ("adjustments", 0, "delivery_months", 0), 202610),
        (
            "6月到期契約\n契約代號",
            "6月及202610W4到期契約\n契約代號",
            ("adjustments", 0, "delivery_weeks"),
            ["202610W4"],
        ),
        ("加掛標準型股票期貨契約", "加掛新契約", ("standard_contracts", 0, "symbol"), "ZHF"),
        ("8,000股範例股票", "8,000受益權單位標的證券", ("adjustments", 0, "underlying", "shares"), 8000),
        (
            "範例股票",
            "標的證券及其所獲優先參與現金增資之相當價值",
            ("adjustments", 0, "underlying", "subscription_rights"),
            True,
        ),
        ("範例股票", "標的證券及現金增資相當價值", ("adjustments", 0, "underlying", "subscription_rights"), True),
        ("19日\n1.", "19日\n115年10月16日17:25開盤之盤後交易時段生效\n1.", ("after_hours_from",), "2026-10-16"),
        ("ZHF與ZH1部位合併計算", "", ("position_limits", "in_shares", 0, "individual"), 16_000_000),
        (
            "為8,000\n",
            "為8,000\n買方權益數加項\t調整生效日加新臺幣16,000元\n賣方權益數減項\t調整生效日減新臺幣16,000元\n",
            ("adjustments", 0, "position_value", "short"),
            -16000,
        ),
    ],
)
def test_each_form_is_read_and_known(old, new, path, expected):
    assert value(planted(SPLIT, old, new, 0), *path) == expected


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("代號ZHF", "代號ZIF", "identifiers-agree"),
        ("ZH1契約乘數", "ZI1契約乘數", "identifiers-agree"),
        ("範例期貨契約調整", "範例期貨及選擇權契約調整", "identifiers-agree"),
        ("範例期貨契約調整", "另例期貨契約調整", "identifiers-agree"),
    ],
)
def test_the_parts_of_a_document_must_agree(old, new, rule):
    assert rule in [remark.rule for remark in imported(planted(SPLIT, old, new)).document.remarks]


@pytest.mark.parametrize(
    ("text", "figure"), [("肆仟", 4000), ("八百五十點五", 850.5), ("壹萬零貳拾", 10020), ("十二", 12), ("零點八", 0.8)]
)
def test_chinese_numerals(text, figure):
    assert spell_figure(text) == figure


@pytest.mark.parametrize("text", ["一千五", "三三", "百千", "一點十"])
def test_numerals_that_could_mean_two_things_are_refused(text):
    with pytest.raises(SpellingError):
        spell_figure(text)


@pytest.mark.parametrize(
    ("case", "rules"),
    [
        ("ratio-in-numerals-wrong-shares.zh", ["adjusted-shares"]),
        ("futures-table-dropped.zh", ["identifiers-agree", "event-consistent"]),
        *((f"{name}.zh", []) for name in ("halt", "after-hours", "limits-in-columns", "symbol-formerly", "correction")),
        *((name, []) for name in ("mini-table-each.zh", "mini-prefixed.zh", "changes-to.en")),
    ],
)
def test_each_altered_text(cli, case, rules):
    found = cli("check", shared(f"cases/texts/{case}.txt"), "--format", "json").json["findings"]
    assert [finding["rule"] for finding in found] == rules


def test_a_value_goes_to_the_symbol_before_it_and_not_by_its_place():
    text = shared("cases/texts/mini-prefixed.zh.txt").read_text(encoding="utf-8")
    swapped = planted(
        text, "ZAF：不調整（仍為2,000）；ZMF：不調整（仍為100）", "ZMF：不調整（仍為100）；ZAF：不調整（仍為2,000）"
    )
    assert [(it["symbol"], it["multiplier"]["value"]) for it in value(swapped, "adjustments")] == [
        ("ZAF", 2000),
        ("ZMF", 100),
    ]


def test_a_house_wording_can_record_values():
    text = planted(planted(SPLIT, "每壹仟股換發新股票肆仟股", "一股分割成4股"), "ZH1(原ZHF)", "ZHF改稱ZH1")
    taught = imported(text, options=ImportOptions(("一股分割成{shares_per_share}股。", "{old_symbol}改稱{becomes}")))
    assert (said(taught), taught.document.data) == ([], value(SPLIT))


def test_the_listed_wordings_can_be_pasted_into_the_settings(cli, tmp_path):
    for name in ("a", "b"):
        write(tmp_path / f"in/{name}.txt", document("rights.en"))
    write(tmp_path / "in/c.txt", document("dividend.zh"))
    listed = [line for line in cli("import", "in").err.splitlines() if line.startswith('  - "')]
    assert (listed[0].endswith("# 2 documents"), listed[-1].endswith("# 1 document")) == (True, True)
    write(tmp_path / "noticecheck.yaml", "\n".join(["wordings:", *listed]))
    assert cli("import", "in", "--fail-on", "warning").status == 0


@pytest.mark.parametrize(
    ("wording", "cause"),
    [
        ("Ends on {dat}.", 'Did you mean "date"?'),
        (r"Pays \d+ dollars", "regular expression"),
        ("Any .* thing", "regular expression"),
        ("{name} {number}", "needs words"),
        ("Ends on {date", "not closed"),
        ("It becomes {becomes}", "old_symbol and becomes"),
    ],
)
def test_a_faulty_wording_is_refused_with_its_line(cli, tmp_path, wording, cause):
    write(tmp_path / "noticecheck.yaml", f"wordings:\n  - Fine words.\n  - '{wording}'\n")
    run = cli("check", ".")
    assert (run.status, "noticecheck.yaml:3:" in run.err, cause in run.err) == (2, True, True)
