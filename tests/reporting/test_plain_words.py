"""A reviewer meets no key, no path and no YAML, and in Chinese no ISO date."""

import csv
import html
import io
import re
from dataclasses import replace

import pytest

from checker.core.locales import CHINESE, LOCALES, speaking
from checker.core.locations import format_path, parse_path
from checker.reporting.field_names import path_in_words
from checker.reporting.finding_words import message_of, values_of
from checker.reporting.plain_words import in_plain_words
from checker.running.examples import run_examples
from checker.running.session import Session
from checker.running.settings import Settings
from tests.importing.support import DOCUMENTS, document, expected_yaml
from tests.reporting.test_report_files import text_of
from tests.support import ROOT, notice, planted, write

INTERNAL = re.compile(
    r"(?a)\b[a-z]+_[a-z]+\b|\b[a-z]{3,}\.(?!yaml|pdf|txt|csv)[a-z]{3,}|\[\d+\]|[{}`]|\b(?:true|false)\b"
)
ISO_DATE = re.compile(r"(?a)(?<![\w/-])\d{4}-\d\d-\d\d(?![\w-])")


def leaks(text, locale):
    return INTERNAL.findall(text) + (
        ISO_DATE.findall(text) + re.findall("(?<!ZEF )becomes", text) if locale == CHINESE else []
    )


@pytest.mark.parametrize(
    ("text", "english", "chinese"),
    [
        ("position_value.long", "long side's position value", "買方權益數加項"),
        ("`archive_from`", '"start of the archive"', "「公告存檔起始日」"),
        ("{combined: true}", "(positions combined: yes)", "（合併計算：是）"),
        ("{202609: final_payment_day}", "(202609: final payment day)", "（202609：繳款截止日）"),
        (
            "{type: options, multiplier: {unchanged: false}}",
            "(type: options; multiplier: (unchanged: no))",
            "（契約類型：選擇權；契約乘數：（是否不調整：否））",
        ),
        ("footnotes.entitlements[1].per_shares", "footnotes, entitlements, no. 2, shares held", None),
        ("it has no live_contracts", "it has no live contracts", None),
        ("欄位 becomes 無法讀取", None, "欄位調整後契約代號無法讀取"),
        ("DNF（2026-07-01）", "DNF（2026-07-01）", "DNF（115/07/01）"),
        ("自 2010-01 起", None, "自 99/01 起"),
    ],
)
def test_keys_values_and_dates_become_words(text, english, chinese):
    for locale, words in (("en", english), (CHINESE, chinese)):
        with speaking(locale):
            assert words in (None, in_plain_words(text))


@pytest.mark.parametrize(
    "text",
    [
        "2026-07-01-DF.yaml",
        "a/2026-07-01/b",
        "見公告2026-07-01版.pdf",
        "見 https://example.com/a?d=2026-07-01&effective_date",
        "「於 2026-07-01 生效」",
        "1900-01-01",
        'under "effective_date" in cash_per_share.csv',
        "FEF becomes FE1, and the cash is above our cap {sic}.",
    ],
)
def test_a_name_a_quotation_and_ordinary_words_stay(text):
    with speaking(CHINESE):
        assert in_plain_words(text) == text


@pytest.mark.slow
@pytest.mark.parametrize("locale", LOCALES)
def test_no_rule_leaks(locale):
    """The rules' own examples make every check fail."""
    with speaking(locale):
        session, texts = Session(Settings()), []
        for rule in session.rule_set.rules:
            about = rule.description
            texts += map(in_plain_words, (about.requirement, about.basis, *(it.requirement for it in about.checks)))
            for it in (finding for trial in run_examples(rule, session) for finding in trial.findings):
                path = parse_path(it.path)[3:]
                finding = replace(it, location=it.location._replace(path=format_path(path)))
                texts += values_of(finding, in_plain_words)
                texts.append(message_of(finding, about, path_in_words(path) if path else "", in_plain_words))
    assert [it for it in texts if leaks(it, locale)] == []


@pytest.fixture
def archive(tmp_path):
    """With a source, a translation, a revision, books, a waiver and a file that lacks a field."""
    write(
        tmp_path / "a.txt",
        planted(document("rights.en"), "Old and new positions are combined.", "").replace("III. Position Limits", ""),
    )
    write(
        tmp_path / "n/ze.yaml",
        planted(expected_yaml("rights.en"), "becomes: ZE1", "becomes: ZE2") + "source: ../a.txt\n",
    )
    write(tmp_path / "n/df.yaml", notice("DF"))
    write(tmp_path / "n/df.en.yaml", planted(notice("DF"), "language: zh", "language: en").replace("DFA", "DFB"))
    write(tmp_path / "n/broken.yaml", re.sub("(?m)^effective_date.*", "", notice("IP")))
    write(tmp_path / "n/dn.yaml", notice("DN"))
    revision = "supersedes: dn.yaml\nrevision: {reason: 更正, approved_by: 法遵, approved_on: 2026-06-30}\n"
    write(tmp_path / "n/dn-2.yaml", notice("DN").replace("2800", "2900") + revision)
    write(tmp_path / "books.csv", (ROOT / "examples/books/books.csv").read_bytes())
    settings = [(it / "noticecheck.yaml").read_text("utf-8") for it in (DOCUMENTS, ROOT / "examples/books")]
    waiver = "{notice: ze.yaml, rule: matches-source, found: '{combined: true}', reason: 無, approved_by: 法遵}"
    write(tmp_path / "noticecheck.yaml", "".join(settings) + f"archive_from: 2020-01-01\nwaivers: [{waiver}]\n")


@pytest.mark.parametrize("locale", LOCALES)
@pytest.mark.parametrize("suffix", [".html", ".md", ".csv", ".xlsx"])
@pytest.mark.usefixtures("archive")
def test_no_report_for_people_leaks(cli, tmp_path, suffix, locale):
    assert cli("report", "n", "-o", f"r{suffix}", "--date", "2026-07-01", "--locale", locale).status == 1
    text = text_of(tmp_path / f"r{suffix}")
    if suffix == ".html":
        text = html.unescape(re.sub(r"(?s)<(style|script)>.*?</\1>|<[^>]*>", " ", text))
    assert leaks(text, locale) == []
    assert ("合併計算：是" if locale == CHINESE else "positions combined: yes") in text


@pytest.mark.usefixtures("archive")
def test_a_key_that_reads_like_a_word_is_known_by_its_finding(cli, tmp_path):
    cli("report", "n", "-o", "r.csv")
    said = [it["Finding"] for it in csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text("utf-8-sig")))]
    wanted = [
        "Section I, ZEF, symbol after the adjustment is ZE2 here, but ZE1 in the source.",
        "DFO's symbol after the adjustment is DFB here, but DFA in the Chinese notice.",
        'Add the field "effective date" to the notice.',
    ]
    assert [it for it in wanted if not any(text.startswith(it) for text in said)] == []
