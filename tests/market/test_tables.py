import csv
import json
import sys
from datetime import date, timedelta
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

import pytest
import xlsxwriter

from checker import NoticecheckError, check_notices, check_paths
from checker.market.calendar import built_in_calendar
from tests.market.support import read_tables, workbook
from tests.support import NOTICES, ROOT, brief, notice, notice_path, planted, shared, write, zipped
from tools.sample_notices import futures_months

CHINESE = "商品代號,股票名稱,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日"
ENGLISH = (
    "Contact,StockName,StockId,CashDividend(CapitalRepayment)NTD/share,StockDividend,CorporateAction,AdjustmentDate"
)
ROWS = "ZA,範例,009901,0.8,0,除息,2026/06/01\nDN,範例金,2884,1.4,0.0,除息,2026/07/01\n"
TABLE = f"{CHINESE}\n{ROWS}"
RECORDS = [dict(zip(ENGLISH.split(","), row.split(","), strict=True)) for row in ROWS.split()]


CELLS = [line.split(",") for line in TABLE.split()]
PAGE = (
    "<html><script>'<table>'</script><table><tr><td>類型<td>全部</table><table>\n"
    "<tr><th rowspan=2>商品<br>代號<th colspan=2>股票"
    + "".join(f"<th rowspan=2>{it}" for it in CELLS[0][3:])
    + "<tr><th>名稱<th>代號"
    + "".join("\n<tr><td>" + "&nbsp;<td><b>".join(row) for row in CELLS[1:])
)


def read_table(path):
    (table,) = read_tables(path)
    return table


def values(path):
    return [{key: value for key, value in row.items() if key != "place"} for row in read_table(path).records]


@pytest.mark.parametrize(
    "content",
    [
        f"{ENGLISH}\n{ROWS}",
        TABLE.encode("cp950"),
        TABLE.replace("\n", "\r\n").encode("utf-8-sig"),
        TABLE.replace(",", "\t").encode("utf-16"),
        "sep=;\n" + TABLE.replace(",", ";"),
        f"契約調整一覽表\n\n{TABLE},合計：,2,,,,\n\n註：僅供參考\n",
        TABLE.replace("2026/06/01", "115/6/1").replace("2026/07/01", "1150701"),
        TABLE.replace("(", "（").replace(",009901", ',"=""009901"""').replace("DN,", " dn ,"),
        json.dumps(RECORDS),
        json.dumps({"data": RECORDS}, indent=1, ensure_ascii=False).replace('"1.4"', "1.4"),
        json.dumps({"tables": [{"fields": CELLS[0], "data": CELLS[1:], "notes": []}], "stat": "ok"}),
        '商品,股票,股票,"現金股利\n(減資退還現金)",股票股利,契約調整類別,契約調整日\n代號,名稱,代號,元/股,股/股,,\n'
        + ROWS,
        PAGE,
        PAGE.encode("cp950"),
        workbook([["契約調整一覽表"], *CELLS[:2], ["DN", "範例金", 2884, 1.4, 0, "除息", date(2026, 7, 1)]]),
    ],
    ids=lambda content: type(content).__name__,
)
def test_every_form_of_a_table_reads_alike(tmp_path, content):
    plain = values(write(tmp_path / "plain.csv", TABLE))
    assert (plain[0]["stock_code"], plain[1]["cash_per_share"], plain[1]["date"]) == ("009901", 1.4, "2026-07-01")
    assert values(write(tmp_path / "other", content)) == plain


@pytest.mark.parametrize(
    ("content", "line", "said"),
    [
        ("a,b\n1,2\n", 1, "Contact or 商品代號, StockId or 股票代號"),
        (zipped({"xl/workbook.xml": " " * 17_000_000}), 1, "unpacks to more than the limit"),
        (workbook(CELLS, far_cell="XFD1048576"), 1, "limit"),
        pytest.param(workbook(CELLS, far_cell="T1048576"), 1, "1,048,576 rows and 20 columns", marks=pytest.mark.slow),
        (workbook(CELLS)[:900], 1, "damaged"),
        (zipped({"xl/workbook.xml": "<"}), 1, "cannot be read"),
        (b"%PDF-1.7", 1, "is of another kind"),
        ("<table>" + "<tr><td colspan=1000>" * 3000, 1, "more cells than the limit"),
        ("<table><tr>" + "<a " * 100_000, 1, "no rows and columns"),
        (f"{CHINESE},股票代號", 1, "stands twice"),
        ('[\n{"a": }]', 2, "not valid JSON"),
        ("[" * 100_000, 1, "nested too deeply"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_faulty_table_is_refused_with_its_line(tmp_path, content, line, said):
    with pytest.raises(NoticecheckError, match=f"t.csv:{line}:.*{said}"):
        read_table(write(tmp_path / "t.csv", content))


def test_the_openapi_field_names_are_recognised(tmp_path):
    tables = json.loads(shared("exchange/openapi-fields.json").read_text(encoding="utf-8"))
    kinds = {"SSFAdjustedInfo": "adjusted_contracts", "ContractAdj": "adjustments", "SSFLists": "products"}
    for name, fields in tables.items():
        for headers in (fields.keys(), fields.values()):
            path = write(tmp_path / "t.json", json.dumps([dict.fromkeys(headers, "ZAF")]))
            assert read_table(path).kind.name == kinds[name]


def against(tmp_path, table, text):
    result = check_paths(write(tmp_path / "a.yaml", text).parent, references=[write(tmp_path / "t.csv", table)])
    assert result.not_evaluated == ()
    return result


def test_a_wrong_amount_and_a_missing_notice_point_into_the_table(tmp_path):
    wrong, missing = against(tmp_path, TABLE, planted(planted(notice("DN"), "2800", "3000"), "1.4", "1.5")).findings
    assert (*brief(wrong), wrong.related[0].line) == ("exchange-table-matches", "error", 17, 28, 3000, 2800, 3)
    assert brief(missing) == ("notice-missing", "warning", 2, 1, "ZA 2026-06-01", "a notice")
    assert missing.file == wrong.related[0].file


@pytest.mark.parametrize(
    ("table", "line", "said"),
    [
        (TABLE.replace("1.4", "1.4.1"), 3, "is not a number"),
        (TABLE.replace("1.4", "一元"), 3, "is not a number"),
        (TABLE.replace("1.4", "1,4"), 3, "more cells"),
        (TABLE[:-12], 3, "fewer cells"),
        (TABLE.replace("009901", "50"), 2, "leading zeros"),
        (TABLE.replace("2026/07/01", "7/1/2026"), 3, "ambiguous"),
        (TABLE.replace("DN,", ","), 3, "not a product code"),
        ("Contract;StockName;StockCode;標準型證券股數\nDNF;a;2884;2.000\n", 2, "ambiguous"),
    ],
    ids=range(8),
)
def test_an_unreadable_cell_costs_a_warning_and_not_the_run(tmp_path, table, line, said):
    result = against(tmp_path, table, notice("DN"))
    (finding,) = (finding for finding in result.findings if finding.rule != "notice-missing")
    assert (result.exit_status, finding.rule, finding.line, said in finding.message) == (
        0,
        "table-readable",
        line,
        True,
    )


def test_the_other_cells_of_such_a_row_are_still_used(tmp_path):
    result = against(tmp_path, TABLE.replace("1.4,0.0", "1.5,x"), notice("DN"))
    assert [finding.expected for finding in result.findings if finding.severity == "error"] == [3000]


def test_a_fund_whose_code_lost_its_zeros_gets_no_error(tmp_path):
    fund = (ROOT / "examples/etf-distribution.yaml").read_text(encoding="utf-8").replace("00940", "006205")
    result = against(tmp_path, "Contract,StockName,StockCode\nNY,a,50\nSU,b,6205\n", fund)
    assert [finding.rule for finding in result.findings] == ["table-readable"]


@pytest.mark.parametrize(
    "table", ["[]", CHINESE, '{"data": []}', '{"stat": "沒有符合條件的資料"}', json.dumps({"fields": CELLS[0]})]
)
def test_an_empty_reply_is_an_empty_table(cli, tmp_path, table):
    run = cli("check", notice_path("DN"), "--reference", write(tmp_path / "t", table), "--fail-on", "warning")
    assert (run.status, "t is an empty table" in run.out) == (0, True)


def test_a_file_of_several_empty_tables_is_named_once(cli, tmp_path):
    page = "".join(
        f"<table><tr><th>{'<th>'.join(it.split(','))}</table>" for it in (CHINESE, "Contract,StockName,StockCode")
    )
    run = cli("check", notice_path("DN"), "--reference", write(tmp_path / "t.html", page))
    assert run.out.count("t.html is an empty table") == 1


def test_a_column_that_is_not_recognised_is_named(cli, tmp_path):
    table = write(tmp_path / "t", "Contract,StockName,StockCode,每口股數\nDN,a,2884,100\n")
    assert '"每口股數"' in cli("check", notice_path("DN"), "--reference", table).out


def test_overlapping_snapshots_count_a_row_once(tmp_path):
    tables = [
        write(tmp_path / f"{n}.csv", TABLE.replace("0.8", cash) + "\n" * n)
        for n, cash in enumerate(["0.8", "0.8", "-"])
    ]
    write(tmp_path / "a.yaml", notice("DN"))
    assert [finding.found for finding in check_paths(tmp_path, references=tables).findings] == ["ZA 2026-06-01"]


@pytest.mark.slow
def test_more_rows_than_a_loop_may_have_do_not_stop_a_run(tmp_path):
    days = [date(2026, 7, 1) + timedelta(n) for n in range(-5000, 5001)]
    closed = sum(built_in_calendar().moved(str(day)) != str(day) for day in days)
    tables = [
        CHINESE + "".join(f"\nDF,a,1101,0.9,0,除息,{day}" for day in days),
        "日期,商品代碼,標的證券代號,約定標的物證券股數,存續到期月份"
        + "".join(f"\n{day},DFA,1101,2100,202609、202607W2" for day in days),
        "Contract,StockName,StockCode" + "".join(f"\nDF,name {n},1101" for n in range(10_001)),
    ]
    references = [write(tmp_path / f"{n}.csv", table) for n, table in enumerate(tables)]
    result = check_paths(write(tmp_path / "a.yaml", notice("DF")).parent, references=references)
    assert (result.not_evaluated, result.count("exchange-table-matches", "failed")) == ((), 1)
    assert sum(finding.rule == "notice-missing" for finding in result.findings) == 10_000 - closed
    assert read_table(references[1]).records[0]["weeks"] == ["202607W2"]


@pytest.mark.parametrize("number_format", [14, '[$-404]e"年"m"月"d"日";@', 27, 31, 57])
def test_a_date_in_a_taiwanese_format_of_excel(tmp_path, number_format):
    """A number stands for one of Excel's built-in formats."""
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, CELLS[0])
        sheet.write_row(1, 0, CELLS[2])
        sheet.write_datetime(1, 6, date(2026, 7, 1), book.add_format({"num_format": number_format}))
    table = read_table(tmp_path / "a.xlsx")
    is_known = sys.version_info >= (3, 11) or number_format not in (27, 31, 57)
    assert (table.records[0]["date"], len(table.faults)) == (("2026-07-01", 0) if is_known else (None, 1))


def test_a_placeholder_skips_only_its_own_check(tmp_path):
    result = against(tmp_path, TABLE.replace("1.4", "尚未公告"), notice("DN"))
    assert result.errors == 0
    assert "the exchange's table does not give the cash yet" in {gap.reason for gap in result.gaps()}


def test_the_product_list(tmp_path):
    table = "Contract,UnderlyingStock,StockCode\nDNF,範例金,2848\n"
    (finding,) = against(tmp_path, table, notice("DN")).findings
    assert brief(finding) == ("product-registered", "error", 7, 15, "2884", "2848")
    (finding,) = against(tmp_path, table, notice("FE")).findings
    assert brief(finding) == ("product-registered", "warning", 5, 17, "FE", None)


def test_a_reused_symbol_is_not_held_against_the_earlier_notice(tmp_path):
    table = "日期,商品代碼,標的證券代號,約定標的物證券股數,存續到期月份\n"
    table += '20261130,PS1,3706,2000,"202612,202701"\n20261130,PS2,3706,"2,200","202612,202703"\n'
    assert (
        check_paths(list((ROOT / "examples").glob("*.yaml")), references=[write(tmp_path / "t", table)]).findings == ()
    )
    second = (ROOT / "examples/second-adjustment.yaml").read_text(encoding="utf-8")
    (finding,) = against(tmp_path, table.replace("2,200", "2,100"), second).findings
    assert (finding.path, finding.found, finding.expected) == ("adjustments[1].underlying.shares", 2200, 2100)


def test_without_tables_the_summary_says_what_was_skipped(cli):
    assert [line for line in cli("check", notice_path("FE")).out.splitlines() if "Skipped" in line] == [
        "Skipped, wholly or in part, for lack of data: 10 rules. --verbose says which and why."
    ]
    out = cli("check", notice_path("FE"), "--verbose").out
    assert "Skipped on 1 notice: product-registered (no product list was given with --reference)." in out
    assert "exchange-table-matches, notice-missing (no adjustment table was given with --reference)" in out


def test_the_real_tables_raise_no_error_on_correct_notices():
    tables = [shared("exchange/adjustments.csv"), shared("exchange/products-2024-01.csv")]
    result = check_paths([NOTICES, *(ROOT / "examples").glob("*.yaml")], references=tables)
    assert (result.errors, result.not_evaluated) == (0, ())
    assert result.count("product-registered", "passed") == 11
    assert result.count("exchange-table-matches", "passed") == 6


def worked_notice(row, off_by=0):
    code, name, stock_code, cash, bonus, _, day = row
    size = 100 if name.startswith("小型") else 10000 if stock_code.startswith("00") else 2000
    effective = date.fromisoformat(day.replace("/", "-"))
    paid = (Decimal(cash) * size).quantize(1, ROUND_DOWN)
    shares = (size * (1 + Decimal(bonus))).quantize(Decimal("0.0001"), ROUND_HALF_UP) + (0 if paid else off_by)
    standard = {"symbol": f"{code}F", "delivery_months": futures_months(effective), "underlying": {"shares": size}}
    contract = standard | {
        "underlying": {"shares": shares},
        "multiplier": {"value": shares, "unchanged": shares == size},
    }
    contract |= {"position_value": {"long": paid + off_by, "short": -paid - off_by}} if paid else {}
    relaunch = {"standard_contracts": [standard | {"launch_date": effective}], "position_limits": {"combined": True}}
    return {
        "format": 1,
        "language": "zh",
        "issuer": {"name": name, "product_code": code, "stock_code": stock_code},
        "action": {"cash_per_share": cash, "bonus_per_share": bonus},
        "effective_date": effective,
        "adjustments": [contract | ({"becomes": f"{code}1"} if shares != size else {})],
        "footnotes": {"dividends": {"changes_ignored_from": "effective_date"}},
    } | (relaunch if shares != size else {})


def test_each_real_dividend_row_passes_and_fails_when_ten_off():
    table = shared("exchange/adjustments.csv")
    rows = [
        row
        for row in csv.reader(table.read_text(encoding="utf-8").splitlines())
        if row[5] in ("除息", "除權", "除權、息")
    ]
    assert len(rows) == 10
    assert check_notices(map(worked_notice, rows), references=[table], ignore=["notice-missing"]).findings == ()
    for off_by in (-10, 10):
        wrong = [worked_notice(row, off_by) for row in rows]
        assert len({finding.file for finding in check_notices(wrong).findings if finding.severity == "error"}) == len(
            rows
        )
        for worked in wrong:
            del worked["action"]
        assert check_notices(wrong, references=[table]).count("exchange-table-matches", "failed") == len(rows)


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (TABLE.replace("除息", '"除息', 1), "t.csv:2:1: A quote opens in this row"),
        (TABLE.replace("2026/07/01", '"2026/07/0').rstrip(), "t.csv:3:1: A quote opens in this row"),
        ('{"stat": "查詢結束日期小於查詢開始日期，請重新查詢!"}', 'reports an error, with "查詢結束日期'),
        ('{"tables": [{"fields": ["a"], "data": []}], "stat": "參數錯誤"}', "reports an error"),
        ('{"code": 503, "data": []}', "reports an error"),
        ('{"errors": [{"title": "Busy"}], "data": []}', "reports an error"),
    ],
    ids=range(6),
)
def test_a_damaged_table_is_not_an_empty_one(tmp_path, table, said):
    with pytest.raises(NoticecheckError, match=said):
        read_table(write(tmp_path / "t.csv", table))


@pytest.mark.parametrize(
    "reply", ['{"stat": "很抱歉，沒有符合條件的資料!"}', '{"stat": "OK", "data": []}', '{"error": null, "data": []}']
)
def test_a_reply_that_says_that_nothing_matches_is_an_empty_table(tmp_path, reply):
    assert read_table(write(tmp_path / "t.json", reply)).records == []


def test_a_size_with_three_decimals_is_a_plain_number(tmp_path):
    table = "日期,商品代碼,標的證券代號,約定標的物證券股數,存續到期月份\n20260702,ZM1,9901.0,81.665,202607\n"
    (row,) = read_table(write(tmp_path / "t.csv", table)).values
    assert (row["shares"], row["stock_code"]) == (81.665, "9901")
