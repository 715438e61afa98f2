import io

import pypdfium2
import pytest
from PIL import Image, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from checker import NoticecheckError
from checker.importing.extraction import Extracted
from checker.importing.pages import engines
from checker.importing.pages.engines import RAPID_OCR, installed_engines
from checker.importing.reader import read_published
from checker.reading.source import Source
from tests.importing.pages import KAI, as_pdf, as_scan, pictures, saved
from tests.importing.support import ALL, OWN, assert_reads_as, document, imported
from tools.scans import scan_of

# The FE text is itself the output of OCR, and has no cells left to typeset.
TYPESET = [name for name in ALL if "FE" not in name]
needs_ocr = pytest.mark.skipif(not installed_engines(), reason="no OCR engine is installed")
needs_rapid_ocr = pytest.mark.skipif(RAPID_OCR not in installed_engines(), reason="the extra `scans` is not installed")
needs_font = pytest.mark.skipif(not KAI.exists(), reason="the font AR PL UKai is not installed")


@pytest.mark.parametrize("name", TYPESET)
@pytest.mark.parametrize("look", [{}, {"width": 170, "raised": r"<super>\1</super>"}, {"ruled": False}], ids=str)
def test_a_pdf_gives_the_same_notice(name, look):
    assert_reads_as(name, as_pdf(document(name), **look), "a.pdf")


@pytest.fixture(params=[RAPID_OCR, "tesseract"])
def engine(request, monkeypatch):
    chosen = [it for it in installed_engines() if it.endswith(request.param)]
    if not chosen:
        pytest.skip(f"{request.param} is not installed")
    monkeypatch.setattr(engines, "installed_engines", lambda: chosen)
    return request.param


def assert_has_the_values(name, content, file):
    """OCR may garble a word, which then gives a warning."""
    assert imported(content, file).document.data == imported(document(name)).document.data


@pytest.mark.parametrize("tilt", [0.2, 91, 180])
def test_a_scan_gives_the_same_notice_whichever_way_up(engine, tilt):
    assert_has_the_values("rights.en", as_scan(as_pdf(document("rights.en")), "PDF", tilt=tilt), "a.pdf")


@needs_rapid_ocr
@needs_font
def test_a_tilted_and_noisy_chinese_scan_gives_the_same_notice():
    assert_reads_as("dividend.zh", scan_of("dividend.zh", seed=1), "a.pdf")


@needs_ocr
@pytest.mark.parametrize("mode", ["RGBA", "I;16"])
def test_transparent_and_16_bit_images_are_read(mode):
    (page,) = pictures(as_pdf(document("rights.en")))
    if mode == "RGBA":
        image = Image.new("RGBA", page.size, "black")
        image.putalpha(ImageOps.invert(page))
    else:
        image = page.convert("I").point(lambda level: level * 250 + 1500).convert("I;16")
    assert_has_the_values("rights.en", saved([image], "PNG"), "a.png")


@needs_ocr
def test_a_scanners_stamp_is_not_taken_for_the_text():
    content = io.BytesIO()
    canvas = Canvas(content)
    canvas.drawImage(ImageReader(pictures(as_pdf(document("rights.en")))[0]), 0, 0, 595, 842)
    canvas.drawString(50, 8, "Scanned with a multifunction printer in the back office")
    canvas.save()
    assert_has_the_values("rights.en", content.getvalue(), "a.pdf")


@needs_rapid_ocr
@needs_font
def test_fonts_with_no_unicode_map_are_read_by_ocr():
    pdf = as_pdf(document("dividend.zh"), embedded=True).replace(b"/ToUnicode", b"/NoUnicode")
    assert_has_the_values("dividend.zh", pdf, "a.pdf")


def test_a_figure_that_two_readings_disagree_on_is_refused():
    source = Source("a.pdf", document("rights.en"))
    (finding,) = read_published(Extracted(source, is_scanned=True, doubts=["9905", "77"])).document.findings
    assert (finding.line, "OCR reads 9905 here" in finding.message) == (2, True)


def test_a_scan_with_no_engine_says_what_to_install(monkeypatch):
    monkeypatch.setattr(engines, "installed_engines", list)
    with pytest.raises(NoticecheckError, match=r"\[scans\].*apt install tesseract-ocr"):
        imported(as_scan(as_pdf(document("rights.en")), "PDF"), "a.pdf")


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


@needs_ocr
def test_a_huge_image_is_refused():
    content = io.BytesIO()
    Image.new("1", (8000, 8000)).save(content, "PNG")
    with pytest.raises(NoticecheckError, match="more pixels than the limit"):
        imported(content.getvalue(), "a.png")
