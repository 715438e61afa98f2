"""One notice in many layouts gives one file."""

import html
import re
import textwrap

import pytest

from tests.importing.support import ALL, assert_reads_as, document, rows_of

WITH_CELLS = [name for name in ALL if "FE" not in name]


def markdown(rows):
    lines = [f"| **{row[0]}** | {' | '.join(row[1:])} |" if row[1:] else f"\n{row[0]}\n" for row in rows]
    return "# " + "\n".join(lines).strip().replace("$", r"\$").replace("|\n| **D", "|\n|---|---|\n| **D")


def web_page(rows):
    def cell(text):
        return re.sub(r"(?<=\w)\*(\d)", r"<sup>\1</sup>", html.escape(text)).replace(" the ", "\n the&nbsp;")

    body = (
        f"<tr><td class='a'>{'</td><td>'.join(map(cell, row))}</td></tr>" if row[1:] else f"<p>{cell(row[0])}</p>"
        for row in rows
    )
    return f"<!DOCTYPE html><title>Page 77</title><style>td {{width: 50%}}</style><!-- 123 -->{''.join(body)}"


def wrapped(rows, width, place):
    """Columns of fixed width, with each label wrapped too and set at the top, middle or foot of its row."""
    lines = []
    for first, *values in rows:
        is_chinese = not first.isascii() and "’" not in first
        value = textwrap.wrap("   ".join(values), width, break_long_words=False)
        if is_chinese:
            value = [part for cell in values for part in re.findall(rf".{{1,{width // 2}}}[\w,.]*?(?![A-Z\d,.])", cell)]
        label = textwrap.wrap(first, 14) if values else [first]
        above = max(len(value) - len(label), 0) * place // 2
        label = [""] * above + label
        for index in range(max(len(label), len(value))):
            lines.append("".join(label[index : index + 1]).ljust(18) + "".join(value[index : index + 1]))
    return "\n".join(lines)


LAYOUTS = {
    "markdown": markdown,
    "html": web_page,
    "a cell to a line": lambda rows: "\n\n".join(cell for row in rows for cell in row),
    "single spaces": lambda rows: "\n".join(" ".join(row) for row in rows),
    "colons": lambda rows: "\n".join(": ".join([row[0], " ".join(row[1:])]) if row[1:] else row[0] for row in rows),
    "page breaks": lambda rows: "\n\n- 1 -\n\f".join("\t".join(row) for row in rows),
    **{
        f"wrapped at {width}, label {place}": lambda rows, width=width, place=place: wrapped(rows, width, place)
        for width in (24, 37, 60)
        for place in (0, 1, 2)
    },
}


@pytest.mark.parametrize("name", ALL)
def test_a_document_imports_to_exactly_its_file(name):
    assert_reads_as(name, document(name))


@pytest.mark.parametrize("name", WITH_CELLS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_layout_makes_no_difference(name, layout):
    assert_reads_as(name, LAYOUTS[layout](rows_of(document(name))))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("dividend.zh", "cp950"), ("dividend.zh", "utf-16"), ("dividend.zh", "utf-16-be"), ("rights.en", "utf-8-sig")],
)
def test_the_encoding_makes_no_difference(name, encoding):
    assert_reads_as(name, document(name).replace("\n", "\r\n").encode(encoding))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("II. Re", "Il. Re"),
        ("III. Position Limits", "lll.Position Limit:"),
        ("III. Position Limits\n", ""),
        ("II. Reintroduction of Standard Contracts\n", ""),
        ("I. Contract Adjustment\n", "1. Contract Adjustment – Overall:\n"),
        ("I. Contract Adjustment\n", ""),
        ("Contract Adjustment Notice\n", "Taiwan Futures Exchange\nCONTRACT ADJUSTMENT NOTICE "),
        (" (ZE ; 9905)", "\n（ZE；9905）"),
        ("Long side", "| 5ng side |"),
        ("*2 times", "™ times"),
        ("*2 times", "² times"),
        ("*2 times", "$^{*2}$ times"),
        ("61.2500*2", "$61.2500^{*2}$"),
        ("*2 times", " 2 times"),
        ("II. Reintroduction of", "Ⅱ   Reintroduction  of"),
        ("Steel Co., Ltd. (", "Steel\nCo., Ltd. ("),
        ("*2. 61", "*2.61"),
        ("*2. 61", "2. 61"),
        ("*2. 61", "2\t61"),
        ("2026/3/12", "2026/03/12"),
        ("2026/3/12", "March 12, 2026"),
        ("2026/3/12", "115/3/12"),
        ("Effective Date", "Effective date:"),
        ("Rights*1\t", "Rights  1 _, "),
        ("Long side\tAdjusted upward by", "Long Adjusted upward\nside by"),
        ("2,000", "2000"),
        ("Multiplier", "\x1b[32mMultiplier\x1b[0m"),
        ("1,500", "1,\n500"),
        ("NT$", "NT $ "),
        (", 2026", ",2026"),
        (" and 2026", ", and 2026"),
        ("(ex-right)", "(ex-\nright)"),
        ("(Unchanged)", "( unchanged )"),
        ("subscription rights.", "subscrip-\ntion rights."),
    ],
)
def test_noise_and_spelling_make_no_difference(old, new):
    assert old in document("rights.en")
    assert_reads_as("rights.en", document("rights.en").replace(old, new))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2,500元", "2,5\n00元"),
        ("115年7月16日", "11\n5年7月1\n6日"),
        ("1150000001", "11500\n00001"),
        ("2,040", "２，０４０"),
        ("中華民國115年7月3日", "中華⺠國115年7⽉3⽇"),
        ("調整契約月份\t115年8月、", "調整契約月 115年8月、\n份 "),
    ],
)
def test_chinese_typesetting_makes_no_difference(old, new):
    assert_reads_as("dividend.zh", document("dividend.zh").replace(old, new))
