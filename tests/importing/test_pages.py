import io
import shutil

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from checker import NoticecheckError
from tests.importing.pages import as_pdf, as_scan
from tests.importing.support import ALL, assert_reads_as, document, imported

# The FE text is itself the output of OCR, and has no cells left to typeset.
TYPESET = [name for name in ALL if "FE" not in name]
needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")


@pytest.mark.parametrize("name", TYPESET)
@pytest.mark.parametrize("look", [{}, {"width": 170, "raised": r"<super>\1</super>"}, {"ruled": False}], ids=str)
def test_a_pdf_gives_the_same_notice(name, look):
    assert_reads_as(name, as_pdf(document(name), **look), "a.pdf")


@needs_tesseract
@pytest.mark.parametrize(("name", "kind"), [("rights.en", "PNG"), ("rights.en", "PDF"), ("2024-03-12-IP.en", "PDF")])
def test_a_scan_gives_the_same_notice(name, kind):
    assert_reads_as(name, as_scan(as_pdf(document(name)), kind), f"a.{kind}")


def test_a_scan_without_tesseract_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(NoticecheckError, match="apt install tesseract-ocr"):
        imported(as_scan(as_pdf(document("rights.en")), "PDF"), "a.pdf")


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


@needs_tesseract
def test_a_huge_image_is_refused():
    content = io.BytesIO()
    Image.new("1", (8000, 8000)).save(content, "PNG")
    with pytest.raises(NoticecheckError, match="more pixels than the limit"):
        imported(content.getvalue(), "a.png")
