"""Typesets a document as a PDF with ruled tables and wrapped cells, or as a scan of one."""

import io
import random
import re
from functools import cache
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape

import pypdfium2
from PIL import Image, ImageDraw, ImageFilter
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from tests.importing.support import rows_of

pdfmetrics.registerFont(UnicodeCIDFont("MSung-Light"))
# reportlab pairs this font with the Simplified Chinese encoding, which no viewer could show.
pdfmetrics.getFont("MSung-Light").encodingName = "UniCNS-UCS2-H"
_ENGLISH = ParagraphStyle("en", fontName="Times-Roman", fontSize=12, leading=15, spaceAfter=5)
_CHINESE = ParagraphStyle("zh", _ENGLISH, fontName="MSung-Light", wordWrap="CJK")


KAI = Path("/usr/share/fonts/truetype/arphic/ukai.ttc")
"""A Chinese font to embed, without which a page cannot be drawn as a picture."""


@cache
def _embedded_chinese():
    pdfmetrics.registerFont(TTFont("Kai", KAI, subfontIndex=2))
    return ParagraphStyle("kai", _CHINESE, fontName="Kai", leading=17)


def _rules(across=(0.6, "black"), down=(0.6, "black")):
    whole = ((0, 0), (-1, -1))
    lines = [(name, *whole, *across) for name in ("LINEABOVE", "LINEBELOW") if across]
    return lines + [(name, *whole, *down) for name in ("LINEBEFORE", "LINEAFTER") if down]


RULES = {
    "plain": _rules(),
    "faint": _rules(across=(0.3, "#dddddd")),
    "broken": _rules(across=(0.6, "black", "butt", (70, 9)), down=(0.6, "black", "butt", (37, 6))),
    "only down": [*_rules(across=None), ("BOX", (0, 0), (-1, -1), 0.6, "black")],
    "absent": [],
}


def as_pdf(text, *, width=290, rules="plain", raised=r"<super>*\1</super>", embedded=False, on_page=lambda *_: None):
    style = _ENGLISH if "契約" not in text else _embedded_chinese() if embedded else _CHINESE

    def paragraph(words):
        return Paragraph(re.sub(r"(?<=\w)\*(\d)", raised, escape(words)), style)

    story = []
    for columns, rows in groupby(rows_of(text), key=len):
        cells = [[paragraph(cell) for cell in row] for row in rows]
        if columns == 1:
            story += [row[0] for row in cells]
        else:
            look = [("VALIGN", (0, 0), (-1, -1), "MIDDLE"), *RULES[rules]]
            story.append(Table(cells, [104] + [width / (columns - 1)] * (columns - 1), style=look, spaceAfter=8))
    content = io.BytesIO()
    SimpleDocTemplate(content, topMargin=40, bottomMargin=40, invariant=True).build(story, on_page, on_page)
    return content.getvalue()


def pictures(pdf, dots=300):
    return [page.render(scale=dots / 72, grayscale=True).to_pil().convert("L") for page in pypdfium2.PdfDocument(pdf)]


def saved(pages, kind, dots=300):
    content = io.BytesIO()
    pages[0].save(content, kind, save_all=kind != "JPEG", append_images=pages[1:], resolution=dots)
    return content.getvalue()


def a_few_lines():
    """As a PNG: the least that OCR takes for English, and so the quickest to read."""
    picture = Image.new("L", (1400, 700), 255)
    text = "The contract and the shares of the contract\nThe shares of the contract are 2,040"
    ImageDraw.Draw(picture).text((60, 60), text, font_size=26, spacing=16)
    return saved([picture], "PNG")


def as_scan(pdf, kind, *, tilt=0.2, noise=0, dots=300, seed=0, blank_pages=False):
    """Grey, soft, askew, and with `noise` of its brightness at random. `blank_pages` adds the backs."""
    chance = random.Random(seed)
    pages = []
    fronts = pictures(pdf, dots)
    backs = [[Image.new("L", front.size, 255)] * blank_pages for front in fronts]
    for page in (side for front, back in zip(fronts, backs, strict=True) for side in (front, *back)):
        page = page.rotate(tilt, Image.Resampling.BICUBIC, expand=abs(tilt) > 45, fillcolor=255)
        grain = Image.frombytes("L", page.size, chance.randbytes(page.width * page.height))
        pages.append(Image.blend(page.filter(ImageFilter.GaussianBlur(0.5)), grain, noise))
    return saved(pages, kind, dots)
