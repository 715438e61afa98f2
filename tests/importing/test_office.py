import re
from xml.sax.saxutils import escape

import pytest

from checker import NoticecheckError
from tests.importing.support import OWN, assert_reads_as, document, imported, rows_of, said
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


def docx(text, extra=""):
    mark = r'</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>\1</w:t></w:r><w:r><w:t>'
    xml = body(text, "<w:p><w:r><w:t>{}</w:t></w:r></w:p>", "<w:tbl><w:tr>{}</w:tr></w:tbl>", "<w:tc>{}</w:tc>", mark)
    return zipped({"word/document.xml": f"<w:document {W}><w:body>{xml}<w:p>{extra}</w:p></w:body></w:document>"})


def odt(text):
    style = '<style:style style:name="T"><style:text-properties style:text-position="super 58%"/></style:style>'
    tags = ("<text:p>{}</text:p>", "<table:table-row>{}</table:table-row>", "<table:table-cell>{}</table:table-cell>")
    xml = body(text, *tags, r'<text:span text:style-name="T">\1</text:span>')
    members = {"mimetype": "application/vnd.oasis.opendocument.text"}
    return zipped(members | {"content.xml": f"<office:document-content {ODF}>{style}{xml}</office:document-content>"})


@pytest.mark.parametrize("name", OWN)
@pytest.mark.parametrize("write", [docx, odt])
def test_an_office_file_gives_the_same_notice(name, write):
    assert_reads_as(name, write(document(name)), f"a.{write.__name__}")


def test_a_tracked_deletion_is_gone_and_struck_text_is_reported():
    deleted = "<w:del><w:r><w:t>Withdrawn</w:t></w:r></w:del>"
    assert said(imported(docx(document("rights.en"), deleted))) == []
    struck = "<w:r><w:rPr><w:strike/></w:rPr><w:t>Old and new positions are combined.</w:t></w:r>"
    assert ["struck out" in it for it in said(imported(docx(document("rights.en"), struck)))] == [True]


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "a Word 97-2003 document"),
        (zipped({"xl/workbook.xml": ""}), "a workbook"),
        (zipped({"a": ""}), "a ZIP archive"),
        (b"GIF89a\xff\xfe", "a GIF image"),
        (rb"{\rtf1 }", "an RTF document"),
        (bytes(range(256)) * 9, "a binary file"),
        (zipped({"word/document.xml": "<"}), "damaged"),
        (zipped({"word/document.xml": " " * 21_000_000}), "unpacks to more"),
        (zipped({"word/document.xml": "<a>" * 2000 + "</a>" * 2000}), "nested too deeply"),
        (zipped({"word/document.xml": f'<a xmlns="{"u" * 9999}"/>'}), "namespace is longer"),
        (zipped({"word/document.xml": '<!DOCTYPE a [<!ATTLIST a b CDATA "c">]><a/>'}), "a DTD of its own"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_kind_of_file_is_named(content, named):
    with pytest.raises(NoticecheckError, match=named):
        imported(content)
