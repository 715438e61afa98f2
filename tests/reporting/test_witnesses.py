import json
import shutil

import openpyxl
import pytest

from tests.importing.support import DOCUMENTS
from tests.support import HOUSE_RULE, LATE_LAUNCH, notice, planted, write

ADJUSTMENTS = (
    "商品代號,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日\nDN,2884,{},0,除息,20260701\n"
)


@pytest.fixture
def heard(cli, tmp_path):
    """By file, what each available witness says."""

    def of(*arguments):
        cli("report", ".", "-o", ".r.json", *arguments)
        return {
            it["file"]: {name: word for name, word in it["witnesses"].items() if word != "not available"}
            for it in json.loads((tmp_path / ".r.json").read_bytes())["notices"]
        }

    return of


def test_a_notice_alone_has_only_itself_and_a_house_rule_is_no_witness(heard, tmp_path):
    for name, text in {"dn": notice("DN"), "fe": LATE_LAUNCH, "no": "[", "house/cap": HOUSE_RULE}.items():
        write(tmp_path / f"{name}.yaml", text)
    assert heard("--rules", "house") == {
        "dn.yaml": {"itself": "confirmed"},
        "fe.yaml": {"itself": "disputed"},
        "no.yaml": {"itself": "disputed"},
    }


@pytest.mark.parametrize(("cash", "word"), [("1.4", "confirmed"), ("1.5", "disputed")])
def test_a_table_and_a_translation(heard, tmp_path, cash, word):
    write(tmp_path / "zh.yaml", notice("DN"))
    english = planted(notice("DN"), "language: zh", "language: en")
    write(tmp_path / "en.yaml", english.replace("2800", str(int(float(cash) * 2000))))
    assert heard("--reference", write(tmp_path / "t.csv", ADJUSTMENTS.format(cash)))["zh.yaml"] == {
        "itself": "confirmed",
        "translation": word,
        "exchange_tables": word,
    }
    assert heard()["en.yaml"]["translation"] == word


def test_a_source_and_earlier_notices_agree_but_confirm_no_draft(cli, heard, tmp_path):
    shutil.copy(DOCUMENTS / "noticecheck.yaml", tmp_path)
    cli("import", shutil.copy(DOCUMENTS / "rights.en.txt", tmp_path), "-o", ".")
    terms = ("ZA", "--name", "A", "--stock-code", "9901", "--bonus", "0.1", "--history", ".", "-o", ".")
    for day in ("2026-03-12", "2026-04-09"):
        cli("draft", *terms, "--effective", day)
    later = tmp_path / "2026-04-09-ZA.zh.yaml"
    assert "earlier_notices" not in heard()[later.name]
    write(later, planted(later.read_text(encoding="utf-8"), "draft: true\n", ""))
    said = heard()
    assert said["2026-03-12-ZE.en.yaml"]["source"] == said[later.name]["earlier_notices"] == "confirmed"
    assert "earlier_notices" not in said["2026-03-12-ZA.zh.yaml"]
    cli("report", ".", "-o", "r.xlsx")
    assert [(row[3], *row[-2:]) for row in openpyxl.load_workbook("r.xlsx")["Witnesses"].values][1:] == [
        ("unconfirmed", "no source", None),
        ("unconfirmed", "yes", None),
        ("unconfirmed", "no source", "agrees with earlier notices"),
    ]


def test_a_period_leaves_other_notices_out_but_still_compares_with_them(cli, heard, tmp_path):
    write(tmp_path / "old.yaml", LATE_LAUNCH)
    write(tmp_path / "broken.yaml", "[")
    write(tmp_path / "dn.yaml", notice("DN"))
    write(tmp_path / "earlier.yaml", notice("DN").replace("2026", "2025").replace("2884", "2848"))
    said = heard("--from", "2026-07-01", "--to", "115/7/1")
    assert (list(said), said["dn.yaml"]["earlier_notices"]) == (["broken.yaml", "dn.yaml"], "disputed")
    assert cli("report", "dn.yaml", "old.yaml", "-o", "r.md", "--from", "2026-01-01").status == 0
    assert cli("report", "dn.yaml", "-o", "r.md", "--to", "2026-01-01").status == 2
