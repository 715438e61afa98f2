"""Only the mapped columns leave the books."""

import json
import zipfile

import openpyxl
import pytest
from openpyxl.comments import Comment

from tests.books.support import HEADERS, MINI, STANDARD
from tests.market.support import workbook
from tests.support import write

SECRET = "7654321"
TITLES, WRONG = f"account,{HEADERS},client", f"X{SECRET},2026-07-01,ZAF,2080,-2080,Client {SECRET}"
ROWS = [it.split(",") for it in (TITLES, WRONG)]
FORMS = {
    "csv": f"{TITLES}\n{WRONG}\n{WRONG}\n",
    "json": json.dumps([dict(zip(*ROWS, strict=True))]),
    "workbook": workbook(ROWS),
    "a row without a symbol": f"{TITLES}\n,{MINI},\n{WRONG.replace('ZAF', '')}\n",
    "a row that has slipped": f"{TITLES}\n,{MINI},\nA,{SECRET},{STANDARD},B\n",
    "one that has slipped into an empty cell": f"{TITLES}\n,{MINI},\n,2026-07-01,ZAF,{SECRET},2800,,\n",
    "an open quote": f'{TITLES}\n"{WRONG}\n',
    "no header": f"{WRONG}\n",
    "labels on each line": f"{TITLES},{WRONG}\n",
    "a hidden cell": f"<table><tr><td>{'<td>'.join(ROWS[0])}<tr><td hidden>{'<td>'.join(ROWS[1])}</table>",
}


def everything_said(firm):
    runs = [firm.cli("check", "notices", "-v", "--format", it) for it in ("text", "json", "github", "sarif", "junit")]
    runs += [firm.cli("report", "notices", "-o", f"r.{it}") for it in ("html", "md", "csv", "json", "xlsx")]
    assert all(it.status for it in runs)
    said = [it.out + it.err for it in runs]
    for path in firm.folder.glob("r.*"):
        if path.suffix == ".xlsx":
            with zipfile.ZipFile(path) as archive:
                said += [archive.read(it).decode() for it in archive.namelist()]
        else:
            said.append(path.read_text(encoding="utf-8"))
    return "".join(said)


@pytest.mark.parametrize("form", FORMS)
def test_no_output_has_another_column(firm, form):
    firm.dividend()
    write(firm.folder / "books.csv", FORMS[form])
    assert SECRET not in everything_said(firm)


def test_nor_a_comment(firm):
    firm.dividend()
    book = openpyxl.load_workbook(write(firm.folder / "a.xlsx", workbook(ROWS)))
    book.worksheets[-1]["A2"].comment = Comment(f"Call {SECRET}", "")
    book.save(firm.folder / "books.csv")
    said = everything_said(firm)
    assert (SECRET in said, "commented on" in said) == (False, True)
