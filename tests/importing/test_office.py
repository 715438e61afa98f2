import pytest

from checker import NoticecheckError
from tests.importing.office import docx, odt
from tests.importing.support import OWN, assert_reads_as, document, imported, said
from tests.support import zipped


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
