"""Writes a document as a Word file, an OpenDocument file or a web page."""

import re
from xml.sax.saxutils import escape

from tests.importing.support import SPOT, rows_of
from tests.support import zipped

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
ODF = " ".join(
    f'xmlns:{it}="urn:oasis:names:tc:opendocument:xmlns:{it}:1.0"'
    for it in ("office", "text", "table", "style", "fo", "draw")
)


def body(text, paragraph, row, cell, mark):
    def filled(words):
        return paragraph.format(re.sub(r"(?<=\w)\*(\d)", mark, escape(words)))

    return "".join(
        row.format("".join(cell.format(filled(it)) for it in cells)) if cells[1:] else filled(cells[0])
        for cells in rows_of(text)
    )


def relationships(targets):
    listed = (
        f'<Relationship Id="{kind}" Type="{RELATIONSHIPS}/{kind}" Target="{to}"/>' for kind, to in targets.items()
    )
    namespace = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{namespace}">{"".join(listed)}</Relationships>'


def word_file(xml, main="document", **parts):
    """Each of `parts` is related to the main one by its name, which is also the relationship's id."""
    kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    members = {
        "[Content_Types].xml": f'<Types><Override PartName="/word/{main}.xml" ContentType="{kind}"/></Types>',
        "_rels/.rels": relationships({"officeDocument": f"/word/{main}.xml"}),
        f"word/_rels/{main}.xml.rels": relationships({name: f"{name}7.xml" for name in parts}),
        f"word/{main}.xml": f'<w:document {W} xmlns:r="{RELATIONSHIPS}">{xml}</w:document>',
    }
    return zipped(members | {f"word/{name}7.xml": f"<w:{name} {W}>{it}</w:{name}>" for name, it in parts.items()})


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def docx(text, extra="", inset="", **parts):
    """`inset` takes the place of each `SPOT`, between two runs."""
    mark = "</w:t></w:r>" + run(r"\1", '<w:vertAlign w:val="superscript"/>') + "<w:r><w:t>"
    xml = body(text, "<w:p><w:r><w:t>{}</w:t></w:r></w:p>", "<w:tbl><w:tr>{}</w:tr></w:tbl>", "<w:tc>{}</w:tc>", mark)
    xml = xml.replace(SPOT, f"</w:t></w:r>{inset}<w:r><w:t>")
    return word_file(f"<w:body>{xml}<w:p>{extra}</w:p></w:body>", **parts)


def open_text_file(xml, styles=""):
    members = {
        "mimetype": "application/vnd.oasis.opendocument.text",
        "content.xml": f"<office:document-content {ODF}>{xml}</office:document-content>",
        "styles.xml": f"<office:document-styles {ODF}>{styles}</office:document-styles>",
    }
    return zipped(members)


def text_style(name, properties="", parent="", family="text"):
    about = f'style:name="{name}" style:family="{family}" style:parent-style-name="{parent}"'
    return f"<style:style {about}><style:{family}-properties {properties}/></style:style>"


def odt(text, inset="", before="", styles=""):
    raised = text_style("T", 'style:text-position="super 58%"')
    tags = ("<text:p>{}</text:p>", "<table:table-row>{}</table:table-row>", "<table:table-cell>{}</table:table-cell>")
    xml = body(text, *tags, r'<text:span text:style-name="T">\1</text:span>').replace(SPOT, inset)
    return open_text_file(f"<office:automatic-styles>{raised}</office:automatic-styles>{before}{xml}", styles)


def web_page(text, inset="", head=""):
    xml = body(text, "<p>{}", "<table><tr>{}</table>", "<td>{}", r"<sup>\1</sup>")
    return f"<!doctype html><meta charset=utf-8>{head}{xml.replace(SPOT, inset)}"
