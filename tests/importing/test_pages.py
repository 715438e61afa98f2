import io

import pypdfium2
import pytest
from reportlab.pdfgen.canvas import Canvas

from checker import NoticecheckError
from tests.importing.pages import as_pdf
from tests.importing.support import ALL, OWN, assert_reads_as, document, imported

# The FE text is itself the output of OCR, and has no cells left to typeset.
TYPESET = [name for name in ALL if "FE" not in name]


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
    ("content", "said"),
    [
        (pages(21), "21 pages, more than the limit of 20"),
        (pages(1, encrypt="secret"), "needs a password"),
        (pages(1)[:300], "is damaged"),
        (b"no PDF at all", "is damaged"),
        (pages(1), "not a contract adjustment notice"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_pdf_that_cannot_be_used_is_refused(content, said):
    with pytest.raises(NoticecheckError, match=said):
        imported(content, "a.pdf")
