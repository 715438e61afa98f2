"""A reviewer meets no key, no path and no YAML, and in Chinese no ISO date."""

import csv
import html
import io
import json
import re
from dataclasses import replace

import pytest

from checker.core.locales import CHINESE, LOCALES, speaking
from checker.core.locations import format_path, parse_path
from checker.core.outcomes import Outcome
from checker.reporting.field_names import path_in_words
from checker.reporting.finding_words import message_of, value_in_words, values_of
from checker.reporting.plain_words import in_plain_words, wording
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
        ("footnotes.entitlements[1].per_shares", "footnotes, entitlements, no. 2, shares held", None),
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
        "ops_desk@firm.example (ops_team)",
        "名稱為 long，而非 big_fund。",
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


@pytest.mark.parametrize("name", ["見公告2026-07-01版.pdf", "2026-07-01 effective_date (zh).yaml"])
def test_a_users_text_stays_within_a_sentence(name):
    with speaking(CHINESE):
        assert wording([name])(f"{name}：2026-07-01") == f"{name}：115/07/01"


@pytest.mark.parametrize(
    ("value", "field", "english", "chinese"),
    [
        ({"202609": "final_payment_day"}, "price_days", "202609: final payment day", "202609：繳款截止日"),
        (
            {"type": "options", "multiplier": {"unchanged": False}},
            "adjustments",
            "type: options; multiplier: (unchanged: no)",
            "契約類型：選擇權；契約乘數：（是否不調整：否）",
        ),
        ({"name": "effective_date"}, "successor", "name: effective_date", "名稱：effective_date"),
        ("long", "name", "long", "long"),
        ("options", "", "options", "options"),
        ("2026-07-01", "", "2026-07-01", "115/07/01"),
    ],
)
def test_a_value_is_worded_by_its_field(value, field, english, chinese):
    for locale, words in (("en", english), (CHINESE, chinese)):
        with speaking(locale):
            assert value_in_words(value, field, in_plain_words) == words


def reasons_in(part):
    if isinstance(part, Outcome):
        yield part.reason
    elif isinstance(part, tuple):
        yield from (reason for it in part for reason in reasons_in(it))


@pytest.mark.slow
@pytest.mark.parametrize("locale", LOCALES)
def test_no_rule_leaks(locale):
    """The rules' own examples make every check fail."""
    with speaking(locale):
        session, texts = Session(Settings()), []
        for rule in session.rule_set.rules:
            about = rule.description
            texts += map(in_plain_words, reasons_in(rule.body))
            texts += map(in_plain_words, (about.requirement, about.basis, *(it.requirement for it in about.checks)))
            for it in (finding for trial in run_examples(rule, session) for finding in trial.findings):
                path = parse_path(it.path)[3:]
                finding = replace(it, location=it.location._replace(path=format_path(path)))
                texts += values_of(finding, about, in_plain_words)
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


def rows_of(cli, tmp_path, locale):
    cli("report", "n", "-o", "r.csv", "--locale", locale)
    return list(csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text("utf-8-sig"))))


def test_a_field_that_stands_alone_in_chinese_is_named(cli, tmp_path):
    write(tmp_path / "n/ze.yaml", f"{notice('DN')}source:\n")
    assert rows_of(cli, tmp_path, CHINESE)[0]["Finding"].startswith("公告原文沒有值")


@pytest.mark.parametrize("locale", LOCALES)
def test_nothing_of_a_house_rule_is_reworded(cli, tmp_path, locale):
    text = "Ask ops_desk@firm.example (ops_team) for the `effective_date` of 2026-01-05"
    rule = {"id": "house-name", "severity": "error", "requirement": text, "basis": text, "message": text}
    rule |= {"assert": "issuer.name == 'x'", "at": "effective_date", "found": "'long'", "expected": "'price_day'"}
    rule |= {"unless": {f"{text}?": "issuer.product_code == 'DF'"}}
    rule["examples"] = {"pass": [{"issuer": {"name": "x"}}], "fail": [{"issuer": {"name": "y"}}]}
    write(tmp_path / "house/name.yaml", json.dumps(rule))
    write(tmp_path / "noticecheck.yaml", "rules: [house]")
    for code in ("DF", "DN"):
        write(tmp_path / f"n/{code}.yaml", notice(code))
    found, skipped = (it for it in rows_of(cli, tmp_path, locale) if it["Rule"] == "house-name")
    said = [found[it] for it in ("Finding", "Requirement", "Basis", "Found", "Expected")]
    assert (said, skipped["Note"]) == ([text, text, text, "long", "price_day"], f"{text}?")


@pytest.mark.parametrize("locale", LOCALES)
@pytest.mark.parametrize("name", ["long", "options", "big_fund", "The `price_day` 2026-01-05 Fund"])
def test_an_issuers_name_stays(cli, tmp_path, name, locale):
    write(tmp_path / "a.txt", document("rights.en"))
    named = planted(expected_yaml("rights.en"), "Example Steel Co., Ltd.", json.dumps(name))
    write(tmp_path / "n/ze.yaml", f"{named}source: ../a.txt\n")
    (row,) = (it for it in rows_of(cli, tmp_path, locale) if it["Rule"] == "matches-source" and it["Found"])
    assert (row["Found"], f" {name}" in row["Finding"]) == (name, True)
