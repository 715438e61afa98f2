"""Takes HTML, Markdown and typesetting out of a document, leaving lines with tabs between cells.

A web page goes through a parser. In any other text, tags are only remnants that a converter left, and patterns
take them out. Each either stops at its own opening character or runs to the end, so all are linear.
"""

import html
import re
import unicodedata

from checker.importing.extraction import Extracted
from checker.importing.marks import FOOTNOTE_MARK
from checker.importing.traced import Traced
from checker.importing.web_document import CELL_TAGS, LINE_TAGS, ORDINAL_ENDS, shown_text
from checker.reading.looks import LEFT_OUT

_HIDDEN = re.compile(r"<!--.*?(?:-->|\Z)|<(script|style|title)\b.*?(?:</\1\s{0,9}>|\Z)", re.IGNORECASE | re.DOTALL)
_RAISED = re.compile(
    r"<sup\b[^<>]{0,200}>[^<>]{0,6}</sup>|\$?\^\{[^{}]{0,8}\}\$?|\^\*?\d\^?|\[\^\w{1,3}\]:?", re.IGNORECASE
)
_TAG = re.compile(r"</?([a-z][a-z0-9:]{0,20})(?:[\s/][^<>]*)?>|<[!?][^<>]*>", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,10};")
_MARKDOWN = re.compile(r"\*\*|__|`|\\(?=[^\w\s])|^ {0,3}(?:#{1,6}|>|[-+•]) |^[-=_|: \t]{3,400}$", re.MULTILINE)
_CELL_BORDER = re.compile(r"(?<![I|l])\||\|(?![I|l.])|[─-╿]")
_SUPERSCRIPT = re.compile(r"(?:\* ?)?[¹²³⁰-⁹]{1,2}|[™®]")
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}m")
# PDF fonts map these characters to radicals that look the same. NFKC mends the other radicals.
_RADICALS = str.maketrans("⺠⺟⻄⻆⻑⻘⻝⻣⻤⻁", "民母西角長青食骨鬼虎")
_TABS = re.compile(r"\t[ \t]+")
_NOT_ASCII = re.compile(r"[^\t\n -~\u4e00-\u9fff]")


def without_markup(extracted: Extracted) -> Traced:
    source, is_html = extracted.source, extracted.is_html
    if is_html:
        traced = shown_text(source, extracted.passages)
    else:
        left_out = [(it.start, it.end, "") for it in extracted.passages if it.look in LEFT_OUT]
        traced = Traced(source.text).replaced(left_out).sub(_HIDDEN, "")
    traced = traced.sub(_TERMINAL_COLOUR, "").sub(_RAISED, _mark)
    traced = traced if is_html else traced.sub(_TAG, _tag)
    traced = traced.sub(_ENTITY, lambda match: html.unescape(match[0])).sub(_MARKDOWN, "")
    return traced.sub(_SUPERSCRIPT, _mark).sub(_CELL_BORDER, "\t").sub(_NOT_ASCII, _narrow).sub(_TABS, "\t")


def _mark(match: re.Match[str]) -> str:
    """One spelling for every footnote mark, but for the raised end of an ordinal."""
    return "" if any(f">{end}<" in match[0] for end in ORDINAL_ENDS) else FOOTNOTE_MARK


def _tag(match: re.Match[str]) -> str:
    name = (match[1] or "").lower()
    return "\t" if name in CELL_TAGS else "\n" if name in LINE_TAGS else ""


def _narrow(match: re.Match[str]) -> str:
    category = unicodedata.category(match[0])
    if match[0] == "\f" or category in ("Zl", "Zp"):
        return "\n"
    if category in ("Cc", "Cf"):
        return ""
    if match[0] == "\u3000":
        return "  "
    return "-" if category == "Pd" else unicodedata.normalize("NFKC", match[0].translate(_RADICALS))[:4]
