"""Writes a document as a Word or OpenDocument file."""

import re
from xml.sax.saxutils import escape

from tests.importing.support import rows_of
from tests.support import zipped

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
ODF = " ".join(
    f'xmlns:{it}="urn:oasis:names:tc:opendocument:xmlns:{it}:1.0"' for it in ("office", "text", "table", "style")
)


def body(text, paragraph, row, cell, mark):
    def filled(words):
        return paragraph.format(re.sub(r"(?<=\w)\*(\d)", mark, escape(words)))

    return "".join(
        row.format("".join(cell.format(filled(it)) for it in cells)) if cells[1:] else filled(cells[0])
        for cells in rows_of(text)
    )


def word_file(xml):
    return zipped({"word/document.xml": f"<w:document {W}>{xml}</w:document>"})


def docx(text, extra=""):
    mark = r'</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>\1</w:t></w:r><w:r><w:t>'
    xml = body(text, "<w:p><w:r><w:t>{}</w:t></w:r></w:p>", "<w:tbl><w:tr>{}</w:tr></w:tbl>", "<w:tc>{}</w:tc>", mark)
    return word_file(f"<w:body>{xml}<w:p>{extra}</w:p></w:body>")


def open_text_file(xml):
    members = {"mimetype": "application/vnd.oasis.opendocument.text"}
    return zipped(members | {"content.xml": f"<office:document-content {ODF}>{xml}</office:document-content>"})


def odt(text):
    style = '<style:style style:name="T"><style:text-properties style:text-position="super 58%"/></style:style>'
    tags = ("<text:p>{}</text:p>", "<table:table-row>{}</table:table-row>", "<table:table-cell>{}</table:table-cell>")
    xml = body(text, *tags, r'<text:span text:style-name="T">\1</text:span>')
    return open_text_file(style + xml)
