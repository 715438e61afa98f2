import json
from datetime import date

import openpyxl
import pytest
from wcwidth import wcswidth

from checker.books.cells import READERS
from checker.reading.spellings import SpellingError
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


def pad_on_screen(cell, width):
    return cell + " " * (width - wcswidth(cell))


def pad_bytes(cell, width):
    return cell.encode().ljust(width).decode()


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
    "big5 with one of the second area": text(respelt()).encode("cp950").replace("甲".encode("cp950"), b"\x98\x41"),
    "quotes with spaces after them": text([[f'"{it}" ' for it in row] for row in respelt()], ";"),
    "a remark of two lines": text(respelt("甲", '"甲\n急件"')),
    "footers": text(
        [
            *respelt(),
            ["列印日期:2026/07/02", "製表人:王"],
            ["SUM", "", "1140"],
            ["小計", "ZAF", "1060"],
            ["2026/07/02", "王"],
            ["共 1200 筆", "", "1140"],
            ["END 2026/07/02"],
        ]
    ),
    "titles on each page": text(
        [["ABC 2026/07/02 Page 1"], TITLES, PLAIN[0], ["ABC 2026/07/02 Page 2"], TITLES, PLAIN[1]]
    ),
    "an underlined title": "Contract adjustments\n-----\n" + text(respelt()),
    "a remark with many commas": text(respelt("甲", "a, b, c\nd, e, f, 1,600")),
    "a reply with more than rows": json.dumps(
        {"status": "done", "code": "592", "error": False, "rows": [dict(zip(TITLES, it, strict=True)) for it in PLAIN]}
    ),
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
        ("", f"{HEADERS}\n{STANDARD}\n{MINI}\nORA-01555: snapshot too old\n", "books.csv:4:1: The export breaks off"),
        ("", f"{HEADERS}\nMsg 1205, Level 13, State 51\n", "books.csv:2:1: The export breaks off"),
        ("", '[{"effective_date": "2026-07', "The JSON breaks off."),
        ("", f"{STANDARD}\n", "No line of headers is found."),
        ("", f'{HEADERS},a\n{STANDARD},"b\n{MINI},\n', "books.csv:2:1: A quote opens in this row"),
        ("", f'{HEADERS},a\n{STANDARD},"b\n{MINI},c"\n', "books.csv:2:1: A quote opens in this row"),
        ("", f'{HEADERS},a\n{STANDARD},"b\n{MINI},"c"\n', "books.csv:2:1: A quote opens in this row"),
        ("", f'{HEADERS}\n{STANDARD}\n2026-07-01,ZMF,140,"-140', "books.csv:3:1: A quote opens in this row"),
        ("", f"Title,{HEADERS},{STANDARD}\nTitle,{HEADERS},{MINI}\n", "has both the headers and a row's values"),
        ("", '{"error": "Timed out", "rows": []}', 'reports an error, with "Timed out" under "error"'),
        ("", '{"訊息": "系統忙碌", "rows": []}', "reports an error"),
        ("", '{"message": "Log in again", "rows": []}', "reports an error"),
        ("", '{"success": false, "rows": [{"effective_date": "20260701", "symbol": "ZAF"}]}', "reports an error"),
        ("from: 2026-07-02, to: 2026-07-01", "", "books.from is after 2026-07-01"),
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


def test_a_cell_that_cannot_be_read_is_an_error_and_the_rest_is_compared(firm):
    firm.dividend(mini=None)
    firm.books('2026-07-01,ZAF,"(2,8OO)",-2080')
    unread, wrong = firm.run()["findings"]
    assert [(it["check"], it["severity"]) for it in (unread, wrong)] == [("readable", "error"), ("figure", "error")]
    assert 'In the column long: "(2,8OO)" is not an amount' in unread["message"]


@pytest.mark.parametrize("empty", [HEADERS, f"{HEADERS}\n製表人,Amy", "[]", '{"status": "ok", "rows": []}'])
def test_an_export_with_no_row_is_an_error(firm, empty):
    firm.dividend()
    write(firm.folder / "books.csv", empty)
    run = firm.cli("check", "notices")
    assert (run.status, "error [table-readable] This export has no row" in run.out) == (1, True)


@pytest.mark.parametrize(
    ("headers", "said"),
    [("effective_date,symbol,a,b", "no column of figures"), ("effective_date,symbol,lnog,short", "Rename it to long")],
)
def test_figures_that_no_header_names_are_an_error(firm, headers, said):
    firm.dividend()
    assert firm.causes(STANDARD, MINI, headers=headers) == ["table-readable"]
    assert said in firm.run()["findings"][0]["message"]


@pytest.mark.parametrize(
    ("spellings", "amount"),
    [
        (["2800.00 CR", "2,800cr", "Cr. 2800", "2800+", "貸 2,800", "2,800 TWD", "2.8E3", "2799.9999999999995"], 2800),
        (["2800.00 DR", "DR2,800", "2800 (Dr)", "借2800", "NT$-2,800", "(2,800元)", "-2800.00000000001"], -2800),
        (["4.547473508864641e-13", "0.00 CR", "(0)"], 0),
        (["2120.1821", "2120.1821000000004"], 2120.1821),
        (["2009.9999999999998"], 2010),
        (["", "-", "$ -", "N/A", "NULL", "NaN"], None),
    ],
)
def test_the_spellings_of_an_amount(spellings, amount):
    assert [*map(READERS["long"], spellings)] == [amount] * len(spellings)


@pytest.mark.parametrize(
    "cell", ["-2800 DR", "(2800) CR", "28-00", "(2800", "3 300", "2800,00", "?", "未定", "CR", "1e99"]
)
def test_what_is_no_amount(cell):
    with pytest.raises(SpellingError):
        READERS["long"](cell)


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-07-01 08:30:00+08", "2026-06-30T16:00:00.000Z", "2026-06-30 23:59:59 UTC", "2026-07-01T15:59:59Z"),
        *("2026-07-02 00:30:00 +0900", "2026/06/30 12:00 PM -04:00", "2026-07-01T08:30+08:00[Asia/Taipei]"),
        *("115/07/01 下午 11:59:00", "2026-07-01 00:00:00 GMT+8"),
    ],
)
def test_a_timestamp_is_the_day_in_taipei(cell):
    assert READERS["effective_date"](cell) == "2026-07-01"


@pytest.mark.parametrize("pad", [str.ljust, str.rjust, pad_on_screen, pad_bytes])
def test_padded_columns_keep_their_empty_cells(firm, pad):
    firm.dividend(mini=None, options=True)
    firm.settings(books="columns: {effective_date: 生效日, symbol: 商品代號, long: 買方, cash: 現金}")
    rows = [
        ["生效日", "經辦人員", "商品代號", "買方", "現金"],
        ["-" * 16] * 5,
        ["2026-07-01 08:30", "王 小明", "ZAF", "2,800 CR", ""],
        ["2026-07-01 08:30", "", "ZAO", "", "2,080"],
    ]
    lines = ["  ".join(pad(it, 16) for it in row) for row in rows]
    write(firm.folder / "books.csv", "\n".join([*lines, "", "(2 rows affected)"]))
    assert [(it["line"], it["found"], it["expected"]) for it in firm.run()["findings"]] == [(4, 2080, 2800)]


@pytest.mark.parametrize(
    "line",
    [
        "01-JUL-26,zaf,2080,-2080",
        "Wang Ming 2026-07-01 ZAF 2080",
        "a,2026-07-01,ZAF,2080",
        "同上,同上,2080,-2080",
        "2026-07-01，ZAF，2080，-2080",
        "2026-07-01\tZAF\t2080\t-2080",
    ],
)
def test_a_damaged_row_is_not_taken_for_a_footer(firm, line):
    firm.dividend()
    assert firm.causes(STANDARD, MINI, line) == ["table-readable"]


def test_padding_may_be_tabs(firm):
    firm.dividend(mini=None)
    lines = [
        "effective_date\tsymbol\tlong\tshort",
        "--------------- ------- ------- -------",
        "2026-07-01\tZAF\t\t-2800",
    ]
    assert firm.causes(*lines[1:], headers=lines[0]) == ["filled"]


def test_a_quiet_days_export_may_be_empty_where_the_first_day_is_given(firm):
    firm.dividend()
    write(firm.folder / "books/1.csv", f"{HEADERS}\n")
    write(firm.folder / "books/2.csv", f"{HEADERS}\n{STANDARD}\n{MINI}\n")
    assert "If it is a quiet day's, set books.from." in firm.cli("check", "notices", "--books", "books").out
    firm.settings(books="from: 2026-06-30")
    assert [firm.cli("check", "notices", "--books", it).status for it in ("books", "books/1.csv")] == [0, 1]


def test_a_padded_row_that_fits_no_columns_is_an_error(firm):
    firm.dividend()
    lines = ["effective_date symbol long short", "-" * 32, "2026-07-01 ZAF 2800 -2800", "2026-07-01 ZMF 140 -140"]
    assert firm.causes(*lines[1:], headers=lines[0]) == []
    assert firm.causes(*lines[1:], "2026-07-01 ZMF -140", headers=lines[0]) == ["table-readable"]


def test_several_files_are_one_set_of_books(firm):
    firm.dividend()
    write(firm.folder / "noticecheck.yaml", "books: exchange/books-*\nreferences: exchange\n")
    write(firm.exchange / "books-1.csv", f"{HEADERS}\n{STANDARD}\n")
    write(firm.exchange / "books-2.json", '[{"symbol": "ZMF", "effective_date": "2026-07-01", "long": 140}]')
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
        ("error", it) for it in ("A sheet is left out", "Missing row: the bo", "Rows are hidden, fi")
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
