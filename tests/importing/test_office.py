import pytest

from checker import NoticecheckError
from checker.importing.extraction import extract
from tests.importing.office import docx, odt, open_text_file, run, text_style, word_file
from tests.importing.support import OWN, SPOT, assert_reads_as, document, imported, said
from tests.support import zipped

ENGLISH = document("rights.en")
MARKED = ENGLISH.replace("*2 times", f"{SPOT} times")


@pytest.mark.parametrize("name", OWN)
@pytest.mark.parametrize("write", [docx, odt])
def test_an_office_file_gives_the_same_notice(name, write):
    assert_reads_as(name, write(document(name)), f"a.{write.__name__}")


def test_the_main_part_is_the_one_that_the_package_names():
    assert_reads_as("rights.en", docx(ENGLISH, main="document2"), "a.docx")


def test_a_tracked_deletion_is_gone_and_struck_text_is_reported():
    assert said(imported(docx(ENGLISH, f"<w:del>{run('Withdrawn')}</w:del>"))) == []
    struck = run("Positions are not combined.", "<w:strike/>")
    assert said(imported(docx(ENGLISH, struck))) == ['25: "Positions are not combined." is struck out. It is left out.']


def style(name, look, kind="character", more=""):
    return f'<w:style w:type="{kind}" w:styleId="{name}">{more}<w:rPr>{look}</w:rPr></w:style>'


def field(instruction, result=None):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{it}"/></w:r>' for it in ("begin", "separate", "end"))
    return begin + instruction + ("" if result is None else separate + result) + end


def instruction(text):
    return f"<w:r><w:instrText>{text}</w:instrText></w:r>"


def text_box(xml):
    box = f"<w:txbxContent><w:p>{xml}</w:p></w:txbxContent>"
    return (
        f"<w:r><w:AlternateContent><w:Choice>{box}</w:Choice><w:Fallback>{box}</w:Fallback></w:AlternateContent></w:r>"
    )


@pytest.mark.parametrize(
    ("inset", "styles"),
    [
        (run("2", '<w:rStyle w:val="Mark"/>'), style("Mark", '<w:vertAlign w:val="superscript"/>')),
        (run("2", '<w:position w:val="8"/>'), ""),
        (run("2", '<w:vertAlign w:val="subscript"/>'), ""),
        (field(instruction("NOTEREF a"), run("2", '<w:vertAlign w:val="superscript"/>')), ""),
        (field(instruction("IF ") + field(instruction("PAGE"), run("7")) + instruction(" = 1"), ""), ""),
        (field(instruction("XE 7")), ""),
        (f"<w:r><w:ruby><w:rt>{run('7')}</w:rt></w:ruby></w:r>", ""),
    ],
)
def test_what_stands_beside_a_figure_in_word_is_no_digit_of_it(inset, styles):
    assert_reads_as("rights.en", docx(MARKED, inset=inset, styles=styles), "a.docx")


@pytest.mark.parametrize(
    ("inset", "styles"),
    [
        (f"<w:ins>{run('61.2500')}</w:ins>", ""),
        (field(instruction("REF a"), run("61.2500")), ""),
        (run("61.2500", '<w:rStyle w:val="A"/><w:vanish w:val="0"/>'), style("A", "<w:vanish/>")),
        (run("61.2500", '<w:color w:val="FFFFFF"/><w:shd w:val="clear" w:fill="000080"/>'), ""),
        (run("61.2500", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>"), ""),
        (run("61.2500", '<w:rStyle w:val="A"/>'), style("A", "", more='<w:basedOn w:val="A"/>')),
        (run("61.2500", '<w:position w:val="-6"/>'), ""),
        (run("61.250") + '<w:r><w:sym w:font="Symbol" w:char="F030"/></w:r>', ""),
    ],
)
def test_a_figure_that_word_shows_is_read(inset, styles):
    assert_reads_as("rights.en", docx(ENGLISH.replace("61.2500", SPOT), inset=inset, styles=styles), "a.docx")


def test_a_text_box_is_read_once_and_after_its_paragraph():
    content = word_file(f"<w:p>{run('1.')}{text_box(run('7'))}{run('4')}</w:p>")
    assert extract("a", content).source.text == "1.4\n7\n"


def looks_in(content):
    return [(it.text, it.look) for it in extract("a", content).passages]


@pytest.mark.parametrize(
    ("xml", "looks"),
    [
        (f'<w:p><w:pPr><w:pStyle w:val="Old"/></w:pPr>{run("1")}</w:p>', ["hidden"]),
        ('<w:p><w:pPr><w:pStyle w:val="Old"/></w:pPr>' + run("1", '<w:rStyle w:val="Off"/>') + "</w:p>", ["unclear"]),
        (f"<w:p><w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>{run('1')}</w:p>", []),
        (f'<w:tbl><w:tblPr><w:tblStyle w:val="Grid"/></w:tblPr><w:tc>{run("1")}</w:tc></w:tbl>', ["struck"]),
        (f"<w:tr><w:trPr><w:del/></w:trPr><w:tc>{run('1')}</w:tc></w:tr>", ["deleted"]),
        (f"<w:tc><w:tcPr><w:vMerge/></w:tcPr>{run('1')}</w:tc>", ["hidden"]),
        (text_box(run("1", '<w:color w:val="FFFFFF"/>')) + "<w:p/>", ["unclear"]),
        ('<w:anchor behindDoc="0"><w:wrapNone/></w:anchor>', ["unread"]),
        ('<w:anchor behindDoc="1"><w:wrapNone/></w:anchor>' + run("1", '<w:color w:val="FFFFFF"/>'), ["unclear"]),
        (f'<w:tr><w:trPr><w:trHeight w:val="10" w:hRule="exact"/></w:trPr><w:tc>{run("1")}</w:tc></w:tr>', ["hidden"]),
        ('<w:pict><w:rect style="position:absolute;z-index:2"/></w:pict>', ["unread"]),
        ('<w:pict><w:shape><w:textpath string="VOID"/></w:shape></w:pict>', ["watermark"]),
        (field(instruction("EQ \\o(2,4)")), ["unread"]),
        (run("0.8") + run("5", '<w:position w:val="4"/>'), ["unclear"]),
        ("<w:altChunk/>", ["unread"]),
    ],
)
def test_how_word_shows_a_piece(xml, looks):
    styles = (
        style("Old", "<w:vanish/>", "paragraph") + style("Off", "<w:vanish/>") + style("Grid", "<w:strike/>", "table")
    )
    assert [look for _, look in looks_in(word_file(xml, styles=styles))] == looks


def test_real_footnotes_are_read_and_one_that_nothing_refers_to_is_not():
    note = "61.2500 shares are the reward for holding 2,000 shares."
    text = MARKED.replace(f"*2. {note}\n", "")
    notes = f'<w:footnote w:id="2"><w:p><w:r><w:footnoteRef/></w:r>{run(note)}</w:p></w:footnote>'
    reference = '<w:r><w:footnoteReference w:id="2"/></w:r>'
    assert_reads_as("rights.en", docx(text, inset=reference, footnotes=notes), "a.docx")
    assert (f"*{note}", "hidden") in looks_in(docx(text, footnotes=notes))
    inset = f"<text:note><text:note-citation>2</text:note-citation><text:note-body><text:p>{note}</text:p>"
    assert_reads_as("rights.en", odt(text, f"{inset}</text:note-body></text:note>"), "a.odt")


def test_a_header_is_read_first_if_a_page_shows_it():
    title, text = ENGLISH.split("\n", 1)
    uses = '<w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="first" r:id="footer"/>'
    parts = {"header": f"<w:p>{run(title)}</w:p>", "footer": f"<w:p>{run('Void')}</w:p>"}
    assert_reads_as("rights.en", docx(text, f"<w:sectPr>{uses}</w:sectPr>", **parts), "a.docx")
    assert "Void" in said(imported(docx(text, f"<w:sectPr>{uses}<w:titlePg/></w:sectPr>", **parts)))[0]
    page = '<style:master-page style:name="{}"><style:header><text:p>{}</text:p></style:header></style:master-page>'
    assert_reads_as(
        "rights.en", odt(text, styles=page.format("Unused", "Void") + page.format("Standard", title)), "a.odt"
    )


def test_a_comment_is_reported_and_not_read():
    comment = "The amount is NT$2,400."
    in_word = docx(ENGLISH, comments=f"<w:comment><w:p>{run(comment)}</w:p></w:comment>")
    for content in (in_word, odt(MARKED, f"<office:annotation><text:p>{comment}</text:p></office:annotation>")):
        result = imported(content)
        assert [it.message for it in result.document.remarks] == [f'An annotation says "{comment}". It is not read.']
        assert result.document.data == imported(ENGLISH).document.data


@pytest.mark.parametrize(
    ("xml", "looks"),
    [
        ('<text:p text:style-name="Old">1</text:p>', ["struck"]),
        ('<text:p text:style-name="Old"><text:span text:style-name="New">1</text:span></text:p>', []),
        ('<text:section text:display="none"><text:p>1</text:p></text:section>', ["hidden"]),
        ('<text:section text:display="condition"><text:p>1</text:p></text:section>', ["unclear"]),
        ('<text:p><text:hidden-paragraph text:is-hidden="true"/>1</text:p>', ["hidden"]),
        ("<table:covered-table-cell><text:p>1</text:p></table:covered-table-cell>", ["hidden"]),
        ('<text:p><draw:rect draw:style-name="Front"/></text:p>', ["unread"]),
        # As LibreOffice writes its automatic colour.
        ('<text:span text:style-name="Automatic">1</text:span>', []),
    ],
)
def test_how_an_open_text_shows_a_piece(xml, looks):
    styles = (
        text_style("Old", 'style:text-line-through-style="solid"', family="paragraph")
        + text_style("New", 'style:text-line-through-style="none"')
        + text_style("Front", 'style:wrap="run-through"', family="graphic")
        + text_style("Automatic", 'style:use-window-font-color="true" draw:opacity="0%"')
    )
    assert [look for text, look in looks_in(open_text_file(xml, styles)) if text.strip()] == looks


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "is of another kind"),
        (zipped({"xl/workbook.xml": ""}), "is of another kind"),
        (zipped({"a": ""}), "is of another kind"),
        (b" \r\n", "The file is empty"),
        (b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff", "is of another kind"),
        (rb"{\rtf1 }", "is of another kind"),
        (bytes(range(256)) * 9, "is of another kind"),
        (zipped({"word/document.xml": "<"}), "damaged"),
        (zipped({"word/document.xml": " " * 21_000_000}), "unpacks to more"),
        (zipped({"word/document.xml": "<a>" * 2000 + "</a>" * 2000}), "nested too deeply"),
        (zipped({"word/document.xml": f'<a xmlns="{"u" * 9999}"/>'}), "namespace is longer"),
        (zipped({"word/document.xml": '<!DOCTYPE a [<!ATTLIST a b CDATA "c">]><a/>'}), "a DTD of its own"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_not_read_is_refused_with_its_cause(content, named):
    with pytest.raises(NoticecheckError, match=named):
        imported(content)
