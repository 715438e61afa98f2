"""What a browser would show of a page. tests/importing/concealing.py has the plain ways to hide a figure."""

import pytest

from checker import NoticecheckError
from checker.importing.extraction import extract
from tests.importing.office import web_page
from tests.importing.support import SPOT, assert_reads_as, document, imported


@pytest.mark.parametrize(
    ("css", "html", "looks"),
    [
        ("#a { display: inline } .a { display: none }", "<b id=a class=a>1</b>", []),
        (".a { display: none !important }", "<b class=a style='display: inline'>1</b>", ["hidden"]),
        ("p { visibility: hidden } b { visibility: visible }", "<p>1<b>2</b>", ["hidden"]),
        ("p { display: none } b { display: block }", "<p><b>2</b>", ["hidden"]),
        ("tbody > tr:nth-child(2) { display: none }", "<table><tr><td>1<tr><td>2</table>", ["hidden"]),
        ("b:unheard-of, i { display: none }", "<i>1</i>", ["hidden"]),
        ("@media print { b { display: none } }", "<b>1</b>", []),
        ("@media screen { b { display: none } }", "<b>1</b>", ["hidden"]),
        ("@media (max-width: 40em) { b { display: none } }", "<b>1</b>", ["unclear"]),
        ("td { background: navy; color: white }", "<table><td>1</table>", []),
        ("p { background: url(a.png); color: white }", "<p>1", ["unclear"]),
        ("", "<table bgcolor=000000><td><font color=white>1</table>", []),
        ("p { color: #ddd }", "<p>1", ["unclear"]),
        ("p { font: 700 1em/1.5 serif }", "<p>1", []),
        ("td { vertical-align: top; font-size: small }", "<table><td>1</table>", []),
        ("", "<p><s>1<p>2</s>3", ["struck", "struck"]),
        ("", "<p hidden>1<p>2<!-- 3 -->4", ["hidden"]),
        ("", "<details><summary>1</summary><p>2</details>", ["hidden"]),
        ("b::after { content: '5' }", "<b>1</b>", ["unread"]),
        ("i { position: absolute; background: white }", "1<i></i>", ["unread"]),
        ("html { font-size: 100px } body { font-size: .16rem }", "<p>1", []),
        ("body { font-size: 0 } p { font-size: medium }", "<p>1", []),
        ("p { opacity: 0; animation: appear 1s forwards }", "<p>1", []),
        ("p { background: #111; color: oklch(0.9 0.1 90) }", "<p>1", []),
        ("p { color: oklch(1 0 0) }", "<p>1", ["hidden"]),
        ("p { & .a { display: none } b { opacity: 0 } }", "<p>1<i class=a>2</i><b>3</b>", ["hidden", "hidden"]),
        ("", "<body><noscript><style>p { display: none }</style></noscript><p>1", []),
        ("body { display: none }", "<script>show()</script><p>1", ["unread"]),
        ("body { display: none }", "<script>show()</script><p>1<s>2</s><p>3", ["unread", "struck"]),
        ("", f"<script></script><nav hidden>{'menu ' * 99}</nav>1<sup>2</sup>", ["hidden", "raised"]),
        ("b { opacity: 0; animation: spin 1s paused }", "1<b>2</b>", ["unclear"]),
        ("", "1<small style='vertical-align: top'>2</small>", ["raised"]),
        ("b { transform: translateY(-0.4em); font-size: 8pt }", "1<b>2</b>", ["raised"]),
        ("div { transform: translate(-50%) } b { zoom: 0.01 }", "<div>1<b>2</b>", ["unclear"]),
        ("b { background: linear-gradient(red, red) }", "1<b>2</b>", ["unclear"]),
        ("", "1<bdo dir=rtl>8.0</bdo>", ["unclear"]),
        ("", "1<b popover>2</b><canvas>3</canvas>", ["hidden", "hidden"]),
        ("", "<input value=1.5>", ["unread"]),
        ("", "<link rel=stylesheet href=a.css><font color=white>1", ["unread", "unclear"]),
    ],
)
def test_how_a_browser_shows_a_piece(css, html, looks):
    assert [it.look for it in extract("a.html", f"<style>{css}</style>{html}".encode()).passages] == looks


@pytest.mark.parametrize(
    "css",
    ["vertical-align: super", "position: relative; top: -0.5em; font-size: 75%", "vertical-align: top; font-size: 8pt"],
)
def test_a_mark_that_a_style_raises_is_no_digit(css):
    text = document("rights.en").replace("*2 times", f"{SPOT} times")
    assert_reads_as("rights.en", web_page(text, "<a class=mark>2</a>", f"<style>.mark {{ {css} }}</style>"), "a.html")


def test_hidden_words_matter_only_with_a_figure_or_in_one():
    assert_reads_as("rights.en", web_page(document("rights.en"), head="<nav hidden>Skip to content</nav>"), "a.html")
    page = web_page(document("dividend.zh").replace("1.25", f"1{SPOT}25"), "<b hidden>.</b>")
    read = imported(page, "a.html").document
    assert (read.data["action"]["cash_per_share"], [it.found for it in read.remarks]) == (125, ["."])


def test_a_page_that_is_too_deep_is_refused():
    with pytest.raises(NoticecheckError, match="nested too deeply"):
        imported("<style>i b { color: red }</style>" + "<span>" * 1500 + "<b>1", "a.html")


@pytest.mark.parametrize("cell", ["<sup>1</sup>2,000", "<b style='vertical-align: top; font-size: 9pt'>2,000</b>"])
def test_a_raised_digit_is_a_mark_and_a_whole_figure_is_not(cell):
    text = document("rights.en").replace("2,000 (Unchanged)", f"{SPOT} (Unchanged)")
    assert_reads_as("rights.en", web_page(text, cell), "a.html")


def test_a_line_break_in_the_file_is_one_space():
    page = web_page(document("rights.en")).replace("Effective Date", "Effective\n\t\t\tDate")
    assert_reads_as("rights.en", page, "a.html")


def test_a_refusal_says_that_the_text_is_hidden():
    with pytest.raises(NoticecheckError, match=r"lacks the title.*the page does not show"):
        imported(web_page(document("rights.en"), head="<style>body { display: none }</style>"), "a.html")
