import json
from datetime import date

import openpyxl
import pytest

from tests.books.support import HEADERS, MINI, STANDARD
from tests.market.support import workbook
from tests.support import NOTICES, ROOT, write

COLUMNS = "columns: {effective_date: 生效日, symbol: 商品代號, long: 買方 (+), short: 買方 (-), months: 月份}"
TITLES = ["生效日", "商品代號", "買方 (+)", "買方 (-)", "月份", "經辦"]
ALL_MONTHS = "202607 202608 202609 202612 202703"
PLAIN = [["2026-07-01", "ZAF", "1060", "-1600", ALL_MONTHS, "甲"], ["2026-07-01", "ZMF", "80", "-80", ALL_MONTHS, "乙"]]


def text(rows, separator=","):
    return "".join(separator.join(f'"{it}"' if separator in it else it for it in row) + "\r\n" for row in rows)


def respelt(*changes):
    swaps = dict(zip(changes[::2], changes[1::2], strict=True))
    return [TITLES, *([swaps.get(cell, cell) for cell in row] for row in PLAIN)]


def page(rows):
    return "<table>" + "".join("<tr>" + "".join(f"<td>{it}</td>" for it in row) for row in rows) + "</table>"


AS_KEYED = respelt("2026-07-01", "115/07/01", "1060", "1,060", "-1600", "(1,600)", "-80", "(80)")
FORMS = {
    "plain": text(respelt()),
    "big5": text(respelt()).encode("cp950"),
    "utf-16 with tabs": text(respelt(), "\t").encode("utf-16"),
    "semicolons": text(respelt(), ";"),
    "roc dates and debits in brackets": text(AS_KEYED),
    "roc digits": text(respelt("2026-07-01", "1150701", ALL_MONTHS, "11507、11508、11509、11512、11603")),
    "times": text(respelt("2026-07-01", "2026/7/1 上午 08:30:00")),
    "padded": text(respelt("ZAF", "ZAF\0\0", "2026-07-01", "20260701.0")),
    "weekdays": text(respelt("2026-07-01", "2026/07/01(三)")),
    "big5 with a character of the firm's own": text(respelt())
    .encode("cp950")
    .replace("甲".encode("cp950"), b"\xfa\x40"),
    "header on each page": text([TITLES, PLAIN[0], ["第2頁"], [*TITLES[:-1], ""], PLAIN[1], ["製表人", "A01"]]),
    "trailing minus": text(respelt("-1600", "1,600.00-", "1060", "+1060.00")),
    "currency": text(respelt("-1600", "NT$(1,600)", "-80", "（NT$80）", "1060", "$1,060")),
    "title and totals": text([["契約調整明細"], ["日期", "115/06/30"], [], *AS_KEYED, ["合計", "", "1,140"]]).encode(
        "cp950"
    ),
    "header in two rows": text([["", "", "買方", "", "", ""], [*TITLES[:2], "(+)", "(-)", *TITLES[4:]], *PLAIN]),
    "xlsx as text": workbook([["契約調整明細"], *AS_KEYED]),
    "xlsx": workbook(respelt("2026-07-01", date(2026, 7, 1), "1060", 1060, "-1600", -1600.0)),
    "web page": page(AS_KEYED),
    "json": json.dumps([dict(zip(TITLES, row, strict=True)) for row in PLAIN]),
}


@pytest.mark.parametrize("form", FORMS)
def test_books_as_people_save_them_give_the_same_result(firm, form):
    firm.dividend(cash="0.8")
    firm.settings(books=COLUMNS)
    write(firm.folder / "books.csv", FORMS[form])
    run = firm.run()
    assert [(it["check"], it["found"], it["expected"]) for it in run["findings"]] == [("figure", 1060, 1600)]
    assert (run["books"]["passed"], run["tables"][0]["unrecognised_columns"]) == (1, ["經辦"])


def test_the_list_of_adjustments_is_valid_books(cli):
    paths = [NOTICES, *(ROOT / "examples").glob("*.yaml")]
    assert cli("adjustments", *paths, "--from", "2020-01-01", "--format", "csv", "-o", "list.csv").status == 0
    run = cli("check", *paths, "--books", "list.csv", "--format", "json").json
    assert [it for it in run["findings"] if it["file"] == "list.csv"] == []
    assert (run["books"]["rows"], run["books"]["passed"], len(run["books"]["fields"])) == (27, 27, 12)
    assert (run["tables"][0]["unrecognised_columns"], [it for it in run["skipped"] if "books" in it["rule"]]) == (
        [],
        [],
    )


@pytest.mark.parametrize(
    ("settings", "books", "said"),
    [
        (
            "columns: {long: 多方}",
            f"Title\n{HEADERS}\n",
            'books.csv:2:1: The books lack the header "多方" for long. The headers found are "effective_date", "sym',
        ),
        ("", "Title\n日期,商品,金額\n1,2,3\n", 'for symbol. The headers found are "日期", "商品", "金額".'),
        ("", f"{HEADERS},long\n", 'The column "long" stands twice.'),
        ("", f"{HEADERS}\n07/01/2026,ZAF,1,1\n", "books.csv:2:1: No row of these books can be read. In the column eff"),
        ("", f"{HEADERS}\n{STANDARD}\neffective_date,symbol,cash,shares\n", "books.csv:3:1: This is a second header"),
        ("", f"{HEADERS}\n民國115年7月1日,台泥期貨,1,1\n", "No row of these books can be read."),
        ("columns: {effective_date: symbol, symbol: effective_date}", f"{HEADERS}\n{STANDARD}\n", "No row of these"),
        ("", "", "The file is empty."),
        ("", None, "noticecheck.yaml:1:16: There is no file or folder books.csv."),
        ("columns: {lnog: a}", "", 'Did you mean "long"?'),
        ("products: [ZA1]", "", '"ZA1" is no product.'),
        ("products: []", "", "books.products is empty."),
    ],
)
def test_books_that_cannot_be_used_end_the_run(firm, settings, books, said):
    firm.dividend()
    firm.settings(books=settings)
    if books is not None:
        write(firm.folder / "books.csv", books)
    run = firm.cli("check", "notices")
    assert (run.status, run.out) == (2, "")
    assert said in run.err


def test_only_the_mapped_columns_are_read(firm):
    firm.dividend(mini=None)
    firm.settings(books="columns: {long: cash}")
    assert firm.causes("2026-07-01,ZAF,2800,Dividend", headers="Effective Date,SYMBOL,cash,type") == []
    assert firm.run()["books"]["fields"] == ["long"]


def test_a_cell_that_cannot_be_read_is_reported_and_the_rest_is_compared(firm):
    firm.dividend(mini=None)
    assert firm.causes('2026-07-01,ZAF,"(2,8OO)",-2080') == ["figure", "table-readable?"]
    assert '"(2,8OO)" is not a number' in firm.run()["findings"][1]["message"]
    firm.books("2026-07-01,ZAF,2O80,-2O80")
    assert (firm.run()["books"]["passed"], firm.run()["books"]["passed_in_part"]) == (0, 1)
    assert firm.causes(MINI.replace("ZMF", "ZBF"), "2026-07-01,ZAF,2,800,-2800")[0] == "row-readable?"


@pytest.mark.parametrize("empty", [HEADERS, f"{HEADERS}\n製表人,Amy", "[]"])
def test_books_with_no_row_are_said_to_be_empty(firm, empty):
    firm.dividend()
    write(firm.folder / "books.csv", empty)
    run = firm.cli("check", "notices")
    assert (run.status, "Not compared: 2 (no row shows which days the books cover)" in run.out) == (0, True)


def test_several_files_are_one_set_of_books(firm):
    firm.dividend()
    write(firm.folder / "noticecheck.yaml", "books: exchange/books-*\nreferences: exchange\n")
    write(firm.exchange / "books-1.csv", f"{HEADERS}\n{STANDARD}\n")
    write(firm.exchange / "books-2.json", '[{"symbol": "ZMF", "effective_date": "2026-07-01"}]')
    assert firm.cli("check", ".", "--format", "json").json["findings"] == []
    write(firm.exchange / "books-3.csv", f"{HEADERS}\n{STANDARD}\n")
    (found,) = firm.run()["findings"]
    assert (found["file"], found["related"][0]["file"]) == ("exchange/books-3.csv", "exchange/books-1.csv")


def test_a_hidden_row_and_a_sheet_with_other_headers_are_reported(firm):
    firm.dividend()
    rows = [it.split(",") for it in (HEADERS, STANDARD, MINI)]
    path = write(firm.folder / "books.xlsx", workbook(rows, None, [rows[1]]))
    book = openpyxl.load_workbook(path)
    book.worksheets[1].row_dimensions[3].hidden = True
    book.save(path)
    said = [(it["severity"], it["message"][:19]) for it in firm.run("--books", "books.xlsx")["findings"]]
    assert sorted(said) == [
        ("warning", it) for it in ("A sheet is left out", "Missing row: the bo", "The row 3 is hidden")
    ]


def test_the_other_commands_leave_the_books_alone(firm):
    notice = firm.dividend()
    write(firm.folder / "books.csv", "no books")
    for command in (["adjustments", "notices"], ["contracts", "notices"], ["value", notice]):
        assert firm.cli(*command).status == 0
    assert firm.cli("check", "notices", "--ignore", "books-match,books-complete").status == 0
    for command in ("check", "adjustments"):
        assert firm.cli(command, "notices", "-o", "books.csv").status == 2
    assert (firm.folder / "books.csv").read_text() == "no books"
