"""Each word of a document is changed, dropped and negated in turn, and each change must give a finding."""

import random
import re
import textwrap
from functools import cache

import pytest

from checker.checking.inputs import Input
from checker.running.session import Session
from checker.running.settings import Settings
from tests.importing.support import ALL, HOUSE, PUBLISHED, document, imported, said
from tests.support import mostly_slow, shared

# Chinese has no spaces, so there a word is one character.
WORD = re.compile(r"[A-Za-z]+(?:['’][a-z])?|[\u4e00-\u9fff]")
NAMES = "Example Steel Co., Ltd.|Faraday Technology Corp|Ta Chen Stainless Pipe Co., Ltd|Taiwan Mask Corp"
NAMES += "|範例電子股份有限公司|臺灣水泥股份有限公司|玉山金融控股股份有限公司|[台範][期例]\\w{1,2}第\\d+號"
FURNITURE = r"<[^>]*>|https?:\S+|^ *(地址|聯絡人|聯絡電話|總經理|第1頁).*|正本[^總]*|臺灣期貨交易所 +附件"
NUMBERING = r"^I[Il]*\.|[一二三](?=[、）])|註(?=：)|5ng"
NOT_WORDING = re.compile(f"{NAMES}|{FURNITURE}|{NUMBERING}", re.MULTILINE)
# Without these the text is another spelling of the same.
SAYS_NOTHING = re.compile(r"Overall|於|Notice\nExample|(?<=,000)股\s*$", re.MULTILINE)


@cache
def session():
    return Session(Settings(importing=HOUSE))


def findings_of(text):
    result = session().check([Input("a.txt", content=text.encode())])
    assert result.not_evaluated == ()
    return {(finding.rule, finding.message) for finding in result.findings}


def changes(text, chance):
    left_alone = [match.span() for match in NOT_WORDING.finditer(text)]
    for word in WORD.finditer(text):
        if not any(start <= word.start() < end for start, end in left_alone):
            is_english = word[0].isascii()
            other = chance.choice(["higher", "before", "seller", "never"] if is_english else "高前未廢")
            negation = "not " if is_english else "不"
            for new in (other, negation + word[0], *([] if SAYS_NOTHING.match(text, word.start()) else [""])):
                if new != word[0]:
                    yield (
                        text[: word.start()] + new + text[word.end() :],
                        f"{text[word.start() - 9 : word.end()]!r}: {new}",
                    )


@pytest.mark.parametrize("name", ALL)
@pytest.mark.parametrize("one_in", mostly_slow([61, 1]))
def test_every_change_of_a_word_gives_a_finding(name, one_in):
    text = document(name)
    known = findings_of(text)
    edits = list(changes(text, random.Random(0)))
    assert len(edits) > 500
    assert [what for edited, what in edits[::one_in] if findings_of(edited) <= known] == []


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_real_text_has_no_unknown_wording(name):
    assert imported(document(name), options=HOUSE._replace(wordings=())).document.remarks == ()


@pytest.mark.parametrize("name", mostly_slow(ALL, quick=2))
def test_reflow_and_footnote_marks_give_none(name):
    chance = random.Random(0)
    for _ in range(20):
        lines = [
            "\n".join(textwrap.wrap(line, chance.randint(30, 90), break_long_words=False, break_on_hyphens=False))
            if line.startswith(("*", "Please", "Positions")) or "註" in line
            else line
            for line in document(name).split("\n")
        ]
        mark = chance.choice(["*1", "²", "<sup>3</sup>", "(註1)", "^{*2}", "†"])
        text = re.sub(
            "(?<=company)|(?<=標的證券)|(?<=Unchanged\\))",
            lambda _, mark=mark: mark * (chance.random() < 0.3),
            "\n".join(lines),
        )
        assert said(imported(text)) == []


@pytest.mark.parametrize(
    ("case", "said_of_it"),
    [
        ("formula-reversed.en", 'has "subscription price minus" for "difference between"'),
        ("cancelled.zh", 'The document adds "取消".'),
        ("sentence-dropped.en", "missing from the footnote on the entitlement"),
    ],
)
def test_the_finding_names_the_words_that_differ(cli, case, said_of_it):
    found = cli("check", shared(f"cases/texts/{case}.txt"), "--format", "json").json["findings"]
    assert {(it["rule"], it["severity"], said_of_it in it["message"]) for it in found} == {
        ("wording-unknown", "warning", True)
    }
