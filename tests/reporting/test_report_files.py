import csv
import json
from hashlib import sha256

import openpyxl
import pytest

from checker.core.version import VERSION
from checker.reporting.formats import REPORT_SUFFIXES
from tests.support import HOUSE_RULE, NOTICES, ROOT, write

TABLE = "Contract,StockName,StockCode\nIP,a,3035\n"


def report(cli, folder, suffix, *arguments):
    assert cli("report", "notices", "-o", f"r{suffix}", "--date", "2026-06-30", *arguments).status == 1
    return folder / f"r{suffix}"


def text_of(path):
    if path.suffix != ".xlsx":
        return path.read_text(encoding="utf-8")
    return " ".join(str(value) for sheet in openpyxl.load_workbook(path) for row in sheet.values for value in row)


@pytest.mark.parametrize("suffix", REPORT_SUFFIXES)
def test_each_format_has_the_evidence_and_the_same_bytes_twice(cli, folder, suffix):
    write(folder / "products.csv", TABLE)
    first = report(cli, folder, suffix, "--reference", "products.csv").read_bytes()
    path = report(cli, folder, suffix, "--reference", "products.csv")
    assert path.read_bytes() == first
    digests = [
        sha256(file.read_bytes()).hexdigest() for file in (*(folder / "notices").iterdir(), folder / "products.csv")
    ]
    evidence = [
        *digests,
        VERSION,
        "2026-06-30",
        "the notice names no source",
        "Firm: all six published notices that relaunch a contract.",
        "2025-07-14",
    ]
    assert [item for item in evidence if item not in text_of(path)] == []


def test_the_rule_sets_digest_follows_the_rules(cli, folder):
    write(folder / "house/cap.yaml", HOUSE_RULE)
    plain, with_house = (
        json.loads(report(cli, folder, ".json", *more).read_bytes()) for more in ([], ["--rules", "house"])
    )
    assert plain["rule_set_sha256"] != with_house["rule_set_sha256"]
    assert all(notice["outcomes"].keys() == plain["rules"].keys() for notice in plain["notices"])


def test_the_csv_is_safe_in_excel(cli, folder):
    path = report(cli, folder, ".csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbfNumber,Outcome,")
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert rows[0]["Issuer"].startswith("'=1+1")
    assert [value for row in rows for value in row.values() if value.startswith(("=", "+", "-", "@"))] == []


def test_the_workbook_holds_text_as_text(cli, folder):
    workbook = openpyxl.load_workbook(report(cli, folder, ".xlsx"))
    assert {cell.data_type for sheet in workbook for row in sheet for cell in row} == {"s", "n"}
    assert ("<r><t>x</r> ", "DN", "0050") in [row[1:4] for row in workbook["Evidence"].values]


def test_every_kind_of_notice_can_be_laid_out(cli, tmp_path):
    assert cli("report", NOTICES, ROOT / "examples", "-o", "r.html").status == 1
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert [
        text for text in ("298.2795", "Successor", "Market maker: 600,000,000", "NT$1,600") if text not in page
    ] == []


def test_a_report_never_replaces_an_input(cli, folder):
    write(folder / "products.csv", TABLE)
    assert cli("report", "notices", "--reference", "products.csv", "-o", "products.csv").status == 2
    assert (folder / "products.csv").read_text() == TABLE
    assert cli("report", "notices", "-o", "r.docx").status == 2


def test_an_earlier_report_among_the_notices_is_not_one(cli, folder):
    for _ in range(2):
        assert "5 notices checked" in cli("report", "notices", "-o", "notices/r.json").out
