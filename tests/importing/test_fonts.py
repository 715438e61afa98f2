"""PDFs that do not embed their fonts. CI runs these with a Chinese font installed, and again with no font."""

import base64
import io

import pytest
from PIL import Image

from checker.importing.extraction import extract
from checker.importing.rule_ids import PLAINLY_SHOWN
from checker.reading.isolation.parent import isolated
from tests.importing import raw_pdf as writer
from tests.importing.concealing import WAYS
from tests.importing.pages import KAI
from tests.importing.raw_pdf import raw_pdf, shown
from tests.importing.support import HOUSE, OWN, SPOT, assert_reads_as, document, imported
from tests.support import mostly_slow, shared

SIMPLE = (
    "<</Type/Font/Subtype/{}/BaseFont/{name}/Encoding/WinAnsiEncoding/FirstChar 32/LastChar 126"
    f"/Widths[{'600 ' * 95}]/FontDescriptor<</FontName/{{name}}/Flags 34/Ascent 800/Descent -200>>>>"
)
FONTS = {
    "Ming, for the digits too": (
        "<</Type/Font/Subtype/Type0/BaseFont/MingLiU/Encoding/ETenms-B5-H/DescendantFonts[<</Type/Font"
        "/Subtype/CIDFontType2/BaseFont/MingLiU/DW 600/CIDSystemInfo<</Registry(Adobe)/Ordering(CNS1)/Supplement 0>>"
        "/FontDescriptor<</FontName/MingLiU/Flags 7/Ascent 800/Descent -200>>>>]>>"
    ),
    "Kai, as Word names it": SIMPLE.format("TrueType", name="DFKaiShu-SB-Estd-BF"),
    "one that most machines have": SIMPLE.format("TrueType", name="DejaVuSans"),
    "one that none has": SIMPLE.format("Type1", name="Nowhere-Roman"),
}
CONCEALED = [way for way in WAYS if way.startswith("pdf")]
UNCACHED = HOUSE._replace(use_cache=False)


def test_a_right_chinese_pdf_gives_what_its_text_does():
    assert_reads_as("2026-07-01-DN.zh", shared("cases/pages/DN-font-not-embedded.pdf").read_bytes(), "a.pdf")


@pytest.mark.parametrize("name", OWN)
@pytest.mark.parametrize("font", FONTS)
def test_a_right_pdf_is_read_whichever_font_it_names(monkeypatch, font, name):
    monkeypatch.setattr(writer, "LATIN", FONTS[font])
    assert_reads_as(name, raw_pdf(document(name)), "a.pdf")


@pytest.mark.parametrize("way", CONCEALED)
@pytest.mark.parametrize("font", mostly_slow([*FONTS]))
def test_a_concealed_figure_is_reported_and_the_visible_one_is_read(monkeypatch, font, way):
    monkeypatch.setattr(writer, "LATIN", FONTS[font])
    text = document("dividend.zh")
    read = imported(WAYS[way](text.replace("2,040", SPOT, 1), "2,400", "2,040"), "a.pdf", UNCACHED).document
    assert (read.data, read.findings) == (imported(text).document.data, ())
    assert {it.rule for it in read.remarks} == {PLAINLY_SHOWN}


@pytest.mark.parametrize("font", FONTS)
def test_a_small_box_over_a_decimal_point_is_noticed(monkeypatch, font):
    def covered(at):
        return f"{shown('.', at)} q 1 g {at.left} {at.baseline - 1} {at.width} 3 re f Q"

    monkeypatch.setattr(writer, "LATIN", FONTS[font])
    content = raw_pdf(document("dividend.zh").replace("1.25", f"1{SPOT}25", 1), ".", covered)
    assert PLAINLY_SHOWN in [it.rule for it in imported(content, "a.pdf").document.remarks]


@pytest.mark.parametrize("concealed", ["２４００", "二千四百", "作廢"])
@pytest.mark.parametrize("way", ["pdf: white", "pdf: under a white box", "pdf: clipped", "pdf: struck by a line"])
def test_concealed_chinese_characters_are_noticed_too(way, concealed):
    passages = extract("a.pdf", WAYS[way](f"{document('dividend.zh')}\n{SPOT}", concealed, "")).passages
    assert [(it.text, it.look) for it in passages] == [(concealed, "struck" if "struck" in way else "hidden")]


@pytest.mark.skipif(not KAI.exists(), reason="the font AR PL UKai is not installed")
def test_the_picture_for_a_report_is_drawn_with_the_machines_font_and_not_with_blocks():
    pdf = raw_pdf(
        f"{document('rights.en')}\n{SPOT}", draw=lambda at: shown("一", at._replace(left=400, baseline=0), size=300)
    )
    extract("a.pdf", pdf, use_cache=False)
    ((width, height, png),) = isolated("checker.importing.pages.clips:whole_pages", "a.pdf", pdf, [0])
    corner = (
        Image.open(io.BytesIO(base64.b64decode(png)))
        .convert("L")
        .crop((width - 500, height - 400, width - 100, height))
    )
    assert 0.03 < sum(corner.histogram()[:128]) / 400**2 < 0.3
