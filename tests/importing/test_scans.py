"""Scans, through the OCR engines that are installed."""

import io

import pytest
from PIL import Image, ImageChops, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from checker import NoticecheckError
from checker.core.errors import UnreadableError
from checker.importing.extraction import Extracted
from checker.importing.pages import engines
from checker.importing.pages.pictures import cleaned, frames, wiped_if_blank, without
from checker.importing.reader import read_published
from checker.reading.isolation.parent import isolated
from checker.reading.source import Source
from tests.importing.concealing import WAYS
from tests.importing.pages import KAI, as_pdf, as_scan, pictures, saved
from tests.importing.support import SPOT, assert_reads_as, document, imported
from tests.support import shared
from tools.scans import scan_of

# Tesseract refuses most Chinese scans.
by_rapid_ocr = pytest.mark.parametrize("engine", [engines.RAPID_OCR], indirect=True)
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
@pytest.mark.parametrize("tilt", [0.2, 91, 180])
def test_a_scan_gives_the_same_notice_whichever_way_up(engine, tilt):
    assert_has_the_values("rights.en", as_scan(as_pdf(document("rights.en")), "PDF", tilt=tilt), "a.pdf")


@pytest.mark.slow
@by_rapid_ocr
@needs_font
def test_a_tilted_and_noisy_chinese_scan_gives_the_same_notice(engine):
    assert_reads_as("dividend.zh", scan_of("dividend.zh", seed=1), "a.pdf")


@pytest.mark.parametrize("mode", ["RGBA", "I;16"])
def test_transparent_and_16_bit_images_become_ink_on_paper(page, mode):
    part = page.crop((200, 200, 1200, 600))
    (grey,) = frames(in_mode(part, mode))
    assert ImageChops.difference(cleaned(grey), part).getextrema()[1] < 8


@pytest.mark.slow
@pytest.mark.parametrize("mode", ["RGBA", "I;16"])
def test_transparent_and_16_bit_images_are_read(engine, page, mode):
    assert_has_the_values("rights.en", in_mode(page, mode), "a.png")


def test_a_blank_page_loses_its_grain_and_keeps_a_lone_word(page):
    (blank,) = pictures(as_scan(as_pdf("."), "PDF", noise=0.3, dots=100), dots=200)
    blank.paste(word := page.crop((320, 190, 520, 260)).reduce(2), (400, 400))
    wiped = wiped_if_blank(cleaned(blank))
    assert wiped.crop((0, 600, *wiped.size)).getextrema() == (255, 255)
    assert wiped.crop((400, 400, 400 + word.width, 400 + word.height)).getextrema()[0] == word.getextrema()[0] < 99
    assert wiped_if_blank(page) is page


def test_specks_are_taken_out_and_a_clean_page_keeps_its_strokes(page):
    clean = page.crop((0, 200, page.width, 500))
    assert without(clean, [], [], spare_clean_paper=True).tobytes() == clean.tobytes()
    specked = clean.copy()
    for left in range(5, 200, 10):
        specked.putpixel((left, 5), 0)
    assert without(specked, [], [], spare_clean_paper=True).crop((0, 0, 210, 10)).getextrema() == (255, 255)


@pytest.mark.slow
def test_a_scanners_stamp_is_not_taken_for_the_text(engine, page):
    content = io.BytesIO()
    canvas = Canvas(content)
    canvas.drawImage(ImageReader(page), 0, 0, 595, 842)
    canvas.drawString(50, 8, "Scanned with a multifunction printer in the back office")
    canvas.save()
    assert_has_the_values("rights.en", content.getvalue(), "a.pdf")


@pytest.mark.slow
@by_rapid_ocr
@needs_font
def test_fonts_with_no_unicode_map_are_read_by_ocr(engine):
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


def test_engines_that_fail_are_named_where_the_scanners_text_is_taken(monkeypatch, caplog, page):
    def failing(reader, name, content, engine, **options):
        if engine == "tesseract":
            raise UnreadableError("It has no data.")
        return isolated(reader, name, content, engine, **options)

    monkeypatch.setattr(engines, "installed_engines", lambda: ["tesseract"])
    monkeypatch.setattr("checker.importing.page_reading.isolated", failing)
    assert imported(with_hidden_text(page.reduce(4), document("rights.en")), "b.pdf").document.is_scanned
    assert "b.pdf was read from the scanner's own text, because Tesseract failed. It has no data." in caplog.text


@pytest.mark.slow
@pytest.mark.parametrize("amount", ["1,500", "7,500"])
def test_a_scanners_hidden_text_is_held_to_the_picture(engine, page, amount):
    read = imported(with_hidden_text(page, document("rights.en").replace("1,500", amount)), "a.pdf").document
    assert (read.is_scanned, read.data) == (True, imported(document("rights.en")).document.data)


def test_with_no_engine_a_scanners_hidden_text_is_taken_with_a_warning(monkeypatch, page):
    monkeypatch.setattr(engines, "installed_engines", list)
    read = imported(with_hidden_text(page.reduce(4), document("rights.en")), "a.pdf").document
    assert (read.is_scanned, read.data) == (True, imported(document("rights.en")).document.data)
    assert ["no OCR engine" in it.message for it in read.remarks] == [True]


@pytest.mark.slow
@by_rapid_ocr
def test_a_scan_by_another_program_with_faint_rules_imports_exactly(engine):
    assert_reads_as("2026-07-01-DF.zh", shared("cases/pages/DF-scan.pdf").read_bytes(), "a.pdf")


@pytest.mark.slow
@by_rapid_ocr
def test_a_scan_with_only_rules_down_is_read(engine):
    """Tesseract garbles a label that stands between two lines of its value, and then needs the rules."""
    assert_has_the_values("rights.en", as_scan(as_pdf(document("rights.en"), rules="only down"), "PDF"), "a.pdf")


@pytest.mark.slow
def test_a_blank_page_makes_no_difference(engine):
    assert_has_the_values("rights.en", as_scan(as_pdf(document("rights.en")), "PDF", blank_pages=True), "a.pdf")


@pytest.mark.slow
def test_a_figure_that_is_struck_out_in_a_scan_is_reported(engine):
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
@by_rapid_ocr
@needs_font
def test_a_page_whose_only_strong_rules_run_down_is_not_laid_on_its_side(engine):
    assert_reads_as("dividend.zh", scan_of("dividend.zh", seed=12, rules="faint"), "a.pdf")


def test_a_scan_with_no_engine_says_what_to_install(monkeypatch):
    monkeypatch.setattr(engines, "installed_engines", list)
    with pytest.raises(NoticecheckError, match=r"\[scans\].*apt install tesseract-ocr"):
        imported(as_scan(as_pdf(document("rights.en")), "PDF", dots=50), "a.pdf")


def test_a_huge_image_is_refused():
    content = io.BytesIO()
    Image.new("1", (8000, 8000)).save(content, "PNG")
    with pytest.raises(NoticecheckError, match="more pixels than the limit"):
        imported(content.getvalue(), "a.png")
