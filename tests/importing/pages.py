"""Typesets a document as a PDF with ruled tables and wrapped cells, or as a scan of one."""

import io
import re
from itertools import groupby
from xml.sax.saxutils import escape

import pypdfium2
from PIL import Image, ImageFilter
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from tests.importing.support import rows_of

pdfmetrics.registerFont(UnicodeCIDFont("MSung-Light"))
# reportlab pairs this font with the Simplified Chinese encoding, which no viewer could show.
pdfmetrics.getFont("MSung-Light").encodingName = "UniCNS-UCS2-H"
_ENGLISH = ParagraphStyle("en", fontName="Times-Roman", fontSize=12, leading=15, spaceAfter=5)
_CHINESE = ParagraphStyle("zh", _ENGLISH, fontName="MSung-Light", wordWrap="CJK")


def as_pdf(text, *, width=290, ruled=True, raised=r"<super>*\1</super>"):
    style = _CHINESE if "契約" in text else _ENGLISH

    def paragraph(words):
        return Paragraph(re.sub(r"(?<=\w)\*(\d)", raised, escape(words)), style)

    story = []
    for columns, rows in groupby(rows_of(text), key=len):
        cells = [[paragraph(cell) for cell in row] for row in rows]
        if columns == 1:
            story += [row[0] for row in cells]
        else:
            look = [("VALIGN", (0, 0), (-1, -1), "MIDDLE")] + [("GRID", (0, 0), (-1, -1), 0.6, "black")] * ruled
            story.append(Table(cells, [104] + [width / (columns - 1)] * (columns - 1), style=look, spaceAfter=8))
    content = io.BytesIO()
    SimpleDocTemplate(content, topMargin=40, bottomMargin=40, invariant=True).build(story)
    return content.getvalue()


def as_scan(pdf, kind):
    """Grey, soft and a little askew."""
    pages = [page.render(scale=300 / 72, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(pdf)]
    pages = [
        page.rotate(0.2, Image.Resampling.BICUBIC, fillcolor=255).filter(ImageFilter.GaussianBlur(0.5))
        for page in pages
    ]
    content = io.BytesIO()
    pages[0].save(content, kind, save_all=True, append_images=pages[1:], resolution=300)
    return content.getvalue()
