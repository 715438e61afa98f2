"""The readers and the importer speak Chinese, and find and write what they do in English."""

import re

import pytest
import yaml

from tests.importing.support import document
from tests.support import notice, planted, write

CHINESE = ("--locale", "zh-TW")
RIGHTS = document("rights.en")


def in_chinese(cli, name):
    """The findings, which differ from the English ones only in their messages."""
    english, chinese = (cli("check", name, "--format", "json", *it).json["findings"] for it in ((), CHINESE))
    assert [it | {"message": ""} for it in chinese] == [it | {"message": ""} for it in english]
    return chinese


@pytest.mark.parametrize(
    "text", ["a: b: c", "a:\n  b: 1\n c: 2", "- a:\n - b\n c", "a: [1", "a: {b: 1", "a: 1\nb\nc: 2", 'a: "b', "a: @b"]
)
def test_a_known_problem_of_yaml_has_no_english(cli, tmp_path, text):
    write(tmp_path / "a.yaml", text)
    (finding,) = in_chinese(cli, "a.yaml")
    assert finding["message"].startswith("這不是有效的 YAML：")
    assert not re.search("[a-z]", finding["message"])


def test_a_file_that_is_no_text_is_refused_in_chinese(cli, tmp_path):
    write(tmp_path / "a.yaml", b"%PDF-1.7\n\x01")
    assert [it["message"] for it in in_chinese(cli, "a.yaml")] == ["這不是文字檔，因此不是 YAML 或 JSON。"]


def test_what_the_schema_expects_is_english_only_for_programs(cli, tmp_path):
    write(tmp_path / "a.yaml", planted(notice("FE"), "shares: 2000", "shares: -5", 0))
    (finding,) = in_chinese(cli, "a.yaml")
    assert finding["expected"] == "more than 0"
    assert finding["message"].endswith("的值有誤。應為：大於 0；實際為：「-5」。")


def test_an_unknown_setting_is_blamed_at_its_key(cli, tmp_path):
    write(tmp_path / "noticecheck.yaml", "locale: zh-TW\nwaiver: x\n")
    write(tmp_path / "a.yaml", notice("FE"))
    assert "noticecheck.yaml:2:1: 「waiver」不是已知的鍵。是否應為「waivers」？" in cli("check", "a.yaml").err


def test_a_partial_import_differs_only_in_what_it_says_of_its_holes(cli, tmp_path):
    text = planted(RIGHTS, "the Chinese text", "neither")
    write(tmp_path / "a.txt", planted(text, "Launch Date\t2026/3/12", "Launch Date\tsoon"))
    english, chinese = (cli("import", "--partial", "a.txt", *it).out for it in ((), CHINESE))
    assert yaml.safe_load(chinese) | {"unread": []} == yaml.safe_load(english) | {"unread": []}
    assert "無法讀取此處的欄位 governing_language" in yaml.safe_load(chinese)["unread"][-1]
    assert "launch_date: null  # 請依文件填入\n" in chinese
    assert "行：無法讀取此處的欄位 governing_language。\n" in chinese


def test_what_a_page_shows_unread_is_described_in_chinese(cli, tmp_path):
    page = f'<html><link rel="stylesheet" href="a.css"><pre>{RIGHTS}</pre></html>'
    write(tmp_path / "a.html", page)
    (finding,) = (it for it in in_chinese(cli, "a.html") if it["rule"] == "plainly-shown")
    assert finding["found"] == "The style sheet a.css"
    assert finding["message"].startswith("未讀取樣式表「a.css」，")


def test_the_reading_child_refuses_in_the_locale_of_each_run(cli, tmp_path):
    write(tmp_path / "a.pdf", b"%PDF-1.7 and nothing else")
    assert [it["message"] for it in in_chinese(cli, "a.pdf")] == ["檔案已損毀，或不是 PDF。"]
