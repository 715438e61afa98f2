"""Scans, through OCR."""

import io

import pytest
from PIL import Image, ImageChops, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from checker import NoticecheckError
from checker.importing import page_reading
from checker.importing.extraction import Extracted, extract
from checker.importing.pages.pictures import cleaned, frames, without
from checker.importing.reader import read_published
from checker.reading.source import Source
from tests.importing.concealing import WAYS
from tests.importing.pages import KAI, a_few_lines, as_pdf, as_scan, pictures, saved
from tests.importing.support import HOUSE, SPOT, assert_reads_as, document, imported, needs_ocr, said
from tests.support import shared
from tools.scans import scan_of

needs_font = pytest.mark.skipif(not KAI.exists(), reason="the font AR PL UKai is not installed")


@pytest.fixture(scope="module")
def page():
    (only,) = pictures(as_pdf(document("rights.en")))
    return only


def in_mode(page, mode):
    if mode == "RGBA":
        image = Image.new("RGBA", page.size, "black")
        image.putalpha(ImageOps.invert(page))
    else:
        image = page.convert("I").point(lambda level: level * 250 + 1500).convert("I;16")
    return saved([image], "PNG")


def assert_has_the_values(name, content, file):
    """OCR may garble a word, which then gives a warning."""
    assert imported(content, file).document.data == imported(document(name)).document.data


@pytest.mark.slow
@needs_ocr
@pytest.mark.parametrize(
    ("tilt", "rules", "blank_pages"), [(0.2, "only down", False), (91, "plain", False), (180, "plain", True)]
)
def test_a_scan_gives_the_same_notice_whichever_way_up_and_beside_a_blank_page(tilt, rules, blank_pages):
    scan = as_scan(as_pdf(document("rights.en"), rules=rules), "PDF", tilt=tilt, blank_pages=blank_pages)
    assert_has_the_values("rights.en", scan, "a.pdf")


@pytest.mark.slow
@needs_ocr
@needs_font
def test_a_tilted_and_noisy_chinese_scan_gives_the_same_notice():
    assert_reads_as("dividend.zh", scan_of("dividend.zh", seed=1), "a.pdf")


@pytest.mark.parametrize("mode", ["RGBA", "I;16"])
def test_transparent_and_16_bit_images_become_ink_on_paper(page, mode):
    part = page.crop((200, 200, 1200, 600))
    (grey,) = frames(in_mode(part, mode))
    assert ImageChops.difference(cleaned(grey), part).getextrema()[1] < 8


@pytest.mark.slow
@needs_ocr
@pytest.mark.parametrize("mode", ["RGBA", "I;16"])
def test_transparent_and_16_bit_images_are_read(mode):
    lines = Image.open(io.BytesIO(a_few_lines()))
    assert "contract are 2,040" in extract("a.png", in_mode(lines, mode)).source.text


def test_specks_are_taken_out(page):
    specked = page.crop((0, 200, page.width, 500))
    for left in range(5, 200, 10):
        specked.putpixel((left, 5), 0)
    assert without(specked, [], []).crop((0, 0, 210, 10)).getextrema() == (255, 255)


@pytest.mark.slow
@needs_ocr
def test_a_scanners_stamp_is_not_taken_for_the_text_and_one_that_cannot_be_drawn_is_reported(page):
    content = io.BytesIO()
    canvas = Canvas(content)
    canvas.drawImage(ImageReader(page), 0, 0, 595, 842)
    canvas.drawString(50, 8, "Scanned with a multifunction printer in the back office")
    canvas.setFont("MSung-Light", 14)
    canvas.drawString(450, 8, "本公告作廢")
    canvas.save()
    result = imported(content.getvalue(), "a.pdf")
    assert result.document.data == imported(document("rights.en")).document.data
    assert any('says "本公告作廢"' in it for it in said(result))


@pytest.mark.slow
@needs_ocr
@needs_font
def test_fonts_with_no_unicode_map_are_read_by_ocr():
    pdf = as_pdf(document("dividend.zh"), embedded=True).replace(b"/ToUnicode", b"/NoUnicode")
    assert_has_the_values("dividend.zh", pdf, "a.pdf")


def with_hidden_text(picture, text):
    content = io.BytesIO()
    canvas = Canvas(content)
    canvas.drawImage(ImageReader(picture), 0, 0, 595, 842)
    lines = canvas.beginText(20, 800)
    lines.setFont("Helvetica", 4, 12)
    lines.setTextRenderMode(3)
    lines.textLines(text.replace("\t", "      "))
    canvas.drawText(lines)
    canvas.save()
    return content.getvalue()


@pytest.mark.slow
@needs_ocr
@pytest.mark.parametrize("amount", ["1,500", "7,500"])
def test_a_scanners_hidden_text_is_held_to_the_picture(page, amount):
    read = imported(with_hidden_text(page, document("rights.en").replace("1,500", amount)), "a.pdf").document
    assert (read.is_scanned, read.data) == (True, imported(document("rights.en")).document.data)


@pytest.mark.slow
@needs_ocr
def test_a_scan_by_another_program_with_faint_rules_imports_exactly():
    assert_reads_as("2026-07-01-DF.zh", shared("cases/pages/DF-scan.pdf").read_bytes(), "a.pdf")


@pytest.mark.slow
@needs_ocr
def test_a_figure_that_is_struck_out_in_a_scan_is_reported():
    text = document("rights.en").replace("1,500", SPOT)
    (page,) = pictures(WAYS["pdf: struck by a line"](text, "1,500", ""))
    assert "plainly-shown" in [it.rule for it in imported(saved([page], "PNG"), "a.png").document.remarks]


def test_a_figure_that_two_readings_disagree_on_is_refused():
    source = Source("a.pdf", document("rights.en"))
    (finding,) = read_published(Extracted(source, is_scanned=True, doubts=["9905", "77"])).document.findings
    assert (finding.line, "OCR reads 9905 here" in finding.message) == (2, True)


def test_a_new_symbol_that_ends_in_an_i_is_refused_in_a_scan():
    source = Source("a.pdf", document("rights.en").replace("ZE1", "ZEI"))
    assert [read_published(Extracted(source, is_scanned=it)).document.is_sound for it in (False, True)] == [True, False]


@pytest.mark.slow
@needs_ocr
@needs_font
def test_a_page_whose_only_strong_rules_run_down_is_not_laid_on_its_side():
    assert_reads_as("dividend.zh", scan_of("dividend.zh", seed=12, rules="faint"), "a.pdf")


def test_without_the_extra_a_scan_says_what_to_install_even_if_its_scanner_has_read_it(monkeypatch, page):
    monkeypatch.setattr(page_reading, "has_ocr", lambda: False)
    small = page.reduce(6)
    for content in (saved([small], "PNG"), saved([small], "PDF"), with_hidden_text(small, document("rights.en"))):
        with pytest.raises(NoticecheckError, match=r'needs OCR.*pip install ".\[scans\]"'):
            imported(content, "a.pdf", HOUSE._replace(use_cache=False))


def test_a_huge_image_is_refused():
    content = io.BytesIO()
    Image.new("1", (8000, 8000)).save(content, "PNG")
    with pytest.raises(NoticecheckError, match="more pixels than the limit"):
        imported(content.getvalue(), "a.png")
