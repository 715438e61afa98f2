"""A table is what its sheet or its page shows."""

import io

import openpyxl
import pytest
import xlsxwriter
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Color, Font, PatternFill

from checker import NoticecheckError
from tests.importing.office import ODF, text_style
from tests.market.support import read_tables
from tests.market.test_tables import CELLS, CHINESE
from tests.support import write, zipped

HEAD, FIRST, SECOND = CELLS
CASH, DATE = 3, 6


def read(tmp_path, content):
    (table,) = read_tables(write(tmp_path / "t", content))
    return [(it["symbol"], it["cash_per_share"], it["date"]) for it in table.values], [it.cause for it in table.faults]


def saved(workbook):
    workbook.save(content := io.BytesIO())
    return content.getvalue()


def xlsx(change):
    workbook = openpyxl.Workbook()
    for row in CELLS:
        workbook.active.append([float(it) if it == "1.4" else it for it in row])
    change(workbook.active)
    return saved(workbook)


def hidden_xlsx_sheet(sheet):
    old = sheet.parent.copy_worksheet(sheet)
    old.title, old.sheet_state, old["D3"] = "old", "veryHidden", 1.5


def xls(change):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("now", cell_overwrite_ok=True)
    for number, row in enumerate(CELLS):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    change(sheet)
    return saved(workbook)


def hidden_xls_sheet(sheet):
    old = sheet.parent.add_sheet("old")
    old.write(0, 0, 1.5)
    old.visibility = 1


def ods_cell(text, about=""):
    return f'<table:table-cell office:value-type="string" {about}><text:p>{text}</text:p></table:table-cell>'


def ods(cells=None, last_row="", columns="", more=""):
    rows = [
        "".join((cells or {}).get((number, column)) or ods_cell(it) for column, it in enumerate(row))
        for number, row in enumerate(CELLS)
    ]
    body = "".join(f"<table:table-row {last_row * (it == rows[-1])}>{it}</table:table-row>" for it in rows)
    styles = text_style("Off", 'table:display="false"', family="table") + "".join(
        text_style("Struck", 'style:text-line-through-style="solid"', family=it) for it in ("table-cell", "text")
    )
    content = (
        f"<office:document-content {ODF}><office:automatic-styles>{styles}</office:automatic-styles><office:body>"
        f'<office:spreadsheet><table:table table:name="now">{columns}{body}</table:table>{more}</office:spreadsheet>'
        "</office:body></office:document-content>"
    )
    members = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "<a/>"}
    return zipped(members | {"content.xml": content})


def page(cash="1.4", first_date="<td>2026/06/01", date="<td>2026/07/01", last_row=""):
    rows = ("<td>".join(HEAD), "<td>".join(FIRST[:DATE]) + first_date)
    last = "<td>".join([*SECOND[:CASH], cash, *SECOND[CASH + 1 : DATE]]) + date
    return f"<table><tr><td>{rows[0]}<tr><td>{rows[1]}<tr {last_row}><td>{last}</table>"


def written(change):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(CELLS):
            sheet.write_row(number, 0, row)
        change(sheet)
    return content.getvalue()


def as_unshown_text(sheet):
    sheet["D3"].value, sheet["D3"].number_format = "1.4", ";;;"


def in_one_colour(sheet):
    sheet["D3"].font, sheet["D3"].fill = Font(color=Color(theme=4)), PatternFill("solid", fgColor=Color(theme=4))


def in_d3(name, value):
    return xlsx(lambda sheet: setattr(sheet["D3"], name, value))


ZA, DN, DN_UNKNOWN = ("ZA", 0.8, "2026-06-01"), ("DN", 1.4, "2026-07-01"), ("DN", None, "2026-07-01")
OLD_ODS_SHEET = f'<table:table table:name="old" table:style-name="Off"><table:table-row>{ods_cell(1)}</table:table-row></table:table>'  # noqa: E501
SHEET, ERROR, UNSAVED, STRUCK, UNSEEN = (
    '"old" is hidden',
    "error value",
    "no saved result",
    "struck out",
    "does not show",
)
ROW = "The row 3 is hidden"
CASES = {
    "xlsx: a hidden sheet": (xlsx(hidden_xlsx_sheet), [DN], SHEET),
    "xls: a hidden sheet": (xls(hidden_xls_sheet), [DN], SHEET),
    "ods: a hidden sheet": (ods(more=OLD_ODS_SHEET), [DN], SHEET),
    "xlsx: an error": (in_d3("value", "#REF!"), [DN_UNKNOWN], ERROR),
    "xlsx: an error for the event": (xlsx(lambda it: it.cell(3, 6, "#N/A")), [], ERROR),
    "xls: an error": (xls(lambda it: it.row(2).set_cell_error(CASH, "#REF!")), [DN_UNKNOWN], ERROR),
    "ods: an error": (
        ods({(2, CASH): ods_cell("Err:502", 'table:formula="of:=A" office:string-value=""')}),
        [DN_UNKNOWN],
        ERROR,
    ),
    "xlsx: no result": (in_d3("value", "=1+0.4"), [DN_UNKNOWN], UNSAVED),
    "xlsx: a 0 for a result": (written(lambda it: it.write("D3", "=1+0.4")), [DN_UNKNOWN], UNSAVED),
    "ods: no result": (ods({(2, CASH): '<table:table-cell table:formula="of:=1"/>'}), [DN_UNKNOWN], UNSAVED),
    "xlsx: a hidden row": (xlsx(lambda it: setattr(it.row_dimensions[3], "hidden", True)), [], ROW),
    "xls: a hidden row": (xls(lambda it: setattr(it.row(2), "hidden", True)), [], ROW),
    "ods: a hidden row": (ods(last_row='table:visibility="filter"'), [], ROW),
    "html: a hidden row": (page(last_row="hidden"), [], UNSEEN),
    "xlsx: white": (in_d3("font", Font(color="FFFFFFFF")), [DN_UNKNOWN], UNSEEN),
    "xlsx: blacked out": (in_d3("fill", PatternFill("solid", fgColor="FF000000")), [DN_UNKNOWN], UNSEEN),
    "xlsx: a format that shows nothing": (in_d3("number_format", ";;;"), [DN_UNKNOWN], UNSEEN),
    "xlsx: struck": (in_d3("font", Font(strike=True)), [DN_UNKNOWN], STRUCK),
    "xls: struck": (xls(lambda it: it.write(2, CASH, 1.4, xlwt.easyxf("font: struck_out on"))), [DN_UNKNOWN], STRUCK),
    "ods: struck": (ods({(2, CASH): ods_cell(1.4, 'table:style-name="Struck"')}), [DN_UNKNOWN], STRUCK),
    "xlsx: partly struck": (
        in_d3("value", CellRichText(TextBlock(InlineFont(strike=True), "1.5"), "1.4")),
        [DN],
        STRUCK,
    ),
    "xls: partly struck": (
        xls(lambda it: it.write_rich_text(2, CASH, [("1.5", xlwt.easyfont("struck_out on")), "1.4"])),
        [DN],
        STRUCK,
    ),
    "ods: partly struck": (
        ods({(2, CASH): ods_cell('<text:span text:style-name="Struck">1.5</text:span>1.4')}),
        [DN],
        STRUCK,
    ),
    "html: partly struck": (page("<s>1.5</s>1.4"), [DN], STRUCK),
    "html: a hidden digit": (page("1.4<b style='display:none'>5</b>"), [DN], UNSEEN),
    "xlsx: text in a format that shows nothing": (xlsx(as_unshown_text), [DN_UNKNOWN], UNSEEN),
    "xls: a format that shows nothing": (
        xls(lambda it: it.write(2, CASH, 1.4, xlwt.easyxf("", ";;"))),
        [DN_UNKNOWN],
        UNSEEN,
    ),
    "xlsx: one colour of the theme": (xlsx(in_one_colour), [DN_UNKNOWN], UNSEEN),
    "xlsx: a format with digits of its own": (in_d3("number_format", '"1.5"'), [DN], "may not show it so"),
    "xls: a record that only calamine gets past": (
        xls(lambda _: None).replace(b"\x1b\0\2\0\0\0", b"\x1b\0\2\0\xff\xff"),
        [DN],
        "Only the values",
    ),
    "xlsx: a text box": (written(lambda it: it.insert_textbox("D3", "1.5")), [DN], "over the cells"),
    "xlsx: a comment": (in_d3("comment", Comment("Now 1.5", "")), [DN], 'says "Now 1.5"'),
}


@pytest.mark.parametrize("case", CASES)
def test_what_a_table_does_not_plainly_show_is_reported(tmp_path, case):
    content, later_rows, cause = CASES[case]
    rows, causes = read(tmp_path, content)
    assert (rows, [cause in it for it in causes]) == ([ZA, *later_rows], [True])


@pytest.mark.parametrize(
    "content",
    [
        xlsx(lambda it: it.merge_cells("G2:G3")),
        xls(lambda it: it.merge(1, 2, DATE, DATE)),
        ods(
            {
                (1, DATE): ods_cell(FIRST[DATE], 'table:number-rows-spanned="2"'),
                (2, DATE): "<table:covered-table-cell/>",
            }
        ),
        page(first_date="<td rowspan=2>2026/06/01", date=""),
        page(first_date="<td rowspan=0>2026/06/01", date=""),
    ],
    ids=["xlsx", "xls", "ods", "html", "html to the end"],
)
def test_a_merged_cell_counts_for_each_of_its_rows(tmp_path, content):
    assert read(tmp_path, content) == ([ZA, ("DN", 1.4, "2026-06-01")], [])


@pytest.mark.parametrize(
    "content",
    [
        page("1.4<sup>5</sup>"),
        page("<sup>1.4</sup>"),
        page("1<sup>.40</sup>"),
        in_d3("number_format", '0.0;[White]-0.0;"0"'),
        xlsx(
            lambda it: [
                it.merge_cells(f"G{row}:H{row}") or it.column_dimensions.group("G", hidden=True) for row in "123"
            ]
        ),
        page()
        .replace("契約調整日", "契約調<span style='display:none'>整日</span>")
        .join(("<html xmlns:x='urn:schemas-microsoft-com:office:excel'>", "")),
        xlsx(lambda it: it.cell(1, 7, CellRichText(TextBlock(InlineFont(b=True), "契約_x000D_"), "調整日"))),
        written(lambda it: it.insert_textbox("J1", "For reference")),
    ],
    ids=[
        "a mark",
        "a raised cell",
        "raised decimals",
        "a format",
        "a merge half hidden",
        "cut off by Excel",
        "an escape",
        "a text box beside",
    ],
)
def test_ordinary_formatting_makes_no_difference(tmp_path, content):
    assert read(tmp_path, content) == ([ZA, DN], [])


def test_a_merged_cell_shows_in_its_lower_row_when_the_upper_is_hidden(tmp_path):
    content = xlsx(lambda it: (it.merge_cells("G2:G3"), setattr(it.row_dimensions[2], "hidden", True)))
    assert read(tmp_path, content)[0] == [("DN", 1.4, "2026-06-01")]


def test_a_table_with_a_hidden_row_says_nothing_of_what_it_lacks(tmp_path):
    cases = ("xlsx: a hidden row", "html: a hidden row", "xlsx: a hidden sheet")
    assert [read_tables(write(tmp_path / "t", CASES[it][0]))[0].is_whole for it in cases] == [False, False, True]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "The file is empty"),
        ("\ufeff \r\n", "The file is empty"),
        ("Service unavailable", "no rows and columns"),
        ("<html><p>Sign in, please", "a web page with no HTML table"),
        ('<?xml version="1.0"?><rows a="1,2"/>', "XML with no HTML table"),
        ('<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table/>', "is of another kind"),
        (zipped({"xl/workbook.bin": ""}), "is of another kind"),
        (bytes(range(256)) * 9, "is of another kind"),
        (CHINESE.replace(",契約調整日", ""), "adjustment table, but it lacks the column AdjustmentDate or 契約調整日"),
        (
            xlsx(lambda it: setattr(it.column_dimensions["D"], "hidden", True)),
            "lacks the column Cash.*column D is hidden",
        ),
        (xlsx(lambda it: (it.parent.create_sheet(index=0), setattr(it, "sheet_state", "hidden"))), '"Sheet" is hidden'),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else value[:20],
)
def test_the_cause_is_named_without_the_list_of_all_headers(tmp_path, content, cause):
    with pytest.raises(NoticecheckError, match=cause) as refusal:
        read(tmp_path, content)
    assert "were expected" not in str(refusal.value)
