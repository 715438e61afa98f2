"""What the tables, the books and a draft say under zh-TW."""

import re
from datetime import date

import pytest

from checker import MissingTermsError, draft_notice, live_contracts
from tests.support import NOTICES, notice, planted, write

CHINESE = ("--locale", "zh-TW")


def test_a_row_that_was_read_before_has_its_fault_in_the_locale_of_each_run(archive, cli):
    archive.notice("ZA", "2026-07-01", cash="1")
    table = archive.adjustments("a.csv", "ZA,a,9901,#REF!,0,除息,2026/07/01")
    for locale, fault in (("en", "is a spreadsheet's error value."), ("zh-TW", "欄：「#REF!」是試算表的錯誤值。")) * 2:
        assert fault in cli("check", archive.notices, "--reference", table, "--locale", locale).out


def test_a_table_that_lacks_a_column_is_named_in_chinese(cli, tmp_path):
    table = write(tmp_path / "a.csv", "日期,商品代碼,標的證券代號,約定標的物證券股數\n2026-11-27,ZA1,9901,2100\n")
    said = cli("check", NOTICES, "--reference", table, *CHINESE).err
    assert re.search("這看來是調整契約資訊表，但缺少 DeliveryMonths.*存續到期月份", said)


def test_books_that_lack_a_header_say_which_they_have(cli, tmp_path):
    write(tmp_path / "books.csv", "effective_date,代號\n2026-07-01,DFF\n")
    write(tmp_path / "noticecheck.yaml", "books: {files: [books.csv]}\n")
    said = cli("check", NOTICES, *CHINESE).err
    assert "缺少欄位標題：symbol 對應的「symbol」。找到的欄位標題：「effective_date」、「代號」。" in said


def test_the_terms_that_a_draft_lacks_name_the_same_options_in_each_locale():
    def lacking(locale):
        with pytest.raises(MissingTermsError) as error:
            draft_notice("ZA", date(2026, 7, 1), locale=locale)
        return error.value

    english, chinese = ([re.findall("--[a-z-]+", term) for term in lacking(it).terms] for it in ("en", "zh-TW"))
    assert english == chinese
    assert lacking("zh-TW").cause.startswith("無法草擬 ZA（2026-07-01），因為缺少：標的公司名稱（--name）；股票代號")


def test_a_draft_is_the_same_in_each_locale_but_for_its_remarks(archive):
    archive.adjustments("2026-06-16.csv", "ZA,a,9901,1.5,0,除息,2026/07/01")
    archive.adjustments("2026-06-29.csv", "ZA,a,9901,1.4,0,除息,2026/07/01")
    english, chinese = (
        draft_notice("ZA", date(2026, 7, 1), references=[archive.exchange], locale=it) for it in ("en", "zh-TW")
    )
    assert english.text == chinese.text
    assert chinese.remarks[0] == "ZA（2026-07-01）的每股配發現金在 2026-06-16 的資料表中為 1.5，現為 1.4。"


def test_a_figure_that_a_later_table_disputes_is_given_with_both_values(archive):
    archive.notice("ZA", "2026-11-02", bonus="0.01")
    table = archive.adjusted("2026-11-27", "ZA1,9901,2100,0,0,202612")
    (contract,) = live_contracts(archive.notices, date(2026, 11, 27), references=[table], locale="zh-TW").contracts
    assert "：ZA1 為 2020 股，但期交所的調整契約資訊表所載為 2100 股。如需排除疑義" in contract.remarks[-1]


def test_a_value_in_which_a_translation_differs_has_a_chinese_label(cli, tmp_path):
    original = planted(notice("FE"), "\nlanguage: en", "\nlanguage: zh")
    write(tmp_path / "a.yaml", original)
    write(tmp_path / "b.yaml", planted(notice("FE"), "launch_date: 2025-07-11", "launch_date: 2025-07-14"))
    assert "加掛契約 FEF 的 launch_date" in cli("check", ".", *CHINESE).out
