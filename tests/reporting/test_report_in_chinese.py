import csv
import io
import json
import re

import openpyxl
import pytest

from checker.core import translating
from checker.core.locales import CHINESE, speaking
from checker.core.resources import notice_schema
from checker.reporting.field_names import name_of
from tests.importing.support import DOCUMENTS, document, expected_yaml
from tests.support import LATE_LAUNCH, NOTICES, ROOT, notice, planted, write

IN_CHINESE = ("--locale", "zh-TW")
WAIVER = """\
waivers:
  - notice: late.yaml
    rule: relaunch-on-effective-date
    reason: 於 2025-07-10 電詢
    approved_by: 王
    expires: 2027-01-31
"""


@pytest.fixture
def report(cli, tmp_path):
    def written(suffix, *arguments):
        assert cli("report", *arguments, "--date", "2026-06-30", "-o", f"r{suffix}").status in (0, 1)
        content = (tmp_path / f"r{suffix}").read_bytes()
        return openpyxl.load_workbook(io.BytesIO(content)) if suffix == ".xlsx" else content.decode("utf-8-sig")

    return written


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def fields_of(part):
    yield from part.get("properties", ())
    for inner in (*part.get("properties", {}).values(), *part.get("$defs", {}).values(), part.get("items")):
        yield from fields_of(inner) if inner else ()


def test_a_notice_is_set_out_in_the_exchanges_words(report):
    page = report(".html", str(NOTICES / "2026-07-01-DF.zh.yaml"), *IN_CHINESE)
    rows = re.findall(r"<tr><th>([^<]+)<td>([^<]+)", page)
    assert '<html lang="zh-TW">' in page
    assert {
        ("調整生效日", "115/07/01"),
        ("調整契約月份", "115 年 7 月、8 月、9 月、12 月及 116 年 3 月到期契約"),
        ("契約代號", "不調整（仍為 DFF）"),
        ("契約乘數", "不調整（仍為 2,000）"),
        ("買方權益數加項", "新臺幣 1,600 元"),
        ("約定標的物", "2,000 股標的證券及現金新臺幣 1,600 元"),
    } <= {*rows}


@pytest.mark.parametrize("suffix", [".html", ".md"])
def test_no_english_phrase_is_left(report, tmp_path, suffix):
    for path in (*NOTICES.glob("*.yaml"), *(ROOT / "examples").glob("*.yaml"), *(ROOT / "examples/faulty").iterdir()):
        write(tmp_path / "all" / path.name, re.sub(r"(?m)^  name: .*", "  name: 甲", path.read_text(encoding="utf-8")))
    text = re.sub(r"(?s)<(style|script)>.*?</\1>|<[^>]*>", "|", report(suffix, "all", *IN_CHINESE))
    assert re.findall(r"(?<![\w.-])[A-Za-z][a-z]+ [a-z]{2,}\b", text) == []


def test_every_field_of_a_notice_has_a_chinese_term():
    with speaking(CHINESE):
        assert {it for it in fields_of(notice_schema()) if name_of(it).isascii()} == set()


def test_a_path_becomes_the_exchanges_term(report, tmp_path):
    write(tmp_path / "a.txt", document("dividend.zh"))
    write(tmp_path / "a.yaml", planted(expected_yaml("dividend.zh"), "long: ", "long: 1", 0) + "source: a.txt\n")
    write(tmp_path / "noticecheck.yaml", (DOCUMENTS / "noticecheck.yaml").read_bytes())
    row = next(it for it in rows_of(report(".csv", "a.yaml", *IN_CHINESE)) if it["Rule"] == "matches-source")
    assert re.fullmatch("契約調整／...／買方權益數加項", row["Part"])
    assert row["Part"] in row["Finding"]
    assert "position_value" not in row["Finding"]


def test_dates_are_written_as_in_taiwan_but_not_in_a_users_text(report, tmp_path):
    write(tmp_path / "noticecheck.yaml", WAIVER)
    write(tmp_path / "late.yaml", LATE_LAUNCH)
    row = rows_of(report(".csv", "late.yaml", *IN_CHINESE))[0]
    assert (row["Found"], row["Expected"]) == ("114/07/14", "114/07/11")
    assert "114/07/14" in row["Finding"]
    assert "116/01/31" in row["Note"]
    assert "於 2025-07-10 電詢" in row["Note"]
    assert "114/07/14" not in report(".json", "late.yaml", *IN_CHINESE)


def test_a_date_in_the_name_of_a_file_stays(report, tmp_path):
    write(tmp_path / "抄本 2026-07-01 表.csv", "Contract,StockName,StockCode\n")
    write(tmp_path / "a.yaml", notice("DN"))
    text = report(".md", "a.yaml", "--reference", "抄本 2026-07-01 表.csv", *IN_CHINESE)
    assert text.count("抄本") == text.count("抄本 2026-07-01 表.csv") > 1


def test_programs_read_the_same_ids_in_both_languages(report, folder):
    english, chinese = (rows_of(report(".csv", "notices", *it)) for it in ((), IN_CHINESE))
    assert [(it["Outcome"], it["Rule"]) for it in chinese] == [(it["Outcome"], it["Rule"]) for it in english]
    english, chinese = (json.loads(report(".json", "notices", *it)) for it in ((), IN_CHINESE))
    assert (chinese["verdict"], chinese["assurance"]) == ("Failed", english["assurance"])
    assert chinese["headline"].startswith("未通過")
    for key in ("assurance", "figures"):
        assert [it[key] for it in chinese["notices"]] == [it[key] for it in english["notices"]]


def test_the_workbook_has_chinese_sheets_and_the_same_tints(report, folder):
    english, chinese = (report(".xlsx", "notices", *it) for it in ((), IN_CHINESE))
    assert chinese.sheetnames == ["摘要", "差異", "佐證來源", "數值", "檢查紀錄", "規則", "豁免", "覆核情形"]
    assert [it.value for it in chinese["差異"]["B"][:2]] == ["結果", "錯誤"]
    tints = [[cell.fill.fgColor.rgb for sheet in it for row in sheet for cell in row] for it in (english, chinese)]
    assert tints[0] == tints[1]
    assert "FFFDEAEA" in tints[1]


def test_a_translation_cannot_bring_markup(report, folder, monkeypatch):
    catalogue = translating._catalogue(CHINESE)._catalog
    monkeypatch.setitem(catalogue, "Discrepancy report", '"</style><i>')
    monkeypatch.setitem(catalogue, "{file}, line {line}", "<i>{file}{line}")
    page = report(".html", "notices", *IN_CHINESE)
    assert "<i>" not in page
    assert page.count("</style>") == 1


@pytest.mark.slow
def test_the_filters_speak_chinese(open_report):
    page = open_report("notices", *IN_CHINESE)
    page.get_by_label("嚴重程度").select_option(label="警告")
    shown, total = page.locator(".discrepancy.warning").count(), page.locator(".discrepancy").count()
    assert page.locator(".discrepancy:visible").count() == shown
    assert page.locator("#shown").inner_text() == f"共 {total} 項，顯示 {shown} 項，篩選條件：警告"
