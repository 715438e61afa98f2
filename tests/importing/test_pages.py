import io

import pypdfium2
import pytest
from reportlab.pdfgen.canvas import Canvas

from checker import NoticecheckError
from checker.importing import page_reading
from tests.importing.pages import as_pdf
from tests.importing.raw_pdf import HEIGHT, annotation, raw_pdf, shown, width_of
from tests.importing.support import ALL, OWN, SPOT, assert_reads_as, document, imported, said

# The FE text is itself the output of OCR, and has no cells left to typeset.
TYPESET = [name for name in ALL if "FE" not in name]
ENGLISH, CHINESE = document("rights.en"), document("dividend.zh")


@pytest.mark.parametrize("name", TYPESET)
@pytest.mark.parametrize(
    "look", [{}, {"width": 170, "raised": r"<super>\1</super>"}, {"rules": "absent"}, {"rules": "only down"}], ids=str
)
def test_a_pdf_gives_the_same_notice(name, look):
    assert_reads_as(name, as_pdf(document(name), **look), "a.pdf")


@pytest.mark.parametrize("name", OWN)
def test_a_diagonal_watermark_is_not_text(name):
    def watermark(canvas, _):
        canvas.saveState()
        canvas.rotate(40)
        canvas.setFont("MSung-Light", 36)
        for height in range(-200, 500, 100):
            canvas.drawString(200, height, "僅供參考 COPY 2026 僅供參考")
        canvas.restoreState()

    assert_reads_as(name, as_pdf(document(name), on_page=watermark), "a.pdf")


@pytest.mark.parametrize("degrees", [90, 180, 270])
@pytest.mark.parametrize("in_content", [True, False])
def test_a_turned_page_is_read(degrees, in_content):
    original, turned = pypdfium2.PdfDocument(as_pdf(document("dividend.zh"))), pypdfium2.PdfDocument.new()
    for number in range(len(original)):
        drawing, page = original.page_as_xobject(number, turned).as_pageobject(), turned.new_page(900, 900)
        drawing.transform(pypdfium2.PdfMatrix().translate(-450, -450).rotate(degrees * in_content).translate(450, 450))
        page.insert_obj(drawing)
        page.gen_content()
        page.set_rotation(0 if in_content else degrees)
    turned.save(content := io.BytesIO())
    assert_reads_as("dividend.zh", content.getvalue(), "a.pdf")


def pages(count, **options):
    content = io.BytesIO()
    canvas = Canvas(content, **options)
    for _ in range(count):
        canvas.drawString(50, 50, "This page says nothing about any contract.")
        canvas.showPage()
    canvas.save()
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (pages(21), "21 pages, more than the limit of 20"),
        (pages(1, encrypt="secret"), "needs a password"),
        (pages(1)[:300], "is damaged"),
        (b"no PDF at all", "is damaged"),
        (pages(1), "not a contract adjustment notice"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_pdf_that_cannot_be_used_is_refused(content, cause):
    with pytest.raises(NoticecheckError, match=cause):
        imported(content, "a.pdf")


@pytest.mark.parametrize("name", OWN)
@pytest.mark.parametrize("by_letter", [False, True])
@pytest.mark.parametrize("moves", [[(0, 0)], [(0.3, 0)], [(0.25, 0), (0, 0.25), (0.25, 0.25)]], ids=str)
def test_bold_type_that_is_printed_again_is_read_once(name, by_letter, moves):
    def bold(text, place):
        parts = [(it, place.moved(width_of(text[:at]))) for at, it in enumerate(text)] if by_letter else [(text, place)]
        return "".join(shown(part, at.moved(*move)) for part, at in parts for move in [(0, 0), *moves])

    assert_reads_as(name, raw_pdf(document(name), show=bold), "a.pdf")


def test_a_character_above_the_basic_plane_is_kept():
    name = "\U00020bb7例電子股份有限公司"
    content = raw_pdf(CHINESE.replace("範例電子股份", "樣例電子股份"), meanings={"樣": name[0]})
    assert imported(content, "a.pdf").document.data["issuer"]["name"] == name


def at_the_amount(draw):
    return raw_pdf(ENGLISH.replace("1,500", SPOT, 1), "1,500", draw)


@pytest.mark.parametrize(
    "draw",
    [
        lambda at: f"q 0 0 0.4 rg {at.box} re f Q {shown('1,500', at, '1 g')}",
        lambda at: f"q 1 1 0 rg {at.box} re f Q {shown('1,500', at)}",
        lambda at: f"{shown('1,500', at)} {at.left} {at.baseline - 1.2} {at.width} 0.6 re f\n",
        lambda at: shown("1,500", at, "0.6 g"),
        lambda at: shown("1,500", at, "1 Tr 0.2 w"),
        lambda at: (shown("1,500", at), annotation("/Subtype/Link", at)),
        lambda at: (shown("1,500", at), annotation("/Subtype/Highlight/C[1 1 0]", at)),
        lambda at: (shown("1,500", at), annotation("/Subtype/FreeText/F 2/Contents(9)", at, f"1 g {at.box} re f")),
        lambda at: (shown("1,500", at), annotation("/Subtype/Text/Contents(9)", at.moved(up=HEIGHT))),
    ],
    ids=["white on blue", "on yellow", "underlined", "grey", "outlined", "a link", "a highlight", "unshown", "cropped"],
)
def test_a_figure_that_can_be_seen_is_read_with_no_remark(draw):
    assert_reads_as("rights.en", at_the_amount(draw), "a.pdf")


@pytest.mark.parametrize(
    ("draw", "remark"),
    [
        (lambda at: shown("1,500", at, "0.87 g"), "may not show it so"),
        (
            lambda at: f"{shown('1,500', at)} q 1 g {at.left} {at.baseline + 3} {at.width} 6 re f Q",
            "may not show it so",
        ),
        (lambda at: f"{shown('1,500', at)} {at.left} {at.baseline} m {at.left + 9} {at.baseline + 7} l S", "may not"),
        (lambda at: (shown("1,500", at), annotation("/Subtype/Text/Contents(See 1,600)", at.moved(200))), "See 1,600"),
        (lambda at: shown("1,500", at) + shown("COPY", at.moved(-90), "0.8 g", 60), 'An annotation says "COPY"'),
        (
            lambda at: shown("1,500", at) + shown("VOID", at, "0.8 0.6 -0.6 0.8 200 -300 cm", 50),
            'watermark says "VOID"',
        ),
        (lambda at: shown("1,500", at) + shown("1,600", at, "0.8 0.6 -0.6 0.8 200 -300 cm", 50), 'says "1,600"'),
        (
            lambda at: f"{shown('1,500', at)} q 1 0 0 RG {at.left - 9} {at.baseline + 3} 50 5 re S Q",
            "may not show it so",
        ),
    ],
    ids=["faint", "half covered", "crossed", "a note", "a stamp", "a watermark", "a slanted figure", "a seal's edge"],
)
def test_a_figure_that_is_in_doubt_is_read_and_reported(draw, remark):
    result = imported(at_the_amount(draw), "a.pdf")
    assert result.document.data == imported(ENGLISH).document.data
    assert said(result)
    assert all(remark in it for it in said(result))


def test_a_blank_page_with_a_white_box_needs_no_ocr(monkeypatch):
    monkeypatch.setattr(page_reading, "has_ocr", lambda: False)
    pdf = pypdfium2.PdfDocument(raw_pdf(ENGLISH))
    pdf.import_pages(pypdfium2.PdfDocument(raw_pdf(SPOT, draw=lambda _: "1 g 0 0 500 500 re f\n")))
    pdf.save(content := io.BytesIO())
    assert_reads_as("rights.en", content.getvalue(), "a.pdf")


def test_a_figure_with_a_picture_for_one_digit_is_not_read_short():
    def draw(at):
        return f"{shown('2', at)} q 1 g {at.box} re f 0 g {at.left + 2} {at.baseline} 1 6 re f Q"

    result = imported(raw_pdf(ENGLISH.replace("2026/3/12", f"2026/3/1{SPOT}", 1), "2", draw), "a.pdf")
    assert "effective_date" not in result.document.data
    assert [it.location.text.split()[0] for it in result.document.remarks if it.found == "2"] == ["Effective"]
